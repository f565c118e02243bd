//! What the dynamic types are made of.

use std::sync::OnceLock;

use gainsay_kit::Session;

use super::Type::*;
use super::law::Law;
use super::{Kind, TWO, Ty, Type};

/// The tags of `?` and `??`, and the ground types that are encoded with them.
pub struct Interpretation {
    value_tags: &'static [Ty<'static>],
    computation_tags: &'static [Ty<'static>],
    encoded: &'static [Ty<'static>],
    /// Whether Fig. 2 puts every type below a dynamic one, not just `0`, `Top` and ground types.
    pub(super) covers_all_types: bool,
    model: OnceLock<Model>,
    pub(super) laws: OnceLock<Vec<Law>>,
}

/// The translated dynamic types. They are large, so all cases share them.
pub(super) struct Model {
    /// `tr(?)`.
    pub value: Ty<'static>,
    /// `tr(??)`.
    pub computation: Ty<'static>,
    /// `tr(Gi + ... + Gn)`, for each value tag `Gi`.
    pub sums: Vec<Ty<'static>>,
    /// `tr(H)`, for each computation tag `H`.
    pub fields: Vec<Ty<'static>>,
}

pub(super) const PAIR: Ty<'static> = &Product(&Dyn, &Dyn);
pub(super) const SUM: Ty<'static> = &Sum(&Dyn, &Dyn);
pub(super) const FUNCTION: Ty<'static> = &Fun(&Dyn, &CoDyn);
const THUNK: Ty<'static> = &U(&CoDyn);
const LAZY_PAIR: Ty<'static> = &With(&CoDyn, &CoDyn);
const RETURNER: Ty<'static> = &F(&Dyn);

/// Definition 4.10.
pub(super) static NATURAL: Interpretation =
    Interpretation::new(&[&One, PAIR, SUM, THUNK], &[LAZY_PAIR, FUNCTION, RETURNER], &[], true);
/// Definition 4.15.
pub(super) static SCHEME: Interpretation = Interpretation::new(
    &[&Bool, THUNK, PAIR],
    &[FUNCTION, RETURNER],
    &[&One, SUM, LAZY_PAIR],
    true,
);
/// Definition 4.12.
pub(super) static CBV: Interpretation =
    Interpretation::new(&[&One, SUM, PAIR, THUNK], &[&Fun(&Dyn, RETURNER)], &[], false);
/// Definition 4.13.
pub(super) static CBN: Interpretation =
    Interpretation::new(&[TWO], &[LAZY_PAIR, &Fun(THUNK, &CoDyn), RETURNER], &[], false);

impl Interpretation {
    const fn new(
        value_tags: &'static [Ty<'static>],
        computation_tags: &'static [Ty<'static>],
        encoded: &'static [Ty<'static>],
        covers_all_types: bool,
    ) -> Interpretation {
        let model = OnceLock::new();
        let laws = OnceLock::new();
        Interpretation { value_tags, computation_tags, encoded, covers_all_types, model, laws }
    }

    /// The tags of `?` or of `??`, in order.
    pub fn tags(&self, kind: Kind) -> &'static [Ty<'static>] {
        if kind == Kind::Value { self.value_tags } else { self.computation_tags }
    }

    /// The tags and the encoded types.
    pub fn ground_types(&self) -> impl Iterator<Item = Ty<'static>> + use<> {
        self.value_tags.iter().chain(self.computation_tags).chain(self.encoded).copied()
    }

    /// The ground type with the outermost constructor of `ty`.
    pub fn ground_of(&self, ty: &Type<'_>) -> Option<Ty<'static>> {
        self.ground_types().find(|ground| ground.has_constructor_of(ty))
    }

    /// The place of a ground type among the tags of its kind, unless it is encoded.
    pub fn place_of(&self, ground: &Type<'_>) -> Option<usize> {
        self.tags(ground.kind()).iter().position(|tag| tag.has_constructor_of(ground))
    }

    /// Whether `gtt` has the type `Bool`.
    pub fn has_bool(&self) -> bool {
        self.place_of(&Bool).is_some()
    }

    pub(super) fn model(&self) -> &Model {
        self.model.get_or_init(|| self.build_model(Box::leak(Box::new(Session::new(0)))))
    }

    fn build_model(&self, arena: &'static Session) -> Model {
        let read_tags = |kind, value, computation| -> Vec<Ty<'static>> {
            self.tags(kind).iter().map(|tag| read(arena, tag, value, computation)).collect()
        };
        let nest = |parts: &[Ty<'static>], join: fn(Ty<'static>, Ty<'static>) -> Type<'static>| {
            let nested = parts.iter().copied().rev().reduce(|rest, t| arena.alloc(join(t, rest)));
            nested.expect("a dynamic type has a tag")
        };
        let nu =
            |value| arena.alloc(Nu(nest(&read_tags(Kind::Computation, value, &Bound(0)), With)));
        let value = arena.alloc(Mu(nest(&read_tags(Kind::Value, &Bound(0), nu(&Bound(1))), Sum)));
        let computation = nu(value);
        let payloads = read_tags(Kind::Value, value, computation);
        let sums = (0..payloads.len()).map(|first| nest(&payloads[first..], Sum)).collect();
        Model { value, computation, sums, fields: read_tags(Kind::Computation, value, computation) }
    }
}

/// `tag`, with `value` for `?`, `computation` for `??`, and `2` for `Bool`.
fn read<'a>(arena: &'a Session, tag: Ty<'a>, value: Ty<'a>, computation: Ty<'a>) -> Ty<'a> {
    match tag {
        Dyn => value,
        CoDyn => computation,
        Bool => TWO,
        _ => tag.map(arena, |part| read(arena, part, value, computation)),
    }
}

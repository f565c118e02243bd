//! The translation `I`, from `polar-iso` to `polar` (Section 7).

use std::sync::LazyLock;

use gainsay_kit::{Name, Tree};
use rustc_hash::FxHashMap;

use super::{Cx, Definition, Language, Paper, Signature, Term, Term::*, Tm, Ty, Type::*, Types};

/// `I`, on a node whose parts are already translated.
pub trait IsoTranslation: Sync {
    /// `match v with {fold x => e}` becomes `match v with {'fold_mu x => e}`.
    fn match_fold<'a>(&self, cx: Cx<'a>, v: Tm<'a>, x: Name, e: Tm<'a>) -> Term<'a> {
        MatchLabel(v, cx.slice(&[(*FOLD_MU, (x, e))]))
    }

    /// Any node.
    fn node<'a>(&self, cx: Cx<'a>, node: Term<'a>) -> Term<'a> {
        match node {
            FoldMu(v) => Inject(*FOLD_MU, v),
            MatchFold(v, x, e) => cx.rules.iso_translation.match_fold(cx, v, x, e),
            FoldNu(e) => Record(cx.slice(&[(*FOLD_NU, e)])),
            Unfold(e) => Project(e, *FOLD_NU),
            _ => node,
        }
    }
}

impl IsoTranslation for Paper {}

static FOLD_MU: LazyLock<Name> = LazyLock::new(|| Name::new("fold_mu"));
static FOLD_NU: LazyLock<Name> = LazyLock::new(|| Name::new("fold_nu"));

/// The translation of one signature of `polar-iso`, and of types and terms under it.
pub struct Iso<'a> {
    cx: Cx<'a>,
    source: Signature<'a>,
    types: Types<'a>,
    images: FxHashMap<Ty<'a>, Ty<'a>>,
    /// Each name of the target, with the type that it stands for.
    names: Vec<(Ty<'a>, Ty<'a>)>,
}

impl<'a> Iso<'a> {
    /// Starts to translate under `source`.
    pub fn new(cx: Cx<'a>, source: Signature<'a>) -> Self {
        Iso {
            cx,
            source,
            types: Types::new(cx.session),
            images: FxHashMap::default(),
            names: vec![],
        }
    }

    /// `I[ty]`, whose names [`Iso::finish`] defines. An abbreviation stays a name, since its
    /// expansion can be exponentially long.
    pub fn ty(&mut self, ty: Ty<'a>) -> Ty<'a> {
        if let Some(image) = self.images.get(&ty) {
            return *image;
        }
        let types = self.types;
        let image = match (ty.form(), ty.head()) {
            (Named(_), Mu(..) | Nu(..)) => self.ty(ty.expanded()),
            (Named(name), _) => self.declare(name, ty),
            (Mu(..) | Nu(..), _) => self.declare(self.cx.fresh(Name::short("rec")), ty),
            (form, _) => types.map(form, |part| self.ty(part)),
        };
        self.images.insert(ty, image);
        image
    }

    fn declare(&mut self, name: Name, source: Ty<'a>) -> Ty<'a> {
        let name = self.types.node(Named(name));
        self.names.push((name, source.expanded()));
        name
    }

    /// `I[term]`
    pub fn term(&mut self, term: Tm<'a>) -> Tm<'a> {
        let cx = self.cx;
        term.rewrite(cx.session, &mut |node| match node {
            Anno(m, ty) => Anno(m, self.ty(ty)),
            _ => cx.rules.iso_translation.node(cx, node),
        })
    }

    /// The translated signature, with a definition for each name that was made.
    pub fn finish(mut self) -> Signature<'a> {
        let (cx, source, types) = (self.cx, self.source, self.types);
        let target =
            source.map(cx, |f| Definition { ty: self.ty(f.ty), body: self.term(f.body), ..f });
        let mut names = Vec::new();
        while let Some(&(name, ty)) = self.names.get(names.len()) {
            let body = self.ty(source.types.unfolding(ty));
            name.define(match ty.form() {
                Mu(..) => types.node(Plus(cx.slice(&[(*FOLD_MU, body)]))),
                Nu(..) => types.node(With(cx.slice(&[(*FOLD_NU, body)]))),
                _ => body,
            });
            names.push(name);
        }
        Signature { language: Language::Polar, types, names: cx.slice(&names), ..target }
    }
}

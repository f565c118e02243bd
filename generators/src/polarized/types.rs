//! Signatures and types.

use gainsay_calculi::polarized::Polarity::{Negative, Positive};
use gainsay_calculi::polarized::{Fields, Language, Polarity, Ty, Type, Type::*};
use gainsay_kit::Name;
use smallvec::SmallVec;

use super::generator::Generator;

pub const LABELS: [Name; 4] =
    [Name::short("a"), Name::short("b"), Name::short("c"), Name::short("d")];

/// A name that a type must mention, to close a ring.
type Link<'a> = Option<(Ty<'a>, Polarity)>;

impl<'a> Generator<'a, '_> {
    pub fn node(&self, form: Type<'a>) -> Ty<'a> {
        self.types.node(form)
    }

    pub fn polarity(&mut self) -> Polarity {
        self.choices.pick(&[Positive, Negative])
    }

    pub fn declare(&mut self, stem: &str) -> Ty<'a> {
        let name = self.node(Named(self.cx.fresh(Name::short(stem))));
        self.declared.push(name);
        name
    }

    /// Declares names, often in a ring: up to `most` at the usual sizes, and more beyond them. The
    /// first has the polarity `first`.
    pub fn declare_names(&mut self, first: Polarity, most: usize) {
        let size = self.choices.size();
        let count = self.choices.between(1, most.max(most * size / 64).min(1 + size / 6));
        let others = if self.mix.shifts == 0 { 0 } else { self.choices.bias(&[0, 4, 2]) };
        let mut names: SmallVec<[_; 8]> = SmallVec::new();
        for place in 0..count {
            let opposite = if first == Positive { Negative } else { Positive };
            let is_opposite = place > 0 && self.choices.chance(others, 8);
            names.push((self.declare("t"), if is_opposite { opposite } else { first }));
        }
        let abbreviates = self.language == Language::Iso;
        let is_ring = !abbreviates && self.choices.bias(&[false, true, true, true]);
        self.names.extend(names.iter().filter(|_| !abbreviates));
        for (place, &(name, polarity)) in names.iter().enumerate() {
            let (start, depth) = (self.choices.start(), self.choices.below(2));
            let link = is_ring.then(|| names[(place + 1) % count]);
            name.define(match abbreviates && self.choices.chance(3, 4) {
                true => self.recursive_type(polarity, depth + 1),
                false => self.constructed(polarity, depth, link),
            });
            if abbreviates {
                self.names.push((name, polarity));
            }
            self.choices.end("definition", start);
        }
    }

    /// A type with at most about `depth` constructors above its leaves, which are mostly names.
    pub fn ty(&mut self, polarity: Polarity, depth: usize) -> Ty<'a> {
        let (start, any) = (self.choices.start(), !self.language.is_polarized());
        let names: SmallVec<[Ty<'a>; 8]> =
            self.names.iter().filter(|(_, own)| any || *own == polarity).map(|(t, _)| *t).collect();
        let binders = self.binders.iter().rev().zip(0..).filter(|((_, own), _)| *own == polarity);
        let variables: SmallVec<[Type<'a>; 4]> =
            binders.map(|(&(a, _), index)| Bound(a, index, polarity)).collect();
        let weights = [
            3,
            if names.is_empty() { 0 } else { 7 },
            if variables.is_empty() { 0 } else { 9 },
            if depth == 0 { 0 } else { 10 },
            self.mix.extremes,
        ];
        let ty = match self.choices.weighted(&weights) {
            0 => self.plain(polarity),
            1 => self.choices.pick(&names),
            2 => self.types.node(self.choices.pick(&variables)),
            3 => self.constructed(polarity, depth - 1, None),
            _ => self.extreme(polarity),
        };
        self.choices.end(if polarity == Positive { "positive" } else { "negative" }, start);
        ty
    }

    /// `1`, or `up 1`.
    pub fn plain(&self, polarity: Polarity) -> Ty<'a> {
        let one = self.node(One);
        if polarity == Negative && self.language.is_polarized() { self.node(Up(one)) } else { one }
    }

    fn linked(&mut self, polarity: Polarity, depth: usize, link: Link<'a>) -> Ty<'a> {
        let Some((name, own)) = link else { return self.ty(polarity, depth) };
        let fits = own == polarity || !self.language.is_polarized();
        if fits && (depth == 0 || !self.choices.chance(1, 2)) {
            return name;
        }
        self.constructed(polarity, depth.saturating_sub(1), link)
    }

    /// A type that is no bare name. Its parts have the given `depth`.
    pub fn constructed(&mut self, polarity: Polarity, depth: usize, link: Link<'a>) -> Ty<'a> {
        let is_polarized = self.language.is_polarized();
        let polarity = if is_polarized { polarity } else { self.polarity() };
        let must_cross = is_polarized && depth == 0 && link.is_some_and(|(_, own)| own != polarity);
        let stays = u32::from(!must_cross);
        let shift = if polarity == Positive { self.mix.shifts } else { 5 };
        let weights = [
            6 * stays,
            if polarity == Positive { 3 * stays } else { 6 },
            if is_polarized { shift.max(1 - stays) } else { 0 },
            if self.language == Language::Iso { 4 } else { 0 },
        ];
        let form = match (self.choices.weighted(&weights), polarity) {
            (0, Positive) => Plus(self.fields(Positive, depth, link)),
            (0, Negative) => With(self.fields(Negative, depth, link)),
            (1, _) => {
                let is_left = must_cross || (link.is_some() && self.choices.chance(1, 2));
                let left = self.linked(Positive, depth, link.filter(|_| is_left));
                let right = self.linked(polarity, depth, link.filter(|_| !is_left));
                if polarity == Positive { Times(left, right) } else { Arrow(left, right) }
            }
            (2, Positive) => Down(self.linked(Negative, depth, link)),
            (2, Negative) => Up(self.linked(Positive, depth, link)),
            _ => return self.recursive_type(polarity, depth + 1),
        };
        self.node(form)
    }

    pub fn recursive_type(&mut self, polarity: Polarity, depth: usize) -> Ty<'a> {
        if self.binders.len() > 2 {
            return self.plain(polarity);
        }
        let variable = Name::short("r").numbered(self.binders.len() as u32);
        self.binders.push((variable, polarity));
        let body = match self.choices.chance(1, 8) {
            true => self.ty(polarity, 0),
            false => self.constructed(polarity, depth - 1, None),
        };
        self.binders.pop();
        self.node(if polarity == Positive { Mu(variable, body) } else { Nu(variable, body) })
    }

    fn fields(&mut self, polarity: Polarity, depth: usize, link: Link<'a>) -> Fields<'a> {
        let pool = &LABELS[..self.mix.labels];
        let linked = link.map(|_| self.choices.pick(pool));
        let has_exit = polarity == Positive && self.choices.chance(self.mix.exits, 8);
        let exits: SmallVec<[Name; 4]> =
            pool.iter().copied().filter(|l| Some(*l) != linked).collect();
        let exit = has_exit.then(|| self.choices.pick(&exits));
        let odds = if link.is_some() || has_exit { 2 } else { 4 };
        let mut fields: SmallVec<[_; 4]> = SmallVec::new();
        for &label in pool {
            if Some(label) == linked {
                fields.push((label, self.linked(polarity, depth, link)));
            } else if Some(label) == exit {
                fields.push((label, self.node(One)));
            } else if self.choices.chance(odds, 2 * pool.len() as u32 + 1) {
                fields.push((label, self.ty(polarity, depth)));
            }
        }
        self.cx.slice(&fields)
    }

    /// A list of one field.
    pub fn single(&mut self, ty: Ty<'a>) -> Fields<'a> {
        self.cx.slice(&[(self.choices.pick(&LABELS[..self.mix.labels]), ty)])
    }

    /// A positive type with no value, mostly not written `+{}`.
    pub fn empty_type(&mut self) -> Ty<'a> {
        let (none, one) = (self.node(Plus(&[])), self.node(One));
        let cycles = if self.language == Language::Iso { 0 } else { 2 };
        let is_cycle = self.choices.weighted(&[3, cycles]) == 1;
        let core = if is_cycle { self.declare("e") } else { none };
        let form = match self.choices.weighted(&[if is_cycle { 0 } else { 4 }, 2, 1, 1]) {
            0 => return none,
            1 => Plus(self.single(core)),
            2 => Times(one, core),
            _ => Times(core, one),
        };
        core.define(self.node(form));
        if is_cycle { core } else { self.node(form) }
    }

    /// A type that is below every other of its polarity.
    pub fn bottom_type(&mut self, polarity: Polarity) -> Ty<'a> {
        let empty = self.empty_type();
        if polarity == Negative && self.language.is_polarized() {
            self.node(Up(empty))
        } else {
            empty
        }
    }

    /// A negative type that has every terminal computation.
    pub fn full_type(&mut self) -> Ty<'a> {
        let form = match self.choices.chance(1, 2) {
            true => Arrow(self.empty_type(), self.plain(Negative)),
            false => With(&[]),
        };
        self.node(form)
    }

    /// An empty or a full type, perhaps under constructors that may or may not keep it so.
    pub fn extreme(&mut self, polarity: Polarity) -> Ty<'a> {
        let is_polarized = self.language.is_polarized();
        let is_first_order = self.mix.shifts == 0;
        let is_full = !is_first_order
            && self.choices.chance(if polarity == Positive && is_polarized { 1 } else { 3 }, 6);
        let (mut ty, mut own) =
            if is_full { (self.full_type(), Negative) } else { (self.empty_type(), Positive) };
        for _ in 0..self.choices.weighted(&[5, 3, 1]) {
            let (one, shifts) = (self.node(One), u32::from(is_polarized && !is_first_order));
            let form = match (self.choices.weighted(&[1, 1, shifts]), own) {
                (0, Positive) => Plus(self.cx.slice(&[(LABELS[0], one), (LABELS[1], ty)])),
                (0, Negative) => With(self.single(ty)),
                (1, Positive) => Times(one, ty),
                (1, Negative) => Arrow(one, ty),
                (_, Positive) => Up(ty),
                (_, Negative) => Down(ty),
            };
            ty = self.node(form);
            own = ty.polarity();
        }
        match polarity {
            _ if own == polarity || !is_polarized => ty,
            Positive => self.node(Down(ty)),
            Negative => self.node(Up(ty)),
        }
    }

    /// The first name, or sometimes a type built on the names.
    pub fn root(&mut self, polarity: Polarity) -> Ty<'a> {
        match self.choices.weighted(&[5, 2, 1]) {
            0 => self.names[0].0,
            1 if self.language != Language::Iso => {
                self.constructed(polarity, 0, Some(self.names[0]))
            }
            _ => self.constructed(polarity, 1, None),
        }
    }

    /// A product or a variant of several positive nodes that the names reach, so that one
    /// question meets a node twice.
    pub fn combination(&mut self) -> Ty<'a> {
        let mut nodes = Ty::reachable(&self.declared);
        nodes.retain(|node| node.is_positive() && node.head() != One);
        if nodes.is_empty() {
            nodes.push(self.names[0].0);
        }
        let mut ty = self.choices.pick(&nodes);
        if self.choices.chance(1, 6) {
            // One label alone, at any place in a full list, decides whether this is empty.
            let (kept, empty) = (self.choices.pick(&LABELS), self.empty_type());
            let fields = LABELS.map(|l| (l, if l == kept { ty } else { empty }));
            ty = self.node(Plus(self.cx.slice(&fields)));
        }
        for _ in 0..self.choices.weighted(&[2, 4, 2]) {
            let other = self.choices.pick(&nodes);
            ty = self.types.node(match self.choices.weighted(&[2, 2, 1]) {
                0 => Times(ty, other),
                1 => Times(other, ty),
                _ => Plus(self.cx.slice(&[(LABELS[0], ty), (LABELS[1], other)])),
            });
        }
        ty
    }
}

//! Terms made for a type, in all four languages.

use gainsay_calculi::polarized::Polarity::{Negative, Positive};
use gainsay_calculi::polarized::{Definition, Fields, Language, Term, Term::*, Tm, Ty, Type::*};
use gainsay_kit::Name;
use smallvec::SmallVec;

use super::generator::{Generator, Variable};

/// About how many nodes a term should have. It goes below 0, so that small terms can still use
/// their variables.
pub type Size = i32;

/// At this size a term is as small as its type allows, and whatever it suspends is a loop.
pub const LEAST: Size = -2;

/// Casts declare names, and stop at this many.
const MOST_NAMES: usize = 16;

impl<'a> Generator<'a, '_> {
    /// `node`, which has the type `ty` by its own rule.
    pub fn typed(&mut self, node: Term<'a>, ty: Ty<'a>) -> Tm<'a> {
        let node = self.cx.alloc(node);
        if self.derives { self.subsumed(node, ty) } else { node }
    }

    /// `m`, used at the supertype `ty`.
    pub fn subsumed(&mut self, m: Tm<'a>, ty: Ty<'a>) -> Tm<'a> {
        if !self.derives {
            return m;
        }
        let is_expanded = ty.expanded() != ty && self.choices.chance(1, 8);
        self.cx.alloc(Anno(m, if is_expanded { ty.expanded() } else { ty }))
    }

    /// `m`, made to synthesise `ty`.
    pub fn annotated(&self, m: Tm<'a>, ty: Ty<'a>) -> Tm<'a> {
        if self.derives { m } else { self.cx.alloc(Anno(m, ty)) }
    }

    pub fn is_value_type(&self, ty: Ty<'a>) -> bool {
        self.language.is_polarized() && ty.is_positive()
    }

    pub fn split(&mut self, size: Size) -> (Size, Size) {
        let Ok(room @ 1..) = usize::try_from(size) else { return (size, size) };
        let (first, second) = self.choices.split(room);
        (first as Size, second as Size)
    }

    /// The name `bot`, which loops and so fits every type of computations.
    pub fn looping(&mut self, ty: Ty<'a>) -> Tm<'a> {
        let (name, empty) = (Name::short("bot"), self.node(Plus(&[])));
        let own = if self.language.is_polarized() { self.node(Up(empty)) } else { empty };
        let place = *self.bottom.get_or_insert(self.definitions.len());
        let body = self.typed(Defined(name, place), own);
        if place == self.definitions.len() {
            self.definitions.push(Definition { name, ty: own, body });
        }
        self.subsumed(body, ty)
    }

    /// A term that checks against `ty`. There may be no such value.
    pub fn term(&mut self, ty: Ty<'a>, size: Size) -> Option<Tm<'a>> {
        if self.is_value_type(ty) { self.value(ty, size) } else { Some(self.computation(ty, size)) }
    }

    /// `ty`, unless a slip puts a near miss in its place.
    pub fn perhaps_mistaken(&mut self, ty: Ty<'a>, times_in_16: u32) -> Ty<'a> {
        if self.language == Language::Iso || !self.slips(times_in_16) {
            return ty;
        }
        let place = self.choices.below(3);
        self.edited_at(ty, &[place])
    }

    pub fn cast_weight(&self, size: Size) -> u32 {
        if size > 2 && self.declared.len() < MOST_NAMES { self.mix.casts } else { 0 }
    }

    fn value(&mut self, ty: Ty<'a>, size: Size) -> Option<Tm<'a>> {
        let (start, ty) = (self.choices.start(), self.perhaps_mistaken(ty, 1));
        let value = match self.choices.weighted(&[3, 12, self.cast_weight(size)]) {
            0 => self.introduce(ty, size).or_else(|| self.variable_for(ty)),
            1 => self.variable_for(ty).or_else(|| self.introduce(ty, size)),
            _ => self.upcast(ty, size).or_else(|| self.introduce(ty, size)),
        };
        self.choices.end("value", start);
        value
    }

    pub fn computation(&mut self, ty: Ty<'a>, size: Size) -> Tm<'a> {
        let (start, ty) = (self.choices.start(), self.perhaps_mistaken(ty, 1));
        let has_unused = self.scope.iter().any(|x| !x.is_used);
        let when = |applies: bool, weight: u32| if applies { weight } else { 0 };
        let weights = [
            6,
            when(!self.scope.is_empty() && size >= 0, if has_unused { 10 } else { 1 }),
            when(!self.language.is_polarized() && !self.scope.is_empty(), 8),
            when(size >= 0, 4),
            when(size > 2, 4),
            self.cast_weight(size),
            self.cast_weight(size) / 2,
            when(size >= 0, self.mix.loops),
        ];
        let attempt = match self.choices.weighted(&weights) {
            0 => None,
            1 => self.use_variable(ty, size),
            2 => self.variable_for(ty),
            3 => self.call(ty, size),
            4 => self.redex(ty, size),
            5 => self.cast_and_take_apart(ty, size),
            6 => self.upcast(ty, size),
            _ => Some(self.looping(ty)),
        };
        let is_cut_off = size <= LEAST
            && self.language.is_polarized()
            && matches!(ty.head(), Arrow(..) | With([_, ..]) | Nu(..));
        let built = attempt.or_else(|| if is_cut_off { None } else { self.introduce(ty, size) });
        let term = built.unwrap_or_else(|| self.looping(ty));
        self.choices.end("computation", start);
        term
    }

    /// The use of a variable of the scope.
    pub fn variable(&mut self, place: usize) -> (Tm<'a>, Ty<'a>) {
        self.scope[place].is_used = true;
        let Variable { name, ty, .. } = self.scope[place];
        (self.typed(Var(name), ty), ty)
    }

    /// A recent variable whose type fits `ty`, an unused one if possible.
    pub fn variable_for(&mut self, ty: Ty<'a>) -> Option<Tm<'a>> {
        let mut weights: SmallVec<[u32; 6]> = SmallVec::new();
        for place in (0..self.scope.len()).rev().take(6) {
            let x = self.scope[place];
            weights.push(u32::from(self.fits(x.ty, ty)) * if x.is_used { 1 } else { 8 });
        }
        let is_slip = !weights.is_empty() && weights[0] == 0 && self.slips(2);
        if !is_slip && weights.iter().all(|weight| *weight == 0) {
            return None;
        }
        let back = if is_slip { 0 } else { self.choices.weighted(&weights) };
        let (x, own) = self.variable(self.scope.len() - 1 - back);
        Some(if own == ty { x } else { self.subsumed(x, ty) })
    }

    /// A term of a subtype that is a near miss of `ty`, perhaps through a chain of them.
    pub fn upcast(&mut self, ty: Ty<'a>, size: Size) -> Option<Tm<'a>> {
        let below = self.near_miss(ty);
        (self.fits(below, ty) || self.slips(8)).then_some(())?;
        let term = self.term(below, size - 2)?;
        Some(self.subsumed(self.annotated(term, below), ty))
    }

    /// The constructor of `ty`.
    pub fn introduce(&mut self, ty: Ty<'a>, size: Size) -> Option<Tm<'a>> {
        let rank = self.inhabitation.rank(ty);
        // A lazy pair or injection of `polar-cbn` can hold a loop.
        if rank.is_none() && (self.language != Language::ByName || size <= 0) {
            return None;
        }
        if self.is_loose && self.is_full(ty) && self.choices.chance(1, 2) {
            let terminals = [Record(&[]), Return(&Unit)];
            return Some(self.cx.alloc(self.choices.pick(&terminals)));
        }
        let inner = (size - 1).max(LEAST);
        let suspended = |g: &mut Self, n, inner| match size <= LEAST {
            true => g.looping(n),
            false => g.computation(n, inner),
        };
        let node = match ty.head() {
            Times(p, q) => {
                let (first, second) = self.split(inner);
                Pair(self.term(p, first)?, self.term(q, second)?)
            }
            Plus(fields) => {
                let (l, p) = self.label(fields, rank.filter(|_| size <= 0))?;
                Inject(l, self.term(p, inner)?)
            }
            Mu(..) => FoldMu(self.term(self.types.unfolding(ty), inner)?),
            Down(n) => Thunk(suspended(self, n, inner)),
            Up(p) => Return(self.term(p, inner)?),
            Nu(..) => FoldNu(suspended(self, self.types.unfolding(ty), inner)),
            With(fields) => {
                let each = if inner > 0 { inner / fields.len().max(1) as Size } else { inner };
                self.record(fields, |g, _, n| Some(suspended(g, n, each)))?
            }
            Arrow(p, n) => {
                let ([x], body) = match size <= LEAST {
                    true => self.binding([p], |g| g.looping(n)),
                    false => self.binding([p], |g| g.body([p], None, n, inner)),
                };
                Lam(x, body)
            }
            _ => Unit,
        };
        Some(self.typed(node, ty))
    }

    /// Whether every terminal computation is a member of `ty`.
    fn is_full(&mut self, ty: Ty<'a>) -> bool {
        match ty.head() {
            Arrow(p, _) => !self.inhabitation.is_inhabited(p),
            head => head == With(&[]),
        }
    }

    /// An inhabited label. With `below`, one that was found so earlier, so that the value ends.
    fn label(&mut self, fields: Fields<'a>, below: Option<u32>) -> Option<(Name, Ty<'a>)> {
        let is_lazy = self.language == Language::ByName;
        let weight = |&(_, p): &(Name, Ty<'a>)| match (self.inhabitation.rank(p), below) {
            (rank, Some(below)) => u32::from(rank.is_some_and(|rank| rank < below)),
            (Some(_), None) => 2 + 2 * u32::from(p.head() != One),
            (None, None) => u32::from(is_lazy),
        };
        let weights: SmallVec<[u32; 4]> = fields.iter().map(weight).collect();
        weights.iter().any(|weight| *weight > 0).then(|| fields[self.choices.weighted(&weights)])
    }

    pub fn record(
        &mut self,
        fields: Fields<'a>,
        mut body: impl FnMut(&mut Self, Name, Ty<'a>) -> Option<Tm<'a>>,
    ) -> Option<Term<'a>> {
        let bodies = fields.iter().map(|&(l, n)| Some((l, body(self, l, n)?)));
        let bodies: SmallVec<[_; 4]> = bodies.collect::<Option<_>>()?;
        Some(Record(self.cx.slice(&bodies)))
    }

    /// Does `inside` with new variables of the given types in scope. Now and then one takes the
    /// name of an earlier variable, which it hides.
    pub fn binding<const N: usize, T>(
        &mut self,
        types: [Ty<'a>; N],
        inside: impl FnOnce(&mut Self) -> T,
    ) -> ([Name; N], T) {
        let hides = N == 1 && !self.scope.is_empty() && self.choices.chance(1, 10);
        let place = hides.then(|| self.choices.below(self.scope.len()));
        let hidden = place.map(|place| (place, self.scope.remove(place)));
        let names = types.map(|ty| {
            let name = hidden.map_or_else(|| self.new_name(), |(_, x)| x.name);
            self.scope.push(Variable { name, ty, is_used: false, is_parameter: true });
            name
        });
        let result = inside(self);
        self.scope.truncate(self.scope.len() - N);
        hidden.inspect(|&(place, x)| self.scope.insert(place, x));
        (names, result)
    }

    /// The first few are names that the translations like too, and must not capture.
    fn new_name(&self) -> Name {
        const LETTERS: [Name; 3] = [Name::short("x"), Name::short("b"), Name::short("a")];
        let is_free = |name: &Name| self.scope.iter().all(|variable| variable.name != *name);
        LETTERS.into_iter().find(is_free).unwrap_or_else(|| self.cx.fresh(LETTERS[0]))
    }

    /// The type of a definition: often a function that returns.
    pub fn definition_type(&mut self) -> Ty<'a> {
        if self.choices.chance(1, 3) {
            return self.ty(Negative, 2);
        }
        let (domain, result) = (self.ty(Positive, 1), self.returned_type());
        self.node(Arrow(domain, result))
    }

    /// `up P`, or `P` in a language without shifts.
    pub fn returned_type(&mut self) -> Ty<'a> {
        let mut p = self.ty(Positive, 1);
        if !self.inhabitation.is_inhabited(p) {
            p = self.ty(Positive, 0);
        }
        if self.language.is_polarized() { self.node(Up(p)) } else { p }
    }
}

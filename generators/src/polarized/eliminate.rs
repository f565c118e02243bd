//! Computations that take something apart, and use what they find.

use gainsay_calculi::polarized::Polarity::Positive;
use gainsay_calculi::polarized::{Definition, Fields, Language, Term::*, Tm, Ty, Type::*, field};
use gainsay_kit::Name;
use smallvec::SmallVec;

use super::aim::{BEYOND, Turn};
use super::generator::Generator;
use super::term::{LEAST, Size};

/// A term that synthesises, and its type.
type Subject<'a> = (Tm<'a>, Ty<'a>);

/// How far below its size a chain of calls and projections may go on, to reach an `up` type.
const LONGEST_CHAIN: Size = 4;

impl<'a> Generator<'a, '_> {
    /// The variables of a pattern or a `let`, and their [`Generator::body`].
    fn under<const N: usize>(
        &mut self,
        types: [Ty<'a>; N],
        lead: Option<(usize, &[Turn])>,
        goal: Ty<'a>,
        size: Size,
    ) -> ([Name; N], Tm<'a>) {
        self.binding(types, |g| {
            g.scope.iter_mut().rev().take(N).for_each(|x| x.is_parameter = false);
            g.body(types, lead, goal, size)
        })
    }

    /// A body of the type `goal` for the newest variables, which have the `types`. With a `lead`,
    /// it takes the variable of that place apart along the path.
    pub fn body<const N: usize>(
        &mut self,
        types: [Ty<'a>; N],
        lead: Option<(usize, &[Turn])>,
        goal: Ty<'a>,
        size: Size,
    ) -> Tm<'a> {
        let (place, path) = lead.unwrap_or_else(|| (self.choices.below(N), &[]));
        let is_cheap = matches!(types[place].head(), One | Plus([]));
        let uses = lead.is_some() || ((size > LEAST || is_cheap) && self.choices.chance(3, 4));
        let body = uses.then(|| {
            let x = self.variable(self.scope.len() - N + place);
            self.take_apart(x, path, goal, size)
        });
        body.flatten().unwrap_or_else(|| self.computation(goal, size))
    }

    pub fn use_variable(&mut self, goal: Ty<'a>, size: Size) -> Option<Tm<'a>> {
        let weights: SmallVec<[u32; 16]> =
            self.scope.iter().rev().map(|x| if x.is_used { 1 } else { 8 }).collect();
        let place = self.scope.len() - 1 - self.choices.weighted(&weights);
        let x = self.variable(place);
        self.take_apart(x, &[], goal, size)
    }

    /// A use of a defined name. Only under a binder may it be recursive.
    pub fn call(&mut self, goal: Ty<'a>, size: Size) -> Option<Tm<'a>> {
        let weight = |place| match place {
            _ if Some(place) == self.bottom => 0,
            _ if place < self.finished => 3,
            _ => u32::from(!self.scope.is_empty()) * if place == self.finished { 3 } else { 1 },
        };
        let weights: SmallVec<[u32; 8]> = (0..self.definitions.len()).map(weight).collect();
        weights.iter().any(|weight| *weight > 0).then_some(())?;
        let place = self.choices.weighted(&weights);
        let Definition { name, ty, .. } = self.definitions[place];
        let f = self.typed(Defined(name, place), ty);
        self.take_apart((f, ty), &[], goal, size)
    }

    /// An annotated term that is taken apart at once.
    pub fn redex(&mut self, goal: Ty<'a>, size: Size) -> Option<Tm<'a>> {
        let shifts = u32::from(self.language.is_polarized());
        let ty = match self.choices.weighted(&[4, 3, 3, 1, shifts, 2]) {
            0 if self.language == Language::Iso && self.choices.chance(1, 2) => {
                self.recursive_type(Positive, 1)
            }
            0 => self.ty(Positive, 1),
            1 => self.returned_type(),
            2 => self.types.node(Arrow(self.ty(Positive, 1), goal)),
            3 => self.types.node(With(self.single(goal))),
            4 => self.node(Down(goal)),
            _ => self.definition_type(),
        };
        let (first, second) = self.split(size - 1);
        let term = self.term(ty, first)?;
        self.take_apart((self.annotated(term, ty), ty), &[], goal, second)
    }

    /// A term that is cast to a near miss of its type, and taken apart to where the two differ.
    pub fn cast_and_take_apart(&mut self, goal: Ty<'a>, size: Size) -> Option<Tm<'a>> {
        let polarity = self.polarity();
        let ty = self.ty(polarity, 1);
        let other = self.near_miss(ty);
        let (sub, sup) = if self.slips(6) { (ty, other) } else { self.ordered(ty, other)? };
        let path = self.path_to_difference(sub, sup);
        let term = self.aimed(sub, &path)?;
        let cast = self.subsumed(self.annotated(term, sub), sup);
        self.take_apart((self.annotated(cast, sup), sup), &path, goal, (size - 4).max(BEYOND) - 1)
    }

    /// A computation of the type `goal` that takes `subject` apart, along `path` while that lasts.
    pub fn take_apart(
        &mut self,
        (m, ty): Subject<'a>,
        path: &[Turn],
        goal: Ty<'a>,
        size: Size,
    ) -> Option<Tm<'a>> {
        let may_end = path.is_empty() && !self.is_value_type(ty);
        if may_end && self.fits(ty, goal) && (size <= 0 || !self.choices.chance(1, 3)) {
            return Some(if ty == goal { m } else { self.subsumed(m, goal) });
        }
        let ty = self.perhaps_mistaken(ty, 2);
        let (turn, rest) =
            path.split_first().map_or((None, path), |(turn, rest)| (Some(*turn), rest));
        let size = size - Size::from(turn.is_none());
        let (lead, inner) = (turn.map(|_| (0, rest)), size.max(LEAST));
        let node = match ty.head() {
            One => MatchUnit(m, self.computation(goal, inner)),
            Times(p, q) => {
                let lead = turn.map(|turn| (usize::from(turn == Turn::Right), rest));
                let ([x, y], body) = self.under([p, q], lead, goal, inner);
                MatchPair(m, x, y, body)
            }
            Plus(fields) => {
                MatchLabel(m, self.arms(fields, turn.map(|turn| (turn, rest)), goal, inner))
            }
            Mu(..) => {
                let ([x], body) = self.under([self.types.unfolding(ty)], lead, goal, inner);
                MatchFold(m, x, body)
            }
            Up(p) => {
                let ([x], body) = self.under([p], lead, goal, inner);
                Let(x, m, body)
            }
            _ if size < LEAST - LONGEST_CHAIN => return None,
            _ => {
                let (used, size) = self.split(size);
                let next = self.observe((m, ty), turn.map(|turn| (turn, rest)), goal, used)?;
                let is_spent = turn == Some(Turn::Left) && matches!(ty.head(), Arrow(..));
                return self.take_apart(next, if is_spent { &[] } else { rest }, goal, size);
            }
        };
        Some(self.typed(node, goal))
    }

    fn arms(
        &mut self,
        fields: Fields<'a>,
        way: Option<(Turn, &[Turn])>,
        goal: Ty<'a>,
        size: Size,
    ) -> &'a [(Name, (Name, Tm<'a>))] {
        let count = fields.len().max(1) as Size;
        let each = if size > 0 { size / count } else { (size + 1 - count).max(LEAST) };
        let arm = |&(l, p): &(Name, Ty<'a>)| {
            let ([x], body) = match way {
                Some((turn, rest)) if turn == Turn::Label(l) => {
                    self.under([p], Some((0, rest)), goal, size)
                }
                Some(_) => self.under([p], None, goal, LEAST),
                None => self.under([p], None, goal, each),
            };
            (l, (x, body))
        };
        let arms: SmallVec<[_; 4]> = fields.iter().map(arm).collect();
        self.cx.slice(&arms)
    }

    /// Forces, calls, projects or unfolds the subject.
    fn observe(
        &mut self,
        (m, ty): Subject<'a>,
        way: Option<(Turn, &[Turn])>,
        goal: Ty<'a>,
        size: Size,
    ) -> Option<Subject<'a>> {
        let (node, ty) = match (ty.head(), way) {
            (Down(n), _) => (Force(m), n),
            (Nu(..), _) => (Unfold(m), self.types.unfolding(ty)),
            (Arrow(p, n), Some((Turn::Left, rest))) => (App(m, self.aimed(p, rest)?), n),
            (Arrow(p, n), _) if self.is_recursive(m) => (App(m, self.steady_argument(p)?), n),
            (Arrow(p, n), _) => (App(m, self.term(p, size.max(LEAST))?), n),
            (With(fields @ [_, ..]), way) => {
                let wanted = |&(l, n): &(Name, Ty<'a>)| match way {
                    Some((turn, _)) => turn == Turn::Label(l),
                    None => n == goal,
                };
                let l = fields.iter().copied().find(wanted).unwrap_or(self.choices.pick(fields)).0;
                (Project(m, l), field(fields, l)?)
            }
            _ => return None,
        };
        Some((self.typed(node, ty), ty))
    }

    fn is_recursive(&self, m: Tm<'a>) -> bool {
        match *m {
            Defined(_, place) => place >= self.finished,
            App(head, _) | Project(head, _) | Unfold(head) | Anno(head, _) => {
                self.is_recursive(head)
            }
            _ => false,
        }
    }

    /// A variable or a closed term, so that a recursion ends or comes back to an earlier call.
    fn steady_argument(&mut self, p: Ty<'a>) -> Option<Tm<'a>> {
        // `N` puts a new thunk around a parameter that is passed on, so no state would recur.
        let would_grow = self.language == Language::ByName
            && self.scope.last().is_none_or(|x| x.is_parameter || x.ty != p);
        let variable = match self.language {
            _ if would_grow => None,
            Language::ByName => Some(self.variable(self.scope.len() - 1).0),
            _ => self.variable_for(p),
        };
        variable.or_else(|| {
            let scope = std::mem::take(&mut self.scope);
            let closed = self.term(p, LEAST);
            self.scope = scope;
            closed
        })
    }
}

//! The rules of term dynamism for casts, and steps just outside the relation.

use gainsay_calculi::gradual::{Kind, Tm, Ty, Type::*};
use gainsay_kit::Name;

use super::generator::{Generator, Twin, sides};
use super::goal::Goal;
use super::types::is_inhabited;

impl<'a> Generator<'a, '_> {
    /// Whether upcasts lead from one goal to the other.
    pub fn fits(&self, from: Goal<'a>, to: Goal<'a>) -> bool {
        (0..2).all(|i| match self.is_gradual() {
            true => self.is_below(from.types[i], to.types[i]),
            false => from.types[i] == to.types[i],
        })
    }

    /// Whether to write a cast between these types. One from a type to itself is mostly left out.
    fn writes_cast(&mut self, lower: Ty<'a>, upper: Ty<'a>) -> bool {
        self.is_gradual() && (lower != upper || self.choices.chance(1, 12))
    }

    /// Casts a value up, or a computation as a thunk. The result has the same form either way.
    pub fn raise_one(&mut self, term: Tm<'a>, from: Ty<'a>, to: Ty<'a>) -> Tm<'a> {
        let cx = self.cx;
        match (from.kind(), self.writes_cast(from, to)) {
            (Kind::Value, false) => term,
            (Kind::Value, true) => cx.up(from, to, term),
            (Kind::Computation, false) => cx.force(cx.thunk(term)),
            (Kind::Computation, true) => cx.force(cx.up(cx.u(from), cx.u(to), cx.thunk(term))),
        }
    }

    pub fn lower_one(&mut self, m: Tm<'a>, from: Ty<'a>, to: Ty<'a>) -> Tm<'a> {
        if self.writes_cast(to, from) { self.cx.down(from, to, m) } else { m }
    }

    /// UpL and UpR.
    pub fn raise(&mut self, twin: Twin<'a>, from: Goal<'a>, to: Goal<'a>) -> Twin<'a> {
        sides(|i| self.raise_one(twin[i], from.types[i], to.types[i]))
    }

    /// DnL and DnR.
    pub fn lower(&mut self, twin: Twin<'a>, from: Goal<'a>, to: Goal<'a>) -> Twin<'a> {
        sides(|i| self.lower_one(twin[i], from.types[i], to.types[i]))
    }

    pub fn upcast(&mut self, goal: Goal<'a>, size: usize) -> Twin<'a> {
        let narrow = Some(self.narrower(goal)).filter(|narrow| is_inhabited(narrow.left()));
        let narrow = narrow.unwrap_or(goal);
        let from =
            Goal { types: [narrow.left(), self.between(narrow.left(), goal.types[1])], ..narrow };
        let twin = self.term(from, size);
        self.raise(twin, from, goal)
    }

    pub fn downcast(&mut self, goal: Goal<'a>, size: usize) -> Twin<'a> {
        let right = self.loosen(goal.types[1]);
        let from = Goal { types: [self.between(goal.left(), right), right], ..goal };
        let twin = self.term(from, size);
        self.lower(twin, from, goal)
    }

    /// A round trip through a more precise type, on the left only. It may add an error, and must
    /// change nothing else.
    pub fn round_trip(&mut self, goal: Goal<'a>, narrow: Goal<'a>, size: usize) -> Twin<'a> {
        let twin = self.term(goal, size);
        let through = Goal { types: [narrow.left(), goal.types[1]], ..narrow };
        let lowered = self.lower(twin, goal, through);
        self.raise(lowered, through, goal)
    }

    /// Well-typed terms that the paper's relation is unlikely to relate.
    pub fn near_miss(&mut self, goal: Goal<'a>, size: usize) -> Twin<'a> {
        self.gamble();
        let (cx, [left, right]) = (self.cx, self.term(goal, size));
        let runs = u32::from(goal.is_computation());
        match self.choices.weighted(&[2, 3 * runs, runs, runs, 3 * runs, runs]) {
            0 => [left, self.term(goal, 0)[1]],
            1 => [left, cx.err(goal.types[1])],
            2 => [left, cx.diverge(goal.types[1])],
            3 => [cx.diverge(goal.left()), right],
            4 => {
                let real = self.ty(Kind::Value, 0);
                let wrong = cx.f(self.unlike(real));
                let [m, n] = self.term(Goal { real, types: [real, &Dyn] }.map(|a| cx.f(a)), 0);
                let unused = cx.fresh(Name::short("r"));
                [cx.bind(unused, m, left), cx.bind(unused, cx.down(&F(&Dyn), wrong, n), right)]
            }
            _ => {
                let narrow = self.narrower(Goal { types: [goal.types[1]; 2], ..goal }).left();
                let lowered = self.lower_one(right, goal.types[1], narrow);
                [cx.force(cx.thunk(left)), self.raise_one(lowered, narrow, goal.types[1])]
            }
        }
    }
}

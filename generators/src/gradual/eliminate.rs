//! Taking related terms apart.

use gainsay_calculi::gradual::{Kind, TWO, Ty, Type::*};
use smallvec::SmallVec;

use super::generator::{Generator, Twin, sides};
use super::goal::Goal;
use super::types::can_return;

/// Makes what stands in a branch, at a given size.
pub type Body<'f, 'a, 'c> = &'f mut dyn FnMut(&mut Generator<'a, 'c>, usize) -> Twin<'a>;

/// Whether `case`, `split`, `if`, `abort` or `tycase` takes a value of this goal as it is.
fn can_branch(goal: Goal<'_>) -> bool {
    *goal.left() == Dyn || (goal.is_open() && !matches!(goal.left(), U(_)))
}

impl<'a, 'c> Generator<'a, 'c> {
    /// Whether a term of `goal` can start by taking a value of `from` apart.
    pub fn can_consume(&self, from: Goal<'a>, goal: Goal<'a>) -> bool {
        match from.left() {
            U(b) => goal.is_computation() && can_return(b),
            _ => goal.is_computation() || can_branch(from),
        }
    }

    pub fn consume(
        &mut self,
        v: Twin<'a>,
        from: Goal<'a>,
        goal: Goal<'a>,
        size: usize,
    ) -> Twin<'a> {
        let cx = self.cx;
        let casts = *from.left() == Dyn && goal.is_computation() && self.choices.chance(2, 3);
        if can_branch(from) && !casts {
            return self.branch(v, from, goal, size, &mut |g, size| g.term(goal, size));
        }
        if from.is_open() {
            let (m, forced) = (v.map(|v| cx.force(v)), from.part(0));
            if self.fits(goal, forced) && self.choices.chance(2, 3) {
                return self.lower(m, forced, goal);
            }
            return self.run_then(m, forced, &mut |g| g.term(goal, size));
        }
        let opened = self.opened(from, |_| true);
        let [from_f, opened_f] = [from, opened].map(|goal| goal.map(|a| cx.f(a)));
        let m = self.lower(v.map(|v| cx.ret(v)), from_f, opened_f);
        let (x, n) = self.under(opened, |g| g.term(goal, size));
        sides(|i| cx.bind(x, m[i], n[i]))
    }

    /// `let`, or an elimination, of a new value.
    pub fn branch_on_something(
        &mut self,
        goal: Goal<'a>,
        value_size: usize,
        size: usize,
        body: Body<'_, 'a, 'c>,
    ) -> Twin<'a> {
        let from = self.useful_goal(goal);
        let v = self.term(from, value_size);
        if can_branch(from) && self.choices.chance(2, 3) {
            return self.branch(v, from, goal, size, body);
        }
        let (x, e) = self.under(from, |g| body(g, size));
        sides(|i| self.cx.let_in(x, v[i], e[i]))
    }

    /// The elimination that the type of `v` calls for.
    pub fn branch(
        &mut self,
        v: Twin<'a>,
        from: Goal<'a>,
        goal: Goal<'a>,
        size: usize,
        body: Body<'_, 'a, 'c>,
    ) -> Twin<'a> {
        let cx = self.cx;
        let is_boolean = *from.left() == Bool || from.types == [TWO; 2];
        match from.left() {
            Zero => sides(|i| cx.abort(goal.types[i], v[i])),
            One => {
                let e = body(self, size);
                sides(|i| cx.split_unit(v[i], e[i]))
            }
            left if is_boolean && (*left == Bool || self.choices.chance(5, 6)) => {
                let (yes, no) = (body(self, size / 2), body(self, size / 2));
                sides(|i| cx.if_else(v[i], yes[i], no[i]))
            }
            Sum(..) => {
                let (x, d) = self.under(from.part(0), |g| body(g, size / 2));
                let (y, e) = self.under(from.part(1), |g| body(g, size / 2));
                sides(|i| cx.case(v[i], x, d[i], y, e[i]))
            }
            Product(..) => {
                let (x, (y, e)) =
                    self.under(from.part(0), |g| g.under(from.part(1), |g| body(g, size)));
                sides(|i| cx.split_pair(v[i], x, y, e[i]))
            }
            Mu(_) => {
                let (x, e) = self.under(from.unfolded(cx), |g| body(g, size));
                sides(|i| cx.split_roll(v[i], x, e[i]))
            }
            _ => self.tycase(v, from, size, body),
        }
    }

    fn tycase(
        &mut self,
        v: Twin<'a>,
        from: Goal<'a>,
        size: usize,
        body: Body<'_, 'a, 'c>,
    ) -> Twin<'a> {
        let cx = self.cx;
        let arm = |tag: &Ty<'static>| {
            let is_taken = tag.has_constructor_of(from.real);
            self.under(self.at_tag(from, tag), |g| {
                // A branch that should not run stays small.
                g.scope.last_mut().into_iter().for_each(|x| x.is_used = !is_taken);
                body(g, if is_taken { size } else { 0 })
            })
        };
        let arms: SmallVec<[_; 4]> =
            cx.rules.interpretation.tags(Kind::Value).iter().map(arm).collect();
        sides(|i| {
            let arms: SmallVec<[_; 4]> = arms.iter().map(|(x, e)| (*x, e[i])).collect();
            cx.tycase(v[i], cx.slice(&arms))
        })
    }

    /// The goal of what a dynamic `goal` holds under `tag`.
    pub fn at_tag(&self, goal: Goal<'a>, tag: Ty<'a>) -> Goal<'a> {
        Goal { real: if self.is_below(goal.real, tag) { goal.real } else { tag }, types: [tag; 2] }
    }

    /// Eliminates a computation until it returns, binds the result, and goes on with `rest`.
    pub fn run_then(
        &mut self,
        mut m: Twin<'a>,
        mut from: Goal<'a>,
        rest: &mut dyn FnMut(&mut Self) -> Twin<'a>,
    ) -> Twin<'a> {
        while !(from.is_open() && matches!(from.left(), F(_))) {
            (m, from) = self.eliminate(m, from);
        }
        let (x, n) = self.under(from.part(0), rest);
        sides(|i| self.cx.bind(x, m[i], n[i]))
    }

    /// One elimination or downcast of a computation that can return, but is not yet an `F`.
    pub fn eliminate(&mut self, m: Twin<'a>, from: Goal<'a>) -> (Twin<'a>, Goal<'a>) {
        let cx = self.cx;
        if !from.is_open() {
            let opened = self.opened(from, can_return);
            return (self.lower(m, from, opened), opened);
        }
        match from.left() {
            Fun(..) => {
                let v = self.term(from.part(0), 0);
                (sides(|i| cx.app(m[i], v[i])), from.part(1))
            }
            With(b1, b2) => match self.choices.weighted(&[b1, b2].map(|b| can_return(b).into())) {
                0 => (m.map(|m| cx.fst(m)), from.part(0)),
                _ => (m.map(|m| cx.snd(m)), from.part(1)),
            },
            _ => (m.map(|m| cx.unroll(m)), from.unfolded(cx)),
        }
    }
}

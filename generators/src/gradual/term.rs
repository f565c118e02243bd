//! Related terms of a given goal.

use gainsay_calculi::gradual::{Kind, TWO, Type::*};
use gainsay_kit::Name;
use smallvec::SmallVec;

use super::generator::{Generator, Twin, sides};
use super::goal::Goal;
use super::types::{can_return, is_inhabited, least_value};

/// Below this many terms, a computation is `err`. Some recursive types have no other end.
const MAX_DEPTH: usize = 24;

#[derive(Clone, Copy)]
enum Production {
    Introduce,
    Variable,
    Effect,
    Consume,
    Bind,
    Redex,
    Branch,
    Upcast,
    Downcast,
    RoundTrip,
    Recursion,
    NearMiss,
}

impl<'a> Generator<'a, '_> {
    /// Terms with about `size` eliminations and casts. A goal of value types must be inhabited.
    pub fn term(&mut self, goal: Goal<'a>, size: usize) -> Twin<'a> {
        if self.depth > MAX_DEPTH && goal.is_computation() {
            return goal.types.map(|b| self.cx.err(b));
        }
        let (start, goal) = (self.choices.start(), self.perhaps_wrong(goal));
        self.depth += 1;
        self.allowance = self.allowance.saturating_sub(1);
        let twin = self.produce(goal, if self.allowance == 0 { 0 } else { size });
        self.depth -= 1;
        self.choices.end(if goal.is_computation() { "computation" } else { "value" }, start);
        twin
    }

    /// `goal`, or once in a case that allows it, another of its kind.
    fn perhaps_wrong(&mut self, goal: Goal<'a>) -> Goal<'a> {
        if self.mix.slips == 0 || !self.choices.chance(self.mix.slips, 16) {
            return goal;
        }
        self.gamble();
        let depth = self.choices.below(2);
        self.goal(goal.left().kind(), depth)
    }

    fn produce(&mut self, goal: Goal<'a>, size: usize) -> Twin<'a> {
        use Production::*;
        let (runs, rest) = (goal.is_computation(), size.saturating_sub(1));
        let fitting = if runs { None } else { self.find_variable(|from| self.fits(from, goal)) };
        let edible = self.find_variable(|from| self.can_consume(from, goal));
        let is_unused = |place: usize| !self.scope[place].is_used;
        let (grows, computes) = (size.min(3) as u32, u32::from(runs));
        let eliminates = if runs { 4 } else { self.mix.complex };
        let appetite = edible
            .filter(|_| self.depth < MAX_DEPTH && self.allowance > 0)
            .map_or(0, |place| if is_unused(place) { 6 + 10 * grows } else { grows });
        let hides = if self.is_suspended { 3 } else { 1 };
        // To introduce a small type would leave most of a large size unspent.
        let introduces = match size {
            13.. if runs => 2,
            3.. if runs => 12,
            _ => 24,
        };
        let mix = &self.mix;
        let production = self.choices.choose([
            (introduces, Introduce),
            (fitting.map_or(0, |place| if is_unused(place) { 200 } else { 12 }), Variable),
            (computes * mix.effects * hides, Effect),
            (eliminates * appetite, Consume),
            (computes * grows * 5, Bind),
            (computes * grows * 3, Redex),
            (eliminates * grows, Branch),
            (grows * mix.casts * (2 - computes), Upcast),
            (computes * grows * mix.casts, Downcast),
            (computes * grows * mix.casts, RoundTrip),
            (computes * u32::from(size > 4), Recursion),
            (mix.near_miss * (1 + 2 * computes), NearMiss),
        ]);
        match (production, fitting, edible) {
            (Variable, Some(place), _) => {
                let (x, from) = self.take_variable(place);
                self.raise(x, from, goal)
            }
            (Consume, _, Some(place)) => {
                let (x, from) = self.take_variable(place);
                self.consume(x, from, goal, rest)
            }
            (Effect, ..) => self.effect(goal, rest),
            (Bind, ..) => self.binding(goal, rest),
            (Redex, ..) => self.redex(goal, rest),
            (Branch, ..) => {
                let (first, rest) = self.choices.split(rest);
                self.branch_on_something(goal, first / 2, rest, &mut |g, size| g.term(goal, size))
            }
            (Upcast, ..) => self.upcast(goal, rest),
            (Downcast, ..) => self.downcast(goal, rest),
            (RoundTrip, ..) => {
                let narrow = self.narrower(goal);
                self.round_trip(goal, narrow, rest)
            }
            (Recursion, ..) => self.recursion(goal, rest / 2),
            (NearMiss, ..) => self.near_miss(goal, rest),
            _ => self.introduce(goal, size),
        }
    }

    /// Cong at the constructor of the goal, under upcasts where it is dynamic.
    fn introduce(&mut self, goal: Goal<'a>, size: usize) -> Twin<'a> {
        let cx = self.cx;
        if *goal.left() == CoDyn && size > 0 && self.choices.chance(1, 6) {
            return self.fields(goal, &mut |g, field| g.suspended(field, size / 3));
        }
        if !goal.is_open() {
            let opened = self.opened(goal, is_inhabited);
            // A guess may be full of dynamic types again, so guessing must stop somewhere.
            if self.allowance == 0 && goal.real.is_dynamic() && goal.is_computation() {
                return self.effect(goal, 0);
            }
            let twin = self.term(opened, size);
            return self.raise(twin, opened, goal);
        }
        match goal.left() {
            One => [cx.unit(); 2],
            Bool => [cx.truth(self.choices.chance(1, 2)); 2],
            Top => [cx.empty(); 2],
            Sum(a1, a2) => {
                let is_right = match (least_value(a1), least_value(a2)) {
                    (Some(left), Some(right)) if self.depth > MAX_DEPTH / 2 => right < left,
                    (Some(_), Some(_)) => self.choices.chance(1, 2),
                    (left, _) => left.is_none(),
                };
                let v = self.term(goal.part(is_right.into()), size / 2);
                sides(|i| {
                    if is_right { cx.inr(goal.types[i], v[i]) } else { cx.inl(goal.types[i], v[i]) }
                })
            }
            Product(..) => {
                let (first, second) = self.choices.split(size);
                let (v, w) = (self.term(goal.part(0), first), self.term(goal.part(1), second));
                sides(|i| cx.pair(v[i], w[i]))
            }
            U(_) => self.suspended(goal.part(0), size).map(|m| cx.thunk(m)),
            F(a) if is_inhabited(a) => self.term(goal.part(0), size).map(|v| cx.ret(v)),
            With(..) => {
                let (first, second) = self.choices.split(size);
                let m = self.suspended(goal.part(0), first);
                let n = self.suspended(goal.part(1), second);
                sides(|i| cx.both(m[i], n[i]))
            }
            Fun(..) => self.function(goal, |g| g.suspended(goal.part(1), size)),
            r @ Mu(_) => self.term(goal.unfolded(cx), size / 2).map(|v| cx.roll(r, v)),
            r @ Nu(_) if self.choices.chance(3, 4) => {
                self.term(goal.unfolded(cx), size / 2).map(|m| cx.roll(r, m))
            }
            _ => self.effect(goal, 0),
        }
    }

    fn suspended(&mut self, goal: Goal<'a>, size: usize) -> Twin<'a> {
        let before = std::mem::replace(&mut self.is_suspended, true);
        let twin = self.term(goal, size);
        self.is_suspended = before;
        twin
    }

    pub fn function(
        &mut self,
        goal: Goal<'a>,
        body: impl FnOnce(&mut Self) -> Twin<'a>,
    ) -> Twin<'a> {
        let (x, m) = self.under(goal.part(0), body);
        sides(|i| self.cx.lam(x, goal.part(0).types[i], m[i]))
    }

    /// `dyn {..}`.
    pub fn fields(
        &mut self,
        goal: Goal<'a>,
        field: &mut dyn FnMut(&mut Self, Goal<'a>) -> Twin<'a>,
    ) -> Twin<'a> {
        let tags = self.cx.rules.interpretation.tags(Kind::Computation).iter();
        let twins: SmallVec<[_; 3]> = tags.map(|tag| field(self, self.at_tag(goal, tag))).collect();
        sides(|i| {
            let fields: SmallVec<[_; 3]> = twins.iter().map(|twin| twin[i]).collect();
            self.cx.fields(self.cx.slice(&fields))
        })
    }

    /// `err` or `loop` on both sides, or ErrBot.
    pub fn effect(&mut self, goal: Goal<'a>, size: usize) -> Twin<'a> {
        let cx = self.cx;
        match self.choices.weighted(&[2, 4, self.is_gradual().into()]) {
            0 => goal.types.map(|b| cx.err(b)),
            1 => goal.types.map(|b| cx.diverge(b)),
            _ => [cx.err(goal.left()), self.term(goal, size / 2)[1]],
        }
    }

    /// A goal for a new variable: often one that a term of `goal` has a use for.
    pub fn useful_goal(&mut self, mut goal: Goal<'a>) -> Goal<'a> {
        if self.choices.chance(1, 2) {
            while goal.is_open() && matches!(goal.left(), F(_) | Fun(..) | With(..)) {
                goal = goal.part(usize::from(!matches!(goal.left(), F(_))));
            }
            if !goal.is_computation() && is_inhabited(goal.left()) {
                return goal;
            }
        }
        let depth = self.type_depth().min(1);
        self.goal(Kind::Value, depth)
    }

    /// `bind x <- M; N`.
    fn binding(&mut self, goal: Goal<'a>, size: usize) -> Twin<'a> {
        let (cx, (first, rest)) = (self.cx, self.choices.split(size));
        let bound = self.useful_goal(goal);
        let m = self.term(bound.map(|a| cx.f(a)), first);
        let (x, n) = self.under(bound, |g| g.term(goal, rest));
        sides(|i| cx.bind(x, m[i], n[i]))
    }

    /// An elimination of a new computation.
    fn redex(&mut self, goal: Goal<'a>, size: usize) -> Twin<'a> {
        let (cx, (first, rest)) = (self.cx, self.choices.split(size));
        match self.choices.weighted(&[2, 3, 2, 3]) {
            0 => self.term(goal.map(|b| cx.u(b)), size).map(|v| cx.force(v)),
            1 => {
                let argument = self.useful_goal(goal);
                let m = self.term(argument.join(goal, |a, b| cx.fun(a, b)), rest);
                let v = self.term(argument, first / 2);
                sides(|i| cx.app(m[i], v[i]))
            }
            2 => {
                let other =
                    if self.choices.chance(1, 2) { goal } else { self.goal(Kind::Computation, 0) };
                match self.choices.chance(1, 2) {
                    false => {
                        self.term(goal.join(other, |a, b| cx.with(a, b)), size).map(|m| cx.fst(m))
                    }
                    true => {
                        self.term(other.join(goal, |a, b| cx.with(a, b)), size).map(|m| cx.snd(m))
                    }
                }
            }
            _ => {
                let from = self.goal(Kind::Computation, 1);
                if !can_return(from.left()) {
                    return self.term(goal, size);
                }
                let m = self.term(from, first);
                self.run_then(m, from, &mut |g| g.term(goal, rest))
            }
        }
    }

    /// A function that gets itself as an argument, through `?` or a recursive type, and calls it.
    fn recursion(&mut self, goal: Goal<'a>, size: usize) -> Twin<'a> {
        let (cx, is_gradual) = (self.cx, self.is_gradual());
        let taking = |own, b| cx.u(cx.fun(own, cx.fun(TWO, b)));
        if is_gradual && !goal.types.iter().all(|b| self.is_below(taking(&Dyn, b), &Dyn)) {
            return self.term(goal, size);
        }
        let base = self.term(goal, size);
        // With casts in it, an endless run would grow and never repeat a state.
        let ends = is_gradual || !self.choices.chance(self.mix.effects, 6);
        let [w, s, f, done] = ["w", "s", "f", "n"].map(|stem| cx.fresh(Name::short(stem)));
        sides(|i| {
            let b = goal.types[i];
            let own = if is_gradual { &Dyn } else { cx.alloc(Mu(taking(&Bound(0), b))) };
            let whole = taking(own, b);
            let call = |f, own, done| cx.app(cx.app(cx.force(cx.var(f)), own), cx.boolean(done));
            let again = call(f, cx.var(s), ends);
            let (again, packed) = match is_gradual {
                true => (
                    cx.bind(f, cx.down(&F(&Dyn), cx.f(whole), cx.ret_var(s)), again),
                    cx.up(whole, own, cx.var(w)),
                ),
                false => (cx.split_roll(cx.var(s), f, again), cx.roll(own, cx.var(w))),
            };
            let body = cx.lam(done, TWO, cx.if_else(cx.var(done), base[i], again));
            cx.let_in(w, cx.thunk(cx.lam(s, own, body)), call(w, packed, false))
        })
    }
}

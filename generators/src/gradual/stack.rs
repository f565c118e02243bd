//! Stacks, from every rule that passes the stoup on.

use gainsay_calculi::gradual::{Kind, STACK_HOLE, Tm, Type::*};
use gainsay_kit::{Name, substitute_open};

use super::generator::Generator;
use super::goal::Goal;
use super::types::can_return;

#[derive(Clone, Copy)]
enum Production {
    Direct,
    Introduce,
    Branch,
    Compose,
    Downcast,
    NearMiss,
}

impl<'a> Generator<'a, '_> {
    /// A stack of the left type of `goal`, whose hole is of a type that can return.
    pub fn stack(&mut self, hole: Goal<'a>, goal: Goal<'a>, size: usize) -> Tm<'a> {
        use Production::*;
        let (cx, start) = (self.cx, self.choices.start());
        let (hole, goal) = (hole.left_only(), goal.left_only());
        let (grows, rest) = (size.min(2) as u32, size.saturating_sub(1));
        let production = self.choices.choose([
            (4, Direct),
            (if matches!(goal.left(), F(_)) { 0 } else { 4 * grows }, Introduce),
            (2 * grows, Branch),
            (2 * grows, Compose),
            (grows * self.mix.casts.min(1), Downcast),
            (self.mix.near_miss, NearMiss),
        ]);
        let stack = match production {
            Direct if self.fits(goal, hole) && self.choices.chance(3, 4) => {
                self.lower_one(cx.var(STACK_HOLE), hole.left(), goal.left())
            }
            Direct => self.run_then([cx.var(STACK_HOLE); 2], hole, &mut |g| g.term(goal, size))[0],
            Introduce => self.stack_introduction(hole, goal, rest),
            Branch => self
                .branch_on_something(goal, 0, rest, &mut |g, size| [g.stack(hole, goal, size); 2])
                [0],
            Compose => {
                let middle = Some(self.goal(Kind::Computation, 1)).filter(|b| can_return(b.left()));
                let middle = middle.unwrap_or(hole);
                let inner = self.stack(hole, middle, rest / 2);
                let outer = self.stack(middle, goal, rest / 2);
                substitute_open(cx.session, outer, &[(STACK_HOLE, inner)])
            }
            Downcast => {
                let from = Goal { types: [self.loosen(goal.left()); 2], ..goal };
                let inner = self.stack(hole, from, rest);
                self.lower_one(inner, from.left(), goal.left())
            }
            NearMiss => self.almost_a_stack(hole, goal, rest),
        };
        self.choices.end("stack", start);
        stack
    }

    fn stack_introduction(&mut self, hole: Goal<'a>, goal: Goal<'a>, size: usize) -> Tm<'a> {
        let cx = self.cx;
        match goal.left() {
            Fun(..) => self.function(goal, |g| [g.stack(hole, goal.part(1), size); 2])[0],
            With(..) => {
                let first = self.stack(hole, goal.part(0), size / 2);
                cx.both(first, self.stack(hole, goal.part(1), size / 2))
            }
            CoDyn => self.fields(goal, &mut |g, field| [g.stack(hole, field, size / 3); 2])[0],
            r @ Nu(_) => cx.roll(r, self.stack(hole, goal.unfolded(cx), size)),
            _ => cx.empty(),
        }
    }

    /// A computation that does not run its hole first, or not at all.
    fn almost_a_stack(&mut self, hole: Goal<'a>, goal: Goal<'a>, size: usize) -> Tm<'a> {
        self.gamble();
        let cx = self.cx;
        match self.choices.weighted(&[1, 6, 1, 1]) {
            0 => self.term(goal, 0)[0],
            1 => {
                let from = Goal::exactly(self.ty(Kind::Value, 0));
                let v = self.term(from, 0);
                self.branch(v, from, goal, 0, &mut |g, _| g.term(goal, 0))[0]
            }
            2 => cx.force(cx.thunk(self.stack(hole, goal, size))),
            _ => {
                let first = self.effect(Goal::exactly(&F(&One)), 0)[0];
                cx.bind(cx.fresh(Name::short("r")), first, self.stack(hole, goal, size))
            }
        }
    }
}

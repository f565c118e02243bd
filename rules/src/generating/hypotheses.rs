//! The order in which the hypotheses of a theorem are grown, and the size of each.

use super::grow::Generator;
use crate::checking::{Growth, Hints, Origin, Task, Truth};
use crate::grammar::Role;
use crate::lowering::{Op, Theorem};
use crate::terms::Term;

/// How often the terms are begun anew, and then a context around them.
const TRIES: usize = 5;
/// A trivial case can fail too, so one in so many is kept.
pub const UNWANTED_KEPT: u32 = 20;
/// What a case grows by after a trivial try, since it may have been too small for anything else.
const MORE_ROOM: usize = 6;
/// Below this size the hypotheses may have no derivation at all, so a failed try gets more room too.
const CRAMPED: usize = 8;

fn has(theorem: &Theorem, line: usize, test: impl Fn(Op) -> bool) -> bool {
    theorem.hypotheses[line].goals.iter().any(|&goal| test(theorem.body.goals[goal].op))
}

impl<'a> Generator<'_, 'a> {
    /// A context is grown last, around terms that are finished, so that it can observe them.
    pub(super) fn meet_hypotheses(
        &mut self,
        theorem: &'a Theorem,
        origin: &'a Origin<'a>,
        proof: Hints<'a>,
    ) -> bool {
        let is_about_context = |line: &usize| {
            has(theorem, *line, |op| matches!(op, Op::Given { .. }))
                || theorem.hypotheses[*line]
                    .slots
                    .iter()
                    .any(|slot| theorem.contexts.contains(slot))
        };
        let (later, earlier): (Vec<usize>, Vec<usize>) =
            self.order(theorem).into_iter().partition(is_about_context);
        let generated = &theorem.roles.generated;
        let is_earlier = |slot: &usize| {
            later.is_empty()
                || earlier.iter().any(|&line| theorem.hypotheses[line].slots.contains(slot))
        };
        let terms: Vec<usize> = generated.iter().copied().filter(is_earlier).collect();
        if !later.is_empty() && !self.choices.chance(1, 3) {
            self.close_environments(theorem, origin, &later);
        }
        let has_terms = self.grow_until(
            |generator| generator.push(theorem, origin, proof, &earlier, &terms),
            |generator| {
                let is_trivial = generator.is_trivial(theorem, origin);
                generator.size += if is_trivial { MORE_ROOM } else { 0 };
                !is_trivial
            },
        );
        if !has_terms || later.is_empty() {
            return has_terms;
        }
        let slots: Vec<Term<'a>> =
            origin.slots.iter().map(|slot| self.engine.resolve(slot)).collect();
        let origin =
            self.engine.terms.alloc(Origin { slots: self.engine.terms.slice(&slots), ..*origin });
        self.grow_until(
            |generator| generator.push(theorem, origin, proof, &later, generated),
            |generator| generator.reaches_its_holes(theorem, origin),
        )
    }

    /// Grows what `ask` asks for, again and again until that `is_wanted`. Now and then it keeps one
    /// that is not, since such a case can fail too.
    fn grow_until(
        &mut self,
        ask: impl Fn(&mut Self),
        is_wanted: impl Fn(&mut Self) -> bool,
    ) -> bool {
        let start = self.agenda.mark(self.engine);
        let tries = if self.style.is_plain { 1 } else { TRIES };
        for tries_left in (0..tries).rev() {
            self.may_start_again = tries_left > 0;
            ask(self);
            let is_grown = self.grow();
            if is_grown
                && (tries_left == 0 || is_wanted(self) || self.choices.chance(1, UNWANTED_KEPT))
            {
                return true;
            }
            if self.engine.is_spent() {
                break;
            }
            if !is_grown && self.size < CRAMPED {
                self.size += MORE_ROOM / 2;
            }
            self.agenda.go_back(self.engine, start);
        }
        false
    }

    fn is_trivial(&mut self, theorem: &'a Theorem, origin: &Origin<'a>) -> bool {
        let Some(line) = &theorem.nontrivial else { return false };
        let known = origin
            .slots
            .iter()
            .map(|slot| Some(self.engine.resolve(slot)).filter(|slot| !slot.is_open));
        let values: Vec<Option<Term<'a>>> = known.collect();
        let is_decided = line
            .slots
            .iter()
            .all(|&slot| values[slot].is_some() || !theorem.inputs.contains(&slot));
        is_decided
            && self
                .engine
                .within_half(|engine| engine.goals_hold(&theorem.body, &line.goals, &values))
                == Truth::No
    }

    fn reaches_its_holes(&mut self, theorem: &Theorem, origin: &Origin<'a>) -> bool {
        let values: Vec<Option<Term<'a>>> =
            origin.slots.iter().map(|slot| Some(self.engine.resolve(slot))).collect();
        // Out of fuel, a context may still show its unknowns, which no other engine knows.
        !self.engine.is_spent() && self.engine.reaches_holes(theorem, &values) != Some(false)
    }

    /// An order of the case's own. Typing first gives programs, and a step first each kind of redex.
    fn order(&mut self, theorem: &Theorem) -> Vec<usize> {
        let relations = &self.engine.calculus.relations;
        let mut order: Vec<usize> = (0..theorem.hypotheses.len()).collect();
        let mut judgments = order
            .iter()
            .copied()
            .filter(|&line| has(theorem, line, |op| matches!(op, Op::Holds(_))));
        let is_scoped = |line| {
            has(
                theorem,
                line,
                |op| matches!(op, Op::Holds(id) if !relations[id].environments.is_empty()),
            )
        };
        let is_step = |line| {
            has(theorem, line, |op| matches!(op, Op::Holds(id) if relations[id].is_reduction))
        };
        let has_scope = judgments.next().is_some_and(is_scoped);
        // One with no environment knows nothing of scope, and would make what the first must refuse.
        let starts: Vec<usize> =
            judgments.filter(|&line| !has_scope || is_scoped(line) || is_step(line)).collect();
        if !starts.is_empty() && self.choices.chance(1, 3) {
            let first = self.choices.pick(&starts);
            order.sort_by_key(|&line| line != first);
        }
        self.link(theorem, &mut order);
        order
    }

    /// Moves each plain relation, such as precision, to where one of its sides is known. It then
    /// makes the other, which would seldom meet it if it were grown by itself.
    fn link(&self, theorem: &Theorem, order: &mut [usize]) {
        let relations = &self.engine.calculus.relations;
        let is_plain = |op| match op {
            Op::Holds(id) => relations[id].environments.is_empty() && !relations[id].is_reduction,
            _ => false,
        };
        for next in 1..order.len() {
            let is_known = |slot: &usize| {
                order[..next].iter().any(|&line| theorem.hypotheses[line].slots.contains(slot))
            };
            let links = |&line: &usize| {
                has(theorem, line, is_plain) && theorem.hypotheses[line].slots.iter().any(is_known)
            };
            if let Some(place) = order[next..].iter().position(links) {
                order[next..=next + place].rotate_right(1);
            }
        }
    }

    /// Asks for the hypotheses `lines`, in their order, and for values of the slots `wanted`.
    fn push(
        &mut self,
        theorem: &'a Theorem,
        origin: &'a Origin<'a>,
        proof: Hints<'a>,
        lines: &[usize],
        wanted: &[usize],
    ) {
        let relations = &self.engine.calculus.relations;
        let wanted: Vec<Term<'a>> = wanted.iter().map(|&slot| origin.slots[slot]).collect();
        self.agenda.tasks.push(Task::new(Op::Known, self.engine.terms.slice(&wanted), origin));
        let is_judgment = |&&line: &&usize| has(theorem, line, |op| matches!(op, Op::Holds(_)));
        let share = self.size * 3 / (lines.iter().filter(is_judgment).count() + 2).max(3);
        for (turn, &line) in lines.iter().enumerate().rev() {
            let first_new = self.agenda.tasks.len();
            self.engine.push_goals(
                &mut self.agenda,
                origin,
                &theorem.hypotheses[line].goals,
                proof,
            );
            for task in &mut self.agenda.tasks[first_new..] {
                let size = match task.op {
                    Op::Given { .. } => 1 + self.choices.split(self.size * 2 / 3).0,
                    _ => share,
                };
                task.growth = Growth {
                    turn: u8::try_from(turn).unwrap_or(u8::MAX),
                    // What is said of an environment waits for the uses of its entries.
                    is_deferred: matches!(task.op, Op::Holds(id) if relations[id].is_about_environment()),
                    ..Growth::of(size)
                };
            }
        }
    }

    /// Makes the terms closed, so that the context needs no binders.
    fn close_environments(&mut self, theorem: &Theorem, origin: &Origin<'a>, contexts: &[usize]) {
        let engine = &mut *self.engine;
        let slots = contexts.iter().flat_map(|&line| &theorem.hypotheses[line].slots);
        for &slot in slots.filter(|slot| theorem.inputs.contains(slot)) {
            if let Some(empty) = engine.grammar.own(theorem.body.slots[slot].class, Role::Empty) {
                engine.unify(origin.slots[slot], engine.terms.node(empty, &[]));
            }
        }
    }
}

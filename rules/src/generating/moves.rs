//! The ways in which the generator can go on with a task: the solver's, and some of its own.

use super::grow::Generator;
use super::invert::Inversion;
use crate::checking::{Alternative, Task};
use crate::lowering::{Frame, Op, Rule};
use crate::terms::{Term, key};

/// How far into a run a state may be picked.
const MOST_STATES: usize = 12;
const DEEPEST_DERIVATION: usize = 400;

#[derive(Clone, Copy)]
pub enum Move<'a> {
    Solve(Alternative<'a>),
    /// Grows the judgment outward from a seed.
    Sow(Seed<'a>),
    /// Makes the judgment so far this premise of this rule.
    Wrap(&'a Rule, &'a Frame),
    /// The judgment so far is the one that was asked for.
    Close,
    /// Gives this part of a judgment a phrase that the case has already.
    Aim(usize),
    Invert(Inversion),
}

#[derive(Clone, Copy)]
pub enum Seed<'a> {
    Variable(Term<'a>),
    /// A phrase that this rule introduces.
    Built(&'a Rule),
    /// Any derivation.
    Any,
    Hole,
}

impl<'a> Generator<'_, 'a> {
    pub(super) fn offer(&mut self, weight: u32, offered: Move<'a>) {
        self.moves.push(offered);
        self.weights.push(weight);
    }

    /// Offers each way to go on with `task`, the simplest first.
    pub(super) fn offer_moves(&mut self, task: &Task<'a>) {
        match task.op {
            _ if task.origin.depth >= DEEPEST_DERIVATION || self.has_passed_the_hole(task) => {}
            Op::Outward(relation) => self.offer_frames(task, relation),
            Op::Substitute { .. } => self.offer_inversions(task),
            Op::Holds(relation) => {
                let first = self.moves.len();
                self.offer_alternatives(task);
                let total = self.weigh_conversions(task, first);
                self.offer_seeds(task, relation, total);
                self.offer_aims(task, relation, total);
            }
            _ => self.offer_alternatives(task),
        }
    }

    fn offer_alternatives(&mut self, task: &Task<'a>) {
        let mut found = std::mem::take(&mut self.alternatives);
        let is_check = self.is_only_a_check(task);
        self.engine.alternatives(task, is_check, &mut found);
        if let [Alternative::States(cursor)] = found[..] {
            found = self.engine.first_states(cursor, MOST_STATES);
        }
        found.sort_by_key(|alternative| match alternative {
            Alternative::Rule(rule) => {
                2 * rule.traits.recursions + usize::from(rule.traits.keeps_subject)
            }
            _ => 0,
        });
        for alternative in found.drain(..) {
            let weight = self.weight(task, alternative);
            self.offer(weight, Move::Solve(alternative));
        }
        self.alternatives = found;
    }

    /// Whether all that is asked of a judgment is known, and no derivation of it could differ from
    /// another in what a case shows. The compiled solver can then answer.
    fn is_only_a_check(&self, task: &Task<'a>) -> bool {
        let Op::Holds(relation) = task.op else { return false };
        let is_reduction = self.engine.calculus.relations[relation].is_reduction;
        self.engine.first_unknown(if is_reduction { &task.args[..1] } else { task.args }).is_none()
    }

    /// Whether the way to the hole has more entries in an environment than the hole may have.
    fn has_passed_the_hole(&self, task: &Task<'a>) -> bool {
        let Some(axiom) = task.given.filter(|axiom| task.op == Op::Holds(axiom.relation)) else {
            return false;
        };
        let length = |term: Term<'a>| Some(self.engine.open_entries(term).ok()?.len());
        self.engine.calculus.relations[axiom.relation].environments.iter().any(|&part| {
            length(axiom.args[part]).is_some_and(|most| length(task.args[part]) > Some(most))
        })
    }

    /// Goes on with `task`, which is off the agenda. Says whether it can.
    pub(super) fn make(&mut self, task: &Task<'a>, chosen: Move<'a>) -> bool {
        let is_possible = match chosen {
            Move::Solve(alternative) => return self.take(task, alternative),
            Move::Sow(seed) => self.sow(task, seed),
            Move::Wrap(rule, frame) => self.wrap(task, rule, frame),
            Move::Close => self.close(task),
            Move::Aim(part) => self.aim(task, part),
            Move::Invert(inversion) => self.invert(task, inversion),
        };
        self.agenda.collect(self.engine, task);
        is_possible
    }

    pub(super) fn take(&mut self, task: &Task<'a>, alternative: Alternative<'a>) -> bool {
        let (first_new, mut smaller) = (self.agenda.tasks.len(), *task);
        let nodes = if let Alternative::Rule(rule) = alternative { rule.traits.nodes } else { 1 };
        smaller.growth.size = task.growth.size.saturating_sub(nodes);
        if let Alternative::Rule(rule) = alternative {
            smaller.growth.overdraft += u8::from(self.overdraws(task, rule));
        }
        if !self.engine.take(&mut self.agenda, &smaller, alternative) {
            return false;
        }
        match (alternative, task.op) {
            (Alternative::Rule(_), _) => self.share(&smaller, first_new),
            (Alternative::Values(&[entry]), Op::Lookup) if !entry.is_flexible() => {
                self.used.push(self.engine.walk(key(entry)));
            }
            _ => {}
        }
        true
    }
}

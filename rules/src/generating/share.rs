//! What the premises of a rule get from its conclusion: a part of the size, and perhaps the hole.

use smallvec::SmallVec;

use super::grow::Generator;
use crate::checking::Task;
use crate::grammar::RelationId;
use crate::lowering::Op;
use crate::terms::{Term, key};

/// The most that a side condition gets.
const SIDE_SIZE: usize = 4;

impl<'a> Generator<'_, 'a> {
    /// The tasks from `first_new` on are the premises of `parent`.
    pub(super) fn share(&mut self, parent: &Task<'a>, first_new: usize) {
        let premises: SmallVec<[usize; 8]> = (first_new..self.agenda.tasks.len()).rev().collect();
        self.share_size(parent, &premises);
        self.pass_on_the_hole(parent, &premises);
    }

    fn reaches(&self, premise: usize, target: RelationId) -> bool {
        let relations = &self.engine.calculus.relations;
        matches!(self.agenda.tasks[premise].op, Op::Holds(own) if relations[own].reaches[target])
    }

    fn share_size(&mut self, parent: &Task<'a>, premises: &[usize]) {
        let recurs =
            |&premise: &usize| matches!(parent.op, Op::Holds(own) if self.reaches(premise, own));
        let recursive: SmallVec<[usize; 4]> = premises.iter().copied().filter(recurs).collect();
        for &premise in premises {
            let task = &mut self.agenda.tasks[premise];
            let is_all_of_it =
                recursive.is_empty() && matches!(task.op, Op::Holds(_) | Op::Or { .. });
            task.size = if is_all_of_it { parent.size } else { SIDE_SIZE.min(parent.size / 2) };
        }
        let mut left = parent.size;
        for (place, &premise) in recursive.iter().enumerate() {
            let waiting = recursive.len() - place;
            let size = match waiting {
                1 => left,
                // A small premise is likely a variable, which the rule then takes apart.
                _ if self.could_use_a_variable(premise) && self.choices.chance(2, 3) => 1,
                // Each premise gets at least one, and on average an equal share.
                _ => 1 + self.choices.split(left.saturating_sub(waiting) * 2 / waiting).0,
            };
            let task = &mut self.agenda.tasks[premise];
            (task.size, task.overdraft) = (size.min(left), parent.overdraft);
            left -= task.size;
        }
    }

    /// Whether an environment of `premise` has an entry with no use yet that may be what it asks for.
    fn could_use_a_variable(&self, premise: usize) -> bool {
        let (engine, args) = (&*self.engine, self.agenda.tasks[premise].args);
        let is_asked_for = |part: &Term<'a>| {
            args.iter().any(|arg| !engine.walk(arg).is_flexible() && engine.may_unify(part, arg))
        };
        let is_waiting = |entry: &Term<'a>| {
            !entry.is_flexible()
                && !self.is_used(key(entry))
                && entry.parts()[1..].iter().any(is_asked_for)
        };
        let environments = args.iter().filter(|arg| self.is_environment(engine.walk(arg)));
        environments
            .filter_map(|all| engine.open_entries(all).ok())
            .any(|all| all.iter().any(is_waiting))
    }

    pub(super) fn is_used(&self, name: Term<'a>) -> bool {
        let name = self.engine.walk(name);
        self.used.iter().any(|used| used.is_name(name))
    }

    fn pass_on_the_hole(&mut self, parent: &Task<'a>, premises: &[usize]) {
        let Some(axiom) = parent.given else { return };
        let weight = |&premise: &usize| {
            let task = &self.agenda.tasks[premise];
            let mut pairs = task.args.iter().zip(axiom.args);
            match task.op {
                Op::Or { .. } => 1,
                _ if !self.reaches(premise, axiom.relation) => 0,
                // A premise that could be the axiom itself is the likeliest to lead to it.
                _ if pairs.all(|(own, hole)| self.engine.may_unify(own, hole)) => 4,
                _ => 1,
            }
        };
        let weights: SmallVec<[u32; 8]> = premises.iter().map(weight).collect();
        let chosen = self.choices.weighted(&weights);
        for (place, &premise) in premises.iter().enumerate() {
            self.agenda.tasks[premise].given = parent.given.filter(|_| place == chosen);
        }
    }
}

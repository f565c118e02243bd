//! What the premises of a rule get from its conclusion: a part of the size, and perhaps the hole.

use smallvec::SmallVec;

use super::grow::Generator;
use crate::checking::Task;
use crate::grammar::RelationId;
use crate::lowering::{Frame, Op, Relation, Rule, Usage};
use crate::terms::{Term, key};

/// The sizes of a side condition, with their weights. Inside another it gets less.
const SIDE_SIZES: [(u32, usize); 4] = [(3, 1), (4, 3), (5, 5), (1, 8)];

const PLAIN_SIDE_SIZE: usize = 4;

type Places = SmallVec<[usize; 8]>;

impl<'a> Generator<'_, 'a> {
    /// The tasks from `first_new` on are the premises of `parent`.
    pub(super) fn share(&mut self, parent: &Task<'a>, rule: &Rule, first_new: usize) {
        for task in &mut self.agenda.tasks[first_new..] {
            let is_its = |frame: &&Frame| {
                task.goal.is_some_and(|goal| std::ptr::eq(goal, &rule.body.goals[frame.goal]))
            };
            let usage = rule.frames.iter().find(is_its).map(|frame| frame.usage);
            task.growth.is_stored = matches!(usage, Some(Usage::Binds | Usage::Passes))
                || (parent.growth.is_stored && usage.is_some() && rule.traits.branches == 1);
        }
        let premises: Places = (first_new..self.agenda.tasks.len()).rev().collect();
        let branches = self.size_side_conditions(parent, &premises);
        let asides = premises.iter().map(|&premise| self.agenda.tasks[premise].growth);
        let spent: usize =
            asides.filter(|own| own.asides > parent.growth.asides).map(|own| own.size / 3).sum();
        self.share_size(parent.growth.size.saturating_sub(spent), &branches);
        self.pass_on_the_hole(parent, &premises);
    }

    fn reaches(&self, premise: usize, target: RelationId) -> bool {
        let relations = &self.engine.calculus.relations;
        matches!(self.agenda.tasks[premise].op, Op::Holds(own) if relations[own].reaches[target])
    }

    /// Gives the other premises, which are to share the size of `parent`.
    fn size_side_conditions(&mut self, parent: &Task<'a>, premises: &[usize]) -> Places {
        let is_formation =
            |task: &Task<'a>| self.relation_of(task).is_some_and(Relation::is_formation);
        let those = |test: &dyn Fn(usize) -> bool| -> Places {
            premises.iter().copied().filter(|&premise| test(premise)).collect()
        };
        let formations = those(&|premise| is_formation(&self.agenda.tasks[premise]));
        let annotations = if is_formation(parent) { &[][..] } else { &formations[..] };
        let recurs = |premise| matches!(parent.op, Op::Holds(own) if self.reaches(premise, own));
        let branches = those(&|premise| recurs(premise) && !annotations.contains(&premise));
        let has_asides = !branches.is_empty() || !annotations.is_empty();
        for premise in premises {
            let Task { op, mut growth, .. } = self.agenda.tasks[*premise];
            growth.is_deferred = annotations.contains(premise)
                || (parent.growth.is_deferred && formations.contains(premise));
            if !matches!(op, Op::Holds(_) | Op::Or { .. }) {
                growth.size = (growth.size / 2).min(4);
            } else if has_asides && !branches.contains(premise) {
                growth.size = self.side_size() >> growth.asides.min(4);
                (growth.asides, growth.overdraft) = (growth.asides.saturating_add(1), 0);
            }
            self.agenda.tasks[*premise].growth = growth;
        }
        branches
    }

    pub(super) fn side_size(&mut self) -> usize {
        let size =
            if self.style.is_plain { PLAIN_SIDE_SIZE } else { self.choices.choose(SIDE_SIZES) };
        size.min(1 + self.size / 2)
    }

    fn share_size(&mut self, size: usize, branches: &[usize]) {
        let mut left = size;
        for (place, &premise) in branches.iter().enumerate() {
            let waiting = branches.len() - place;
            let could_be_small = |generator: &Self| {
                !generator.style.is_plain
                    && (generator.could_use_a_variable(premise)
                        || generator.could_be_a_constant(premise))
            };
            let size = match waiting {
                1 => left,
                // What is bound should leave room for its uses.
                _ if self.agenda.tasks[premise].growth.is_stored => {
                    (2 + left / 8 + self.choices.split(left / 3).0).min(left.saturating_sub(1))
                }
                // A small premise is likely a variable or a constant, which the rule then takes apart.
                _ if could_be_small(self) && self.choices.chance(1, 3) => 1,
                // Each premise gets at least one, and on average an equal share.
                _ => 1 + self.choices.split(left.saturating_sub(waiting) * 2 / waiting).0,
            };
            self.agenda.tasks[premise].growth.size = size.min(left);
            left -= size.min(left);
        }
    }

    /// Whether `premise` has an entry with no use yet that may be what it asks for.
    fn could_use_a_variable(&self, premise: usize) -> bool {
        let task = &self.agenda.tasks[premise];
        let is_asked_for = |part: &Term<'a>| {
            self.results(task)
                .any(|result| self.has_head(result) && self.engine.may_unify(part, result))
        };
        let is_waiting = |entry: &Term<'a>| {
            self.uses(key(entry)) == 0 && entry.parts()[1..].iter().any(is_asked_for)
        };
        self.entries(task).iter().any(is_waiting)
    }

    fn could_be_a_constant(&self, premise: usize) -> bool {
        let task = &self.agenda.tasks[premise];
        let rules = self.relation_of(task).map_or(&[][..], |relation| &relation.rules);
        self.results(task).any(|result| self.is_compound(result))
            && rules.iter().any(|rule| rule.traits.is_constant())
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

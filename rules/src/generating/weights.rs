//! How likely each of the solver's alternatives is, from the form of the rules and the size left.

use super::grow::Generator;
use super::moves::Move;
use super::outward::Wrap;
use super::style::part_of;
use crate::checking::{Alternative, By, Inversion, Task};
use crate::grammar::RelationId;
use crate::lowering::{Op, Relation, Rule};
use crate::terms::key;

/// What a case's own mix multiplies the weight of a rule by.
const MIX: [u32; 4] = [3, USUAL, 48, USUAL];
pub const USUAL: u32 = 16;
const MOST_OVERDRAFT: u8 = 2;
/// The weights of a choice must add up within 32 bits, with the shares that are taken of them.
pub const HEAVIEST: u32 = 1 << 20;

impl<'a> Generator<'_, 'a> {
    pub(super) fn weight(&mut self, task: &Task<'a>, alternative: Alternative<'a>) -> u32 {
        match (alternative, task.op) {
            (Alternative::Rule(rule), Op::Holds(relation)) => {
                self.rule_weight(task, relation, rule)
            }
            (Alternative::Axiom, _) => USUAL * by_size(0, task.growth.size),
            (Alternative::Hole, _) if task.growth.size == 0 => 10_000,
            (Alternative::Hole, _) => 5,
            // A variable that nothing uses yet is what the term needs most.
            (Alternative::Values(&[entry]), Op::Lookup)
                if !entry.is_flexible() && self.uses(key(entry)) == 0 =>
            {
                4
            }
            (Alternative::Invert(inversion), _) => self.inversion_weight(task, inversion),
            (Alternative::Doubt, _) => 0,
            _ => 1,
        }
    }

    /// A type has a type variable in it more often than a term's.
    fn inversion_weight(&self, task: &Task<'a>, inversion: Inversion) -> u32 {
        let class = self.engine.class_of_flexible(task.args[0]);
        let is_of_its_sort = self.engine.terms.has_head_of(self.engine.walk(task.args[1]), class);
        match (inversion, is_of_its_sort) {
            (Inversion::Unchanged, true) => 2,
            (Inversion::Parts, true) => 12,
            (Inversion::Unchanged, false) => 8,
            (Inversion::Parts, false) => 1,
            (Inversion::Name(_), _) => 3,
        }
    }

    fn rule_weight(&mut self, task: &Task<'a>, relation: RelationId, rule: &'a Rule) -> u32 {
        let (traits, size) = (rule.traits, task.growth.size);
        if task.given.is_some_and(|axiom| !self.leads_to(rule, axiom.relation))
            || !self.may_apply(task, rule, &rule.head)
        {
            return 0;
        }
        let mix = self.mix(relation, rule);
        let mut weight = self.weight_for_size(task, rule) * mix;
        if traits.looks_up {
            weight *= if self.may_have_entries(task) || !looks_in_its_own(rule) { 6 } else { 0 };
        }
        if traits.needs_a_variable {
            weight = weight.div_ceil(if self.may_have_entries(task) { 6 } else { 60 });
        }
        // Such a rule is a candidate for every goal, and so would crowd out the others. In most cases
        // it is only a last resort.
        if traits.fits_every_goal {
            weight = if mix > USUAL { weight.div_ceil(40) } else { 1 };
        }
        // What a rule takes apart, another has likely asked for: so the two make a redex.
        if self.takes_apart(task, rule) {
            weight *= 2;
        }
        // Its binders need uses, and so it needs more room than one with fewer.
        if traits.binders > 1 && size < traits.binders + 2 {
            weight = weight.div_ceil(8);
        }
        // It is the only source of what it spells out, and that seldom fits by chance.
        if traits.is_particular {
            weight *= 3;
        }
        // One rule for a whole table of operators is as good as several, and several that differ
        // only in a literal are as good as one.
        weight = (weight * if traits.has_table { 2 } else { 1 }).div_ceil(1 + traits.twins);
        // At the top of a program, a value runs nothing.
        if traits.introduces && self.is_run && task.origin.depth == 0 {
            weight = weight.div_ceil(4);
        }
        weight.saturating_mul(rule.weight.unwrap_or(1)).min(HEAVIEST)
    }

    fn weight_for_size(&self, task: &Task<'a>, rule: &Rule) -> u32 {
        let (traits, size) = (rule.traits, task.growth.size);
        // What is bound or passed on should be something that can be taken apart.
        let is_stored = task.growth.is_stored && size >= 2 && !traits.needs_a_variable;
        match traits.branches {
            1 if is_stored && traits.introduces => 240,
            _ if self.overdraws(task, rule) => u32::from(task.growth.overdraft < MOST_OVERDRAFT),
            0 if traits.is_constant() => by_size(0, size).max(60),
            0 if is_stored && traits.looks_up && !self.is_under_a_binder(task) => {
                by_size(0, size).div_ceil(8)
            }
            branches if is_stored && traits.introduces => 4 * by_size(branches, size),
            branches => by_size(branches, size),
        }
    }

    /// Gives the rules among the moves from `first` on that consume no syntax a share of what the
    /// others weigh. They fit everywhere, at any size. Gives the weight of all.
    pub(super) fn weigh_conversions(&mut self, task: &Task<'a>, first: usize) -> u32 {
        let conversion = |offered: Move<'a>| match offered {
            Move::Solve(Alternative::Rule(rule)) | Move::Wrap(Wrap { rule, .. }) => {
                Some(rule).filter(|rule| rule.traits.keeps_subject && rule.traits.branches == 1)
            }
            _ => None,
        };
        let places = first..self.moves.len();
        if self.relation_of(task).is_some_and(has_syntax) {
            let others = places.clone().filter(|&place| conversion(self.moves[place]).is_none());
            let others = others.map(|place| self.weights[place]).sum();
            for place in places {
                if let Some(rule) = conversion(self.moves[place]) {
                    let weight = self
                        .share_of_conversions(task, others)
                        .saturating_mul(rule.weight.unwrap_or(1));
                    self.weights[place] = weight.min(HEAVIEST << 4);
                }
            }
        }
        self.weights[first..].iter().sum()
    }

    /// One conversion after another is less likely, and the size does not pay for many.
    fn share_of_conversions(&self, task: &Task<'a>, others: u32) -> u32 {
        let above = self.agenda.ancestors(task).take(2);
        let repeats = above
            .take_while(|above| matches!(above.by, By::Rule(rule) if rule.traits.keeps_subject));
        match repeats.count() {
            _ if task.growth.overdraft > MOST_OVERDRAFT && !self.has_subject(task) => 0,
            0 => part_of(others, self.style.conversions).max(1),
            1 => part_of(others, self.style.conversions) / 4,
            _ => 0,
        }
    }

    /// What the case's mix and the file say of `rule`.
    pub(super) fn preference(&mut self, relation: RelationId, rule: &Rule) -> u32 {
        self.mix(relation, rule).saturating_mul(rule.weight.unwrap_or(1)).min(HEAVIEST >> 10)
    }

    /// Whether `rule` goes on although the size is spent, and takes nothing of the goal apart. One
    /// that does, as a function does its type, comes to an end by itself.
    pub(super) fn overdraws(&self, task: &Task<'a>, rule: &Rule) -> bool {
        let branches = rule.traits.branches;
        branches > 0 && task.growth.size <= branches.max(2) && !self.takes_apart(task, rule)
    }

    fn may_have_entries(&self, task: &Task<'a>) -> bool {
        let environments = self.relation_of(task).map_or(&[][..], |own| &own.environments);
        environments.is_empty() || !environments.iter().all(|&part| self.is_atom(task.args[part]))
    }

    fn is_under_a_binder(&self, task: &Task<'a>) -> bool {
        let above = self.agenda.ancestors(task).next().map(|above| above.by);
        let Some(By::Rule(rule)) = above else { return false };
        rule.traits.binders > 0 && rule.traits.branches == 1
    }

    fn takes_apart(&self, task: &Task<'a>, rule: &Rule) -> bool {
        let mut parts = rule.head.iter().zip(task.args);
        !rule.traits.repeats_subject
            && (!rule.traits.unfolds || self.has_subject(task))
            && parts.any(|(pattern, arg)| pattern.has_parts() && self.has_head(arg))
    }

    /// Whether a premise of `rule` can have a derivation of `relation` in it.
    fn leads_to(&self, rule: &Rule, relation: RelationId) -> bool {
        let mut leads = false;
        rule.body.visit_goals(&rule.goals, &mut |goal| {
            if let Op::Holds(premise) = goal.op {
                leads |= self.engine.calculus.relations[premise].reaches[relation];
            }
        });
        leads
    }

    /// Where the rules of `relation` start in `mixes`. All are drawn when the case first needs one.
    #[inline]
    pub(super) fn first_of_mix(&mut self, relation: RelationId) -> usize {
        if let Some(&(_, first)) = self.mixed.iter().find(|(known, _)| *known == relation) {
            return first;
        }
        let (first, rules) = (self.mixes.len(), &self.engine.calculus.relations[relation].rules);
        self.mixed.push((relation, first));
        self.mixes.extend(rules.iter().map(|_| self.choices.bias(&MIX)));
        first
    }

    /// What the case multiplies the weight of `rule` by.
    fn mix(&mut self, relation: RelationId, rule: &Rule) -> u32 {
        let rules = &self.engine.calculus.relations[relation].rules;
        let first = self.first_of_mix(relation);
        self.mixes[first + rules.element_offset(rule).unwrap_or(0)]
    }
}

/// Whether each environment that `rule` looks into is one of its conclusion.
fn looks_in_its_own(rule: &Rule) -> bool {
    let own = rule.head.iter().fold(0, |all, part| all | part.slots());
    rule.body.goals.iter().all(|goal| goal.op != Op::Lookup || goal.needs[1] & own != 0)
}

/// Whether `relation` is about phrases in scope, and has rules that go into them.
fn has_syntax(relation: &Relation) -> bool {
    !relation.environments.is_empty()
        && relation.rules.iter().any(|rule| rule.traits.branches > 0 && !rule.traits.keeps_subject)
}

/// The weight of a rule with so many premises that recur. While there is size to spend, one with
/// more is likelier. After that the derivation ends as soon as it can.
pub(super) fn by_size(branches: usize, size: usize) -> u32 {
    match (branches, size) {
        (0, 0 | 1) => 1000,
        (0, 2 | 3) => 40,
        (0, _) => 5,
        (_, _) if size <= branches => 60,
        (1, _) => 60,
        (2, _) => 140,
        (_, _) => 60,
    }
}

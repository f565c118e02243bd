//! How likely each way of going on is, from the form of the rules and the size that is left.

use super::grow::Generator;
use super::moves::Move;
use super::style::WHOLE;
use crate::checking::{Alternative, By, Inversion, Task};
use crate::grammar::RelationId;
use crate::lowering::{Op, Rule};
use crate::terms::key;

/// What a case's own mix multiplies the weight of a rule by.
const MIX: [u32; 4] = [1, USUAL, 12, USUAL];
const USUAL: u32 = 4;
const MOST_OVERDRAFT: u8 = 2;
const HEAVIEST: u32 = 1 << 20;

impl<'a> Generator<'_, 'a> {
    pub(super) fn weight(&mut self, task: &Task<'a>, alternative: Alternative<'a>) -> u32 {
        match (alternative, task.op) {
            (Alternative::Rule(rule), Op::Holds(relation)) => {
                self.rule_weight(task, relation, rule)
            }
            (Alternative::Axiom, _) => 4 * by_size(0, task.growth.size),
            (Alternative::Hole, _) => {
                if task.growth.size == 0 {
                    10_000
                } else {
                    6
                }
            }
            // A variable that nothing uses yet is what the term needs most.
            (Alternative::Values(&[entry]), Op::Lookup) if !entry.is_flexible() => {
                if self.uses(key(entry)) == 0 { 4 } else { 1 }
            }
            (Alternative::Invert(inversion), _) => {
                // A type has a type variable in it more often than a term's.
                let class = self.engine.class_of_flexible(task.args[0]);
                let is_direct =
                    self.engine.terms.has_head_of(self.engine.walk(task.args[1]), class);
                match inversion {
                    Inversion::Unchanged => {
                        if is_direct {
                            2
                        } else {
                            8
                        }
                    }
                    Inversion::Name(_) => 3,
                    Inversion::Parts => {
                        if is_direct {
                            12
                        } else {
                            1
                        }
                    }
                }
            }
            (Alternative::Doubt, _) => 0,
            _ => 1,
        }
    }

    fn rule_weight(&mut self, task: &Task<'a>, relation: RelationId, rule: &'a Rule) -> u32 {
        let traits = rule.traits;
        if task.given.is_some_and(|axiom| !self.leads_to(rule, axiom.relation)) {
            return 0;
        }
        let mut weight = match self.overdraws(task, rule) {
            true => u32::from(task.growth.overdraft < MOST_OVERDRAFT),
            // Its annotations take the place of a premise.
            false if traits.branches == 0 && traits.introduces && traits.recursions > 0 => {
                by_size(0, task.growth.size).max(60)
            }
            false => by_size(traits.branches, task.growth.size),
        };
        weight *= self.mix(relation, rule);
        if traits.looks_up {
            weight *= if self.has_entries(task, relation) { 6 } else { 0 };
        }
        if traits.needs_a_variable {
            weight = weight.div_ceil(if self.has_entries(task, relation) { 6 } else { 60 });
        }
        // Such a rule is a candidate for every goal, and so would crowd out the others. In most cases
        // it is only a last resort.
        if traits.fits_every_goal {
            weight = if self.mix(relation, rule) > USUAL { weight.div_ceil(40) } else { 1 };
        }
        // What a rule takes apart, another has likely asked for: so the two make a redex.
        if self.takes_apart(task, rule) {
            weight *= 2;
        }
        // Its binders need uses, and so it needs more room than one with fewer.
        if traits.binders > 1 && task.growth.size < traits.binders + 2 {
            weight = weight.div_ceil(8);
        }
        // What is bound or passed on should be something that can be taken apart.
        if task.growth.is_stored && task.growth.size >= 2 && !traits.needs_a_variable {
            match traits.introduces {
                true if traits.branches == 1 => weight = weight.max(240) * 4,
                true if !self.overdraws(task, rule) => weight *= 4,
                _ if traits.looks_up && !self.is_under_a_binder(task) => {
                    weight = weight.div_ceil(8)
                }
                _ => {}
            }
        }
        // At the top of a program, a value runs nothing.
        if traits.introduces && self.is_run && task.origin.depth == 0 {
            weight = weight.div_ceil(4);
        }
        weight.saturating_mul(rule.weight.unwrap_or(1)).min(HEAVIEST)
    }

    /// Gives the rules among the moves from `first` on that consume no syntax a share of what the
    /// others weigh. They fit everywhere, at any size. Gives the weight of all.
    pub(super) fn weigh_conversions(&mut self, task: &Task<'a>, first: usize) -> u32 {
        let converts = |offered: &Move<'a>| match offered {
            Move::Solve(Alternative::Rule(rule)) | Move::Wrap(rule, _) => {
                rule.traits.keeps_subject && rule.traits.branches == 1 && rule.weight != Some(0)
            }
            _ => false,
        };
        let is_spent = task.growth.overdraft > MOST_OVERDRAFT && !self.has_subject(task);
        let (moves, weights) = (&self.moves[first..], &mut self.weights[first..]);
        let others = moves.iter().zip(&*weights).filter(|(offered, _)| !converts(offered));
        let others: u32 = others.map(|(_, weight)| weight).sum();
        let relation = self.engine.calculus.relations.get(match task.op {
            Op::Holds(relation) | Op::Outward(relation) => relation,
            _ => usize::MAX,
        });
        let has_syntax = relation.is_some_and(|relation| {
            relation.rules.iter().any(|rule| rule.traits.branches > 0 && !rule.traits.keeps_subject)
                && !relation.environments.is_empty()
        });
        let ancestors = self.agenda.ancestors(task).take(3);
        let repeats = ancestors
            .take_while(|above| matches!(above.by, By::Rule(rule) if rule.traits.keeps_subject))
            .count();
        let repeats = if is_spent { 8 } else { repeats };
        let share = (others.max(WHOLE) / WHOLE * self.style.conversions) >> (2 * repeats);
        for (offered, weight) in moves.iter().zip(&mut *weights) {
            if has_syntax && converts(offered) {
                *weight = if others == 0 {
                    u32::from(repeats == 0)
                } else {
                    share.max(u32::from(repeats == 0))
                };
            }
        }
        weights.iter().sum()
    }

    /// What the case's mix and the file say of `rule`.
    pub(super) fn preference(&mut self, relation: RelationId, rule: &Rule) -> u32 {
        self.mix(relation, rule).saturating_mul(rule.weight.unwrap_or(1)).min(HEAVIEST >> 10)
    }

    /// Whether `rule` goes on although the size is spent, and takes nothing of the goal apart. One
    /// that does, as a function does its type, comes to an end by itself.
    pub(super) fn overdraws(&self, task: &Task<'a>, rule: &Rule) -> bool {
        let recursions = rule.traits.branches;
        recursions > 0 && task.growth.size <= recursions.max(2) && !self.takes_apart(task, rule)
    }

    /// It is no fault to say yes: the environment of a lookup may be computed.
    fn has_entries(&self, task: &Task<'a>, relation: RelationId) -> bool {
        let environments = &self.engine.calculus.relations[relation].environments;
        let is_empty = |&part: &usize| {
            self.has_head(task.args[part]) && self.engine.walk(task.args[part]).parts().is_empty()
        };
        environments.is_empty() || !environments.iter().all(is_empty)
    }

    fn is_under_a_binder(&self, task: &Task<'a>) -> bool {
        let above = self.agenda.ancestors(task).next();
        above.is_some_and(|above| matches!(above.by, By::Rule(rule) if rule.traits.binders > 0 && rule.traits.branches == 1))
    }

    fn takes_apart(&self, task: &Task<'a>, rule: &Rule) -> bool {
        let mut parts = rule.head.iter().zip(task.args);
        !rule.traits.repeats_subject
            && parts
                .any(|(pattern, arg)| pattern.has_parts() && !self.engine.walk(arg).is_flexible())
    }

    /// Whether a premise of `rule` can have a derivation of `relation` in it.
    fn leads_to(&self, rule: &Rule, relation: RelationId) -> bool {
        let mut leads = false;
        rule.body.visit_goals(&rule.goals, &mut |goal| {
            leads |= matches!(goal.op, Op::Holds(premise) if self.engine.calculus.relations[premise].reaches[relation]);
        });
        leads
    }

    /// Drawn for all the rules of a judgment when the case first needs one.
    fn mix(&mut self, relation: RelationId, rule: &Rule) -> u32 {
        let rules = &self.engine.calculus.relations[relation].rules;
        let first = match self.mixed.iter().find(|(known, _)| *known == relation) {
            Some(&(_, first)) => first,
            None => {
                self.mixed.push((relation, self.mixes.len()));
                self.mixes.extend(rules.iter().map(|_| self.choices.bias(&MIX)));
                self.mixes.len() - rules.len()
            }
        };
        self.mixes[first + rules.iter().position(|other| std::ptr::eq(other, rule)).unwrap_or(0)]
    }
}

/// The weight of a rule with so many premises that recur. While there is size to spend, one with
/// more is likelier. After that the derivation ends as soon as it can.
fn by_size(recursions: usize, size: usize) -> u32 {
    match (recursions, size) {
        (0, 0 | 1) => 1000,
        (0, 2 | 3) => 40,
        (0, _) => 4,
        (_, _) if size <= recursions => 60,
        (1, _) => 60,
        (2, _) => 140,
        (_, _) => 80,
    }
}

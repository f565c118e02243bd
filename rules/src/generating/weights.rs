//! How likely each way of going on is, from the form of the rules and the size that is left.

use super::grow::Generator;
use crate::checking::{Alternative, Task};
use crate::grammar::RelationId;
use crate::lowering::{Op, Rule};
use crate::terms::key;

/// What a case's own mix multiplies the weight of a rule by.
const MIX: [u32; 4] = [1, USUAL, 12, USUAL];
const USUAL: u32 = 4;
const MOST_OVERDRAFT: u8 = 2;
const HEAVIEST: u32 = 1 << 22;

impl<'a> Generator<'_, 'a> {
    pub(super) fn weight(&mut self, task: &Task<'a>, alternative: Alternative<'a>) -> u32 {
        match (alternative, task.op) {
            (Alternative::Rule(rule), Op::Holds(relation)) => {
                self.rule_weight(task, relation, rule)
            }
            (Alternative::Axiom, _) => 4 * by_size(0, task.size),
            (Alternative::Hole, _) => {
                if task.size == 0 {
                    10_000
                } else {
                    3
                }
            }
            // A variable that nothing uses yet is what the term needs most.
            (Alternative::Values(&[entry]), Op::Lookup) if !entry.is_flexible() => {
                if self.is_used(key(entry)) { 1 } else { 6 }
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
            true => u32::from(task.overdraft < MOST_OVERDRAFT),
            false => by_size(traits.recursions, task.size),
        };
        weight *= self.mix(relation, rule);
        if traits.looks_up {
            weight *= 6;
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
        if traits.binders > 1 && task.size < traits.binders + 2 {
            weight = weight.div_ceil(8);
        }
        if traits.keeps_subject {
            weight = weight.div_ceil(2);
        }
        weight.saturating_mul(rule.weight.unwrap_or(1)).min(HEAVIEST)
    }

    /// Whether `rule` goes on although the size is spent, and takes nothing of the goal apart. One
    /// that does, as a function does its type, comes to an end by itself.
    pub(super) fn overdraws(&self, task: &Task<'a>, rule: &Rule) -> bool {
        let recursions = rule.traits.recursions;
        recursions > 0 && task.size <= recursions.max(2) && !self.takes_apart(task, rule)
    }

    fn takes_apart(&self, task: &Task<'a>, rule: &Rule) -> bool {
        let mut parts = rule.head.iter().zip(task.args);
        parts.any(|(pattern, arg)| pattern.has_parts() && !self.engine.walk(arg).is_flexible())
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

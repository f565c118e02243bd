//! Formulas to goals.

use super::body::{Op, Pattern};
use super::names;
use super::phrases::{Lowering, Stance};
use crate::grammar::{Phrase, Role};

impl Lowering<'_> {
    pub fn formula(&mut self, formula: &Phrase) {
        let (grammar, formula) = (self.grammar, formula.bare());
        let (Some(role), parts) = (formula.role(grammar), formula.parts()) else { return };
        match role {
            Role::And => return parts.iter().for_each(|part| self.formula(part)),
            Role::Or => return self.disjunction(formula),
            Role::Not => return self.negation(formula),
            _ => self.set_source(formula),
        }
        let (op, args) = match role {
            Role::Given => self.given(parts),
            Role::Fresh => (Op::Apart, self.freshness(&parts[0])),
            Role::Lookup => (
                Op::Lookup,
                vec![
                    self.entry(&parts[0], Stance::Building),
                    self.pattern(&parts[1], Stance::Building),
                ],
            ),
            Role::Compare(comparison) => {
                let mut args = Vec::new();
                let sides =
                    [self.arithmetic(&parts[0], &mut args), self.arithmetic(&parts[1], &mut args)];
                self.body.sums.extend(sides);
                (Op::Compare(self.body.sums.len() - 2, comparison), args)
            }
            _ => (plain_op(role), self.patterns(parts, Stance::Building)),
        };
        self.goal(op, args);
    }

    fn given(&mut self, sides: &[Phrase]) -> (Op, Vec<Pattern>) {
        let relation = |side: &Phrase| match side.role(self.grammar) {
            Some(Role::Judgment(relation)) => relation,
            _ => unreachable!("`given` stands between two judgments"),
        };
        let op = Op::Given { judgment: relation(&sides[0]), axiom: relation(&sides[1]) };
        let mut args = self.patterns(sides[0].parts(), Stance::Building);
        args.extend(self.patterns(sides[1].parts(), Stance::Building));
        (op, args)
    }

    /// The name, and all that `name fresh` keeps it out of.
    fn freshness(&mut self, name: &Phrase) -> Vec<Pattern> {
        let own = self.pattern(name, Stance::Building);
        let Pattern::Slot(slot) = own else {
            return [own].into_iter().chain(self.fresh_for.clone()).collect();
        };
        let slots = &self.body.slots;
        let is_other_name = |&&other: &&usize| {
            let are_both_new = slots[slot].opens.is_some() && slots[other].opens.is_some();
            other != slot && slots[other].class == slots[slot].class && !are_both_new
        };
        let others = self.scope.iter().filter(is_other_name).map(|&other| Pattern::Slot(other));
        [own].into_iter().chain(self.exposed(slot, &self.fresh_for)).chain(others).collect()
    }

    /// The slots of `patterns` in which the name in the slot `name` would be free.
    pub fn exposed(&self, name: usize, patterns: &[Pattern]) -> Vec<Pattern> {
        let (mut found, mut waiting) = (Vec::new(), patterns.iter().collect::<Vec<&Pattern>>());
        while let Some(pattern) = waiting.pop() {
            match pattern {
                Pattern::Slot(slot) if !found.contains(pattern) => {
                    let classes = [*slot, name].map(|slot| self.body.slots[slot].class);
                    found.extend(
                        self.grammar.can_hold(classes[0], classes[1]).then(|| pattern.clone()),
                    );
                }
                Pattern::Node(id, parts) => {
                    for (part, declared) in parts.iter().zip(&self.grammar[*id].parts) {
                        let is_bound =
                            declared.binders.iter().any(|&b| parts[b] == Pattern::Slot(name));
                        waiting.extend((!declared.is_binder && !is_bound).then_some(part));
                    }
                }
                _ => {}
            }
        }
        found
    }

    fn block(&mut self, formula: &Phrase) -> Vec<usize> {
        let (outer, was_nested) = (self.take_goals(), std::mem::replace(&mut self.is_nested, true));
        self.formula(formula);
        self.is_nested = was_nested;
        std::mem::replace(&mut self.goals, outer)
    }

    fn disjunction(&mut self, formula: &Phrase) {
        let branches = formula.operands(self.grammar, Role::Or).into_iter();
        let blocks: Vec<Vec<usize>> = branches.map(|branch| self.block(branch)).collect();
        let op = Op::Or { first: self.body.blocks.len(), count: blocks.len() };
        self.body.blocks.extend(blocks);
        self.set_source(formula);
        self.goal(op, Vec::new());
    }

    fn negation(&mut self, formula: &Phrase) {
        let (grammar, inner) = (self.grammar, &formula.parts()[0]);
        let is_known = |part: &Phrase| {
            part.metavariable().is_some_and(|(name, _)| self.slot_of(name).is_some())
        };
        if inner.role(grammar) == Some(Role::Free) && inner.parts().iter().all(is_known) {
            // This can be said of a phrase that is not yet known, and need not wait.
            self.set_source(formula);
            let args = self.patterns(inner.parts(), Stance::Building);
            self.goal(Op::Apart, args);
            return;
        }
        let (outside, first_local) = (self.scope.len(), self.body.slots.len());
        self.declare(&[inner], |name| names::opens(grammar, name, &[], &[], &[inner]));
        let block = self.block(inner);
        self.scope.truncate(outside);
        let shared = self.body.slots_of(&block).into_iter().filter(|&slot| slot < first_local);
        let args = shared.map(Pattern::Slot).collect();
        self.body.blocks.push(block);
        self.set_source(formula);
        self.goal(Op::Not(self.body.blocks.len() - 1), args);
    }
}

/// The goal of a formula whose parts are its arguments.
fn plain_op(role: Role) -> Op {
    match role {
        Role::Judgment(relation) => Op::Holds(relation),
        Role::Run(relation, kind) => Op::Run(relation, kind),
        Role::Equal => Op::Equal,
        Role::Differ => Op::Differ,
        Role::Absent => Op::Absent,
        Role::Free => Op::Free,
        Role::Is(outcome) => Op::Is(outcome),
        _ => unreachable!("a definition is unfolded first, and nothing else is a formula"),
    }
}

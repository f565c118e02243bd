//! A variable or a constant, and then one rule after another that takes its result apart, until that
//! is what was wished for. From the top down, such a head is used only where it happens to fit.

use smallvec::SmallVec;

use super::recipes::{Around, Recipe};
use super::{Assembler, Judgment, MOST_OVERDRAFT, Making, Order, Room};
use crate::lowering::Rule;
use crate::terms::Term;

const HEAD_TRIES: usize = 3;
const LONGEST: usize = 5;

impl<'a> Assembler<'_, '_, 'a> {
    pub(super) fn spine(&mut self, order: Order<'a>) -> Option<Judgment<'a>> {
        let mut so_far = self.head_for(order)?;
        let mut left = order.size - 1;
        for _ in 0..LONGEST {
            let size = if left > 2 { 1 + self.generator.choices.split(left - 1).0 } else { 1 };
            let Some(longer) = self.around(Order { size, ..order }, so_far) else { break };
            (so_far, left) = (longer, left.saturating_sub(size + 1));
            let has_more =
                left > 0 && self.outputs(order, so_far).any(|output| !output.parts().is_empty());
            if self.is_granted(order, so_far) && !(has_more && self.generator.choices.chance(5, 6))
            {
                break;
            }
        }
        Some(so_far).filter(|parts| self.is_granted(order, parts))
    }

    fn outputs(
        &self,
        order: Order<'a>,
        parts: Judgment<'a>,
    ) -> impl Iterator<Item = Term<'a>> + use<'a> {
        order.recipes.outputs.iter().map(move |&place| parts[place])
    }

    /// A leaf whose result has parts, among which the wishes of `order` mostly are.
    fn head_for(&mut self, order: Order<'a>) -> Option<Judgment<'a>> {
        let (terms, outputs) = (&self.generator.engine.terms, &order.recipes.outputs);
        let part =
            |place| if outputs.contains(&place) { self.anything } else { order.parts[place] };
        let parts = terms.slice_with(order.parts.len(), part);
        for _ in 0..HEAD_TRIES {
            let head = self.derive(Order { parts, size: 0, overdraft: MOST_OVERDRAFT, ..order })?;
            let is_compound = self.outputs(order, head).any(|output| !output.parts().is_empty());
            let mut pairs = self.outputs(order, head).zip(self.outputs(order, order.parts));
            let holds_wishes = pairs.all(|(output, wish)| self.ends_in(output, wish));
            if is_compound && (holds_wishes || self.generator.choices.chance(1, 8)) {
                return Some(head);
            }
        }
        None
    }

    /// Whether a part of `whole`, at any depth, grants `wish`. Under a binder it may come to.
    fn ends_in(&self, whole: Term<'a>, wish: Term<'a>) -> bool {
        self.generator.engine.grammar[whole.head].binds
            || whole.parts().iter().any(|part| self.grants(part, wish) || self.ends_in(part, wish))
    }

    /// A rule with `inner` as a premise. The wishes of `order` guide it, but need not be granted.
    fn around(&mut self, order: Order<'a>, inner: Judgment<'a>) -> Option<Judgment<'a>> {
        let engine = &*self.generator.engine;
        let rules = engine.calculus.relations[order.relation].rules.iter();
        let mut ways: SmallVec<[(&'a Rule, &'a Recipe, &'a Around); 8]> = SmallVec::new();
        for (rule, recipe) in rules.zip(&order.recipes.rules) {
            let Some(recipe) = recipe else { continue };
            let fits = |around: &&Around| {
                let mut pairs = rule.body.goals[around.goal].args.iter().zip(inner);
                pairs.all(|(pattern, part)| engine.has_form(&rule.body, pattern, part))
            };
            ways.extend(recipe.arounds.iter().filter(fits).map(|around| (rule, recipe, around)));
        }
        let weight = |(rule, recipe, around): &(&'a Rule, &Recipe, &Around)| {
            let weight = around.weight * self.generator.preference(order.relation, rule);
            if recipe.has_arms && self.generator.is_run { weight.div_ceil(3) } else { weight }
        };
        let mut weights: SmallVec<[u32; 8]> = ways.iter().map(weight).collect();
        while weights.iter().any(|&weight| weight > 0) && self.setbacks > 0 {
            let place = self.generator.choices.weighted(&weights);
            let ((rule, recipe, around), _) = (ways[place], std::mem::take(&mut weights[place]));
            let mut making = Making { must_grant: false, ..Making::new(order, rule, recipe) };
            let room = Room { size: order.size, branches: rule.traits.branches - 1 };
            if self.take_order(&mut making)
                && self.takes(&mut making.frame, &rule.body.goals[around.goal].args, inner)
                && let Some(parts) = self.perform(&mut making, &around.rest, room)
            {
                return Some(parts);
            }
        }
        None
    }
}

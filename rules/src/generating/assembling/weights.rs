//! How likely each rule is to be taken for a judgment that is to be derived.

use smallvec::SmallVec;

use super::recipes::Recipe;
use super::{Assembler, MOST_OVERDRAFT, Order};
use crate::generating::weights::{HEAVIEST, USUAL, by_size};
use crate::grammar::ClassId;
use crate::lowering::{Pattern, Rule};
use crate::terms::Term;

pub type Weights = SmallVec<[u32; 16]>;

/// Whether `rule` goes on although the size is spent, and takes nothing of the wishes apart.
#[inline]
pub fn overdraws(order: &Order<'_>, rule: &Rule) -> bool {
    let takes_apart =
        |(pattern, wish): (&Pattern, &Term<'_>)| pattern.has_parts() && !wish.is_flexible();
    (rule.traits.branches > 0 && order.size <= rule.traits.branches)
        && !rule.head.iter().zip(order.parts).any(takes_apart)
}

fn may_be(pattern: &Pattern, wish: Term<'_>) -> bool {
    let mut pairs = pattern.parts().iter().zip(wish.parts());
    pairs.all(|(part, wish)| {
        wish.is_flexible() || part.head().is_none_or(|head| head == wish.head && may_be(part, wish))
    })
}

/// Whether the results of `rule` can have the forms that `order` wishes for.
#[inline]
fn may_grant(order: &Order<'_>, rule: &Rule, recipe: &Recipe) -> bool {
    recipe.forms.iter().all(|(place, heads)| {
        let wish = order.parts[*place];
        wish.is_flexible() || (heads.contains(&wish.head) && may_be(&rule.head[*place], wish))
    })
}

impl<'a> Assembler<'_, '_, 'a> {
    #[inline]
    pub(super) fn weigh(&mut self, order: &Order<'a>, weights: &mut Weights) {
        let first = self.generator.first_of_mix(order.relation);
        let rules = &self.generator.engine.calculus.relations[order.relation].rules;
        let (recipes, mixes) = (&order.recipes.rules, &self.generator.mixes[first..]);
        weights.resize(rules.len(), 0);
        for (((weight, rule), recipe), &mix) in
            weights.iter_mut().zip(rules).zip(recipes).zip(mixes)
        {
            // With several premises, the same wish would only come up again.
            if let Some(recipe) = recipe
                && (rule.traits.branches <= 1 || !overdraws(order, rule))
                && may_grant(order, rule, recipe)
                && (order.class == ClassId::ANY || self.has_class(order, rule))
            {
                *weight = self.weight(order, rule, recipe, mix);
            }
        }
    }

    #[inline]
    fn weight(&self, order: &Order<'a>, rule: &Rule, recipe: &Recipe, mix: u32) -> u32 {
        let traits = &rule.traits;
        let mut weight = mix
            * match traits.branches {
                0 if recipe.looks_up && order.binders == 0 => 0,
                0 if recipe.looks_up => 5 * by_size(0, order.size),
                // Such a rule would crowd out the others, and it mostly ends the run, as `blame` does.
                0 if recipe.grants_every_wish && (mix <= USUAL || self.is_sparing) => 0,
                0 if recipe.grants_every_wish => by_size(0, order.size).div_ceil(40),
                1 if overdraws(order, rule) => u32::from(order.overdraft < MOST_OVERDRAFT),
                branches => by_size(branches, order.size),
            };
        if let Some(stated) = rule.weight {
            weight = weight.saturating_mul(stated).min(HEAVIEST);
        }
        // Half of what is spent on arms is never run.
        if recipe.has_arms && self.generator.is_run {
            weight = weight.div_ceil(3);
        }
        // At the top of a program, a value runs nothing.
        if order.depth == 0 && traits.introduces && self.generator.is_run {
            weight = weight.div_ceil(4);
        }
        if traits.twins > 0 { weight.div_ceil(1 + traits.twins) } else { weight }
    }

    fn has_class(&self, order: &Order<'a>, rule: &Rule) -> bool {
        let engine = &*self.generator.engine;
        let heads = &engine.grammar[order.class].heads;
        match &rule.head[engine.calculus.relations[order.relation].subject] {
            Pattern::Slot(slot) => heads.meets(&engine.grammar[rule.body.slots[*slot].class].heads),
            pattern => pattern.head().is_some_and(|head| heads.contains(head.index())),
        }
    }

    /// A rule that has failed after its premises were derived is likely to again, and that is costly.
    pub(super) fn discourage(&mut self, order: &Order<'a>, place: usize) {
        let first = self.generator.first_of_mix(order.relation);
        let mix = &mut self.generator.mixes[first + place];
        *mix = mix.div_ceil(2);
    }
}

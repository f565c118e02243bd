//! What a premise should conclude: a phrase in which some parts may be anything.
//!
//! Wishes go down from a conclusion, and across from the premises that are finished. They pass through
//! a condition as if that were an equation, since most conditions between two phrases of a sort, such
//! as subtyping, consistency or a shift, hold of equal ones.

use super::{Assembler, Judgment, Making, Order};
use crate::checking::Frame;
use crate::lowering::{Pattern, Slots, bit};
use crate::terms::Term;

impl<'a> Assembler<'_, '_, 'a> {
    #[inline]
    pub(super) fn grants(&self, term: Term<'a>, wish: Term<'a>) -> bool {
        match wish.is_open {
            false => self.generator.engine.terms.same(term, wish),
            true => wish.is_flexible() || self.parts_grant(term, wish),
        }
    }

    fn parts_grant(&self, term: Term<'a>, wish: Term<'a>) -> bool {
        let mut pairs = term.parts().iter().zip(wish.parts());
        // The two may differ in their bound names, which the rule that asked will sort out.
        term.head == wish.head
            && (self.generator.engine.grammar[term.head].binds
                || pairs.all(|(part, wish)| self.grants(part, wish)))
    }

    pub(super) fn is_granted(&self, order: Order<'a>, parts: Judgment<'a>) -> bool {
        let mut outputs = order.recipes.outputs.iter();
        outputs.all(|&place| self.grants(parts[place], order.parts[place]))
    }

    #[inline]
    pub(super) fn has_granted(
        &self,
        frame: &mut Frame<'a>,
        pattern: &'a Pattern,
        wish: Term<'a>,
    ) -> bool {
        wish.is_flexible() || self.grants(self.generator.engine.build(frame, pattern), wish)
    }

    /// Gives the rule its scope and its wishes. Says whether it has that scope.
    pub(super) fn take_order(&self, making: &mut Making<'a>) -> bool {
        let (engine, scope) = (&*self.generator.engine, making.order.recipes.scope);
        engine.terms.charge(4);
        for (place, (pattern, part)) in making.rule.head.iter().zip(making.order.parts).enumerate()
        {
            if scope >> place & 1 == 0 {
                if !part.is_flexible() {
                    self.spread(making, pattern, part);
                }
            } else if engine.matches(&mut making.frame, pattern, part) != Ok(true) {
                return false;
            }
        }
        true
    }

    fn spread(&self, making: &mut Making<'a>, pattern: &Pattern, wish: Term<'a>) {
        match *pattern {
            _ if wish.is_flexible() || pattern.head().is_some_and(|head| head != wish.head) => {}
            // The wish for its scope speaks of the binder by that name.
            Pattern::Slot(slot) if making.rule.body.opened & bit(slot) != 0 => {
                making.frame.set(slot, wish)
            }
            Pattern::Slot(slot) => making.wishes.set(slot, wish),
            _ => {
                for (part, wish) in pattern.parts().iter().zip(wish.parts()) {
                    self.spread(making, part, wish);
                }
            }
        }
    }

    /// Whether the conditions of the rule are to have their say, and not be met by equal phrases.
    pub(super) fn is_loose(&mut self, making: &Making<'a>) -> bool {
        !making.recipe.likenesses.is_empty() && self.generator.choices.chance(1, 6)
    }

    pub(super) fn wishes_for(
        &self,
        making: &mut Making<'a>,
        patterns: &'a [Pattern],
        is_loose: bool,
    ) -> &'a [Term<'a>] {
        let (terms, seen) = (&self.generator.engine.terms, if is_loose { Slots::MAX } else { 0 });
        terms.slice_with(patterns.len(), |place| self.wish_for(making, &patterns[place], seen))
    }

    /// No condition is followed from the slots that are `seen`.
    fn wish_for(&self, making: &mut Making<'a>, pattern: &'a Pattern, seen: Slots) -> Term<'a> {
        let engine = &*self.generator.engine;
        match pattern {
            Pattern::Slot(slot) => self.wish_for_slot(making, *slot, seen),
            Pattern::Node(head, parts) => {
                let wish = |place: usize| self.wish_for(making, &parts[place], seen);
                engine.terms.node_of(*head, engine.terms.slice_with(parts.len(), wish))
            }
            _ => engine.build(&mut making.frame, pattern),
        }
    }

    #[inline]
    pub(super) fn wish_for_slot(
        &self,
        making: &mut Making<'a>,
        slot: usize,
        seen: Slots,
    ) -> Term<'a> {
        match self.generator.engine.slot(&mut making.frame, slot).or(making.wishes.get(slot)) {
            Some(own) => own,
            None if making.recipe.likenesses.is_empty() => self.anything,
            None => self.wish_by_likeness(making, slot, seen),
        }
    }

    fn wish_by_likeness(&self, making: &mut Making<'a>, slot: usize, seen: Slots) -> Term<'a> {
        let (goals, recipe) = (&making.rule.body.goals, making.recipe);
        for likeness in recipe.likenesses.iter().filter(|likeness| likeness.slot == slot) {
            if seen & bit(slot) == 0 {
                let wish = self.wish_for(
                    making,
                    &goals[likeness.goal].args[likeness.place],
                    seen | bit(slot),
                );
                if !wish.is_flexible() {
                    return wish;
                }
            }
        }
        self.anything
    }
}

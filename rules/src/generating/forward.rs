//! Cases whose phrases are made forward, by the compiled rules, where a theorem has a [`Lead`].

use super::assembling::Assembler;
use super::grow::Generator;
use super::hypotheses::UNWANTED_KEPT;
use super::lead::{Lead, Method};
use crate::checking::Frame;
use crate::grammar::RelationId;
use crate::lowering::Theorem;
use crate::terms::Term;

const TRIES: usize = 5;
/// What a case grows by after a try that missed, since it may have been too small.
const MORE_ROOM: usize = 3;
/// Below this size unification costs many forward cases and adds little to them, so it is rarer.
const SMALL: usize = 20;

type Values<'a> = Vec<Option<Term<'a>>>;

impl<'a> Generator<'_, 'a> {
    /// The values of the generated inputs of `theorem`, if this case is to be made so and can be.
    pub(super) fn forward_case(&mut self, theorem: &'a Theorem) -> Option<&'a [Option<Term<'a>>]> {
        let lead = Lead::of(self.engine.calculus, theorem).filter(|_| !self.style.is_plain)?;
        if self.is_left_to_unification(lead) {
            return None;
        }
        let mut found = None;
        for _ in 0..TRIES {
            let values = match &lead.method {
                Method::Assembling(goals) => self.assembled(theorem, goals),
                Method::Accreting(slot) => self.accreted_case(theorem, lead, *slot),
            };
            if let Some(case) = values.and_then(|values| self.with_the_rest(theorem, lead, &values))
            {
                found = Some(case);
                if !self.is_plainly_trivial(theorem, case) || self.choices.chance(1, UNWANTED_KEPT)
                {
                    break;
                }
            }
            self.size += MORE_ROOM;
        }
        found
    }

    fn is_left_to_unification(&mut self, lead: &Lead) -> bool {
        self.choices.below(8) >= lead.eighths
            && (self.choices.size() >= SMALL || self.choices.chance(1, 4))
    }

    fn with_the_rest(
        &mut self,
        theorem: &'a Theorem,
        lead: &'a Lead,
        values: &[Option<Term<'a>>],
    ) -> Option<&'a [Option<Term<'a>>]> {
        let solutions = self
            .engine
            .within_half(|engine| engine.solutions(&theorem.body, &lead.rest, values, 1));
        solutions.ok()?.pop()
    }

    fn is_plainly_trivial(&mut self, theorem: &'a Theorem, values: &[Option<Term<'a>>]) -> bool {
        let Theorem { body, interesting, .. } = theorem;
        theorem.nontrivial.is_some()
            && self.engine.within_half(|engine| engine.matches_query(body, interesting, values))
                == Ok(false)
    }

    fn assembled(
        &mut self,
        theorem: &'a Theorem,
        goals: &[(usize, RelationId)],
    ) -> Option<Values<'a>> {
        let (mut frame, size) = (Frame::new(&theorem.body, &[]), self.size * 3 / (goals.len() + 2));
        let mut assembler = Assembler::new(self);
        for &(goal, relation) in goals {
            assembler.meet(&mut frame, &theorem.body.goals[goal].args, relation, size)?;
        }
        Some((0..theorem.body.slots.len()).map(|slot| frame.get(slot)).collect())
    }

    fn accreted_case(
        &mut self,
        theorem: &'a Theorem,
        lead: &'a Lead,
        slot: usize,
    ) -> Option<Values<'a>> {
        let mut values = vec![None; theorem.body.slots.len()];
        let phrase = self.accreted(theorem.body.slots[slot].class, |generator, phrase| {
            values[slot] = Some(phrase);
            generator.with_the_rest(theorem, lead, &values).is_some()
        })?;
        values[slot] = Some(phrase);
        Some(values)
    }
}

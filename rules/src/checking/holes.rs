//! Whether the run of a context comes to its hole.

use gainsay_kit::Outcome;

use super::engine::Engine;
use crate::lowering::Theorem;
use crate::terms::Term;

/// The work of running a context to its hole.
const WORK: u64 = 20_000;

impl<'a> Engine<'a> {
    /// No rule applies to a hole, so a well-typed context is stuck just if its run comes to one.
    /// There is no answer without a context among `values`, or without a language to run it in.
    pub fn reaches_holes(&self, theorem: &Theorem, values: &[Option<Term<'a>>]) -> Option<bool> {
        let mut answer = None;
        for &slot in &theorem.contexts {
            let class = theorem.body.slots[slot].class;
            let (Some(context), Some(&language)) =
                (values[slot], self.grammar.languages_of(class).first())
            else {
                continue;
            };
            let context = self.terms.tidy(&[context])[0];
            let mut engine = Engine::new(self.calculus, self.terms.session);
            let program =
                engine.terms.plug(context, engine.terms.marker(engine.terms.automaton(class).hole));
            let function = engine.calculus.outcome_function(language);
            let ending = engine.within(WORK, |engine| engine.call_function(function, &[program]));
            let is_stuck = ending.is_ok_and(|ending| {
                ending.is_some_and(|ending| engine.outcome_of(ending) == Outcome::Stuck)
            });
            answer = Some(is_stuck && answer != Some(false));
        }
        answer
    }
}

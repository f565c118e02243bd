//! One case of a theorem: some of its inputs, and perhaps how its hypotheses are derived.

use gainsay_kit::catalogue::Case;
use gainsay_kit::{BinderUse, Session, Texts, Verdict, Writer};

use super::claim::Claim;
use super::phrases;
use crate::checking::{Engine, Hint};
use crate::lowering::Theorem;
use crate::stack::on_deep_stack;
use crate::terms::Term;

/// The name of the input that holds the hint.
pub const PROOF: &str = "proof";

#[derive(Clone, Copy)]
pub struct Instance<'a> {
    pub claim: &'a Claim,
    pub theorem: &'a Theorem,
    pub session: &'a Session,
    /// For each slot of the theorem, its value if the case gives one. No name in them is fresh.
    pub inputs: &'a [Option<Term<'a>>],
    pub proof: &'a [Option<&'a Hint<'a>>],
}

impl<'a> Instance<'a> {
    pub fn engine(&self) -> Engine<'a> {
        Engine::new(self.claim.rules.calculus(), self.session)
    }

    /// The inputs that the case itself gives, with their slots.
    pub fn given(&self) -> impl Iterator<Item = (usize, Term<'a>)> + '_ {
        let own = self
            .theorem
            .inputs
            .iter()
            .filter(|&slot| self.claim.fixed.iter().all(|(fixed, _)| fixed != slot));
        own.filter_map(|&slot| Some((slot, self.inputs[slot]?)))
    }

    /// Its inputs alone, as they are.
    pub fn plain_texts(&self, engine: &mut Engine<'a>) -> Texts {
        let text = |(slot, term): (usize, Term<'a>)| {
            let declared = &self.theorem.body.slots[slot];
            (declared.name.clone(), phrases::print(engine, term, declared.class))
        };
        self.given().map(text).collect()
    }

    fn write_all(&self, out: &mut Writer) {
        let (mut engine, under_test) = (self.engine(), &self.theorem.roles.under_test);
        let mut texts =
            if out.prints() { self.plain_texts(&mut engine) } else { Texts::new() }.into_iter();
        for (slot, term) in self.given() {
            let (name, text) = texts.next().unwrap_or_default();
            if !under_test.contains(&slot) {
                out.text(name, text);
                continue;
            }
            out.sized(name, text, engine.terms.reported_size(term));
            if out.prints() {
                let mut binders = BinderUse::default();
                engine.terms.count_binders(term, &mut binders);
                out.count_binders(binders);
            }
        }
        if out.prints()
            && !self.proof.is_empty()
            && let Some(proof) = self.session.uncounted(|| self.needed_proof())
        {
            out.text(PROOF, proof);
        }
    }
}

impl Case for Instance<'_> {
    fn check(&self) -> Verdict {
        on_deep_stack(|| self.verdict(&mut self.engine()))
    }

    fn write(&self, out: &mut Writer) {
        on_deep_stack(|| self.write_all(out));
    }

    fn simpler(&self) -> Vec<Texts> {
        on_deep_stack(|| self.session.uncounted(|| self.simpler_cases()))
    }

    fn shrunk(&self) -> Option<Texts> {
        on_deep_stack(|| self.session.uncounted(|| self.smallest()))
    }

    fn may_be_refuted(&self) -> bool {
        on_deep_stack(|| self.session.uncounted(|| self.may_soon_be_refuted()))
    }

    fn may_lose_inputs(&self) -> bool {
        false
    }
}

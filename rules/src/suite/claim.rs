//! A theorem under some rules, as something to search.

use gainsay_kit::catalogue::{Case, Recorder, Subject};
use gainsay_kit::{Choices, Diagnostic, Fields, Session, Texts};

use super::case::{Instance, PROOF};
use super::drawn::Drawn;
use super::phrases;
use crate::checking::{Engine, Hint};
use crate::file::Rules;
use crate::generating;
use crate::grammar::Phrase;
use crate::lowering::Theorem;
use crate::reading::{Text, glyphs};
use crate::stack::on_deep_stack;
use crate::terms::Term;

/// A case tests nothing if its run does not end. It is then drawn again, up to this often.
const MOST_DRAWS: usize = 6;
/// Of the cases whose runs do not end soon, one in so many is kept, since some are only long.
const SLOW_CASES_KEPT: u32 = 50;

pub struct Claim {
    pub rules: Rules,
    which: Which,
    /// The inputs that are the same in every case, with their slots.
    pub fixed: Vec<(usize, Phrase)>,
}

enum Which {
    Theorem(String),
    /// The `compare` line of the language at this place.
    Comparison(usize),
}

impl Claim {
    pub fn new(rules: Rules, name: &str) -> Claim {
        Claim { rules, which: Which::Theorem(name.to_owned()), fixed: Vec::new() }
    }

    pub fn comparison(rules: Rules, language: usize) -> Claim {
        Claim { rules, which: Which::Comparison(language), fixed: Vec::new() }
    }

    /// There is none if only another variant states it.
    pub fn theorem(&self) -> Option<&Theorem> {
        let calculus = self.rules.calculus();
        match &self.which {
            Which::Theorem(name) => calculus.theorems.iter().find(|theorem| theorem.name == *name),
            Which::Comparison(language) => calculus.languages[*language].comparison.as_ref(),
        }
    }

    /// A place for each slot of `theorem`, with the fixed inputs in theirs.
    fn fixed_inputs<'a>(
        &self,
        engine: &mut Engine<'a>,
        theorem: &Theorem,
    ) -> Vec<Option<Term<'a>>> {
        let mut inputs = vec![None; theorem.body.slots.len()];
        for (slot, phrase) in &self.fixed {
            inputs[*slot] = engine.evaluate(phrase).ok();
        }
        inputs
    }

    pub(super) fn draw<'a>(
        &'a self,
        session: &'a Session,
        choices: &mut Choices,
    ) -> Option<Instance<'a>> {
        let (theorem, mut engine) = (self.theorem()?, Engine::new(self.rules.calculus(), session));
        let fixed = self.fixed_inputs(&mut engine, theorem);
        let generated = generating::case(&mut engine, choices, theorem, fixed)?;
        Some(Instance {
            claim: self,
            theorem,
            session,
            inputs: session.slice(&generated.values),
            proof: generated.proof,
        })
    }

    /// `case`, or another if its runs do not end soon.
    fn worth_checking<'a>(&'a self, mut case: Instance<'a>, choices: &mut Choices) -> Drawn<'a> {
        for _ in (1..MOST_DRAWS).filter(move |_| case.theorem.has_runs) {
            if let Some(decided) = Drawn::if_soon_decided(case) {
                return decided;
            }
            if choices.chance(1, SLOW_CASES_KEPT) {
                break;
            }
            case = self.draw(case.session, choices).unwrap_or(case);
        }
        Drawn::with_some_effort(case, choices)
    }

    pub(super) fn read_texts<'a>(
        &'a self,
        session: &'a Session,
        texts: &Texts,
    ) -> Result<Instance<'a>, Diagnostic> {
        Fields::read_all(session, texts, |fields| self.read_case(session, fields))
    }

    fn read_case<'a>(
        &'a self,
        session: &'a Session,
        fields: &mut Fields<'_>,
    ) -> Result<Instance<'a>, Diagnostic> {
        let theorem =
            self.theorem().ok_or_else(|| Diagnostic::new("only a variant states this theorem"))?;
        let mut engine = Engine::new(self.rules.calculus(), session);
        let mut inputs = self.fixed_inputs(&mut engine, theorem);
        for &slot in &theorem.inputs {
            let declared = &theorem.body.slots[slot];
            if let Some(text) =
                inputs[slot].is_none().then(|| fields.optional(&declared.name)).flatten()
            {
                inputs[slot] =
                    Some(phrases::read(&mut engine, self.rules.sorts(), text, declared.class)?);
            }
        }
        let mut proof: &[Option<&Hint<'_>>] = &[];
        if let Some(text) =
            theorem.input_called(PROOF).is_none().then(|| fields.optional(PROOF)).flatten()
        {
            let hints = Hint::read_all(&engine.terms, Text::new(0, &glyphs(text, 0)));
            proof = hints.map_err(|problem| phrases::syntax_error(Recorder(session), problem))?;
        }
        Ok(Instance { claim: self, theorem, session, inputs: session.slice(&inputs), proof })
    }
}

impl Subject for Claim {
    fn generate<'a>(&'a self, session: &'a Session, choices: &mut Choices) -> Option<&'a dyn Case> {
        // The checker has the last word on what meets the hypotheses, and a miss is a discard.
        choices.gamble();
        on_deep_stack(|| {
            let case = self.draw(session, choices)?;
            Some(session.alloc(self.worth_checking(case, choices)) as &dyn Case)
        })
    }

    fn read<'a>(&'a self, session: &'a Session, texts: &Texts) -> Result<&'a dyn Case, Diagnostic> {
        Ok(session.alloc(on_deep_stack(|| self.read_texts(session, texts))?))
    }

    fn is_stated(&self) -> bool {
        self.theorem().is_some()
    }
}

//! Cases as the shrinker holds them, and which of two is the simpler.

use gainsay_kit::catalogue::{Case, Subject};
use gainsay_kit::engine::{ChoicesControl, Recording, SessionControl, Written};
use gainsay_kit::{Choices, Session};
use gainsay_reports::Texts;

use super::text_edit::is_in_word;
use crate::judge::guarded;

/// A case in its printed form.
pub struct Candidate {
    pub input: Texts,
    pub(super) measure: Measure,
    /// The choices that made it, unless it was read from a text.
    pub(super) recording: Option<Recording>,
}

/// How much there is to read. The fields are compared in their order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Measure {
    /// The nodes under test come first, since they are the size that is reported.
    pub nodes: usize,
    /// Then all tokens, so that contexts and annotations shrink too.
    tokens: usize,
    /// Then the length of names and numerals.
    pub bytes: usize,
}

/// Makes candidates. A generator or a parser that panics makes none.
pub(super) struct Maker {
    session: Session,
    choices: Choices,
}

impl Candidate {
    /// Texts that are not known to be a case.
    pub(super) fn unread(input: Texts) -> Candidate {
        Candidate { input, measure: Measure::default(), recording: None }
    }

    fn of(case: &dyn Case, recording: Option<Recording>) -> Candidate {
        let Written { texts: input, size, .. } = Written::of(case);
        let measure = Measure {
            nodes: size,
            tokens: input.iter().map(|(_, text)| tokens(text)).sum(),
            bytes: input.iter().map(|(_, text)| text.len()).sum(),
        };
        Candidate { input, measure, recording }
    }

    /// The text breaks a tie, so the order is total and shrinking cannot go in a circle.
    pub(super) fn is_simpler_than(&self, other: &Candidate) -> bool {
        (self.measure, &self.input) < (other.measure, &other.input)
    }
}

/// Words, and symbols other than parentheses.
fn tokens(text: &str) -> usize {
    let words = text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty()).count();
    words + text.chars().filter(|c| !is_in_word(*c) && !"() \n".contains(*c)).count()
}

impl Maker {
    pub fn new(fuel: u64) -> Maker {
        Maker { session: Session::new(fuel), choices: Choices::new() }
    }

    pub fn generate(
        &mut self,
        subject: &dyn Subject,
        values: &[u32],
        size: usize,
    ) -> Option<Candidate> {
        self.session.reset();
        self.choices.replay(values, size);
        let generate = || {
            let case = subject.generate(&self.session, &mut self.choices)?;
            Some(Candidate::of(case, Some(self.choices.recording().clone())))
        };
        guarded(generate).ok()?
    }

    /// What the suite itself makes of the refuted case `input`.
    pub fn shrunk(&mut self, subject: &dyn Subject, input: &Texts) -> Option<Candidate> {
        self.session.reset();
        let shrunk = guarded(|| subject.read(&self.session, input).ok()?.shrunk()).ok()??;
        self.read(subject, &shrunk)
    }

    pub fn read(&mut self, subject: &dyn Subject, input: &Texts) -> Option<Candidate> {
        self.session.reset();
        let read = || Some(Candidate::of(subject.read(&self.session, input).ok()?, None));
        guarded(read).ok()?
    }
}

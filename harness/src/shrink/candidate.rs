//! Cases as the shrinker holds them, and which of two is the simpler.

use gainsay_kit::catalogue::Case;
use gainsay_kit::engine::{Recording, Written};
use gainsay_reports::Texts;

use super::text_edit::tokens;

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

impl Candidate {
    /// Texts that are not known to be a case.
    pub(super) fn unread(input: Texts) -> Candidate {
        Candidate { input, measure: Measure::default(), recording: None }
    }

    pub(super) fn of(case: &dyn Case) -> Candidate {
        let Written { texts: input, size, .. } = Written::of(case);
        let measure = Measure {
            nodes: size,
            tokens: input.iter().map(|(_, text)| tokens(text)).sum(),
            bytes: input.iter().map(|(_, text)| text.len()).sum(),
        };
        Candidate { input, measure, recording: None }
    }

    /// The text breaks a tie, so the order is total and shrinking cannot go in a circle.
    pub(super) fn is_simpler_than(&self, other: &Candidate) -> bool {
        (self.measure, &self.input) < (other.measure, &other.input)
    }
}

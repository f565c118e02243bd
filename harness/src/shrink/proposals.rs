//! Smaller and smaller candidates. Whoever asks for them decides which to accept.

use gainsay_kit::catalogue::Subject;
use gainsay_kit::engine::Recording;
use gainsay_reports::{Texts, Unshrunk};
use rustc_hash::FxHashSet;

use super::candidate::{Candidate, Maker};
use super::text_edit::TextEdit;
use super::{by_choices, by_text};
use crate::judge::guarded;
use crate::plan::hash_of;

/// The bounds of a shrinking: edits of the choices, edits of the text, and bytes of text read.
const CHOICE_EDITS: usize = 400;
const TEXT_EDITS: usize = 40_000;
const BYTES: usize = 60 << 20;
/// Listing the edits of a text costs about as much as reading it this often.
const READINGS_A_LISTING: usize = 10;

/// Each phase has the edits of the best case so far.
enum Phase {
    /// First the choices: few edits, with bold results that the generator keeps well-typed. A case
    /// that was read from a text has none.
    Choices {
        recording: Recording,
        edits: Vec<by_choices::Edit>,
    },
    /// Then the text: many edits, which reach cases that the generator would never make.
    Text {
        edits: Vec<TextEdit>,
    },
    Done,
}

/// The way through the edits of one phase. It goes round until all have failed in a row.
#[derive(Default)]
struct Sweep {
    place: usize,
    failures_in_a_row: usize,
    tried: usize,
}

pub struct Proposals {
    best: Candidate,
    phase: Phase,
    sweep: Sweep,
    bytes_read: usize,
    proposed: FxHashSet<u64>,
    /// The nodes of the best case when the suite last shrank it.
    nodes_when_asked: Option<usize>,
    maker: Maker,
}

impl Sweep {
    /// The place of the next of `count` edits, unless all have failed or `bound` have been tried.
    /// The edit counts as a failure until it is accepted.
    fn advance(&mut self, count: usize, bound: usize) -> Option<usize> {
        if self.failures_in_a_row >= count || self.tried >= bound {
            return None;
        }
        // After a success the edits are listed anew, and another stands where that one stood.
        if self.failures_in_a_row > 0 {
            self.place += 1;
        }
        self.place %= count;
        self.failures_in_a_row += 1;
        self.tried += 1;
        Some(self.place)
    }
}

impl Proposals {
    pub fn new(subject: &dyn Subject, fuel: u64, found: &Unshrunk) -> Proposals {
        let mut maker = Maker::new(fuel);
        let made = found.choices.as_ref().and_then(|c| maker.generate(subject, &c.values, c.size));
        let first = made.or_else(|| maker.read(subject, &found.input));
        let mut proposals = Proposals {
            best: Candidate::unread(found.input.clone()),
            phase: Phase::Done,
            sweep: Sweep::default(),
            bytes_read: 0,
            proposed: FxHashSet::default(),
            nodes_when_asked: None,
            maker,
        };
        if let Some(first) = first {
            proposals.accept(subject, first);
        }
        proposals
    }

    pub fn best(&self) -> &Texts {
        &self.best.input
    }

    pub fn accept(&mut self, subject: &dyn Subject, candidate: Candidate) {
        self.best = candidate;
        self.sweep.failures_in_a_row = 0;
        match self.best.recording.take() {
            Some(recording) => {
                self.phase = Phase::Choices { edits: by_choices::edits(&recording), recording };
            }
            None => self.list_text_edits(subject),
        }
    }

    /// A case that is simpler than the best, and has not been proposed before.
    pub fn next(&mut self, subject: &dyn Subject, stop: &dyn Fn() -> bool) -> Option<Candidate> {
        while !stop() {
            let is_done = matches!(self.phase, Phase::Done);
            // The suite goes first, and again if the other phases have got further than it did.
            let candidate = if self
                .nodes_when_asked
                .is_none_or(|nodes| is_done && self.best.measure.nodes < nodes)
            {
                self.ask_the_suite(subject)
            } else if is_done {
                break;
            } else {
                self.edit(subject)
            };
            let Some(candidate) = candidate else { continue };
            if !candidate.is_simpler_than(&self.best) {
                continue;
            }
            let is_new = self.proposed.insert(hash_of(&candidate.input));
            if is_new {
                return Some(candidate);
            }
        }
        None
    }

    fn ask_the_suite(&mut self, subject: &dyn Subject) -> Option<Candidate> {
        let shrunk = self.maker.shrunk(subject, &self.best.input);
        let nodes = shrunk.iter().chain([&self.best]).map(|candidate| candidate.measure.nodes);
        self.nodes_when_asked = nodes.min();
        shrunk
    }

    fn edit(&mut self, subject: &dyn Subject) -> Option<Candidate> {
        let Some(place) = self.next_edit() else {
            self.end_phase(subject);
            return None;
        };
        self.bytes_read += self.best.measure.bytes;
        self.apply(subject, place)
    }

    fn next_edit(&mut self) -> Option<usize> {
        match &self.phase {
            _ if self.bytes_read >= BYTES => None,
            Phase::Choices { edits, .. } => self.sweep.advance(edits.len(), CHOICE_EDITS),
            Phase::Text { edits } => self.sweep.advance(edits.len(), TEXT_EDITS),
            Phase::Done => None,
        }
    }

    fn end_phase(&mut self, subject: &dyn Subject) {
        self.sweep = Sweep::default();
        match self.phase {
            Phase::Choices { .. } => self.list_text_edits(subject),
            Phase::Text { .. } | Phase::Done => self.phase = Phase::Done,
        }
    }

    fn list_text_edits(&mut self, subject: &dyn Subject) {
        self.bytes_read += READINGS_A_LISTING * self.best.measure.bytes;
        let edits = guarded(|| by_text::edits(subject, &self.best.input)).unwrap_or_default();
        self.phase = Phase::Text { edits };
    }

    fn apply(&mut self, subject: &dyn Subject, place: usize) -> Option<Candidate> {
        match &self.phase {
            Phase::Choices { recording, edits } => {
                let (values, size) = edits[place].apply(recording);
                self.maker.generate(subject, &values, size)
            }
            Phase::Text { edits } => {
                let spellings = edits[place].apply(&self.best.input);
                spellings.iter().find_map(|input| self.maker.read(subject, input))
            }
            Phase::Done => None,
        }
    }
}

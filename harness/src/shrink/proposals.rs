//! Smaller and smaller candidates. Whoever asks for them decides which to accept.

use gainsay_kit::catalogue::{Case, Subject};
use gainsay_kit::engine::{ChoicesControl, Recording, SessionControl, Written};
use gainsay_kit::{Choices, Session};
use gainsay_reports::{Texts, Unshrunk};
use rustc_hash::FxHashSet;

use super::{by_choices, by_text};
use crate::judge::guarded;
use crate::search::hash_of;

/// The bounds of a shrinking: edits of the choices, edits of the text, and bytes of text read.
const CHOICE_EDITS: usize = 400;
const TEXT_EDITS: usize = 40_000;
const BYTES: usize = 60 << 20;

/// A case in its printed form.
#[derive(Clone)]
pub struct Candidate {
    pub input: Texts,
    /// Nodes under test, then tokens, then bytes.
    measure: [usize; 3],
    recording: Option<Recording>,
}

enum Edits {
    Choices(Vec<by_choices::Edit>),
    Text(Vec<by_text::Edit>),
}

pub struct Proposals {
    best: Candidate,
    edits: Edits,
    /// The edits form a ring: after a success the search goes on from the same place.
    cursor: usize,
    failures_in_a_row: usize,
    tried: usize,
    bytes: usize,
    proposed: FxHashSet<u64>,
    session: Session,
    choices: Choices,
}

impl Candidate {
    fn of(case: &dyn Case, recording: Option<Recording>) -> Candidate {
        let written = Written::of(case);
        let input = written.texts;
        let sum = |count: fn(&str) -> usize| input.iter().map(|(_, text)| count(text)).sum();
        Candidate { measure: [written.size, sum(by_text::tokens), sum(str::len)], input, recording }
    }

    fn is_simpler_than(&self, other: &Candidate) -> bool {
        (self.measure, &self.input) < (other.measure, &other.input)
    }
}

impl Proposals {
    pub fn new(subject: &dyn Subject, fuel: u64, found: &Unshrunk) -> Proposals {
        let mut proposals = Proposals {
            best: Candidate { input: found.input.clone(), measure: [0; 3], recording: None },
            edits: Edits::Choices(Vec::new()),
            cursor: 0,
            failures_in_a_row: 0,
            tried: 0,
            bytes: 0,
            proposed: FxHashSet::default(),
            session: Session::new(fuel),
            choices: Choices::new(),
        };
        let made =
            found.choices.as_ref().and_then(|c| proposals.generate(subject, &c.values, c.size));
        if let Some(first) = made.or_else(|| proposals.read(subject, &found.input)) {
            proposals.accept(subject, first);
        }
        proposals
    }

    pub fn best(&self) -> &Texts {
        &self.best.input
    }

    pub fn accept(&mut self, subject: &dyn Subject, candidate: Candidate) {
        self.best = candidate;
        self.failures_in_a_row = 0;
        self.edits = match &self.best.recording {
            Some(recording) => Edits::Choices(by_choices::edits(recording)),
            None => {
                self.bytes += 10 * self.best.measure[2];
                Edits::Text(
                    guarded(|| by_text::edits(subject, &self.best.input)).unwrap_or_default(),
                )
            }
        };
    }

    /// A case that is simpler than the best, and has not been proposed before.
    pub fn next(&mut self, subject: &dyn Subject, stop: &dyn Fn() -> bool) -> Option<Candidate> {
        while !stop() {
            let (count, bound) = match &self.edits {
                Edits::Choices(edits) => (edits.len(), CHOICE_EDITS),
                Edits::Text(edits) => (edits.len(), TEXT_EDITS),
            };
            if self.failures_in_a_row >= count || self.tried >= bound || self.bytes >= BYTES {
                self.best.recording.take()?;
                (self.cursor, self.tried) = (0, 0);
                self.accept(subject, self.best.clone());
                continue;
            }
            // After a success, another edit stands where that one stood.
            self.cursor = (self.cursor + usize::from(self.failures_in_a_row > 0)) % count;
            self.failures_in_a_row += 1;
            self.tried += 1;
            self.bytes += self.best.measure[2];
            let candidate = self.apply(subject).filter(|new| new.is_simpler_than(&self.best));
            if let Some(new) = candidate.filter(|new| self.proposed.insert(hash_of(&new.input))) {
                return Some(new);
            }
        }
        None
    }

    fn apply(&mut self, subject: &dyn Subject) -> Option<Candidate> {
        match &self.edits {
            Edits::Choices(edits) => {
                let (values, size) = edits[self.cursor].apply(self.best.recording.as_ref()?);
                self.generate(subject, &values, size)
            }
            Edits::Text(edits) => {
                let texts = edits[self.cursor].apply(&self.best.input);
                texts.iter().find_map(|input| self.read(subject, input))
            }
        }
    }

    fn generate(
        &mut self,
        subject: &dyn Subject,
        values: &[u32],
        size: usize,
    ) -> Option<Candidate> {
        self.session.reset();
        self.choices.replay(values, size);
        guarded(|| {
            let case = subject.generate(&self.session, &mut self.choices)?;
            Some(Candidate::of(case, Some(self.choices.recording().clone())))
        })
        .ok()?
    }

    fn read(&mut self, subject: &dyn Subject, input: &Texts) -> Option<Candidate> {
        self.session.reset();
        guarded(|| subject.read(&self.session, input).ok().map(|case| Candidate::of(case, None)))
            .ok()?
    }
}

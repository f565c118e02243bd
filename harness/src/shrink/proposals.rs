//! Smaller and smaller candidates. Whoever asks for them decides which to accept.

use gainsay_kit::catalogue::Subject;
use gainsay_kit::engine::Recording;
use gainsay_reports::{Texts, Unshrunk};

use super::by_choices;
use super::by_pairs;
use super::by_text::Outline;
use super::candidate::Candidate;
use super::maker::{Maker, Screen, Wanted};
use super::sweep::Sweep;
use super::text_edit::TextEdit;

/// The bounds of a shrinking: edits of the choices, edits of the text, and bytes of text read.
const CHOICE_EDITS: usize = 400;
const TEXT_EDITS: usize = 40_000;
const BYTES: usize = 60 << 20;
/// Listing the edits of a text costs about as much as reading it this often.
const READINGS_A_LISTING: usize = 10;

/// Each phase sweeps the edits of the best case so far.
enum Phase {
    /// First the choices: few edits, with bold results that the generator keeps well-typed. A case
    /// that was read from a text has none.
    Choices(Recording, Sweep<by_choices::Edit>),
    /// Then the text: many edits, which reach cases that the generator would never make.
    Text(Sweep<TextEdit>),
    /// Where no one of those helps, two at once. A success leads back to the text.
    Pairs(Sweep<TextEdit>),
    Done,
}

/// What has been used of the bounds.
#[derive(Default)]
struct Spent {
    choice_edits: usize,
    text_edits: usize,
    bytes: usize,
}

pub struct Proposals {
    best: Candidate,
    /// That of the best case, once the choices are done with.
    outline: Outline,
    phase: Phase,
    spent: Spent,
    /// The nodes of the best case when the suite last shrank it.
    nodes_when_asked: Option<usize>,
    maker: Maker,
}

impl Proposals {
    pub fn new(subject: &dyn Subject, fuel: u64, found: &Unshrunk) -> Proposals {
        let mut proposals = Proposals {
            best: Candidate::unread(found.input.clone()),
            outline: Outline::new(),
            phase: Phase::Done,
            spent: Spent::default(),
            nodes_when_asked: None,
            maker: Maker::new(fuel),
        };
        if let Some(first) = proposals.maker.first(subject, found) {
            proposals.accept(subject, first);
        }
        proposals
    }

    pub fn best(&self) -> &Texts {
        &self.best.input
    }

    pub fn accept(&mut self, subject: &dyn Subject, candidate: Candidate) {
        self.best = candidate;
        match (self.best.recording.take(), &mut self.phase) {
            (Some(new), Phase::Choices(recording, sweep)) => {
                *recording = new;
                sweep.resume();
            }
            (Some(recording), _) => self.phase = Phase::Choices(recording, Sweep::new()),
            (None, Phase::Text(sweep)) => {
                sweep.resume();
                self.read_outline(subject);
            }
            (None, _) => self.begin_text(subject),
        }
    }

    /// A case that is simpler than the best, passes `screen`, and has not been proposed before.
    pub fn next(
        &mut self,
        subject: &dyn Subject,
        screen: Screen<'_>,
        stop: &dyn Fn() -> bool,
    ) -> Option<Candidate> {
        while !stop() {
            let is_done = matches!(self.phase, Phase::Done);
            // The suite goes first, and again if the other phases have got further than it did.
            let candidate = if self
                .nodes_when_asked
                .is_none_or(|nodes| is_done && self.best.measure.nodes < nodes)
            {
                self.ask_the_suite(subject, screen)
            } else if is_done {
                break;
            } else {
                self.edit(subject, screen)
            };
            if candidate.is_some() {
                return candidate;
            }
        }
        None
    }

    fn ask_the_suite(&mut self, subject: &dyn Subject, screen: Screen<'_>) -> Option<Candidate> {
        let shrunk = self.maker.shrunk(Wanted { subject, best: &self.best, screen });
        self.nodes_when_asked = Some(shrunk.as_ref().unwrap_or(&self.best).measure.nodes);
        shrunk
    }

    /// Tries the next edit of the phase, or else ends the phase.
    fn edit(&mut self, subject: &dyn Subject, screen: Screen<'_>) -> Option<Candidate> {
        let Proposals { best, outline, phase, spent, maker, .. } = self;
        let (wanted, input) = (Wanted { subject, best, screen }, &best.input);
        spent.bytes += best.measure.bytes;
        let text_edit = match phase {
            _ if spent.bytes >= BYTES => None,
            Phase::Choices(recording, sweep) if spent.choice_edits < CHOICE_EDITS => {
                if let Some(edit) = sweep.advance(1, |_| by_choices::edits(recording)) {
                    spent.choice_edits += 1;
                    let (values, size) = edit.apply(recording);
                    return maker.generate(wanted, &values, size);
                }
                None
            }
            _ if spent.text_edits >= TEXT_EDITS => None,
            Phase::Text(sweep) => {
                sweep.advance(outline.groups(), |group| outline.edits(subject, input, group))
            }
            Phase::Pairs(sweep) => sweep.advance(1, |_| by_pairs::edits(input, outline.phrases())),
            Phase::Choices(..) | Phase::Done => None,
        };
        let Some(edit) = text_edit else {
            self.end_phase(subject);
            return None;
        };
        spent.text_edits += 1;
        maker.edit(wanted, edit)
    }

    fn end_phase(&mut self, subject: &dyn Subject) {
        match self.phase {
            Phase::Choices(..) => self.begin_text(subject),
            Phase::Text(_) => self.phase = Phase::Pairs(Sweep::new()),
            Phase::Pairs(_) | Phase::Done => self.phase = Phase::Done,
        }
    }

    fn begin_text(&mut self, subject: &dyn Subject) {
        self.phase = Phase::Text(Sweep::new());
        self.read_outline(subject);
    }

    fn read_outline(&mut self, subject: &dyn Subject) {
        self.spent.bytes += READINGS_A_LISTING * self.best.measure.bytes;
        self.outline.read(subject, &self.best.input);
    }
}

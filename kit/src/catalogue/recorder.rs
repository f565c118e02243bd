//! What a suite that has its own parser and its own runs tells a session.

use crate::{BinderUse, Derivation, Diagnostic, Session, Sort, Span, Trace, Writer};

/// Takes down what [`Parser`](crate::Parser) and [`Run`](crate::Run) would, for a suite that uses
/// neither. A session that does not explain ignores all but the counts.
#[derive(Clone, Copy)]
pub struct Recorder<'s>(pub &'s Session);

impl<'s> Recorder<'s> {
    /// As [`Session::slice`], for items that are made in their places.
    #[inline]
    pub fn slice_with<T: Copy>(self, length: usize, item: impl FnMut(usize) -> T) -> &'s [T] {
        self.0.bytes.set(self.0.bytes.get() + length * size_of::<T>());
        self.0.arena.alloc_slice_fill_with(length, item)
    }

    /// Whether someone will read messages and evidence.
    pub fn explains(self) -> bool {
        self.0.notes.is_some()
    }

    /// Whether typing derivations are asked for.
    pub fn wants_derivations(self) -> bool {
        self.0.note(|notes| notes.deriving).unwrap_or(false)
    }

    /// How many steps of each run are asked for.
    pub fn traced_steps(self) -> usize {
        self.0.traced_steps()
    }

    /// The bytes `start..end` of the input that is being read.
    pub fn span(self, start: usize, end: usize) -> Span {
        self.0.span(start, end)
    }

    /// The error for an input that does not parse.
    pub fn syntax_error(self, message: String, span: Span) -> Diagnostic {
        Diagnostic::syntax(message, span)
    }

    /// Offers a phrase of the input to the shrinker.
    pub fn phrase(self, sort: &'static Sort, span: Span) {
        self.0.record_phrase(sort, span, None);
    }

    /// Keeps a run.
    pub fn trace(self, trace: Trace) {
        self.0.with_evidence(|evidence| evidence.traces.push(trace));
    }

    /// Keeps a derivation.
    pub fn derivation(self, derivation: Derivation) {
        self.0.with_evidence(|evidence| evidence.derivations.push(derivation));
    }

    /// Says which hypothesis makes the generator discard its attempt.
    pub fn discard_for(self, hypothesis: &'static str) {
        self.0.discarded_for.set(Some(hypothesis));
    }

    /// Counts work that the size of a case and its steps do not show, in units of one step. It counts
    /// in generating too.
    pub fn count_work(self, work: u64) {
        self.0.work.set(self.0.work.get() + work);
    }

    /// Counts `ways` to meet the hypotheses as checked.
    pub fn count_ways(self, ways: u64) {
        if self.0.counting.get() {
            self.0.ways.set(self.0.ways.get() + ways);
        }
    }
}

impl Writer {
    /// Whether the inputs are being printed, and not only measured.
    pub fn prints(&self) -> bool {
        self.texts.is_some()
    }

    /// As [`Writer::binders_of`], for a term that is no [`Tree`](crate::Tree).
    pub fn count_binders(&mut self, binders: BinderUse) {
        self.binders.bound += binders.bound;
        self.binders.used += binders.used;
    }
}

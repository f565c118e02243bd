//! What a check adds to the counts of a report. A generator that has tried its case keeps them, so
//! that the case need not be checked again.

use gainsay_kit::catalogue::Recorder;
use gainsay_kit::{Outcome, Session};

use super::engine::Engine;

#[derive(Clone, Copy)]
pub enum Count<'a> {
    Rule(&'a gainsay_kit::Rule),
    Steps(u64),
    Ending(Outcome),
    Way,
}

impl Count<'_> {
    #[inline]
    pub fn add_to(self, session: &Session) {
        match self {
            Count::Rule(rule) => session.fire(*rule),
            Count::Steps(steps) => session.count_steps(steps),
            Count::Ending(outcome) => session.count_outcome(outcome),
            Count::Way => Recorder(session).count_ways(1),
        }
    }
}

impl<'a> Engine<'a> {
    #[inline]
    pub fn count(&mut self, count: Count<'a>) {
        match &mut self.ledger {
            Some(ledger) => ledger.push(count),
            None => count.add_to(self.terms.session),
        }
    }

    /// Does `work`, and gives its counts instead of adding them.
    pub fn with_ledger<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, Vec<Count<'a>>) {
        self.ledger = Some(Vec::with_capacity(120));
        let result = work(self);
        (result, self.ledger.take().unwrap_or_default())
    }

    pub fn uncounted<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (session, ledger) = (self.terms.session, self.ledger.take());
        let result = session.uncounted(|| work(self));
        self.ledger = ledger;
        result
    }
}

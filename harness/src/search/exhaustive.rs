//! Exhaustive search: every sequence of choices, cheapest first, each case once.

use gainsay_kit::catalogue::Case;
use gainsay_kit::engine::{Enumeration, SessionControl};
use gainsay_kit::{Choices, Session};
use gainsay_reports::Walk;
use rustc_hash::FxHashSet;

use super::attempt::Attempt;
use crate::plan::{Plan, hash_of};

/// What the generator is asked for, unless the user says otherwise. The cost of the choices, not
/// this, is what keeps the first cases small.
const SIZE: usize = 32;

/// A batch ends after this many sequences without a case, so that the search can be stopped.
const PATIENCE: usize = 2000;

pub struct Walker {
    enumeration: Enumeration,
    /// How many distinct cases it has met, those that are rejected included.
    met: u64,
    /// The hashes of the first `room` of them. Later ones may be checked twice.
    seen: FxHashSet<u64>,
    room: usize,
    /// Where a resumed run stood. The walk starts again, only to fill `seen`.
    resuming: Option<Walk>,
}

impl Walker {
    pub fn new(saved: &Walk, room: usize) -> Walker {
        let (enumeration, seen) = Default::default();
        Walker { enumeration, met: 0, seen, room, resuming: Some(saved.clone()) }
    }

    pub fn saved(&self) -> Walk {
        let Enumeration { cost, ranks, more, finished } = self.enumeration.clone();
        self.resuming.clone().unwrap_or(Walk { cost, ranks, more, finished, met: self.met })
    }

    /// Checks this shard's next case. Says whether it came to one.
    pub(super) fn next_case(
        &mut self,
        attempt: &mut Attempt<'_>,
        session: &mut Session,
        choices: &mut Choices,
    ) -> Result<bool, String> {
        let plan = attempt.plan;
        for _ in 0..PATIENCE {
            self.resume_if_caught_up();
            if self.enumeration.finished {
                break;
            }
            session.reset();
            let Some(case) = self.next_sequence(plan, session, choices) else { continue };
            let hash = hash_of(&case.texts());
            if self.seen.contains(&hash) {
                attempt.gains.tally.repeats += u64::from(self.resuming.is_none());
                continue;
            }
            if self.seen.len() < self.room {
                self.seen.insert(hash);
            }
            self.met += 1;
            if self.resuming.is_none() && self.met == attempt.index + 1 {
                return attempt.check(case, session, choices).map(|_| true);
            }
        }
        Ok(false)
    }

    /// Jumps to where the resumed run stood, once `seen` has all that it had there.
    fn resume_if_caught_up(&mut self) {
        let is_caught_up = |saved: &mut Walk| self.met >= saved.met.min(self.room as u64);
        if let Some(Walk { cost, ranks, more, finished, met }) = self.resuming.take_if(is_caught_up)
        {
            self.enumeration = Enumeration { cost, ranks, more, finished };
            self.met = met;
        }
    }

    fn next_sequence<'a>(
        &mut self,
        plan: &Plan<'a>,
        session: &'a Session,
        choices: &mut Choices,
    ) -> Option<&'a dyn Case> {
        let is_new = self.enumeration.prepare(choices, plan.size.unwrap_or(SIZE));
        let case = session.uncounted(|| plan.subject.generate(session, choices));
        self.enumeration.advance(choices);
        case.filter(|_| is_new)
    }
}

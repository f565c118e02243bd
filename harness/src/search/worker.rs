//! One thread's loop over a batch of cases.

use std::ops::Range;
use std::sync::Arc;

use gainsay_kit::engine::SessionControl;
use gainsay_kit::{Choices, Outcome, Session};
use gainsay_reports::{Fault, Strategy};
use rustc_hash::FxHashMap;

use super::attempt::{Attempt, Gains};
use super::exhaustive::Walker;
use super::guided::Round;
use crate::judge::guarded;
use crate::plan::Plan;

/// Some cases of one plan.
#[derive(Default)]
pub struct Batch {
    pub positions: Range<u64>,
    pub round: Option<Arc<Round>>,
    pub walker: Option<Box<Walker>>,
}

/// What came of a batch. Its `positions` end early if it was stopped.
#[derive(Default)]
pub struct Harvest {
    pub positions: Range<u64>,
    pub gains: Gains,
    /// What its cases cost beyond their nodes and steps.
    pub work: u64,
    pub fault: Option<Fault>,
    pub walker: Option<Box<Walker>>,
}

pub struct Worker {
    sessions: FxHashMap<SessionKind, Session>,
    choices: Choices,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct SessionKind {
    fuel: u64,
    watches_pairs: bool,
}

/// The CPU time of this thread.
pub fn cpu_seconds() -> f64 {
    let time = rustix::time::clock_gettime(rustix::time::ClockId::ThreadCPUTime);
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

impl Worker {
    pub fn new() -> Worker {
        Worker { sessions: FxHashMap::default(), choices: Choices::new() }
    }

    pub fn run(&mut self, plan: &Plan<'_>, batch: Batch, stop: &dyn Fn() -> bool) -> Harvest {
        let began = cpu_seconds();
        let kind =
            SessionKind { fuel: plan.fuel, watches_pairs: plan.strategy == Strategy::Guided };
        let session = self.sessions.entry(kind).or_insert_with(|| kind.session());
        let choices = &mut self.choices;
        let Batch { positions, round, mut walker } = batch;
        let mut harvest =
            Harvest { positions: positions.start..positions.start, ..Harvest::default() };
        while harvest.positions.end < positions.end && !harvest.ends_search(plan) && !stop() {
            let index = plan.index(harvest.positions.end);
            let mut attempt = Attempt { plan, index, gains: &mut harvest.gains };
            let done = guarded(|| match &mut walker {
                Some(walker) => walker.next_case(&mut attempt, session, choices),
                None => attempt.draw(session, choices, round.as_deref()).map(|()| true),
            });
            match done.flatten() {
                Ok(true) => {}
                Ok(false) => break,
                Err(message) => harvest.fault = Some(Fault { index, message }),
            }
            harvest.positions.end += 1;
        }
        session.reset();
        harvest.walker = walker;
        harvest.work = session.take_work();
        let Gains { tally, outcomes, .. } = &mut harvest.gains;
        tally.rules = plan.rules.iter().map(|rule| session.take_count(*rule)).collect();
        let seen = Outcome::ALL.iter().zip(*outcomes).filter(|(_, count)| *count > 0);
        tally.outcomes = seen.map(|(outcome, count)| (outcome.word().into(), count)).collect();
        tally.cpu_seconds = cpu_seconds() - began;
        harvest
    }
}

impl SessionKind {
    fn session(self) -> Session {
        let session = Session::new(self.fuel);
        if self.watches_pairs { session.watching_pairs() } else { session }
    }
}

impl Harvest {
    fn ends_search(&self, plan: &Plan<'_>) -> bool {
        self.fault.is_some() || !(plan.keep_going || self.gains.finds.is_empty())
    }
}

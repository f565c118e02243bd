//! Hands out the cases of one claim, and takes their results back in order.

use std::collections::BTreeMap;
use std::sync::Arc;

use gainsay_reports::{ClaimRecord, Strategy};

use super::Batch;
use super::attempt::Gains;
use super::exhaustive::Walker;
use super::guided::{self, Round};
use super::worker::Harvest;
use crate::plan::Plan;

/// How many hashes all the exhaustive searches of a run may remember.
const REMEMBERED: usize = 4_000_000;

pub struct Lane {
    /// The first position that no worker has been given.
    handed: u64,
    /// Batches that are done but wait for an earlier one, by first position.
    waiting: BTreeMap<u64, Harvest>,
    round: Option<Arc<Round>>,
    walker: Option<Box<Walker>>,
}

/// What a claim gained that its record does not show.
#[derive(Default)]
pub struct Committed {
    /// The causes of its new finds.
    pub causes: Vec<String>,
    pub ways: u64,
}

impl Lane {
    /// One of `lanes` lanes, which goes on where `claim` stands.
    pub fn new(plan: &Plan<'_>, claim: &mut ClaimRecord, lanes: usize) -> Lane {
        let mut lane =
            Lane { handed: claim.position, waiting: BTreeMap::new(), round: None, walker: None };
        match plan.strategy {
            Strategy::Random => {}
            Strategy::Guided => {
                lane.round = Some(Arc::new(Round::of(claim.guide.get_or_insert_default())))
            }
            Strategy::Exhaustive => {
                let walker = Walker::new(claim.walk.get_or_insert_default(), REMEMBERED / lanes);
                lane.walker = Some(Box::new(walker));
            }
        }
        lane
    }

    /// Whether the search has ended, for any reason but time.
    pub fn is_over(plan: &Plan<'_>, claim: &ClaimRecord) -> bool {
        // A generator that has made only repeats for so long has nothing else to make.
        let is_spent = claim.tally.repeats / 1000 > claim.position + 1000;
        claim.position >= plan.share()
            || claim.fault.is_some()
            || !(plan.keep_going || claim.finds.is_empty())
            || claim.walk.as_ref().is_some_and(|walk| walk.finished || is_spent)
    }

    /// How many cases can be handed out now.
    pub fn available(&self, plan: &Plan<'_>, claim: &ClaimRecord) -> u64 {
        let end = match plan.strategy {
            _ if Lane::is_over(plan, claim) => 0,
            Strategy::Exhaustive if self.walker.is_none() => 0,
            Strategy::Guided => guided::end_of_round(claim.position).min(plan.share()),
            _ => plan.share(),
        };
        end.saturating_sub(self.handed)
    }

    /// The next `length` cases, which must be available.
    pub fn take(&mut self, length: u64) -> Batch {
        self.handed += length;
        let positions = self.handed - length..self.handed;
        Batch { positions, round: self.round.clone(), walker: self.walker.take() }
    }

    /// Adds to `claim` all that is now in order.
    pub fn commit(
        &mut self,
        plan: &Plan<'_>,
        claim: &mut ClaimRecord,
        harvest: Harvest,
    ) -> Committed {
        let mut committed = Committed::default();
        self.waiting.insert(harvest.positions.start, harvest);
        while !Lane::is_over(plan, claim) {
            let Some(harvest) = self.waiting.remove(&claim.position) else { break };
            claim.fault = harvest.fault;
            let ends_round = harvest.positions.end == guided::end_of_round(claim.position);
            claim.position = harvest.positions.end;
            let Gains { tally, ways, finds, useful, .. } = harvest.gains;
            claim.tally.add(tally, plan.sample_quota);
            committed.ways += ways;
            for find in finds {
                let cause = find.story.cause.clone();
                let is_kept = claim.admit(find, plan.keep_going);
                if is_kept {
                    committed.causes.push(cause);
                }
            }
            if let Some(walker) = harvest.walker {
                claim.walk = Some(walker.saved());
                self.handed = claim.position;
                self.walker = Some(walker);
            }
            if let Some(guide) = claim.guide.as_mut().filter(|_| self.round.is_some()) {
                for (news, case) in useful {
                    guided::learn(guide, news, case);
                }
                if ends_round && !guide.newcomers.is_empty() {
                    guided::close_round(guide);
                    self.round = Some(Arc::new(Round::of(guide)));
                }
            }
        }
        committed
    }
}

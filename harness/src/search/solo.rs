//! A search on the calling thread, for the first find among some claims.

use gainsay_reports::{About, ClaimRecord, Find};

use super::{Lane, Worker};
use crate::plan::Plan;

/// What a case costs besides its nodes and steps, in the same unit.
const CASE_EFFORT: u64 = 10;
const MAX_BATCH_EFFORT: u64 = 100_000;

/// Shares its effort equally among its claims. Effort is counted in nodes, steps and work, and not
/// by a clock, so a seed always gives the same find.
pub struct Solo<'c> {
    pub plans: Vec<Plan<'c>>,
    pub claims: Vec<ClaimRecord>,
    lanes: Vec<Lane>,
    /// For each claim, the work that its tally does not show.
    work: Vec<u64>,
    worker: Worker,
}

/// What the cases of `claim` have cost, but for the work that its tally does not show.
pub fn effort(claim: &ClaimRecord) -> u64 {
    let tally = &claim.tally;
    tally.nodes
        + tally.steps
        + CASE_EFFORT * (1 + claim.position + tally.discarded() + tally.repeats)
}

impl<'c> Solo<'c> {
    pub fn new(claims: impl IntoIterator<Item = (Plan<'c>, About)>) -> Solo<'c> {
        let claims = claims.into_iter().map(|(plan, about)| (plan, ClaimRecord::new(about)));
        let (plans, mut claims): (Vec<_>, Vec<_>) = claims.unzip();
        let lanes =
            plans.iter().zip(&mut claims).map(|(plan, claim)| Lane::new(plan, claim, plans.len()));
        Solo {
            lanes: lanes.collect(),
            work: vec![0; plans.len()],
            plans,
            claims,
            worker: Worker::new(),
        }
    }

    /// The next find and the place of its claim, unless the cases run out or `stop` says so.
    pub fn next_find(&mut self, stop: &dyn Fn() -> bool) -> Option<(usize, Find)> {
        // A lone claim keeps no other waiting, and a batch ends at its first find.
        let least_batch = if self.plans.len() == 1 { 64 } else { 2 };
        while !stop() {
            let available =
                |place: usize| self.lanes[place].available(&self.plans[place], &self.claims[place]);
            let open = (0..self.plans.len()).filter(|place| available(*place) > 0);
            let efforts = open.map(|place| (effort(&self.claims[place]) + self.work[place], place));
            let (effort, place) = efforts.min()?;
            let (most, plan, claim) =
                (available(place), &self.plans[place], &mut self.claims[place]);
            // A batch adds a quarter to what the claim has had, so that no claim waits long.
            let length = claim.position * MAX_BATCH_EFFORT.min(effort / 4) / effort;
            let length = length.max(least_batch).min(most);
            let harvest = self.worker.run(plan, self.lanes[place].take(length), stop);
            self.work[place] += harvest.work;
            let committed = self.lanes[place].commit(plan, claim, harvest);
            if !committed.causes.is_empty() {
                return Some((place, claim.finds[0].clone()));
            }
        }
        None
    }

    pub fn cases(&self) -> u64 {
        self.claims.iter().map(|claim| claim.tally.cases).sum()
    }
}

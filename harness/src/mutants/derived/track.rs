//! The search of one theorem under some rules, which can be put aside after any case.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use gainsay_kit::catalogue::{Case, Subject};
use gainsay_kit::engine::SessionControl;
use gainsay_kit::{Choices, Diagnostic, Session, Texts};
use gainsay_reports::{About, ClaimRecord, percent};

use crate::plan::Plan;
use crate::search::{Lane, Worker, effort};
use crate::signals;

/// About how much effort a second holds.
const EFFORT_A_SECOND: f64 = 4e6;
/// The cost after which a search that makes no sense is given up.
pub const PATIENCE: f64 = 0.25;
/// A mutant explodes if its cases cost so many times those of the paper.
const EXPLOSION: f64 = 100.0;
/// Fewer tries show nothing, unless they cost more than this.
const FEWEST_TRIES: u64 = 4;
const LEAST_COST: f64 = 0.05;

/// How the search of a theorem goes under the paper's rules.
#[derive(Clone, Copy)]
pub struct Norm {
    cost_a_try: f64,
    has_cases: bool,
    /// The share of inconclusive cases, or as much of one as may have gone unseen.
    pub doubt: f64,
}

impl Norm {
    /// Against this, nothing is nonsense.
    pub const NONE: Norm = Norm { cost_a_try: f64::INFINITY, has_cases: false, doubt: 1.0 };
}

pub struct Track {
    pub record: ClaimRecord,
    pub norm: Norm,
    /// The work that the tally does not show.
    work: u64,
    /// In seconds. Where cases are counted it is reckoned from effort, so that the result repeats.
    pub cost: f64,
    /// The cost of its costliest try. Even the paper's rules have a rare slow case.
    pub outlier: f64,
}

impl Track {
    pub fn new(about: About, norm: Norm) -> Track {
        Track { record: ClaimRecord::new(about), norm, work: 0, cost: 0.0, outlier: 0.0 }
    }

    pub fn effort(&self) -> u64 {
        effort(&self.record) + self.work
    }

    fn cost_a_try(&self) -> f64 {
        self.cost / self.record.position.max(1) as f64
    }

    /// This search, as what others are set against.
    pub fn as_norm(&self) -> Norm {
        let tally = &self.record.tally;
        Norm {
            cost_a_try: self.cost_a_try(),
            has_cases: 2 * tally.cases > self.record.position,
            doubt: (tally.inconclusive + 1) as f64 / (tally.cases + 1) as f64,
        }
    }

    /// Why the search so far says nothing about the theorem, where the paper's says something.
    pub fn nonsense(&self) -> Option<String> {
        let ClaimRecord { about: About { id, .. }, position, tally, .. } = &self.record;
        if *position < FEWEST_TRIES && self.cost < LEAST_COST {
            None
        } else if self.norm.has_cases && tally.cases == 0 {
            Some(format!("no case is found that meets the hypotheses of {id}"))
        } else if self.norm.doubt < 0.5 && 10 * tally.inconclusive > 9 * tally.cases {
            let share = percent(tally.inconclusive, tally.cases);
            Some(format!("it loops: {share} of the cases of {id} are inconclusive"))
        } else if self.cost >= LEAST_COST && self.cost_a_try() > EXPLOSION * self.norm.cost_a_try {
            Some(format!("it explodes: the cases of {id} cost over {EXPLOSION} times as much"))
        } else {
            None
        }
    }

    pub fn is_open(&self, plan: &Plan<'_>) -> bool {
        let is_hopeless = self.cost - self.outlier >= PATIENCE && self.nonsense().is_some();
        !Lane::is_over(plan, &self.record) && !is_hopeless
    }

    /// Tries for one more case. The track must be open.
    pub fn advance(&mut self, plan: &Plan<'_>, lane: &mut Lane, worker: &mut Worker) {
        let (bounded, before) = (Bounded { subject: plan.subject, work: 0.into() }, self.effort());
        let mut plan: Plan<'_> = *plan;
        plan.subject = &bounded;
        let mut harvest = worker.run(&plan, lane.take(1), &|| false);
        self.work += harvest.work + bounded.work.load(Relaxed);
        let seconds = harvest.gains.tally.cpu_seconds;
        // They may be huge, and thousands of tracks wait at a time.
        harvest.gains.tally.suspects.clear();
        lane.commit(&plan, &mut self.record, harvest);
        let cost = match plan.cases {
            Some(_) => (self.effort() - before) as f64 / EFFORT_A_SECOND,
            None => seconds,
        };
        self.cost += cost;
        self.outlier = self.outlier.max(cost);
    }
}

/// A subject for one try, which draws no more once its discards have cost too much.
struct Bounded<'s> {
    subject: &'s dyn Subject,
    work: AtomicU64,
}

impl Subject for Bounded<'_> {
    fn generate<'a>(&'a self, session: &'a Session, choices: &mut Choices) -> Option<&'a dyn Case> {
        self.work.fetch_add(session.take_work(), Relaxed);
        let is_spent = self.work.load(Relaxed) as f64 > LEAST_COST * EFFORT_A_SECOND;
        if is_spent || signals::interrupted() {
            return None;
        }
        self.subject.generate(session, choices)
    }

    fn read<'a>(&'a self, session: &'a Session, texts: &Texts) -> Result<&'a dyn Case, Diagnostic> {
        self.subject.read(session, texts)
    }
}

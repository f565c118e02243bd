//! The search of one theorem under some rules, which can be put aside after any case.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use gainsay_kit::catalogue::{Case, Subject};
use gainsay_kit::engine::SessionControl;
use gainsay_kit::{Choices, Diagnostic, Session, Texts};
use gainsay_reports::{About, ClaimRecord, percent};

use crate::plan::Plan;
use crate::search::{Lane, Worker, effort};
use crate::signals;

/// About how much effort a second holds. Effort is counted and not timed, so what rests on it
/// repeats.
pub const EFFORT_A_SECOND: u64 = 5_000_000;
/// The effort after which a search that makes no sense is given up.
const PATIENCE: u64 = EFFORT_A_SECOND / 4;
/// A mutant explodes if its cases cost so many times those of the paper.
const EXPLOSION: u64 = 100;
/// Fewer tries show nothing.
const FEWEST_TRIES: u64 = 4;

/// How the search of a theorem goes under the paper's rules.
#[derive(Clone, Copy, Default)]
pub struct Norm {
    effort_a_try: u64,
    has_cases: bool,
    is_mostly_decided: bool,
}

pub struct Track {
    pub record: ClaimRecord,
    pub norm: Norm,
    /// The work that the tally does not show.
    work: u64,
    /// The tries that ended because their discards cost too much.
    given_up: u64,
}

impl Track {
    pub fn new(about: About, norm: Norm) -> Track {
        Track { record: ClaimRecord::new(about), norm, work: 0, given_up: 0 }
    }

    pub fn effort(&self) -> u64 {
        effort(&self.record) + self.work
    }

    fn effort_a_try(&self) -> u64 {
        self.effort() / self.record.position.max(1)
    }

    /// This search, as what others are set against.
    pub fn as_norm(&self) -> Norm {
        let tally = &self.record.tally;
        Norm {
            effort_a_try: self.effort_a_try(),
            has_cases: 2 * tally.cases > self.record.position,
            is_mostly_decided: 2 * tally.inconclusive < tally.cases,
        }
    }

    /// Why the search so far says nothing about the theorem, where the paper's says something.
    pub fn nonsense(&self) -> Option<String> {
        let ClaimRecord { about, position, tally, .. } = &self.record;
        let (id, is_long) = (&about.id, self.effort() >= PATIENCE);
        if *position < FEWEST_TRIES && !is_long {
            return None;
        }
        let is_costly = self.effort_a_try() / EXPLOSION > self.norm.effort_a_try;
        if self.norm.has_cases && tally.cases == 0 && self.given_up == 0 {
            Some(format!("no case meets the hypotheses of {id}"))
        } else if self.norm.is_mostly_decided && 10 * tally.inconclusive > 9 * tally.cases {
            let share = percent(tally.inconclusive, tally.cases);
            Some(format!("it loops: {share} of the cases of {id} are inconclusive"))
        } else if self.norm.effort_a_try > 0 && is_costly && is_long {
            Some(format!("it explodes: a case of {id} takes over {EXPLOSION} times the work"))
        } else if self.norm.has_cases && tally.cases == 0 {
            Some(format!("no case is found that meets the hypotheses of {id}"))
        } else {
            None
        }
    }

    pub fn is_open(&self, plan: &Plan<'_>) -> bool {
        let is_hopeless = self.effort() >= PATIENCE && self.nonsense().is_some();
        !Lane::is_over(plan, &self.record) && !is_hopeless
    }

    /// Tries for one more case. Says whether the lane had one.
    pub fn advance(&mut self, plan: &Plan<'_>, lane: &mut Lane, worker: &mut Worker) -> bool {
        if lane.available(plan, &self.record) == 0 {
            return false;
        }
        let most_work = (PATIENCE / FEWEST_TRIES).max(EXPLOSION * self.norm.effort_a_try);
        let bounded = Bounded { subject: plan.subject, most_work, work: AtomicU64::new(0) };
        let mut plan: Plan<'_> = *plan;
        plan.subject = &bounded;
        let mut harvest = worker.run(&plan, lane.take(1), &|| false);
        self.work += harvest.work + bounded.work.load(Relaxed);
        self.given_up += u64::from(bounded.is_spent());
        // They may be huge, and thousands of tracks wait at a time.
        harvest.gains.tally.suspects.clear();
        lane.commit(&plan, &mut self.record, harvest);
        true
    }
}

/// A subject for one try, which draws no more once its discards have cost too much.
struct Bounded<'s> {
    subject: &'s dyn Subject,
    most_work: u64,
    work: AtomicU64,
}

impl Bounded<'_> {
    fn is_spent(&self) -> bool {
        self.work.load(Relaxed) > self.most_work
    }
}

impl Subject for Bounded<'_> {
    fn generate<'a>(&'a self, session: &'a Session, choices: &mut Choices) -> Option<&'a dyn Case> {
        self.work.fetch_add(session.take_work(), Relaxed);
        if self.is_spent() || signals::interrupted() {
            return None;
        }
        self.subject.generate(session, choices)
    }

    fn read<'a>(&'a self, session: &'a Session, texts: &Texts) -> Result<&'a dyn Case, Diagnostic> {
        self.subject.read(session, texts)
    }
}

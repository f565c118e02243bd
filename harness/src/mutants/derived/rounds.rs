//! All the trials of a run, in rounds. Each round doubles what those that are still open may spend.

use std::path::Path;
use std::time::{Duration, Instant};

use gainsay_kit::catalogue::SuiteEntry;
use gainsay_reports::{CaseFile, DerivedRecord, DerivedTrial, Settings};
use gainsay_rules::Mutant;
use rayon::ThreadPool;
use rayon::iter::{IntoParallelRefIterator, ParallelBridge, ParallelIterator};

use super::chase::{Chase, Spent, Turn};
use super::track::{Norm, Track};
use super::witness::Shrinking;
use crate::exit::Result;
use crate::mutants::hunt::save;
use crate::mutants::timer::CpuTimer;
use crate::plan::Plan;
use crate::search::{Lane, Worker};
use crate::select::Target;
use crate::{signals, view};

/// What each trial may spend in the first round, which the clock does not end.
const FIRST_SECONDS: f64 = 0.016;
/// The CPU time in which the theorems of a run may fall with no mutant, unless cases are counted.
const PAPER_SECONDS: f64 = 2.0;
/// The share of the clock's time for shrinking, if all mutants are killed.
const SHRINKING_SHARE: f64 = 0.15;

/// Some mutants of one rule file, and those of its theorems that may kill them.
pub struct Prey<'c> {
    pub mutants: Vec<Mutant>,
    /// There is at least one.
    pub targets: Vec<Target<'c>>,
}

impl<'c> Prey<'c> {
    pub fn suite(&self) -> &'c SuiteEntry {
        self.targets[0].suite
    }

    pub(super) fn target(&self, claim: &str) -> Target<'c> {
        *self.targets.iter().find(|target| target.claim.id == claim).expect("one of its claims")
    }

    /// The theorems that can reach what `mutant` changes, the nearest first.
    pub fn reaching(&self, mutant: &Mutant) -> impl Iterator<Item = Target<'c>> {
        let named = |name: &String| self.targets.iter().find(|t| t.claim.info.name == name);
        mutant.theorems().iter().filter_map(named).copied()
    }
}

/// What ends a search, besides the cases of its settings.
#[derive(Clone, Copy)]
pub struct Allowance {
    /// The CPU time of one trial.
    pub seconds: f64,
    /// The time of all, by the clock.
    pub clock: Option<Duration>,
}

pub struct Rounds<'r> {
    pub settings: Settings,
    pub allowance: Allowance,
    pub first_seed: u64,
    pub trials: u64,
    pub threads: ThreadPool,
    pub out: Option<&'r Path>,
    /// Whether the results show the case of a kill.
    pub shows_cases: bool,
}

impl Rounds<'_> {
    pub fn run(&self, preys: &[Prey<'_>]) -> Result<DerivedRecord> {
        let deadline = self.allowance.clock.and_then(|time| Instant::now().checked_add(time));
        let version = env!("CARGO_PKG_VERSION");
        let mut record = DerivedRecord::new(version, self.first_seed, self.settings.strategy);
        let papers = self.search_papers(preys);
        let fallen = papers.iter().filter(|track| !track.record.finds.is_empty());
        record.fallen = fallen.map(|track| track.record.about.id.clone()).collect();
        let mut chases = self.chases(preys, &papers);
        self.hold_rounds(&mut chases, &mut record.fallen, deadline);
        record.complete = !signals::interrupted();
        record.derived = preys.iter().map(|prey| prey.mutants.len()).sum();
        // A trial that a signal cut short is no survival.
        for chase in chases.iter().filter(|chase| record.complete || !chase.is_open()) {
            record.trials.push(self.saved(chase)?);
        }
        Ok(record)
    }

    /// Searches each theorem with no mutant: it may fall anyway, and sets the norm if it does not.
    fn search_papers(&self, preys: &[Prey<'_>]) -> Vec<Track> {
        let targets: Vec<Target<'_>> = preys.iter().flat_map(|p| &p.targets).copied().collect();
        let seconds = match self.settings.cases {
            Some(_) => self.allowance.seconds,
            None => PAPER_SECONDS / targets.len() as f64,
        };
        let search = |target: &Target<'_>| {
            let plan = Plan::for_claim(*target, self.first_seed, &self.settings);
            let mut track = Track::new(target.about(), Norm::NONE);
            let mut lane = Lane::new(&plan, &mut track.record, targets.len());
            let (mut worker, timer) = (Worker::new(), CpuTimer::start(seconds));
            while track.is_open(&plan) && !timer.is_up() && !signals::interrupted() {
                track.advance(&plan, &mut lane, &mut worker);
            }
            track
        };
        self.threads.install(|| targets.par_iter().map(search).collect())
    }

    fn chases<'c>(&self, preys: &'c [Prey<'c>], papers: &[Track]) -> Vec<Chase<'c>> {
        let norm_of = |claim: &str| {
            let paper = papers.iter().find(|track| track.record.about.id == claim);
            paper.map_or(Norm::NONE, Track::as_norm)
        };
        let mut chases = Vec::new();
        for prey in preys {
            for mutant in &prey.mutants {
                let trials = (0..self.trials).map(|n| (n, self.first_seed.wrapping_add(n)));
                chases.extend(trials.map(|trial| Chase::new(prey, mutant, trial, norm_of)));
            }
        }
        chases
    }

    fn hold_rounds(
        &self,
        chases: &mut [Chase<'_>],
        fallen: &mut Vec<String>,
        deadline: Option<Instant>,
    ) {
        let (bar, all) = (view::progress_bar(), chases.len());
        let shrinking = &self.shrinking(all);
        bar.set_length(all as u64);
        for round in 0.. {
            let is_late = || round > 0 && deadline.is_some_and(|end| Instant::now() >= end);
            let has_ended = |spent: Spent| {
                spent.seconds >= self.allowance.seconds || is_late() || signals::interrupted()
            };
            let share = FIRST_SECONDS * 2_f64.powi(round);
            let is_over = |spent: Spent| has_ended(spent) || spent.cost >= share;
            let turn = Turn { settings: &self.settings, is_over: &is_over, shrinking };
            disregard_fallen(chases, fallen);
            let is_open = |chase: &&mut Chase<'_>| chase.is_open() && !has_ended(chase.spent());
            let open: Vec<&mut Chase<'_>> = chases.iter_mut().filter(is_open).collect();
            if open.is_empty() {
                break;
            }
            tracing::info!(round, open = open.len(), "round");
            bar.set_position((all - open.len()) as u64);
            bar.set_message(format!("round {}, {} still alive", round + 1, open.len()));
            let take_turn = |chase: &mut Chase<'_>| {
                if !is_over(chase.spent()) {
                    chase.take_turn(&turn);
                    bar.inc(u64::from(!chase.is_open()));
                }
            };
            self.threads.install(|| open.into_iter().par_bridge().for_each(take_turn));
        }
        bar.finish_and_clear();
    }

    /// Which kills to shrink, among so many `trials`.
    fn shrinking(&self, trials: usize) -> Shrinking {
        match self.allowance.clock {
            _ if !self.shows_cases => Shrinking::Never,
            None => Shrinking::Always,
            Some(clock) => {
                let all = clock.as_secs_f64() * self.threads.current_num_threads() as f64;
                let seconds = SHRINKING_SHARE * all / trials as f64;
                Shrinking::Rationed { seconds, saved_microseconds: 0.into() }
            }
        }
    }

    /// The result of `chase`, with its case written if there is an `out`.
    fn saved(&self, chase: &Chase<'_>) -> Result<DerivedTrial> {
        let mut result = chase.result();
        if let (Some(out), Some((claim, story))) = (self.out, chase.kill()) {
            let (claim, variant) = (claim.into(), Some(chase.mutant.id().into()));
            let file =
                CaseFile { claim, variant, input: story.input.clone(), ..CaseFile::default() };
            // With a colon the name gets a hash, which tells apart ids that differ only in case.
            let title =
                format!("{}: {} {}", result.trial.suite, chase.mutant.id(), result.trial.trial);
            result.trial.counterexample = Some(save(out, chase.prey.suite(), &title, &file)?);
        }
        Ok(result)
    }
}

/// Adds to `fallen` the theorems that some chase has found to fall anyway, and tells all of them.
fn disregard_fallen(chases: &mut [Chase<'_>], fallen: &mut Vec<String>) {
    fallen.extend(chases.iter_mut().flat_map(|chase| chase.fallen.drain(..)));
    fallen.sort_unstable();
    fallen.dedup();
    chases.iter_mut().for_each(|chase| chase.disregard(fallen));
}

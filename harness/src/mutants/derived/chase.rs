//! One trial of one derived mutant, a turn at a time. Between turns it holds only counts, so the
//! mutated rules are in memory only while a thread works on them.

use gainsay_kit::VariantKind;
use gainsay_reports::{DerivedTrial, Fate, Settings, Story, Tally, Trial};
use gainsay_rules::Mutant;

use super::rounds::Prey;
use super::track::{Norm, PATIENCE, Track};
use super::witness::{Shrinking, Witness, witness};
use crate::judge::guarded;
use crate::mutants::hunt::record_kill;
use crate::plan::Plan;
use crate::search::{Lane, Worker, cpu_seconds};
use crate::select::Target;

/// So many times the paper's share of inconclusive cases is no chance.
const DOUBT: f64 = 5.0;

/// What a chase has had so far.
#[derive(Clone, Copy)]
pub struct Spent {
    /// That of its tracks, but for one outlier, so that a slow case keeps no other theorem waiting.
    pub cost: f64,
    pub seconds: f64,
}

/// How a turn goes.
pub struct Turn<'t> {
    pub settings: &'t Settings,
    pub is_over: &'t (dyn Fn(Spent) -> bool + Sync),
    pub shrinking: &'t Shrinking,
}

enum State {
    Open,
    /// Each of its theorems has had its cases, or is out of the search.
    Searched,
    Killed {
        claim: String,
        story: Box<Story>,
        shrink_seconds: f64,
    },
    Unloadable(String),
}

pub struct Chase<'c> {
    pub prey: &'c Prey<'c>,
    pub mutant: &'c Mutant,
    number: u64,
    seed: u64,
    state: State,
    /// The theorems that reach the change and hold without it, the nearest first.
    tracks: Vec<Track>,
    seconds: f64,
    /// The place of the changed rule among those that are counted.
    counted: Option<usize>,
    errors: Vec<String>,
    /// The theorems that it has found to fall without the mutant.
    pub fallen: Vec<String>,
}

impl<'c> Chase<'c> {
    pub fn new(
        prey: &'c Prey<'c>,
        mutant: &'c Mutant,
        (number, seed): (u64, u64),
        norm_of: impl Fn(&str) -> Norm,
    ) -> Chase<'c> {
        let track = |target: Target<'_>| Track::new(target.about(), norm_of(&target.claim.id));
        let tracks: Vec<Track> = prey.reaching(mutant).map(track).collect();
        let state = if tracks.is_empty() { State::Searched } else { State::Open };
        let (errors, fallen) = (Vec::new(), Vec::new());
        Chase {
            prey,
            mutant,
            number,
            seed,
            state,
            tracks,
            seconds: 0.0,
            counted: None,
            errors,
            fallen,
        }
    }

    pub fn is_open(&self) -> bool {
        matches!(self.state, State::Open)
    }

    pub fn spent(&self) -> Spent {
        let outlier = self.tracks.iter().map(|track| track.outlier).fold(0.0, f64::max);
        let cost = self.tracks.iter().map(|track| track.cost).sum::<f64>() - outlier;
        Spent { cost, seconds: self.seconds }
    }

    /// Forgets the theorems that are `fallen`, and a kill by one of them.
    pub fn disregard(&mut self, fallen: &[String]) {
        self.tracks.retain(|track| !fallen.contains(&track.record.about.id));
        if matches!(&self.state, State::Killed { claim, .. } if fallen.contains(claim)) {
            self.state = State::Open;
        }
        if self.is_open() && self.tracks.is_empty() {
            self.state = State::Searched;
        }
    }

    pub fn take_turn(&mut self, turn: &Turn<'_>) {
        let _span = tracing::info_span!("trial", variant = self.mutant.id(), self.seed).entered();
        let zero = cpu_seconds() - self.seconds;
        if let Err(panic) = guarded(|| self.search(turn, zero)) {
            self.errors.push(panic);
            self.state = State::Searched;
        }
        if !matches!(self.state, State::Killed { .. }) {
            self.seconds = cpu_seconds() - zero;
        }
    }

    /// `zero` is the thread's CPU time, less what the earlier turns took.
    fn search(&mut self, turn: &Turn<'_>, zero: f64) {
        let suite = match self.mutant.load() {
            Ok(file) => file.suite(),
            Err(problems) => {
                self.state = State::Unloadable(problems.list[0].message.clone());
                return;
            }
        };
        let counted = suite.info.rules.iter().position(|rule| rule.name() == self.mutant.rule());
        self.counted = counted.filter(|_| self.mutant.can_fire());
        let plan_of = |track: &Track| {
            let claim = suite.claims.iter().find(|claim| claim.id == track.record.about.id);
            let claim = claim.expect("a mutant keeps the theorems of its file");
            let target = Target { suite: &suite, claim, variant: suite.variants.last() };
            Plan::for_claim(target, self.seed, turn.settings)
        };
        let plans: Vec<Plan<'_>> = self.tracks.iter().map(plan_of).collect();
        let lane_of = |(plan, track): (&Plan<'_>, &mut Track)| {
            Lane::new(plan, &mut track.record, plans.len())
        };
        let mut lanes: Vec<Lane> = plans.iter().zip(&mut self.tracks).map(lane_of).collect();
        let mut worker = Worker::new();
        if self.spent().cost >= PATIENCE && self.lacks_answers().is_some() {
            self.state = State::Searched;
        }
        while self.is_open() && !(turn.is_over)(self.spent()) {
            let open = (0..plans.len()).filter(|&place| self.tracks[place].is_open(&plans[place]));
            let Some(place) = open.min_by_key(|&place| self.tracks[place].effort()) else {
                self.state = State::Searched;
                return;
            };
            self.tracks[place].advance(&plans[place], &mut lanes[place], &mut worker);
            self.seconds = cpu_seconds() - zero;
            self.judge(place, &plans[place], turn.shrinking);
        }
    }

    /// Draws the consequences of a find or a fault on the track at `place`, which either ends.
    fn judge(&mut self, place: usize, plan: &Plan<'_>, shrinking: &Shrinking) {
        let record = &self.tracks[place].record;
        let claim = || record.about.id.clone();
        if let Some(fault) = &record.fault {
            self.errors.push(format!("{}: {}", claim(), fault.message));
        }
        let Some(find) = record.finds.first() else { return };
        let began = cpu_seconds();
        match witness(plan, self.prey.target(&claim()).subject(), find, shrinking) {
            Ok(Witness::Kills(story)) => {
                let (story, shrink_seconds) = (Box::new(story), cpu_seconds() - began);
                self.state = State::Killed { claim: claim(), story, shrink_seconds };
            }
            Ok(Witness::FellsTheTheorem) => self.fallen.push(claim()),
            Err(error) => self.errors.push(format!("{}: {error}", claim())),
        }
    }

    /// The claim that has killed it, and the case.
    pub fn kill(&self) -> Option<(&str, &Story)> {
        let State::Killed { claim, story, .. } = &self.state else { return None };
        Some((claim, story))
    }

    fn total(&self, count: impl Fn(&Tally) -> u64) -> u64 {
        self.tracks.iter().map(|track| count(&track.record.tally)).sum()
    }

    fn fired(&self) -> Option<u64> {
        self.counted.map(|rule| self.total(|tally| tally.rules.get(rule).copied().unwrap_or(0)))
    }

    /// Why the cases that need the changed rule get no verdict. Few of those are inconclusive,
    /// since a case that is not soon decided is mostly drawn again.
    fn lacks_answers(&self) -> Option<String> {
        let (has_fired, inconclusive) = (self.fired()? > 0, self.total(|tally| tally.inconclusive));
        let usual = |track: &Track| track.norm.doubt * track.record.tally.cases as f64;
        let is_unusual = inconclusive as f64 > DOUBT * self.tracks.iter().map(usual).sum::<f64>();
        match self.mutant.undetermined() {
            Some(name) if inconclusive > 0 || !has_fired => {
                Some(format!("nothing determines `{name}` in its result"))
            }
            _ if is_unusual && !has_fired => {
                Some("the changed rule never fires, and leaves cases inconclusive".into())
            }
            _ => None,
        }
    }

    fn fate(&self) -> (Fate, Option<String>) {
        let nonsense = match &self.state {
            State::Killed { .. } => return (Fate::Killed, None),
            State::Unloadable(why) => Some(format!("it does not load: {why}")),
            _ if !self.errors.is_empty() => Some("the harness failed on it".into()),
            _ => self.lacks_answers().or_else(|| self.tracks.iter().find_map(Track::nonsense)),
        };
        let unsearched = match () {
            _ if nonsense.is_some() => return (Fate::Nonsense, nonsense),
            _ if self.total(|tally| tally.cases) > 0 => None,
            _ if !self.tracks.is_empty() => {
                return (Fate::Nonsense, Some("no case is found for any theorem".into()));
            }
            _ if self.mutant.theorems().is_empty() => Some("no theorem can reach this rule"),
            _ if self.prey.reaching(self.mutant).next().is_none() => {
                Some("none of the chosen theorems can reach this rule")
            }
            _ => Some("each theorem that can reach this rule falls without the mutant too"),
        };
        (Fate::Survived, unsearched.map(str::to_owned))
    }

    pub fn result(&self) -> DerivedTrial {
        let mut result = DerivedTrial::default();
        result.trial = Trial {
            suite: self.prey.suite().info.id.into(),
            variant: self.mutant.id().into(),
            kind: VariantKind::Mutant.word().into(),
            trial: self.number,
            seed: self.seed,
            cases: self.total(|tally| tally.cases),
            cpu_seconds: self.seconds,
            errors: self.errors.clone(),
            ..Trial::default()
        };
        if let State::Killed { claim, story, shrink_seconds } = &self.state {
            record_kill(&mut result.trial, claim, story, *shrink_seconds);
        }
        (result.outcome, result.reason) = self.fate();
        result.rule = self.mutant.rule().into();
        result.operator = self.mutant.operator();
        result.dropped = self.mutant.dropped();
        result.diff = self.mutant.diff();
        result.reached_by = self.prey.reaching(self.mutant).map(|t| t.claim.id.clone()).collect();
        result.nontrivial = self.total(|tally| tally.nontrivial);
        result.inconclusive = self.total(|tally| tally.inconclusive);
        result.fired = self.fired();
        result
    }
}

//! `mutants --derive`.

use std::time::Duration;

use gainsay_kit::catalogue::SuiteEntry;
use gainsay_reports::{DerivedRecord, Fate};
use gainsay_rules::{Mutant, RuleFile};

use super::mutants::{DEFAULT_SECONDS, Mutants, warn_of_errors};
use crate::campaign;
use crate::exit::{Exit, Result, bad_input, no_verdict};
use crate::mutants::derived::{self, Allowance, Prey, Rounds};
use crate::rule_files::{self, Shelf};
use crate::search::thread_pool;
use crate::select::{self, Target};
use crate::view::{self, say};

/// With neither `--time` nor `--cases`, a trial of all mutants takes so long for each rule, within
/// these bounds.
const SECONDS_A_RULE: f64 = 1.2;
const LEAST_SECONDS: f64 = 15.0;
const MOST_SECONDS: f64 = 60.0;

impl Mutants {
    pub(super) fn derive(&self, shelf: &Shelf) -> Result<Exit> {
        let targets = select::claims(shelf.catalogue(), &self.patterns, None)?;
        let files = self.files(shelf, &targets)?;
        let preys = self.preys(shelf, targets, &files)?;
        let suites: Vec<&SuiteEntry> = preys.iter().map(Prey::suite).collect();
        let directory = self.directory(&suites)?;
        let (out, first_seed) = (directory.as_ref().map(|d| &*d.path), self.announced_seed());
        let _span = tracing::info_span!("run", seed = first_seed).entered();
        let rounds = Rounds {
            settings: self.settings(),
            allowance: self.allowance(&preys),
            first_seed,
            trials: self.trials,
            threads: thread_pool(campaign::jobs_or_all(self.jobs))?,
            out,
            shows_cases: self.json || out.is_some(),
        };
        let record = rounds.run(&preys)?;
        if let Some(out) = out {
            record.write(out).map_err(no_verdict)?;
        }
        for claim in &record.fallen {
            view::warn(format_args!("{claim} falls with no mutant, so it kills none; audit it"));
        }
        warn_of_errors(record.trials.iter().map(|derived| &derived.trial));
        if self.json {
            record.trials.iter().for_each(view::json);
        } else {
            derived::print(&record);
            out.inspect(|out| say!("report: {}", out.join("index.html").display()));
        }
        Ok(exit(&record))
    }

    /// The rule files of the chosen claims.
    fn files(&self, shelf: &Shelf, targets: &[Target<'_>]) -> Result<Vec<RuleFile>> {
        let mut suites: Vec<&SuiteEntry> = targets.iter().map(|target| target.suite).collect();
        suites.dedup_by_key(|suite| suite.info.id);
        let (written, in_rust): (Vec<_>, Vec<_>) = suites.iter().partition(|s| s.text.is_some());
        let ids: Vec<&str> = written.iter().map(|suite: &&SuiteEntry| suite.info.id).collect();
        match in_rust.first() {
            Some(suite) if !self.patterns.is_empty() => Err(bad_input(format!(
                "--derive needs a rule file, and the suite `{}` is written in Rust",
                suite.info.id
            ))),
            _ if ids.is_empty() && self.patterns.is_empty() => {
                Err(bad_input("--derive needs a rule file: give its path, or a shipped file's id"))
            }
            _ => ids.into_iter().map(|id| shelf.file_of(id)).collect(),
        }
    }

    fn preys<'c>(
        &self,
        shelf: &Shelf,
        mut targets: Vec<Target<'c>>,
        files: &[RuleFile],
    ) -> Result<Vec<Prey<'c>>> {
        targets.retain(|target| target.suite.text.is_some() && !target.claim.info.is_erratum);
        targets.retain(|target| target.subject().is_stated());
        if targets.is_empty() {
            return Err(bad_input("there is no theorem that could kill a mutant"));
        }
        for name in &self.variant {
            if select::variant(shelf.catalogue(), name, |suite| suite.text.is_some()).is_ok() {
                return Err(bad_input(format!("`{name}` is not derived; leave out --derive")));
            }
            rule_files::mutants_of(files, name)?;
        }
        let prey = |file: &RuleFile| {
            let is_own = |target: &&Target<'_>| target.suite.info.id == file.id();
            let targets = targets.iter().filter(is_own).copied().collect();
            Prey { mutants: self.mutants_of(file), targets }
        };
        let mut preys: Vec<Prey<'c>> = files.iter().map(prey).collect();
        preys.retain(|prey| !prey.targets.is_empty());
        // The hypotheses of a theorem that is not chosen are of no interest.
        for prey in preys.iter_mut().filter(|_| self.variant.is_empty()) {
            let is_chosen = |name: &str| prey.targets.iter().any(|t| t.claim.info.name == name);
            prey.mutants.retain(|m| m.operator() != "drop-hypothesis" || is_chosen(m.rule()));
        }
        preys.retain(|prey| !prey.mutants.is_empty());
        if preys.is_empty() {
            return Err(bad_input("there is no rule or hypothesis to derive a mutant from"));
        }
        Ok(preys)
    }

    fn mutants_of(&self, file: &RuleFile) -> Vec<Mutant> {
        if self.variant.is_empty() {
            return file.mutants();
        }
        let mut named: Vec<Mutant> = Vec::new();
        for mutant in self.variant.iter().filter_map(|name| rule_files::mutant_of(file, name)) {
            if named.iter().all(|known| known.id() != mutant.id()) {
                named.push(mutant);
            }
        }
        named
    }

    fn allowance(&self, preys: &[Prey<'_>]) -> Allowance {
        if self.time.is_some() || self.cases.is_some() {
            return Allowance { seconds: self.time.unwrap_or(f64::INFINITY), clock: None };
        }
        let rules =
            preys.iter().flat_map(|prey| prey.mutants.chunk_by(|a, b| a.rule() == b.rule()));
        let seconds = (SECONDS_A_RULE * rules.count() as f64).clamp(LEAST_SECONDS, MOST_SECONDS);
        let clock = Duration::from_secs_f64(seconds * self.trials as f64);
        Allowance { seconds: DEFAULT_SECONDS, clock: Some(clock) }
    }
}

fn exit(record: &DerivedRecord) -> Exit {
    let has_errors = record.trials.iter().any(|derived| !derived.trial.errors.is_empty());
    match () {
        _ if !record.complete => Exit::Interrupted,
        _ if record.mutants().iter().any(|m| m.outcome == Fate::Survived) => Exit::Counterexample,
        _ if has_errors || !record.fallen.is_empty() => Exit::NoVerdict,
        _ => Exit::AsExpected,
    }
}

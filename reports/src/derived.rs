//! The results of `mutants --derive`.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::files::write_json;
use crate::mutants::{COLUMNS, MUTANTS, write_table_and_page};
use crate::{Error, RULES_FORMAT, Strategy, Trial, counted, grouped, html, read_json, seconds};

/// It has all the keys of a [`MutantsRecord`](crate::MutantsRecord), and so reads as one too.
#[derive(Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DerivedRecord {
    pub format: u32,
    pub version: String,
    pub seed: u64,
    pub strategy: Strategy,
    pub complete: bool,
    /// How many mutants there are. An unfinished run has trials for fewer.
    pub derived: usize,
    /// The claims that fall with no mutant, and so kill none.
    pub fallen: Vec<String>,
    pub trials: Vec<DerivedTrial>,
}

/// One search under one derived mutant.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DerivedTrial {
    #[serde(flatten)]
    pub trial: Trial,
    pub outcome: Fate,
    /// Why it is nonsense, or survives without a search.
    pub reason: Option<String>,
    pub rule: String,
    pub operator: String,
    /// The premise, hypothesis or production that it drops.
    pub dropped: Option<String>,
    pub diff: String,
    /// The claims that can reach the change.
    pub reached_by: Vec<String>,
    pub nontrivial: u64,
    pub inconclusive: u64,
    /// How often the changed rule fired, if there is one that can.
    pub fired: Option<u64>,
}

/// What became of a derived mutant. Of those of several trials, the least counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Fate {
    Killed,
    #[default]
    Survived,
    Nonsense,
}

impl Fate {
    pub(crate) fn word(self) -> &'static str {
        ["killed", "survived", "nonsense"][self as usize]
    }
}

impl DerivedTrial {
    /// Why it was not searched or is nonsense, or else how hard it was tried.
    pub fn account(&self) -> String {
        if let Some(reason) = &self.reason {
            return reason.clone();
        }
        let fired = match self.fired {
            None => String::new(),
            Some(0) => "; the changed rule never fired".into(),
            Some(count) => format!("; the changed rule fired {}", counted(count, "time", "times")),
        };
        let (cases, time) =
            (counted(self.trial.cases, "case", "cases"), seconds(self.trial.cpu_seconds));
        let doubt = match self.inconclusive {
            0 => String::new(),
            count => format!(", {} inconclusive", grouped(count)),
        };
        format!("{cases}, {} nontrivial{doubt}, {time}{fired}", grouped(self.nontrivial))
    }

    /// The premise or hypothesis that it drops, and the theorem that falls without it.
    pub fn need(&self) -> Option<(&str, &str)> {
        let condition = self.dropped.as_deref().filter(|_| self.operator != "drop-production")?;
        let claim = self.trial.claim.as_deref()?;
        Some((condition, claim.split_once('/').map_or(claim, |(_, name)| name)))
    }

    fn row(&self) -> Vec<String> {
        let more = [
            self.outcome.word().into(),
            self.reason.clone().unwrap_or_default(),
            self.rule.clone(),
            self.operator.clone(),
            self.nontrivial.to_string(),
            self.inconclusive.to_string(),
            self.fired.map(|count| count.to_string()).unwrap_or_default(),
        ];
        self.trial.row().into_iter().chain(more).collect()
    }
}

impl DerivedRecord {
    /// What a reader must know of each survivor.
    pub const CAVEAT: &str =
        "A survivor means that no theorem needs this detail, or that the search is too weak.";

    /// The record of a run that has no trial yet.
    pub fn new(version: &str, seed: u64, strategy: Strategy) -> DerivedRecord {
        let version = version.into();
        DerivedRecord { format: RULES_FORMAT, version, seed, strategy, ..DerivedRecord::default() }
    }

    /// The record in `directory`, unless that is of the variants that suites spell out.
    pub fn read(directory: &Path) -> Result<Option<DerivedRecord>, Error> {
        #[derive(Deserialize)]
        struct Mark {
            derived: Option<usize>,
        }
        let path = directory.join(MUTANTS);
        read_json::<Mark>(&path)?.derived.map(|_| read_json(&path)).transpose()
    }

    /// For each mutant, the trial that decides it. A survivor has the counts of all its trials.
    pub fn mutants(&self) -> Vec<DerivedTrial> {
        let same = |a: &DerivedTrial, b: &DerivedTrial| {
            (&a.trial.suite, &a.trial.variant) == (&b.trial.suite, &b.trial.variant)
        };
        self.trials.chunk_by(same).filter_map(deciding).collect()
    }

    pub fn answer(&self) -> String {
        let mutants = self.mutants();
        let [killed, survived, nonsense] = [Fate::Killed, Fate::Survived, Fate::Nonsense]
            .map(|fate| grouped(mutants.iter().filter(|m| m.outcome == fate).count() as u64));
        let all = counted(self.derived as u64, "derived mutant", "derived mutants");
        let unfinished = match self.derived.saturating_sub(mutants.len()) {
            _ if self.complete => String::new(),
            left => format!("; the run is unfinished, with {} undecided", grouped(left as u64)),
        };
        format!("{all}: {killed} killed, {survived} survived, {nonsense} nonsense{unfinished}.")
    }

    pub fn write(&self, directory: &Path) -> Result<(), Error> {
        write_json(&directory.join(MUTANTS), self, true)?;
        let more = ["outcome", "reason", "rule", "operator", "nontrivial", "inconclusive", "fired"];
        let rows = self.trials.iter().map(DerivedTrial::row);
        write_table_and_page(directory, &[&COLUMNS[..], &more].concat(), rows, html::derived(self))
    }
}

fn deciding(trials: &[DerivedTrial]) -> Option<DerivedTrial> {
    let mut deciding = trials.iter().min_by_key(|trial| trial.outcome)?.clone();
    if deciding.outcome == Fate::Survived {
        deciding.trial.cases = trials.iter().map(|one| one.trial.cases).sum();
        deciding.trial.cpu_seconds = trials.iter().map(|one| one.trial.cpu_seconds).sum();
        deciding.nontrivial = trials.iter().map(|one| one.nontrivial).sum();
        deciding.inconclusive = trials.iter().map(|one| one.inconclusive).sum();
        deciding.fired = trials.iter().map(|one| one.fired).sum();
    }
    Some(deciding)
}

//! The results of `mutants`.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::files::write_json;
use crate::{Error, Strategy, html, tables, write_atomically};

pub const MUTANTS: &str = "mutants.json";

/// The CPU seconds within which kills are counted.
pub const BUCKETS: [f64; 4] = [0.1, 1.0, 10.0, 60.0];

#[rustfmt::skip]
pub(crate) const COLUMNS: [&str; 10] = [
    "suite", "variant", "kind", "trial", "killed", "claim", "cases", "cpu_seconds", "size",
    "counterexample",
];

#[derive(Debug, Serialize, Deserialize)]
pub struct MutantsRecord {
    pub format: u32,
    pub version: String,
    pub seed: u64,
    pub strategy: Strategy,
    pub complete: bool,
    pub trials: Vec<Trial>,
}

/// One search under one variant.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Trial {
    pub suite: String,
    pub variant: String,
    pub kind: String,
    pub trial: u64,
    pub seed: u64,
    pub killed: bool,
    pub claim: Option<String>,
    pub cases: u64,
    pub cpu_seconds: f64,
    pub shrink_seconds: f64,
    pub size: Option<usize>,
    pub counterexample: Option<String>,
    pub input: Option<BTreeMap<String, String>>,
    /// Failures of the harness, each of which took a claim out of the search.
    pub errors: Vec<String>,
}

/// The trials of one variant.
pub struct VariantSummary<'r> {
    pub trials: &'r [Trial],
    pub killed: usize,
    /// Times are infinite where the variant survived.
    pub median_seconds: f64,
    pub worst_seconds: f64,
    pub median_size: Option<usize>,
    /// How many kills came within each of [`BUCKETS`].
    pub within: [usize; 4],
    /// How many kills each claim made.
    pub killers: BTreeMap<&'r str, usize>,
}

impl VariantSummary<'_> {
    pub fn first(&self) -> &Trial {
        &self.trials[0]
    }

    pub fn time(seconds: f64) -> String {
        if seconds.is_finite() { crate::seconds(seconds) } else { "survived".into() }
    }
}

impl MutantsRecord {
    pub fn variants(&self) -> Vec<VariantSummary<'_>> {
        let same = |a: &Trial, b: &Trial| (&a.suite, &a.variant) == (&b.suite, &b.variant);
        self.trials.chunk_by(same).map(summarise).collect()
    }

    pub fn answer(&self) -> String {
        let variants = self.variants();
        let killed = variants.iter().filter(|v| v.killed == v.trials.len()).count();
        let unfinished = if self.complete { "" } else { "; the run is unfinished" };
        format!("{killed} of {} variants killed in every trial{unfinished}.", variants.len())
    }

    pub fn write(&self, directory: &Path) -> Result<(), Error> {
        write_json(&directory.join(MUTANTS), self, true)?;
        let rows = self.trials.iter().map(Trial::row);
        write_table_and_page(directory, &COLUMNS, rows, html::mutants(self))
    }
}

impl Trial {
    /// Its cells under [`COLUMNS`].
    pub(crate) fn row(&self) -> [String; COLUMNS.len()] {
        [
            self.suite.clone(),
            self.variant.clone(),
            self.kind.clone(),
            self.trial.to_string(),
            self.killed.to_string(),
            self.claim.clone().unwrap_or_default(),
            self.cases.to_string(),
            self.cpu_seconds.to_string(),
            self.size.map(|size| size.to_string()).unwrap_or_default(),
            self.counterexample.clone().unwrap_or_default(),
        ]
    }
}

pub(crate) fn write_table_and_page(
    directory: &Path,
    header: &[&str],
    rows: impl Iterator<Item = impl IntoIterator<Item = String>>,
    page: askama::Result<String>,
) -> Result<(), Error> {
    let table = tables::table(header, rows).map_err(|error| Error::new(directory, error))?;
    write_atomically(&directory.join("mutants.csv"), table)?;
    let page = page.map_err(|error| Error::new(directory, error))?;
    write_atomically(&directory.join("index.html"), page)
}

fn summarise(trials: &[Trial]) -> VariantSummary<'_> {
    let time = |trial: &Trial| if trial.killed { trial.cpu_seconds } else { f64::INFINITY };
    let mut times: Vec<f64> = trials.iter().map(time).collect();
    times.sort_by(f64::total_cmp);
    let mut sizes: Vec<usize> = trials.iter().filter_map(|trial| trial.size).collect();
    sizes.sort_unstable();
    let mut killers = BTreeMap::new();
    for claim in trials.iter().filter_map(|trial| trial.claim.as_deref()) {
        *killers.entry(claim).or_default() += 1;
    }
    VariantSummary {
        trials,
        killed: trials.iter().filter(|trial| trial.killed).count(),
        median_seconds: times[times.len() / 2].midpoint(times[(times.len() - 1) / 2]),
        worst_seconds: times[times.len() - 1],
        median_size: sizes.get(sizes.len() / 2).copied(),
        within: BUCKETS.map(|limit| times.iter().filter(|time| **time <= limit).count()),
        killers,
    }
}

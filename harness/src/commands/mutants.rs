//! `mutants`.

use std::path::{Path, PathBuf};

use gainsay_kit::VariantKind;
use gainsay_kit::catalogue::{Catalogue, SuiteEntry};
use gainsay_reports::{
    BUCKETS, FORMAT, MutantsRecord, RULES_FORMAT, Settings, Strategy, Trial, VariantSummary,
};
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::campaign::{
    self, Directory, Options, parse_jobs, parse_seconds, parse_strategy, positive,
};
use crate::exit::{Exit, Result, bad_input, no_verdict};
use crate::mutants::{Hunt, Quarry};
use crate::rule_files::{self, Shelf};
use crate::search::thread_pool;
use crate::select::{self, Target};
use crate::signals;
use crate::view::{self, BAD, GOOD, Table, paint, say};

pub(super) const DEFAULT_SECONDS: f64 = 10.0;

#[derive(clap::Args)]
pub struct Mutants {
    /// Rule files, suites, claim ids or globs: the claims that may kill [default: all]
    #[arg(value_name = "PATTERN")]
    pub(super) patterns: Vec<String>,
    /// Derives the faults from each rule of a rule file, and shows those that survive
    #[arg(long)]
    derive: bool,
    /// CPU time for each trial of each variant [default: 10s, without --cases; with --derive, also
    /// a minute for all at most]
    #[arg(long, value_parser = parse_seconds)]
    pub(super) time: Option<f64>,
    /// Cases for each claim in each trial
    #[arg(long, value_name = "N", value_parser = positive())]
    pub(super) cases: Option<u64>,
    /// Searches for each variant
    #[arg(long, value_name = "N", default_value = "1", value_parser = clap::value_parser!(u64).range(1..=100_000))]
    pub(super) trials: u64,
    /// The seed of the first trial [default: fresh, and printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Trials to run at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = parse_jobs())]
    pub(super) jobs: Option<usize>,
    /// About how many nodes a case has [default: growing]
    #[arg(long, value_name = "N", value_parser = Options::parse_size())]
    size: Option<usize>,
    /// How cases are chosen [default: random]
    #[arg(long, value_parser = parse_strategy(), ignore_case = true)]
    strategy: Option<Strategy>,
    /// Only this variant; may be repeated
    #[arg(long)]
    pub(super) variant: Vec<String>,
    /// A directory for the counterexamples, mutants.csv and a page
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Prints one JSON object for each trial
    #[arg(long)]
    pub(super) json: bool,
}

impl Mutants {
    pub fn run(mut self, shelf: &mut Shelf) -> Result<Exit> {
        signals::catch();
        self.patterns = shelf.patterns(&self.patterns)?;
        for variant in &self.variant {
            shelf.open_shipped_owner(variant)?;
        }
        shelf.run_examples()?;
        if self.derive {
            return self.derive(shelf);
        }
        for variant in &self.variant {
            shelf.open_variant(Some(variant))?;
        }
        let quarries = self.quarries(shelf.catalogue())?;
        let mut written: Vec<_> = quarries.iter().map(|quarry| quarry.targets[0].suite).collect();
        written.retain(|suite| suite.text.is_some());
        written.dedup_by_key(|suite| suite.info.id);
        let directory = self.directory(&written)?;
        let (out, seed) = (directory.as_ref().map(|d| &*d.path), self.announced_seed());
        let _span = tracing::info_span!("run", seed).entered();
        let hunt = Hunt {
            settings: self.settings(),
            seconds: self.time.unwrap_or(if self.cases.is_some() {
                f64::INFINITY
            } else {
                DEFAULT_SECONDS
            }),
            first_seed: seed,
            out,
        };
        let mut trials = self.all_trials(&hunt, &quarries)?;
        let complete = !signals::interrupted();
        // A trial that a signal cut short is no survival.
        trials.retain(|trial| complete || trial.killed);
        let (version, strategy) = (env!("CARGO_PKG_VERSION").into(), hunt.settings.strategy);
        let format = if written.is_empty() { FORMAT } else { RULES_FORMAT };
        let record = MutantsRecord { format, version, seed, strategy, complete, trials };
        if let Some(out) = out {
            record.write(out).map_err(no_verdict)?;
        }
        warn_of_errors(record.trials.iter());
        match self.json {
            true => record.trials.iter().for_each(view::json),
            false => print(&record, out),
        }
        Ok(match () {
            _ if !complete => Exit::Interrupted,
            _ if record.trials.iter().any(|trial| !trial.killed && trial.errors.is_empty()) => {
                Exit::Counterexample
            }
            _ if record.trials.iter().any(|trial| !trial.errors.is_empty()) => Exit::NoVerdict,
            _ => Exit::AsExpected,
        })
    }

    /// The directory of `--out`, with a copy of the rule file of each of `suites`.
    pub(super) fn directory(&self, suites: &[&SuiteEntry]) -> Result<Option<Directory>> {
        let Some(path) = &self.out else { return Ok(None) };
        let directory = Directory::create(Some(path))?;
        for suite in suites {
            rule_files::copy(suite, &directory.path)?;
        }
        Ok(Some(directory))
    }

    pub(super) fn announced_seed(&self) -> u64 {
        let seed = self.seed.unwrap_or_else(campaign::fresh_seed);
        view::remark(self.json, format_args!("seed {seed}"));
        seed
    }

    pub(super) fn settings(&self) -> Settings {
        let strategy = self.strategy.unwrap_or_default();
        Settings { strategy, cases: self.cases, size: self.size, ..Settings::default() }
    }

    /// The trials of each quarry in turn, however many run at once.
    fn all_trials(&self, hunt: &Hunt<'_>, quarries: &[Quarry<'_>]) -> Result<Vec<Trial>> {
        let bar = view::progress_bar();
        bar.set_length(quarries.len() as u64 * self.trials);
        let all =
            quarries.iter().flat_map(|quarry| (0..self.trials).map(move |number| (quarry, number)));
        let wanted = all.enumerate().take_while(|_| !signals::interrupted());
        let run = |(place, (quarry, number)): (usize, (&Quarry<'_>, u64))| {
            bar.set_message(quarry.variant.name);
            let trial = hunt.trial(quarry, number);
            bar.inc(1);
            (place, trial)
        };
        let threads = thread_pool(campaign::jobs_or_all(self.jobs))?;
        let mut results: Vec<_> = threads.install(|| wanted.par_bridge().map(run).collect());
        bar.finish_and_clear();
        results.sort_by_key(|(place, _)| *place);
        results.into_iter().map(|(_, trial)| trial).collect()
    }

    fn quarries<'c>(&self, catalogue: &'c Catalogue) -> Result<Vec<Quarry<'c>>> {
        let mut targets = select::claims(catalogue, &self.patterns, None)?;
        targets.retain(|target| !target.claim.info.is_erratum && !target.claim.info.is_cross_check);
        let in_play = |id: &str| targets.iter().any(|target| target.suite.info.id == id);
        let named = self
            .variant
            .iter()
            .map(|name| select::variant(catalogue, name, |s| in_play(s.info.id)));
        let mut variants = named.collect::<Result<Vec<_>>>()?;
        if variants.is_empty() {
            let all = select::all_variants(catalogue);
            variants.extend(
                all.filter(|(suite, v)| in_play(suite.info.id) && v.kind != VariantKind::Model),
            );
        }
        let mut quarries = Vec::new();
        for (suite, variant) in variants {
            let own = targets.iter().filter(|target| target.suite.info.id == suite.info.id);
            let own = own.map(|&target| Target { variant: Some(variant), ..target });
            let targets: Vec<_> = own.filter(|target| target.subject().is_stated()).collect();
            if !targets.is_empty() {
                quarries.push(Quarry { variant, targets });
            }
        }
        if quarries.is_empty() {
            return Err(bad_input(
                "there is no faulty variant to search under, or no claim that could kill one",
            ));
        }
        Ok(quarries)
    }
}

pub(super) fn warn_of_errors<'t>(trials: impl Iterator<Item = &'t Trial>) {
    let errors = trials.flat_map(|trial| trial.errors.iter().map(move |error| (trial, error)));
    for (trial, error) in errors.take(20) {
        view::warn(format_args!("{}, seed {}: {error}", trial.variant, trial.seed))
    }
}

fn print(record: &MutantsRecord, out: Option<&Path>) {
    let buckets = BUCKETS.map(|limit| format!(">≤{limit}s"));
    let mut headings = vec!["variant", ">killed", ">median", ">worst"];
    headings.extend(buckets.iter().map(String::as_str).chain([">size", "mostly by"]));
    let (mut table, variants) = (Table::new(&headings), record.variants());
    for variant in &variants {
        let killer =
            variant.killers.iter().max_by_key(|(_, kills)| **kills).map(|(claim, _)| *claim);
        let first = [
            format!("{}/{}", variant.first().suite, variant.first().variant),
            format!("{}/{}", variant.killed, variant.trials.len()),
            VariantSummary::time(variant.median_seconds),
            VariantSummary::time(variant.worst_seconds),
        ];
        let last = [
            variant.median_size.map_or("-".into(), |size| size.to_string()),
            killer.unwrap_or("-").into(),
        ];
        let style = if variant.killed == variant.trials.len() { GOOD } else { BAD };
        table.row(
            style,
            first.into_iter().chain(variant.within.map(|count| count.to_string())).chain(last),
        );
    }
    say!();
    table.print();
    let style = if record.trials.iter().all(|trial| trial.killed) { GOOD } else { BAD };
    say!("\n{}", paint(style, record.answer()));
    if let Some(out) = out {
        say!("report: {}", out.join("index.html").display());
    }
}

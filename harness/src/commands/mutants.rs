//! `mutants`.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Instant;

use gainsay_kit::catalogue::{Catalogue, VariantEntry};
use gainsay_kit::{Stop, VariantKind};
use gainsay_reports::{
    BUCKETS, CaseFile, FORMAT, Find, MutantsRecord, Settings, Strategy, Trial, VariantSummary,
    slug, write_atomically,
};
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::campaign::{
    self, Directory, Options, parse_jobs, parse_seconds, parse_strategy, positive,
};
use crate::exit::{Exit, Result, bad_input, no_verdict};
use crate::plan::Plan;
use crate::search::{Solo, cpu_seconds, thread_pool};
use crate::select::{self, Target};
use crate::view::{self, BAD, GOOD, Table, paint, say};
use crate::{judge, shrink, signals};

#[derive(clap::Args)]
pub struct Mutants {
    /// Suites, claim ids or globs: the claims that may kill [default: all]
    #[arg(value_name = "PATTERN")]
    patterns: Vec<String>,
    /// CPU time for each trial of each variant [default: 10s, without --cases]
    #[arg(long, value_parser = parse_seconds)]
    time: Option<f64>,
    /// Cases for each claim in each trial
    #[arg(long, value_name = "N", value_parser = positive())]
    cases: Option<u64>,
    /// Searches for each variant
    #[arg(long, value_name = "N", default_value = "1", value_parser = clap::value_parser!(u64).range(1..=100_000))]
    trials: u64,
    /// The seed of the first trial [default: fresh, and printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Trials to run at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = parse_jobs())]
    jobs: Option<usize>,
    /// About how many nodes a case has [default: growing]
    #[arg(long, value_name = "N", value_parser = Options::parse_size())]
    size: Option<usize>,
    /// How cases are chosen [default: random]
    #[arg(long, value_parser = parse_strategy(), ignore_case = true)]
    strategy: Option<Strategy>,
    /// Only this variant; may be repeated
    #[arg(long)]
    variant: Vec<String>,
    /// A directory for the counterexamples, mutants.csv and a page
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Prints one JSON object for each trial
    #[arg(long)]
    json: bool,
}

/// A faulty variant, and the claims that may kill it.
struct Quarry<'c> {
    variant: &'c VariantEntry,
    targets: Vec<Target<'c>>,
}

impl Mutants {
    pub fn run(self, catalogue: &Catalogue) -> Result<Exit> {
        signals::catch();
        let quarries = self.quarries(catalogue)?;
        let directory =
            self.out.as_deref().map(|path| Directory::create(Some(path))).transpose()?;
        let (out, seed) =
            (directory.as_ref().map(|d| &*d.path), self.seed.unwrap_or_else(campaign::fresh_seed));
        let _span = tracing::info_span!("run", seed).entered();
        view::remark(self.json, format_args!("seed {seed}"));
        let (bar, results) = (view::progress_bar(), Mutex::new(Vec::new()));
        bar.set_length(quarries.len() as u64 * self.trials);
        let all =
            quarries.iter().flat_map(|quarry| (0..self.trials).map(move |trial| (quarry, trial)));
        thread_pool(campaign::jobs_or_all(self.jobs))?.install(|| {
            all.enumerate().take_while(|_| !signals::interrupted()).par_bridge().for_each(
                |(place, (quarry, trial))| {
                    bar.set_message(quarry.variant.name);
                    let result = self.trial(quarry, trial, seed.wrapping_add(trial), out);
                    results
                        .lock()
                        .unwrap_or_else(std::sync::PoisonError::into_inner)
                        .push((place, result));
                    bar.inc(1);
                },
            );
        });
        bar.finish_and_clear();
        let mut results = results.into_inner().unwrap_or_default();
        results.sort_by_key(|(place, _)| *place);
        let mut trials: Vec<Trial> =
            results.into_iter().map(|(_, trial)| trial).collect::<Result<_>>()?;
        let complete = !signals::interrupted();
        // A trial that a signal cut short is no survival.
        trials.retain(|trial| complete || trial.killed);
        let (version, strategy) =
            (env!("CARGO_PKG_VERSION").into(), self.strategy.unwrap_or_default());
        let record = MutantsRecord { format: FORMAT, version, seed, strategy, complete, trials };
        out.map(|out| record.write(out)).transpose().map_err(no_verdict)?;
        let errors: Vec<_> =
            record.trials.iter().flat_map(|t| t.errors.iter().map(move |e| (t, e))).collect();
        for (t, error) in errors.iter().take(20) {
            view::warn(format_args!("{}, seed {}: {error}", t.variant, t.seed))
        }
        match self.json {
            true => record.trials.iter().for_each(view::json),
            false => print(&record, out),
        }
        Ok(match () {
            _ if !complete => Exit::Interrupted,
            _ if record.trials.iter().any(|trial| !trial.killed && trial.errors.is_empty()) => {
                Exit::Counterexample
            }
            _ if !errors.is_empty() => Exit::NoVerdict,
            _ => Exit::AsExpected,
        })
    }

    fn quarries<'c>(&self, catalogue: &'c Catalogue) -> Result<Vec<Quarry<'c>>> {
        let mut targets = select::claims(catalogue, &self.patterns, None)?;
        // The machine shares no rule with the stepper, so it would catch any change of one.
        targets
            .retain(|target| !target.claim.info.is_erratum && target.claim.info.name != "machine");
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
        if variants.is_empty() {
            return Err(bad_input(
                "there is no faulty variant to search under, or no claim that could kill one",
            ));
        }
        let quarries = variants.into_iter().map(|(suite, variant)| {
            let own = targets.iter().filter(|target| target.suite.info.id == suite.info.id);
            Quarry {
                variant,
                targets: own.map(|&target| Target { variant: Some(variant), ..target }).collect(),
            }
        });
        Ok(quarries.collect())
    }

    fn trial(
        &self,
        quarry: &Quarry<'_>,
        number: u64,
        seed: u64,
        out: Option<&Path>,
    ) -> Result<Trial> {
        let (variant, suite) = (quarry.variant, quarry.targets[0].suite.info.id);
        let _span = tracing::info_span!("trial", suite, variant = variant.name, seed).entered();
        let strategy = self.strategy.unwrap_or_default();
        let settings =
            Settings { strategy, cases: self.cases, size: self.size, ..Settings::default() };
        let mut solo = Solo::new(
            quarry.targets.iter().map(|t| (Plan::for_claim(*t, seed, &settings), t.about())),
        );
        let time = self.time.unwrap_or(if self.cases.is_some() { f64::INFINITY } else { 10.0 });
        let (began, clock, next_look) = (cpu_seconds(), Instant::now(), Cell::new(time));
        // Asking for CPU time is slow, and it cannot pass more quickly than time by the clock.
        let stop = || {
            let now = clock.elapsed().as_secs_f64();
            let is_up = now >= next_look.get() && {
                next_look.set(now + time - (cpu_seconds() - began));
                next_look.get() <= now
            };
            is_up || signals::interrupted()
        };
        let mut trial = Trial {
            suite: suite.into(),
            variant: variant.name.into(),
            kind: variant.kind.word().into(),
            trial: number,
            seed,
            ..Trial::default()
        };
        while let Some((place, find)) = solo.next_find(&stop) {
            trial.cpu_seconds = cpu_seconds() - began;
            let (target, plan) = (quarry.targets[place], &solo.plans[place]);
            let name = format!(
                "counterexamples/{}.toml",
                slug(&format!("{suite} {} {number}", variant.name))
            );
            let save = |find: &Find| {
                let (claim, input) = (target.claim.id.clone(), find.story.input.clone());
                let file = CaseFile {
                    claim,
                    variant: target.variant_name(),
                    input,
                    ..CaseFile::default()
                };
                out.map(|out| write_atomically(&out.join(&name), file.to_string()))
                    .transpose()
                    .map_err(no_verdict)
            };
            save(&find)?;
            match shrink::polish(plan, find, &signals::interrupted)
                .and_then(|find| confirm(target, plan, find))
            {
                Err(error) => trial.errors.push(format!("{}: {error}", target.claim.id)),
                Ok(find) => {
                    trial.counterexample = save(&find)?.map(|()| name.clone());
                    (trial.killed, trial.claim) = (true, Some(target.claim.id.clone()));
                    (trial.size, trial.input) =
                        (Some(find.story.size), Some(find.story.input.into_iter().collect()));
                    trial.shrink_seconds = cpu_seconds() - began - trial.cpu_seconds;
                    break;
                }
            }
        }
        if !trial.killed {
            trial.cpu_seconds = cpu_seconds() - began;
        }
        let faults = solo
            .claims
            .iter()
            .filter_map(|c| Some(format!("{}: {}", c.about.id, c.fault.as_ref()?.message)));
        trial.errors.extend(faults);
        Ok(Trial { cases: solo.cases(), ..trial })
    }
}

/// A find kills only if the paper's own rules do not fail on it too.
fn confirm(target: Target<'_>, plan: &Plan<'_>, find: Find) -> std::result::Result<Find, String> {
    let unvaried = Target { variant: None, ..target }.subject();
    match judge::explain(unvaried, plan.fuel, &find.story.input, 0)?.0 {
        Err(Stop::Refuted(_)) => {
            Err(format!("refuted without the variant too, by {:?}", find.story.input))
        }
        _ => Ok(find),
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
    out.inspect(|out| say!("report: {}", out.join("index.html").display()));
}

//! One audit, fresh or resumed.

use std::path::Path;
use std::time::{Instant, SystemTime, UNIX_EPOCH};

use gainsay_kit::catalogue::Catalogue;
use gainsay_reports::{
    ClaimRecord, Error, FORMAT, Find, Paper, RECORD, Record, Settings, counted, read_json,
};
use indicatif::ProgressBar;

use super::corpus::Corpus;
use super::resume::{inherit, require_same, require_same_behaviour, saved_run};
use super::{Directory, Options, fresh_seed, jobs_or_all};
use crate::digest::Digester;
use crate::exit::{Exit, Result, bad_input, no_verdict};
use crate::plan::Plan;
use crate::search::{self, Host, Limits};
use crate::select::{self, Target};
use crate::{signals, view};

const DEFAULT_SECONDS: f64 = 60.0;

/// The name under which this program was started, for the commands that it prints.
pub fn program_name() -> String {
    let path = std::env::args_os().next().unwrap_or_default();
    Path::new(&path)
        .file_name()
        .map_or("gainsay".into(), |name| view::quoted(&name.to_string_lossy()))
}

pub fn audit(catalogue: &Catalogue, options: Options, json: bool) -> Result<Exit> {
    let began = Instant::now();
    signals::catch();
    let mut options = options.with_config()?;
    let saved = saved_run(&options)?;
    if let Some(saved) = &saved {
        inherit(&mut options, saved);
    }
    let (targets, mut record) = options.plan(catalogue)?;
    let digesters: Vec<Digester<'_>> = targets.iter().copied().map(Digester::new).collect();
    let corpus = options.corpus.as_deref().map(Corpus::open).transpose()?;
    let directory = match (&saved, &options.out) {
        (Some(saved), Some(path)) => {
            Directory::open(path, |path| require_same(path, saved, &record))?
        }
        (_, path) => Directory::create(path.as_deref())?,
    };
    if saved.is_some() {
        // Read again under the lock: the other process may have been writing its last checkpoint.
        record = read_json(&directory.path.join(RECORD)).map_err(bad_input)?;
        require_same_behaviour(&directory.path, &record, &digesters)?;
    }
    let _span = tracing::info_span!("run", seed = record.seed).entered();
    view::remark(json, format_args!("seed {}", record.seed));
    let plan = |target| Plan::for_claim(target, record.seed, &record.settings);
    let mut plans: Vec<Plan<'_>> = targets.into_iter().map(plan).collect();
    for plan in &mut plans {
        plan.sample_quota = record.sample_quota();
    }
    if let Some(corpus) = corpus.as_ref().filter(|_| saved.is_none()) {
        view::remark(json, corpus.load(catalogue, &plans, &mut record)?);
    }
    directory.sweep();
    record
        .write_checkpoint(&directory.path)
        .and_then(|()| record.write_finds(&directory.path))
        .map_err(no_verdict)?;

    let jobs = jobs_or_all(options.jobs);
    let host = Progress { directory: &directory.path, bar: view::progress_bar() };
    let finish = |record: Result<Record>| {
        host.bar.finish_and_clear();
        let finished = record.and_then(|record| {
            record.write_checkpoint(&directory.path).map_err(no_verdict)?;
            record.write_reports(&directory.path).map_err(no_verdict)?;
            let stored =
                corpus.map(|corpus| corpus.store(catalogue, &plans, &record, jobs)).transpose();
            if let Ok(Some(stored)) = &stored {
                view::remark(json, stored);
            }
            let exit = conclude(&record, &directory.path, json);
            stored.map(|_| if record.complete { exit } else { Exit::Interrupted })
        });
        finished.inspect_err(view::complain).unwrap_or_else(|failure| failure.exit)
    };
    if record.complete {
        return Ok(finish(Ok(record)));
    }
    search::search(&plans, &digesters, record, Limits { jobs, began }, &host, finish)
}

/// Prints the results of a run, and gives its status.
pub fn conclude(record: &Record, directory: &Path, json: bool) -> Exit {
    match json {
        true => record.summary().claims.iter().for_each(view::json),
        false => view::audit::print(record, directory),
    }
    match record.answer() {
        answer if answer.gaps > 0 => Exit::NoVerdict,
        answer if answer.surprises > 0 => Exit::Counterexample,
        answer if answer.is_trustworthy() => Exit::AsExpected,
        _ => Exit::NoVerdict,
    }
}

impl Options {
    /// The claims to audit, and the record of a run that has not begun.
    pub fn plan<'c>(&self, catalogue: &'c Catalogue) -> Result<(Vec<Target<'c>>, Record)> {
        if self.shard.is_some() && self.seed.is_none() {
            return Err(bad_input("--shard needs --seed, so that all shards share one campaign"));
        }
        let targets = select::claims(catalogue, &self.patterns, self.variant.as_deref())?;
        let first = targets.first().ok_or_else(|| bad_input("there is no claim to audit"))?;
        let paper = |targets: &[Target<'_>]| {
            let info = targets[0].suite.info;
            let rules = info.rules.iter().map(|rule| rule.name().into()).collect();
            Paper {
                suite: info.id.into(),
                title: info.title.into(),
                authors: info.authors.into(),
                rules,
            }
        };
        let record = Record {
            format: FORMAT,
            version: env!("CARGO_PKG_VERSION").into(),
            program: program_name(),
            seed: self.seed.unwrap_or_else(fresh_seed),
            settings: Settings {
                variant: first.variant_name(),
                strategy: self.strategy.unwrap_or_default(),
                cases: self.cases,
                time: self.time.or(self.cases.is_none().then_some(DEFAULT_SECONDS)),
                size: self.size,
                fuel: self.fuel,
                keep_going: self.keep_going,
                shard: self.shard,
            },
            complete: false,
            started: SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs(),
            seconds: 0.0,
            merged: false,
            gaps: Vec::new(),
            papers: targets
                .chunk_by(|a, b| a.suite.info.id == b.suite.info.id)
                .map(paper)
                .collect(),
            claims: targets.iter().map(|target| ClaimRecord::new(target.about())).collect(),
        };
        Ok((targets, record))
    }
}

struct Progress<'d> {
    directory: &'d Path,
    bar: ProgressBar,
}

impl Host for Progress<'_> {
    fn save_find(
        &self,
        record: &Record,
        claim: &ClaimRecord,
        find: &Find,
    ) -> std::result::Result<(), Error> {
        record.write_find(self.directory, claim, find)
    }

    fn checkpoint(&self, record: &Record) -> std::result::Result<(), Error> {
        tracing::debug!("checkpoint");
        record.write_checkpoint(self.directory)
    }

    fn progress(&self, record: &Record, done: f64) {
        let cases =
            counted(record.claims.iter().map(|claim| claim.tally.cases).sum(), "case", "cases");
        let surprises = record.claims.iter().filter(|claim| claim.is_surprise()).count();
        self.bar.set_position((done * 1000.0) as u64);
        self.bar.set_message(format!(
            "{cases}, {}",
            counted(surprises as u64, "surprise", "surprises")
        ));
    }
}

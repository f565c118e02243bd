//! One audit, fresh or resumed.

use std::path::Path;
use std::time::Instant;

use gainsay_kit::catalogue::Catalogue;
use gainsay_reports::{RECORD, RunRecord, read_json};

use super::corpus::Corpus;
use super::progress::Progress;
use super::resume::{inherit, require_same, require_same_behaviour, saved_run};
use super::{Directory, Options, jobs_or_all};
use crate::digest::Digester;
use crate::exit::{Exit, Result, bad_input, no_verdict};
use crate::plan::Plan;
use crate::rule_files::{Shelf, Stamps};
use crate::search::{self, Limits};
use crate::select::Target;
use crate::view::audit::Announced;
use crate::{signals, view};

/// An audit that is ready to search.
pub struct Audit<'a> {
    pub catalogue: &'a Catalogue,
    pub targets: Vec<Target<'a>>,
    pub directory: &'a Directory,
    pub corpus: Option<&'a Corpus>,
    pub limits: Limits,
    pub is_resumed: bool,
    pub json: bool,
    /// Under `--watch`, the files whose saving ends it.
    pub watched: Option<&'a Stamps>,
}

/// The name under which this program was started, for the commands that it prints.
pub fn program_name() -> String {
    let path = std::env::args_os().next().unwrap_or_default();
    Path::new(&path)
        .file_name()
        .map_or("gainsay".into(), |name| view::quoted(&name.to_string_lossy()))
}

pub fn audit(shelf: &mut Shelf, options: Options, json: bool) -> Result<Exit> {
    let began = Instant::now();
    signals::catch();
    let options = options.with_config()?;
    let saved = saved_run(&options)?;
    let mut options = options.with_files_open(shelf)?;
    if let (Some(saved), Some(path)) = (&saved, &options.out) {
        shelf.open_stored(saved, path)?;
        inherit(&mut options, saved);
        shelf.open_variant(options.variant.as_deref())?;
    }
    let (targets, mut record) = options.plan(shelf)?;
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
        require_same_behaviour(&directory.path, &record, &digesters(&targets))?;
    }
    let audit = Audit {
        catalogue: shelf.catalogue(),
        targets,
        directory: &directory,
        corpus: corpus.as_ref(),
        limits: Limits { jobs: jobs_or_all(options.jobs), began },
        is_resumed: saved.is_some(),
        json,
        watched: None,
    };
    audit.run(record)
}

fn digesters<'c>(targets: &[Target<'c>]) -> Vec<Digester<'c>> {
    targets.iter().copied().map(Digester::new).collect()
}

impl Audit<'_> {
    /// Takes `record` as far as its settings say, and reports on it.
    pub fn run(&self, mut record: RunRecord) -> Result<Exit> {
        let path = &self.directory.path;
        let _span = tracing::info_span!("run", seed = record.seed).entered();
        view::remark(self.json, format_args!("seed {}", record.seed));
        let plan = |target| Plan::for_claim(target, record.seed, &record.settings);
        let mut plans: Vec<Plan<'_>> = self.targets.iter().copied().map(plan).collect();
        for plan in &mut plans {
            plan.sample_quota = record.sample_quota();
        }
        if let Some(corpus) = self.corpus.filter(|_| !self.is_resumed) {
            view::remark(self.json, corpus.load(self.catalogue, &plans, &mut record)?);
        }
        self.directory.sweep();
        record
            .write_checkpoint(path)
            .and_then(|()| record.write_finds(path))
            .map_err(no_verdict)?;

        let host = Progress::new(path, self.json, self.watched);
        let finish = |record: Result<RunRecord>| {
            let announced = host.finish();
            let finished = record.and_then(|record| self.finish(&record, &plans, &announced));
            finished.inspect_err(view::complain).unwrap_or_else(|failure| failure.exit)
        };
        if record.complete {
            return Ok(finish(Ok(record)));
        }
        search::search(&plans, &digesters(&self.targets), record, self.limits, &host, finish)
    }

    fn finish(
        &self,
        record: &RunRecord,
        plans: &[Plan<'_>],
        announced: &[Announced],
    ) -> Result<Exit> {
        let path = &self.directory.path;
        record.write_checkpoint(path).map_err(no_verdict)?;
        record.write_reports(path).map_err(no_verdict)?;
        let store = |corpus: &Corpus| corpus.store(self.catalogue, plans, record, self.limits.jobs);
        let stored = self.corpus.map(store).transpose();
        // Nobody wants the results for a text that has just been replaced.
        let is_superseded = self.watched.is_some() && !record.complete && !signals::interrupted();
        if is_superseded {
            return stored.map(|_| Exit::Interrupted);
        }
        if let Ok(Some(stored)) = &stored {
            view::remark(self.json, stored);
        }
        let exit = conclude(record, path, self.json, announced);
        stored.map(|_| if record.complete { exit } else { Exit::Interrupted })
    }
}

/// Prints the results of a run, and gives its status.
pub fn conclude(record: &RunRecord, directory: &Path, json: bool, announced: &[Announced]) -> Exit {
    match json {
        true => record.summary().claims.iter().for_each(view::json),
        false => view::audit::print(record, directory, announced),
    }
    match record.answer() {
        answer if answer.gaps > 0 => Exit::NoVerdict,
        answer if answer.surprises > 0 => Exit::Counterexample,
        answer if answer.is_trustworthy() => Exit::AsExpected,
        _ => Exit::NoVerdict,
    }
}

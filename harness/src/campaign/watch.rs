//! `audit --watch`: an audit after each saving of a rule file.

use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::corpus::Corpus;
use super::run::Audit;
use super::{Directory, Options, audit, jobs_or_all};
use crate::exit::{Exit, Result, bad_input};
use crate::rule_files::{Shelf, Stamps, is_rule_path, owner_of, shipped};
use crate::search::Limits;
use crate::signals;
use crate::view::{self, STRONG, paint};

/// How often the files are looked at, and how long they must rest: a saving may take several writes.
const PAUSE: Duration = Duration::from_millis(50);

/// The subfolder that carries counterexamples from one audit to the next, without `--corpus`.
const CORPUS: &str = "corpus";

/// All audits share one run directory, which shows the last of them.
struct Watch {
    options: Options,
    directory: Directory,
    corpus: Corpus,
    json: bool,
}

pub fn watch(shelf: &mut Shelf, options: Options, json: bool) -> Result<Exit> {
    signals::catch();
    let options = options.with_config()?;
    if options.resume || options.shard.is_some() {
        return Err(bad_input("--watch cannot be used with --resume or --shard"));
    }
    let patterns = options.patterns.iter().filter(|pattern| is_rule_path(pattern));
    let files: Vec<PathBuf> = patterns.map(PathBuf::from).chain(options.rules.clone()).collect();
    if files.is_empty() {
        if !options.patterns.iter().any(|pattern| shipped(owner_of(pattern)).is_some()) {
            return Err(bad_input("--watch needs a rule file, as in `audit paper.rules --watch`"));
        }
        view::warn("a shipped file never changes, so it is audited once; `new --from` copies it");
        return audit(shelf, options, json);
    }
    if let Some(missing) = files.iter().find(|file| !file.is_file()) {
        return Err(bad_input(format!(
            "cannot watch {}: there is no such file",
            missing.display()
        )));
    }
    let directory = Directory::create(options.out.as_deref())?;
    let corpus = Corpus::open(options.corpus.as_ref().unwrap_or(&directory.path.join(CORPUS)))?;
    let watch = Watch { options, directory, corpus, json };
    while !is_over() {
        shelf.close_all();
        if let Err(failure) = watch.audit(shelf) {
            view::complain(&failure);
        }
        watch.await_saving(shelf.stamps());
    }
    Ok(Exit::Interrupted)
}

fn is_over() -> bool {
    signals::interrupted() || view::is_closed()
}

impl Watch {
    fn audit(&self, shelf: &mut Shelf) -> Result<Exit> {
        let began = Instant::now();
        let options = self.options.clone().with_files_open(shelf)?;
        let (targets, record) = options.plan(shelf)?;
        // The corpus has the finds of the last audit.
        self.directory.clear_cases();
        let audit = Audit {
            catalogue: shelf.catalogue(),
            targets,
            directory: &self.directory,
            corpus: Some(&self.corpus),
            limits: Limits { jobs: jobs_or_all(options.jobs), began },
            is_resumed: false,
            json: self.json,
            watched: Some(shelf.stamps()),
        };
        audit.run(record)
    }

    /// Returns once one of the files has changed and come to rest, or the watch is over.
    fn await_saving(&self, read: &Stamps) {
        if !is_over() && !read.have_changed() {
            let names: Vec<String> =
                read.paths().map(Path::display).map(|p| p.to_string()).collect();
            view::remark(self.json, format_args!("\nWatching {}; Ctrl-C ends.", names.join(", ")));
        }
        let mut last_seen = read.clone();
        while !is_over() {
            sleep(PAUSE);
            let now = read.now();
            if now != *read && now == last_seen {
                view::remark(self.json, paint(STRONG, "\nThe rules were saved; auditing again."));
                return;
            }
            last_seen = now;
        }
    }
}

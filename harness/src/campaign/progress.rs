//! What an audit saves and shows while it searches.

use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use gainsay_reports::{ClaimRecord, Error, Find, RunRecord, counted};
use indicatif::ProgressBar;

use crate::rule_files::Stamps;
use crate::search::Host;
use crate::view;
use crate::view::audit::Announced;

pub struct Progress<'p> {
    directory: &'p Path,
    /// Whether standard output is for a program.
    json: bool,
    /// Under `--watch`, the files whose saving ends the search.
    watched: Option<&'p Stamps>,
    bar: ProgressBar,
    announced: Mutex<Vec<Announced>>,
}

impl<'p> Progress<'p> {
    pub fn new(directory: &'p Path, json: bool, watched: Option<&'p Stamps>) -> Progress<'p> {
        Progress {
            directory,
            json,
            watched,
            bar: view::progress_bar(),
            announced: Mutex::default(),
        }
    }

    /// Takes the bar away, and gives the finds that have been shown.
    pub fn finish(&self) -> Vec<Announced> {
        self.bar.finish_and_clear();
        self.announced().clone()
    }

    fn announced(&self) -> MutexGuard<'_, Vec<Announced>> {
        self.announced.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Host for Progress<'_> {
    fn save_find(&self, record: &RunRecord, claim: &ClaimRecord, find: &Find) -> Result<(), Error> {
        record.write_find(self.directory, claim, find)
    }

    /// Someone who is writing a rule file should not wait for the clock to run out. A run that only
    /// `--cases` bounds prints at its end, in an order that repeats.
    fn announce(&self, record: &RunRecord, claim: &ClaimRecord, find: &Find) {
        let is_awaited = record.settings.time.is_some() || self.watched.is_some();
        if self.json || !is_awaited || record.rule_file(&claim.about.suite).is_none() {
            return;
        }
        let (mut announced, path) = (self.announced(), record.path_of(claim, find));
        if announced.iter().all(|(shown, _)| *shown != path) {
            self.bar.suspend(|| view::audit::find(record, claim, find, self.directory));
            announced.push((path, find.story.input.clone()));
        }
    }

    fn checkpoint(&self, record: &RunRecord) -> Result<(), Error> {
        tracing::debug!("checkpoint");
        record.write_checkpoint(self.directory)
    }

    fn progress(&self, record: &RunRecord, done: f64) {
        let cases =
            counted(record.claims.iter().map(|claim| claim.tally.cases).sum(), "case", "cases");
        let surprises = record.claims.iter().filter(|claim| claim.is_surprise()).count();
        self.bar.set_position((done * 1000.0) as u64);
        self.bar.set_message(format!(
            "{cases}, {}",
            counted(surprises as u64, "surprise", "surprises")
        ));
    }

    fn is_outdated(&self) -> bool {
        self.watched.is_some_and(Stamps::have_changed)
    }

    fn goes_on(&self) -> bool {
        self.watched.is_some()
    }
}

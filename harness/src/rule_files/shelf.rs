//! The suites that a command knows: the program's own, and the rule files that it has opened.

use std::mem;
use std::path::{Path, PathBuf};

use gainsay_kit::catalogue::{Catalogue, SuiteEntry};
use gainsay_reports::{RunRecord, Texts, are_same_rules};
use gainsay_rules::{RuleFile, SHIPPED};

use super::{Opened, Stamps, as_texts, is_rule_path, owner_of, shipped, sources_of};
use crate::exit::{Result, bad_input};
use crate::input::Loaded;
use crate::select::is_named;
use crate::view;

pub struct Shelf {
    catalogue: Catalogue,
    opened: Vec<Opened>,
    stamps: Stamps,
    /// The rules that the last case file held, as a catalogue apart. Its neighbours mostly hold
    /// the same.
    held: (Texts, Catalogue),
}

impl Shelf {
    pub fn new(catalogue: Catalogue) -> Shelf {
        Shelf { catalogue, opened: Vec::new(), stamps: Stamps::default(), held: Default::default() }
    }

    pub fn catalogue(&self) -> &Catalogue {
        &self.catalogue
    }

    /// Every file that has been asked for, whether or not it loaded.
    pub fn stamps(&self) -> &Stamps {
        &self.stamps
    }

    pub fn suite(&self, id: &str) -> Option<&SuiteEntry> {
        self.catalogue.iter().find(|suite| is_named(suite.info.id, id))
    }

    /// The file that this command has opened for the suite `id`.
    pub fn opened(&self, id: &str) -> Option<&Opened> {
        self.opened.iter().find(|opened| is_named(opened.file.id(), id))
    }

    pub fn all_opened(&self) -> &[Opened] {
        &self.opened
    }

    /// Makes the suite of the file at `path` known. It takes the place of one that the program has
    /// loaded from a rule file, which may be an older copy of it.
    pub fn open(&mut self, path: &Path) -> Result<RuleFile> {
        if let Some(opened) = self.opened.iter().find(|opened| opened.path() == Some(path)) {
            return Ok(opened.file.clone());
        }
        let opened = Opened::read(path, &mut self.stamps)?;
        let id = opened.file.id();
        if let Some(twin) = self.opened(id) {
            let [old, new] = [twin, &opened].map(|opened| as_texts(opened.file.sources()));
            if !are_same_rules(&old, &new) {
                return Err(opened.clash(&twin.name()));
            }
        } else if self.suite(id).is_some_and(|suite| suite.text.is_none()) {
            return Err(opened.clash("a built-in suite"));
        }
        Ok(self.add(opened))
    }

    pub fn open_all(&mut self, paths: &[PathBuf]) -> Result<()> {
        paths.iter().try_for_each(|path| self.open(path).map(drop))
    }

    /// Opens the shipped file that an id or a pattern starts with, unless a suite has that id.
    pub fn open_shipped_owner(&mut self, typed: &str) -> Result<()> {
        if let Some((id, text)) = shipped(owner_of(typed))
            && self.suite(id).is_none()
        {
            self.add(Opened::shipped(id, text)?);
        }
        Ok(())
    }

    /// The rule file that a `FILE` argument names: by its path, or by the id of its suite.
    pub fn open_file_or_id(&mut self, typed: &str) -> Result<RuleFile> {
        let path = Path::new(typed);
        if is_rule_path(typed) || typed == "-" {
            return self.open(path);
        }
        if shipped(typed).is_some() {
            self.open_shipped_owner(typed)?;
        }
        if let Some(opened) = self.opened(typed) {
            return Ok(opened.file.clone());
        }
        match self.suite(typed).map(sources_of) {
            Some(sources) if !sources.is_empty() => Ok(self.add(Opened::stored(&sources, typed)?)),
            _ if path.is_file() => self.open(path),
            Some(_) => Err(bad_input(format!("the suite `{typed}` has no rule file"))),
            None => {
                let ids: Vec<&str> = SHIPPED.iter().map(|(id, _)| *id).collect();
                Err(bad_input(format!(
                    "`{typed}` is no rule file, nor the id of a shipped one: {}",
                    ids.join(", ")
                )))
            }
        }
    }

    /// Opens the rule files that a run holds, for the suites that are not known otherwise.
    pub fn open_stored(&mut self, record: &RunRecord, directory: &Path) -> Result<()> {
        for file in &record.rule_files {
            if self.suite(&file.suite).is_none() {
                self.add(Opened::stored(&file.sources, &directory.display().to_string())?);
            }
        }
        Ok(())
    }

    /// Forgets the files, so that they can be read again.
    pub fn close_all(&mut self) {
        for opened in mem::take(&mut self.opened) {
            self.catalogue = mem::take(&mut self.catalogue).without(opened.file.id());
        }
        self.stamps = Stamps::default();
    }

    /// A search starts with this. Other commands go without, since they help to mend an example.
    pub fn run_examples(&self) -> Result<()> {
        self.opened.iter().try_for_each(|opened| opened.run_examples().map(drop))
    }

    /// The catalogue to check a case in: the rules that it holds, unless a file was named for its
    /// suite.
    pub fn catalogue_for(&mut self, case: &Loaded) -> Result<&Catalogue> {
        let (suite, name) = (owner_of(&case.file.claim), &case.source.name);
        let is_named_file = |opened: &Opened| opened.path().is_some();
        if case.rules.is_empty() || self.opened(suite).is_some_and(is_named_file) {
            self.open_shipped_owner(suite)?;
            return Ok(&self.catalogue);
        }
        if self.opened.iter().any(is_named_file) {
            view::warn(format_args!(
                "{name}: no file of --rules has the suite `{suite}`, so the case keeps its own rules"
            ));
        }
        if self.held.0 != case.rules {
            let suite = Opened::stored(&case.rules, name)?.file.suite();
            self.held = (case.rules.clone(), Catalogue::default().with_entry(suite));
        }
        Ok(&self.held.1)
    }

    fn add(&mut self, opened: Opened) -> RuleFile {
        let file = opened.file.clone();
        let others = mem::take(&mut self.catalogue).without(file.id());
        self.catalogue = others.with_entry(file.suite());
        self.opened.push(opened);
        file
    }
}

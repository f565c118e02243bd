//! The suites that a command knows: the program's own, and the rule files that it has opened.

use std::mem;
use std::path::{Path, PathBuf};

use gainsay_kit::catalogue::{Catalogue, SuiteEntry};
use gainsay_reports::{RunRecord, Texts, are_same_rules};
use gainsay_rules::{RuleFile, SHIPPED};

use super::{Opened, Stamps, as_texts, derived, is_rule_path, owner_of, shipped, sources_of};
use crate::exit::{Result, bad_input};
use crate::input::Loaded;
use crate::select::is_named;
use crate::view;

pub struct Shelf {
    catalogue: Catalogue,
    opened: Vec<Opened>,
    stamps: Stamps,
    /// The rules that the last case file held. Its neighbours mostly hold the same.
    held: Option<Held>,
    /// The suite of the last case file that names a derived mutant, with that mutant.
    mutated: Catalogue,
}

/// Stored rules, as a catalogue apart.
struct Held {
    texts: Texts,
    file: RuleFile,
    catalogue: Catalogue,
}

impl Shelf {
    pub fn new(catalogue: Catalogue) -> Shelf {
        let (stamps, mutated) = (Stamps::default(), Catalogue::default());
        Shelf { catalogue, opened: Vec::new(), stamps, held: None, mutated }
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

    /// The rule file of the suite `id`, which must have one.
    pub fn file_of(&self, id: &str) -> Result<RuleFile> {
        match self.opened(id) {
            Some(opened) => Ok(opened.file.clone()),
            None => {
                Ok(Opened::stored(&self.suite(id).map(sources_of).unwrap_or_default(), id)?.file)
            }
        }
    }

    /// If `typed` names a derived mutant of a rule file that is known, makes it a variant there.
    pub fn open_variant(&mut self, typed: Option<&str>) -> Result<()> {
        let Some(typed) = typed.filter(|typed| derived::may_be_meant(&self.catalogue, typed))
        else {
            return Ok(());
        };
        let written = self.catalogue.iter().filter(|suite| suite.text.is_some());
        let files: Vec<RuleFile> =
            written.map(|suite| self.file_of(suite.info.id)).collect::<Result<_>>()?;
        for file in derived::files_with(&files, typed)? {
            for opened in self.opened.iter_mut().filter(|opened| opened.file.id() == file.id()) {
                opened.file = file.clone();
            }
            self.shelve(&file);
        }
        Ok(())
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

    /// The catalogue to check a case in under `variant`: the rules that it holds, unless a file was
    /// named for its suite.
    pub fn catalogue_for(&mut self, case: &Loaded, variant: Option<&str>) -> Result<&Catalogue> {
        let suite = owner_of(&case.file.claim);
        let keeps_its_rules = self.open_rules_of(case)?;
        let held = self.held.as_ref().filter(|_| keeps_its_rules);
        let catalogue = held.map_or(&self.catalogue, |held| &held.catalogue);
        let Some(variant) = variant.filter(|name| derived::may_be_meant(catalogue, name)) else {
            return Ok(catalogue);
        };
        let file = match held {
            Some(held) => held.file.clone(),
            None if self.suite(suite).is_some_and(|s| s.text.is_some()) => self.file_of(suite)?,
            None => return Ok(catalogue),
        };
        let mutated = derived::files_with(&[file], variant)
            .map_err(|failure| bad_input(format!("{}: {}", case.source.name, failure.message)))?;
        let Some(file) = mutated.first() else { return Ok(catalogue) };
        self.mutated = Catalogue::default().with_entry(file.suite());
        Ok(&self.mutated)
    }

    /// Loads the rules to check `case` under. Says whether those are the ones that it holds.
    fn open_rules_of(&mut self, case: &Loaded) -> Result<bool> {
        let (suite, name) = (owner_of(&case.file.claim), &case.source.name);
        let is_named_file = |opened: &Opened| opened.path().is_some();
        if case.rules.is_empty() || self.opened(suite).is_some_and(is_named_file) {
            self.open_shipped_owner(suite)?;
            return Ok(false);
        }
        if self.opened.iter().any(is_named_file) {
            view::warn(format_args!(
                "{name}: no file of --rules has the suite `{suite}`, so the case keeps its own rules"
            ));
        }
        if self.held.as_ref().is_none_or(|held| held.texts != case.rules) {
            let file = Opened::stored(&case.rules, name)?.file;
            let catalogue = Catalogue::default().with_entry(file.suite());
            self.held = Some(Held { texts: case.rules.clone(), file, catalogue });
        }
        Ok(true)
    }

    /// Makes the suite of `file` known, in the place of any of its id.
    fn shelve(&mut self, file: &RuleFile) {
        let others = mem::take(&mut self.catalogue).without(file.id());
        self.catalogue = others.with_entry(file.suite());
    }

    fn add(&mut self, opened: Opened) -> RuleFile {
        let file = opened.file.clone();
        self.shelve(&file);
        self.opened.push(opened);
        file
    }
}

//! The rule files of a campaign as they are when it is submitted. Queued tasks start later, and
//! must all read the same text.

use std::path::{Path, PathBuf};

use super::Options;
use crate::exit::Result;
use crate::rule_files::{self, Shelf, is_rule_path};

pub struct Frozen<'s> {
    shelf: &'s Shelf,
    directory: PathBuf,
}

impl<'s> Frozen<'s> {
    /// The files of `shelf`, with their copies in `directory`.
    pub fn of(shelf: &'s Shelf, directory: &Path) -> Frozen<'s> {
        Frozen { shelf, directory: directory.to_owned() }
    }

    pub fn write(&self) -> Result<()> {
        for suite in self.shelf.catalogue() {
            rule_files::copy(suite, &self.directory)?;
        }
        Ok(())
    }

    /// The `words` of an audit, changed so that it reads only the copies. `flags` is what they say,
    /// and `options` what they say together with their config file.
    pub fn arguments(&self, words: &[String], flags: &Options, options: &Options) -> Vec<String> {
        let mut arguments = Vec::new();
        // These also override the `rules` of a config file.
        for suite in self.shelf.catalogue() {
            let copy = rule_files::place_of_copy(suite, &self.directory);
            arguments.extend(copy.map(|copy| format!("--rules={}", copy.display())));
        }
        let mut words = words.iter();
        while let Some(word) = words.next() {
            if word == "--rules" {
                words.next();
            } else if !word.starts_with("--rules=") {
                let is_pattern = flags.patterns.contains(word);
                arguments.push(if is_pattern { self.pattern(word) } else { word.clone() });
            }
        }
        let has_file = options.patterns.iter().any(|pattern| is_rule_path(pattern));
        if flags.patterns.is_empty() && has_file {
            arguments.extend(options.patterns.iter().map(|pattern| self.pattern(pattern)));
        }
        arguments
    }

    /// The copy of the file that `pattern` is, or else `pattern`.
    fn pattern(&self, pattern: &str) -> String {
        let mut files = self.shelf.all_opened().iter();
        let opened = files.find(|opened| opened.path() == Some(Path::new(pattern)));
        let suite = opened.and_then(|opened| self.shelf.suite(opened.file.id()));
        let copy = suite.and_then(|suite| rule_files::place_of_copy(suite, &self.directory));
        copy.map_or(pattern.into(), |copy| copy.display().to_string())
    }
}

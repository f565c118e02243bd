//! Loading one rule file: from a disk, from those that are shipped, or from a stored text.

use std::path::{Path, PathBuf};

use gainsay_kit::catalogue::RuleSource;
use gainsay_rules::RuleFile;

use super::{Stamps, described, failure, is_shipped};
use crate::exit::{Failure, Result, bad_input};
use crate::input::Source;

/// A rule file that has loaded, and where from.
#[derive(Clone)]
pub struct Opened {
    pub file: RuleFile,
    pub origin: Origin,
}

#[derive(Clone)]
pub enum Origin {
    /// A path as the user gave it.
    Disk(PathBuf),
    Shipped,
    /// The case file or the run directory that holds its text.
    Stored(String),
}

impl Origin {
    /// What to call the source `name`, which is at `place` among the sources, in a message.
    fn shown(&self, place: usize, name: &str) -> String {
        match self {
            Origin::Stored(holder) => format!("{holder}, its copy of {name}"),
            Origin::Disk(path) if place == 0 || !is_shipped(name) => {
                beside(path, name).display().to_string()
            }
            Origin::Disk(_) | Origin::Shipped => format!("<{name}>"),
        }
    }
}

fn beside(file: &Path, name: &str) -> PathBuf {
    file.parent().unwrap_or(Path::new("")).join(name)
}

impl Opened {
    /// Loads the file at `path`, or standard input for `-`. `stamps` hears of each file that is
    /// asked for, even if loading fails.
    pub fn read(path: &Path, stamps: &mut Stamps) -> Result<Opened> {
        stamps.add(path);
        let source = Source::read(path)?;
        // Stored files hold this name, so it says nothing of the machine's folders.
        let name = Path::new(&source.name).file_name().unwrap_or_default();
        let name = name.to_string_lossy().into_owned();
        let mut read_include = |name: &str| {
            if Path::new(name).is_absolute() {
                return Err("give its path from this file, so that both can be copied".to_owned());
            }
            let included = beside(path, name);
            stamps.add(&included);
            Ok(Source::read_file(&included).map_err(|failure| failure.message)?.text)
        };
        let loaded = RuleFile::load(&name, &source.text, &mut read_include);
        Opened::of(loaded, Origin::Disk(path.to_owned()))
    }

    pub fn shipped(id: &str, text: &str) -> Result<Opened> {
        let mut no_file = |name: &str| Err(format!("{name} is not shipped"));
        Opened::of(RuleFile::load(id, text, &mut no_file), Origin::Shipped)
    }

    /// Loads the `sources` that `holder` has kept.
    pub fn stored(sources: &[(String, String)], holder: &str) -> Result<Opened> {
        let source = |(name, text): &(String, String)| {
            let Source { name, text } = Source::new(name.clone(), text);
            RuleSource { name, text }
        };
        let sources: Vec<RuleSource> = sources.iter().map(source).collect();
        if sources.is_empty() {
            return Err(bad_input(format!("{holder}: the text of its rules is missing")));
        }
        Opened::of(RuleFile::from_sources(&sources), Origin::Stored(holder.into()))
    }

    fn of(
        loaded: std::result::Result<RuleFile, gainsay_rules::Problems>,
        origin: Origin,
    ) -> Result<Opened> {
        match loaded {
            Ok(file) => Ok(Opened { file, origin }),
            Err(problems) => Err(failure(&problems, |place, name| origin.shown(place, name))),
        }
    }

    /// Its path, if it was read from a disk.
    pub fn path(&self) -> Option<&Path> {
        match &self.origin {
            Origin::Disk(path) => Some(path),
            Origin::Shipped | Origin::Stored(_) => None,
        }
    }

    /// What to call it in a message.
    pub fn name(&self) -> String {
        self.origin.shown(0, &self.file.sources()[0].name)
    }

    /// Gives the number of its examples, if all hold.
    pub fn run_examples(&self) -> Result<usize> {
        let shown = |place, name: &str| self.origin.shown(place, name);
        self.file.run_examples().map_err(|problems| failure(&problems, shown))
    }

    pub fn warnings(&self) -> Vec<String> {
        described(&self.file.warnings(), |place, name| self.origin.shown(place, name))
    }

    /// The error for an id that `other` has already.
    pub fn clash(&self, other: &str) -> Failure {
        let (name, id) = (self.name(), self.file.id());
        bad_input(format!(
            "{name}: the id `{id}` is taken by {other}; give this one another in its `suite` line"
        ))
    }
}

//! What is wrong with a rule file, and where.

use std::fmt;
use std::ops::Range;

use gainsay_kit::catalogue::RuleSource;
use rustc_hash::FxHashSet;

/// An error or a warning at a place.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// Which of [`Problems::sources`] it is in.
    pub source: usize,
    /// The bytes of that text to underline.
    pub bytes: Range<usize>,
    /// What is wrong.
    pub message: String,
    /// What may have been meant.
    pub help: Option<String>,
    /// The slip elsewhere that it follows from. Of those with one cause, only the first is shown.
    cause: Option<String>,
}

/// After this many errors the rest of a file is not read.
pub(crate) const MOST_PROBLEMS: usize = 100;

/// Some problems in the order of their places, with the texts that they are in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problems {
    /// The texts.
    pub sources: Vec<RuleSource>,
    /// The problems.
    pub list: Vec<Problem>,
}

/// Some bytes of one of the sources.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub source: usize,
    pub start: usize,
    pub end: usize,
}

impl Place {
    pub fn error(self, message: impl Into<String>) -> Problem {
        let bytes = self.start..self.end;
        Problem { source: self.source, bytes, message: message.into(), help: None, cause: None }
    }

    /// From the start of this place to the end of `last`.
    pub fn to(self, last: Place) -> Place {
        Place { end: last.end, ..self }
    }
}

impl Problem {
    pub(crate) fn help(self, help: impl Into<String>) -> Problem {
        Problem { help: Some(help.into()), ..self }
    }

    pub(crate) fn caused_by(self, cause: impl Into<String>) -> Problem {
        Problem { cause: Some(cause.into()), ..self }
    }

    /// Suggests the one of `known` that is nearest to `word`, if any is near.
    pub(crate) fn suggest<'k>(self, word: &str, known: impl Iterator<Item = &'k str>) -> Problem {
        match nearest(word, known) {
            Some(near) => self.help(format!("did you mean `{near}`?")),
            None => self,
        }
    }
}

/// The one of `known` that `word` is most likely a slip for.
pub(crate) fn nearest<'k>(word: &str, known: impl Iterator<Item = &'k str>) -> Option<&'k str> {
    const LONGEST_WORD: usize = 100;
    let length = word.chars().count();
    let distance = |other: &str| strsim::osa_distance(&word.to_lowercase(), &other.to_lowercase());
    let known = known.filter(|other| length.max(other.len()) <= LONGEST_WORD);
    let (distance, near) = known.map(|other| (distance(other), other)).min_by_key(|pair| pair.0)?;
    (distance <= length / 3).then_some(near)
}

impl Problems {
    pub(crate) fn new(sources: Vec<RuleSource>, mut list: Vec<Problem>) -> Problems {
        list.sort_by_key(|problem| (problem.source, problem.bytes.start));
        list.dedup_by(|a, b| (a.source, &a.bytes, &a.message) == (b.source, &b.bytes, &b.message));
        let mut causes = FxHashSet::default();
        list.retain(|problem| problem.cause.clone().is_none_or(|cause| causes.insert(cause)));
        Problems { sources, list }
    }

    /// The line and the column at which `problem` starts, both from 1.
    pub fn position(&self, problem: &Problem) -> (usize, usize) {
        let text = &self.sources[problem.source].text;
        let before = text.get(..problem.bytes.start).unwrap_or(text);
        let before = before.trim_start_matches('\u{feff}');
        let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        (breaks + 1, line.chars().count() + 1)
    }
}

/// A line for each problem: `FILE:LINE:COLUMN: message`.
impl fmt::Display for Problems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for problem in &self.list {
            let (line, column) = self.position(problem);
            write!(
                f,
                "{}:{line}:{column}: {}",
                self.sources[problem.source].name, problem.message
            )?;
            match &problem.help {
                Some(help) => writeln!(f, " ({help})")?,
                None => writeln!(f)?,
            }
        }
        Ok(())
    }
}

impl std::error::Error for Problems {}

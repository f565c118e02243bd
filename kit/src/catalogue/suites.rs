//! A set of suites, each under an id of its own.

use std::ops::Deref;

use super::entries::SuiteEntry;
use crate::Diagnostic;

/// All the suites that a command line knows, as a slice in the order of their adding.
#[derive(Default)]
pub struct Catalogue {
    suites: Vec<SuiteEntry>,
    /// The ids that a second suite asked for.
    clashes: Vec<&'static str>,
}

impl Catalogue {
    /// This catalogue and a ready `suite`. If its id is taken, in any letter case, the suite is
    /// left out and [`Catalogue::check`] fails.
    pub fn with_entry(mut self, suite: SuiteEntry) -> Catalogue {
        let has_its_id = |old: &&mut SuiteEntry| old.info.id.eq_ignore_ascii_case(suite.info.id);
        match self.suites.iter_mut().find(has_its_id) {
            None => self.suites.push(suite),
            Some(old) if extends(&suite, old) => *old = suite,
            Some(_) => self.clashes.push(suite.info.id),
        }
        self
    }

    /// This catalogue without the suite `id`, so that another can take its place.
    pub fn without(mut self, id: &str) -> Catalogue {
        self.suites.retain(|suite| !suite.info.id.eq_ignore_ascii_case(id));
        self
    }

    /// Fails if two suites were added under one id. Whoever takes a catalogue asks this first.
    pub fn check(&self) -> Result<(), Diagnostic> {
        match self.clashes.first() {
            None => Ok(()),
            Some(id) => Err(Diagnostic::new(format!(
                "two suites have the id `{id}`; give one another id, or take the first out with \
                 `Catalogue::without`"
            ))),
        }
    }
}

/// Whether `new` is the very suite that `old` is, with something added or set and nothing lost.
fn extends(new: &SuiteEntry, old: &SuiteEntry) -> bool {
    let is_the_same_suite = new.origin.is_some() && new.origin == old.origin;
    let (new_names, old_names) = (names(new), names(old));
    let loses_nothing = new_names.iter().zip(&old_names).all(|(new, old)| new.starts_with(old));
    let brings_something = new_names != old_names || new.info != old.info;
    is_the_same_suite && loses_nothing && brings_something
}

/// The names of its claims, of its variants and of its languages.
fn names(suite: &SuiteEntry) -> [Vec<&'static str>; 3] {
    [
        suite.claims.iter().map(|claim| claim.info.name).collect(),
        suite.variants.iter().map(|variant| variant.name).collect(),
        suite.languages.iter().map(|language| language.id).collect(),
    ]
}

impl Deref for Catalogue {
    type Target = [SuiteEntry];

    fn deref(&self) -> &[SuiteEntry] {
        &self.suites
    }
}

impl IntoIterator for Catalogue {
    type Item = SuiteEntry;
    type IntoIter = std::vec::IntoIter<SuiteEntry>;

    fn into_iter(self) -> Self::IntoIter {
        self.suites.into_iter()
    }
}

impl<'c> IntoIterator for &'c Catalogue {
    type Item = &'c SuiteEntry;
    type IntoIter = std::slice::Iter<'c, SuiteEntry>;

    fn into_iter(self) -> Self::IntoIter {
        self.suites.iter()
    }
}

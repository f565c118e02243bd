//! Rule files: reading them, naming them on the command line, and keeping their text.

mod copy;
mod derived;
mod naming;
mod problems;
mod reading;
mod shelf;
mod stamps;

use std::path::Path;

use gainsay_kit::catalogue::{RuleSource, SuiteEntry};
use gainsay_reports::{Texts, distinct_slug, slug};
use gainsay_rules::SHIPPED;

pub use copy::{copy, place_of_copy};
pub use derived::{loaded, mutant_of, mutants_of};
pub use problems::{described, failure};
pub use reading::Opened;
pub use shelf::Shelf;
pub use stamps::Stamps;

use crate::judge::on_deep_stack;
use crate::select::is_named;
use crate::{Catalogue, Error};

/// `catalogue` and the suite of the rule file at `path`. It reads the file and all that it
/// includes, and runs its examples.
///
/// ```
/// use gainsay::{Catalogue, Probe};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("paper.rules");
/// std::fs::write(&path, "\
/// suite paper \"Adding is not doubling\"
/// include stlc
///
/// theorem doubling
///   n + m --> N
///   ===========
///   n + n --> N
/// ")?;
/// let catalogue = gainsay::load_rules(Catalogue::builtin(), &path)?;
///
/// // `gainsay::main(catalogue)` would audit it. A probe works on single cases.
/// let probe = Probe::new(catalogue, "paper/doubling")?;
/// assert!(probe.case([("n", "1"), ("m", "2")]).is_refuted());
/// assert!(!probe.case([("n", "2"), ("m", "2")]).is_refuted());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If a file cannot be read or is faulty, an example does not hold, or `catalogue` has a suite of
/// the same id. The error shows each problem with its file, line and column.
pub fn load_rules(catalogue: Catalogue, path: impl AsRef<Path>) -> Result<Catalogue, Error> {
    let load = || {
        let opened = Opened::read(path.as_ref(), &mut Stamps::default())?;
        if catalogue.suites.iter().any(|suite| is_named(suite.info.id, opened.file.id())) {
            return Err(opened.clash("another suite of the catalogue"));
        }
        opened.run_examples()?;
        Ok(opened.file.suite())
    };
    let suite = on_deep_stack(load).map_err(|failure| Error(failure.message))?;
    Ok(catalogue.with_entry(suite))
}

/// Whether an argument stands for a rule file.
pub fn is_rule_path(argument: &str) -> bool {
    argument.to_ascii_lowercase().ends_with(".rules")
}

/// The id and the text of the shipped file that `typed` names.
pub fn shipped(typed: &str) -> Option<(&'static str, &'static str)> {
    SHIPPED.iter().copied().find(|(id, _)| is_named(id, typed))
}

/// Whether the source `name` is one that comes with gainsay, and no file on a disk.
fn is_shipped(name: &str) -> bool {
    SHIPPED.iter().any(|(id, _)| *id == name)
}

/// What an id or a pattern has before its first `/`.
pub fn owner_of(id: &str) -> &str {
    id.split('/').next().unwrap_or(id).trim()
}

/// The name and text of each source of `suite`. One that is written in Rust has none.
pub fn sources_of(suite: &SuiteEntry) -> Texts {
    suite.text.as_ref().map(|text| as_texts(text.sources())).unwrap_or_default()
}

fn as_texts(sources: &[RuleSource]) -> Texts {
    sources.iter().map(|source| (source.name.clone(), source.text.clone())).collect()
}

/// `title` as part of the name of a file for a case of `suite`.
pub fn slug_in(suite: &SuiteEntry, title: &str) -> String {
    if suite.text.is_some() { distinct_slug(title) } else { slug(title) }
}

//! A copy of a rule file and its includes, which loads as the original did.

use std::path::{Component, Path, PathBuf};

use gainsay_kit::catalogue::{RuleSource, SuiteEntry};
use gainsay_reports::{are_same_rules, distinct_slug, write_atomically};

use super::{Opened, Stamps, as_texts, is_rule_path, is_shipped, sources_of};
use crate::exit::{Result, no_verdict};

/// The subfolder of an output directory for the copies.
const RULES: &str = "rules";

/// Where in `directory` the copy of the suite's rule file goes, if it has one.
pub fn place_of_copy(suite: &SuiteEntry, directory: &Path) -> Option<PathBuf> {
    let (first, includes) = suite.text.as_ref()?.sources().split_first()?;
    let mut folder = directory.join(RULES).join(distinct_slug(suite.info.id));
    // It lies so deep that an include from a folder above still lands inside the copy.
    for _ in 0..includes.iter().map(levels_above).max().unwrap_or(0) {
        folder.push("_");
    }
    match is_rule_path(&first.name) {
        true => Some(folder.join(&first.name)),
        false => Some(folder.join(format!("{}.rules", distinct_slug(suite.info.id)))),
    }
}

/// Writes the suite's rule file and its includes into `directory`, and gives the path of the first.
pub fn copy(suite: &SuiteEntry, directory: &Path) -> Result<Option<PathBuf>> {
    let Some(path) = place_of_copy(suite, directory) else { return Ok(None) };
    let sources = sources_of(suite);
    write_atomically(&path, &sources[0].1).map_err(no_verdict)?;
    for (name, text) in sources[1..].iter().filter(|(name, _)| !is_shipped(name)) {
        write_atomically(&path.with_file_name(name), text).map_err(no_verdict)?;
    }
    // Through a symbolic link, two paths may lead to two files, and their copies to one.
    let copied = Opened::read(&path, &mut Stamps::default())?;
    if !are_same_rules(&sources, &as_texts(copied.file.sources())) {
        let path = path.display();
        return Err(no_verdict(format!(
            "{path} is no true copy: two includes have one path there"
        )));
    }
    Ok(Some(path))
}

/// How many folders the path of `source` climbs at most.
fn levels_above(source: &RuleSource) -> usize {
    let parts = Path::new(&source.name).components();
    parts.filter(|part| *part == Component::ParentDir).count()
}

//! `check`.

use gainsay_kit::catalogue::SuiteEntry;
use gainsay_reports::{Texts, counted};

use crate::exit::{Exit, Result, no_verdict};
use crate::rule_files::Shelf;
use crate::view::{self, GOOD, STRONG, paint, say, story};

#[derive(clap::Args)]
pub struct Check {
    /// A rule file, or the id of a shipped one
    file: String,
}

impl Check {
    pub fn run(self, shelf: &mut Shelf) -> Result<Exit> {
        let file = shelf.open_file_or_id(&self.file)?;
        let opened = shelf.opened(file.id()).ok_or_else(|| no_verdict("the file is not open"))?;
        let warnings = opened.warnings();
        // A warning may well be the reason why an example fails.
        warnings.iter().for_each(view::warn);
        let examples = opened.run_examples()?;
        let suite = file.suite();
        say!("{}: {}", paint(STRONG, suite.info.id), suite.info.title);
        story::labelled(&contents(&suite));
        let examples = counted(examples as u64, "example holds", "examples hold");
        let warnings = counted(warnings.len() as u64, "warning", "warnings");
        say!("{}", paint(GOOD, format_args!("{} loads: {examples}, {warnings}.", opened.name())));
        Ok(Exit::AsExpected)
    }
}

fn contents(suite: &SuiteEntry) -> Texts {
    let sources = suite.text.iter().flat_map(|text| text.sources());
    let lists: [(&str, Vec<&str>); 4] = [
        ("includes", sources.skip(1).map(|source| &*source.name).collect()),
        ("theorems", suite.claims.iter().map(|claim| claim.info.name).collect()),
        ("variants", suite.variants.iter().map(|variant| variant.name).collect()),
        ("languages", suite.languages.iter().map(|language| language.id).collect()),
    ];
    let mut lines = vec![("rules".to_owned(), suite.info.rules.len().to_string())];
    for (label, names) in lists.iter().filter(|(_, names)| !names.is_empty()) {
        lines.push(((*label).into(), names.join(", ")));
    }
    lines
}

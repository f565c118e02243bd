//! Rule files: a calculus as its paper prints it, and the suite that is derived from it. This crate
//! does no I/O.
#![warn(missing_docs)]
#![allow(dead_code)]

mod grammar;
mod mutating;
mod problem;
mod reading;
mod shipped;
mod typesetting;
mod warnings;

use gainsay_kit::Derivation;
use gainsay_kit::catalogue::{RuleSource, SuiteEntry};
pub use problem::{Problem, Problems};
pub use shipped::{SHIPPED, STARTER};

/// A rule file that has loaded. A clone shares it.
#[derive(Clone)]
pub struct RuleFile(std::sync::Arc<(reading::Document, Vec<RuleSource>)>);

/// How to answer a formula.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AskOptions {
    /// The id of the variant to ask under.
    pub variant: Option<String>,
    /// How many solutions to give at most. Without it, 10.
    pub solutions: Option<usize>,
    /// Steps that a run may take. It bounds the search too.
    pub fuel: Option<u64>,
}

/// What is known of a formula.
pub enum Answer {
    /// It holds, in these ways. There is at least one.
    Yes {
        /// The solutions.
        solutions: Vec<Solution>,
        /// Whether it is certain that there is no other.
        are_all: bool,
    },
    /// It does not. The lines lead down to the deepest premise that failed, and say why.
    No(Vec<String>),
    /// The search ran out of fuel.
    Unknown,
}

/// One way in which a formula holds.
#[non_exhaustive]
pub struct Solution {
    /// Each unknown with its text.
    pub values: Vec<(String, String)>,
    /// A derivation for each judgment of the formula, and each step of a run.
    pub derivations: Vec<Derivation>,
}

impl RuleFile {
    /// Loads the file `name`, whose text is `text`. `read` gives the text of an included file from
    /// its path, which starts at the directory of the first file, or says why it cannot.
    pub fn load(
        name: &str,
        text: &str,
        read: &mut dyn FnMut(&str) -> Result<String, String>,
    ) -> Result<RuleFile, Problems> {
        let first = RuleSource { name: name.to_owned(), text: text.to_owned() };
        let mut fetch = |included: &reading::Included| match included.is_shipped {
            true => reading::shipped_text(&included.name),
            false => read(&included.name),
        };
        Ok(RuleFile(std::sync::Arc::new(reading::read(first, &mut fetch)?)))
    }

    /// Loads a file again from its [`RuleFile::sources`].
    pub fn from_sources(_sources: &[RuleSource]) -> Result<RuleFile, Problems> {
        unimplemented!()
    }

    /// The file, and then all that it includes.
    pub fn sources(&self) -> &[RuleSource] {
        unimplemented!()
    }

    /// The id of its suite.
    pub fn id(&self) -> &str {
        unimplemented!()
    }

    /// Its suite, for a catalogue.
    pub fn suite(&self) -> SuiteEntry {
        unimplemented!()
    }

    /// Runs the examples. Gives their number, or those that fail or are unknown.
    pub fn run_examples(&self) -> Result<usize, Problems> {
        unimplemented!()
    }

    /// What is allowed, but is likely a slip.
    pub fn warnings(&self) -> Problems {
        Problems::new(self.0.1.clone(), warnings::find(&self.0.0))
    }

    /// Answers `formula`. The one source of an error is the formula.
    pub fn ask(&self, _formula: &str, _options: &AskOptions) -> Result<Answer, Problems> {
        unimplemented!()
    }

    /// A LaTeX document with the grammar, the rules and the theorems.
    pub fn typeset(&self) -> String {
        typesetting::latex(&self.0.0)
    }
}

//! What `run`, `conform` and `compare` see of a language.

use super::subject::Subject;
use crate::{Choices, Diagnostic, Observation, Session};

/// Reads and generates the programs of one language.
pub trait Interpreter: Send + Sync {
    /// Parses a program and checks its type.
    fn load<'a>(&'a self, session: &'a Session, text: &str) -> Result<&'a dyn Program, Diagnostic>;

    /// The text of a well-typed program, unless the attempt is discarded.
    fn generate(&self, session: &Session, choices: &mut Choices) -> Option<String>;
}

/// A well-typed program.
pub trait Program {
    /// The program, printed afresh.
    fn text(&self) -> String;

    /// Its type, if the language reports one.
    fn ty(&self) -> Option<String>;

    /// Whether `text` spells its type.
    fn has_type(&self, text: &str) -> bool;

    /// Runs it with the session's fuel, unless such a program is not run.
    fn run(&self) -> Option<Observation>;

    /// Its text in the language `target`.
    fn translate(&self, target: &str) -> Result<String, Diagnostic>;
}

/// Sets up the search for a context that tells two programs apart.
pub trait Comparer: Send + Sync {
    /// The subject whose cases are contexts for the programs in `texts`.
    fn subject<'c>(&'c self, texts: [&'c str; 2]) -> Result<Box<dyn Subject + 'c>, Incomparable>;
}

/// Why two programs cannot be compared.
#[derive(Debug)]
pub enum Incomparable {
    /// One is ill-formed, or has no type to build a context from.
    Untyped,
    /// They have these two types.
    Types([String; 2]),
}

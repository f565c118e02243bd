//! What a check says of a case.

use std::fmt::Display;

use crate::{Diagnostic, abridged};

const SIDE_BYTES: usize = 2000;

/// The answer of a check. `?` on a [`Diagnostic`] rejects the case.
pub type Verdict = Result<Held, Stop>;

/// The case holds.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Held {
    /// Whether it could have failed.
    pub nontrivial: bool,
    /// Whether its conclusion was only not shown to fail. Such a case is never nontrivial.
    pub undecided: bool,
}

/// Why a case does not hold.
#[derive(Clone, Debug)]
pub enum Stop {
    /// It does not meet the hypotheses.
    Rejected(Diagnostic),
    /// It is a counterexample.
    Refuted(Box<Refutation>),
    /// The answer hangs on a run that is out of fuel.
    Inconclusive,
}

/// How a counterexample fails.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refutation {
    /// Which part of the check failed. Finds are grouped by it.
    pub cause: &'static str,
    /// What was observed, each with a heading.
    pub sides: Vec<(&'static str, String)>,
}

impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Stop {
        Stop::Rejected(diagnostic)
    }
}

impl Stop {
    /// Adds what was observed of one side to a refutation.
    #[cold]
    pub fn side(mut self, heading: &'static str, observed: impl Display) -> Stop {
        if let Stop::Refuted(refutation) = &mut self {
            refutation.sides.push((heading, abridged(observed, SIDE_BYTES)));
        }
        self
    }
}

/// The verdict for a case that holds.
pub fn holds(nontrivial: bool) -> Verdict {
    Ok(Held { nontrivial, undecided: false })
}

/// The verdict for a case whose conclusion is shown neither true nor false, as when it can only be
/// approximated. The case is no counterexample and no evidence, and is counted apart.
pub fn undecided() -> Verdict {
    Ok(Held { nontrivial: false, undecided: true })
}

/// A refutation. Add the two sides with [`Stop::side`].
#[cold]
pub fn refuted(cause: &'static str) -> Stop {
    Stop::Refuted(Box::new(Refutation { cause, sides: Vec::new() }))
}

/// Stops with `otherwise` unless the `conclusion` is true.
#[inline]
pub fn ensure(conclusion: bool, otherwise: impl FnOnce() -> Stop) -> Result<(), Stop> {
    if conclusion { Ok(()) } else { Err(otherwise()) }
}

/// Rejects the case unless it meets a hypothesis, which `words` state.
#[inline]
pub fn assume(hypothesis: bool, words: &'static str) -> Result<(), Diagnostic> {
    if hypothesis { Ok(()) } else { Err(Diagnostic::new("").in_rule(words)) }
}

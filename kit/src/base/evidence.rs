//! What a session writes down for a reader: traces, derivations, and where phrases stand.

use std::ops::Range;

use crate::{Observation, Span};

/// All that an explaining session has recorded since it was last reset.
#[derive(Default)]
pub struct Evidence {
    /// The runs, in the order in which they began.
    pub traces: Vec<Trace>,
    /// The outermost typing derivations.
    pub derivations: Vec<Derivation>,
    /// Every phrase that a parser read, inner ones first.
    pub phrases: Vec<Phrase>,
}

/// One run, step by step.
pub struct Trace {
    /// Which side of the check it is.
    pub title: &'static str,
    /// The first steps.
    pub steps: Vec<TraceStep>,
    /// How many steps were taken in all.
    pub length: u64,
    /// The last state.
    pub last: String,
    /// How it ended, if it was run that far.
    pub ending: Option<Observation>,
}

/// A state, and the step that leaves it.
pub struct TraceStep {
    /// The whole state.
    pub state: String,
    /// The bytes of `state` that the rule rewrites.
    pub redex: Range<usize>,
    /// The rule's name.
    pub rule: &'static str,
    /// The step's label, in a calculus that has labels.
    pub label: Option<char>,
}

/// A typing derivation.
pub struct Derivation {
    /// The last rule.
    pub rule: &'static str,
    /// Its conclusion.
    pub judgement: String,
    /// The derivations of its premises.
    pub premises: Vec<Derivation>,
}

/// A piece of parsed text that the shrinker may replace with another of its sort.
#[derive(Clone, Copy)]
pub struct Phrase {
    /// Where it stands.
    pub span: Span,
    /// What it is.
    pub sort: &'static Sort,
}

/// A class of phrases, such as terms or types. The shrinker swaps phrases of one sort.
#[derive(Debug, PartialEq, Eq)]
pub struct Sort {
    /// What the phrases are called.
    pub name: &'static str,
    /// The smallest phrases of the sort, as text.
    pub leaves: &'static [&'static str],
}

impl Sort {
    /// A phrase that can be left out: an item of a list, with its separator.
    pub const OPTIONAL: Sort = Sort { name: "optional phrase", leaves: &[""] };
}

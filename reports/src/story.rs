//! What a check saw of one case.

use serde::{Deserialize, Serialize};

use crate::Texts;

/// A case, why it fails if it does, and its runs.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Story {
    pub input: Texts,
    pub size: usize,
    /// Which part of the check failed; empty if none did.
    pub cause: String,
    /// What was observed, each with a heading.
    pub sides: Texts,
    pub traces: Vec<Trace>,
}

/// One run, step by step.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trace {
    pub title: String,
    /// The first steps.
    pub steps: Vec<TraceStep>,
    /// How many steps it took in all.
    pub length: u64,
    /// The last state.
    pub last: String,
    /// How it ended, if the check ran it that far.
    pub ending: Option<String>,
}

/// A state and the rule that leaves it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TraceStep {
    /// The state in three parts: before the redex, the redex, after it.
    pub state: [String; 3],
    pub rule: String,
}

impl Trace {
    /// How many steps are left out before the last state.
    pub fn omitted(&self) -> u64 {
        self.length.saturating_sub(self.steps.len() as u64)
    }

    /// What stands beside the last state.
    pub fn closing(&self) -> &str {
        self.ending.as_deref().unwrap_or("not run further")
    }
}

impl Story {
    /// The row of `trace` at which a refuted case goes wrong; one past its steps is its last state.
    ///
    /// The two sides of a comparison, run to their ends, disagree where they first take different
    /// rules. Runs in different languages share no rules, so only their ends can disagree; and a
    /// check that follows its runs step by step stopped at the disagreement. A case of a rule file
    /// says `because` of what it fails, and no row is marked.
    pub fn disagreement(&self, trace: &Trace) -> Option<usize> {
        let same_rule = |(a, b): &(&TraceStep, &TraceStep)| a.rule == b.rule;
        let has_ended = |run: &Trace, title| run.title == title && run.ending.is_some();
        match &self.traces[..] {
            _ if self.cause.is_empty() => None,
            _ if self.sides.iter().any(|(heading, _)| heading == "because") => None,
            [left, right] if has_ended(left, "left") && has_ended(right, "right") => {
                Some(left.steps.iter().zip(&right.steps).take_while(same_rule).count())
            }
            _ => Some(trace.steps.len()),
        }
    }
}

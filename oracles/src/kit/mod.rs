//! What all suites share: claims and their inputs, verdicts, languages, contextual testing.

mod claim;
mod contextual;
mod input;
mod language;
mod runs;
mod suite;
mod verdict;

pub(crate) use claim::ClaimInfo;
pub use claim::{Claim, Provenance};
pub use contextual::{approximates, equivalent, finish_both, in_context, reaches_hole};
pub use input::{Fields, Input, Texts, Writer};
pub use language::{Comparable, Language};
pub use runs::{machine_agrees, on_the_run, steps_agree};
pub use suite::Suite;
pub use verdict::{Held, Refutation, Stop, Verdict, assume, ensure, holds, refuted};

//! Cases from the rules: the unifying solver, with a random choice wherever it has one.
//!
//! Unknowns stay open until something forces them, so the use of a variable decides its type. A
//! derivation grows downward from its goal, or [`outward`] from a variable, a value or a hole. Every
//! decision is drawn from [`Choices`](gainsay_kit::Choices), and no code here knows any file.

mod cases;
mod force;
mod forms;
mod grow;
mod hypotheses;
mod invent;
mod lively;
mod lookahead;
mod mention;
mod moves;
mod order;
mod outward;
mod reuse;
mod seeds;
mod share;
mod style;
mod surround;
mod usable;
mod weights;

pub use cases::{Inputs, case, completion, program};
pub use usable::unusable_rules;

//! Cases from the rules: the unifying solver, with a random choice wherever it has one.
//!
//! Unknowns stay open until something forces them, so the use of a variable decides its type. A
//! derivation grows downward from its goal, or [`outward`] from a variable, a value or a hole. Every
//! decision is drawn from [`Choices`](gainsay_kit::Choices), and no code here knows any file.

mod accreting;
mod assembling;
mod cases;
mod force;
mod forms;
mod forward;
mod grow;
mod hypotheses;
mod invent;
mod lead;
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

pub use assembling::Recipes;
pub use cases::{Inputs, case, completion, program};
pub use lead::Lead;
pub use usable::unusable_rules;

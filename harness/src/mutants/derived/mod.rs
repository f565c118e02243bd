//! Hunting the mutants that are derived from a rule file. They are many, most die at once, and some
//! are nonsense.

mod chase;
mod rounds;
mod track;
mod view;
mod witness;

pub use rounds::{Allowance, Prey, Rounds};
pub use view::print;

//! Variants: the paper's theory, with some of it changed. A file spells some out, and the others
//! are derived from its rules.

mod canonical;
mod copies;
mod derived;
mod diff;
mod edit;
mod freshness;
mod loose;
mod operators;
mod piece;
mod reach;
mod written;

pub use copies::Copies;
pub use derived::Mutant;
pub use written::variant;

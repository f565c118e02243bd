//! The pages for people. Templates escape all that they are given.

mod audit;
mod charts;
mod derived;
mod mutants;
mod parts;

pub use audit::audit;
pub use derived::derived;
pub use mutants::mutants;

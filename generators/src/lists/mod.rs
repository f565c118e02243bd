//! Cases for the three models of the Redex benchmark.
//!
//! Wherever a form has a choice of types or variables, the generator lists the possibilities and
//! asks the typing rules in force which of them give the type that it wants.

mod cases;
mod context;
mod generator;
pub mod inputs;
mod simpler;
mod term;

pub use cases::*;

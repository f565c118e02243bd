//! Cases for *Space-Efficient Gradual Typing in Coercion-Passing Style*.
//!
//! Each term is made for a `Goal`: the type that it shows, and the more precise type that
//! its value really has. Coercions between two views of one real type succeed, so a run goes on
//! until one of the failures that the case asks for.

mod cases;
mod coercion;
mod context;
mod generator;
mod goal;
mod gtlc;
pub mod inputs;
mod simpler;
mod target;
mod term;
mod types;

pub use cases::*;

//! Cases for *Gradual Type Theory*.
//!
//! Terms grow in pairs, by the rules of term dynamism; where one term is wanted, it is the left.
//! Each pair is made for a `Goal`: its two types, and the more precise type that its value
//! really has. Casts between views of one real type succeed, so a run goes on until one of the
//! failures that the case asks for: some at random, or a single one that `mistake.rs` plans.

mod cases;
mod casts;
mod context;
mod eliminate;
mod generator;
mod goal;
pub mod inputs;
mod laws;
mod mistake;
mod simpler;
mod stack;
mod term;
mod types;

pub use cases::*;
pub use laws::{LawCase, law_case};

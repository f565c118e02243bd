//! Cases for *Polarized Subtyping*.
//!
//! Related types are near misses: a copy of a recursive type is edited, and the rules under test
//! say whether they relate the two. A member is then aimed at a place where the two differ.

mod aim;
mod cases;
mod context;
mod damage;
mod eliminate;
mod generator;
pub mod inputs;
mod members;
mod near_miss;
mod programs;
mod simpler;
mod term;
mod types;

pub use cases::*;
pub use context::observer;
pub use members::*;
pub use programs::*;

//! Syntax, typing, reduction and translations of the audited calculi. No randomness and no I/O.
//!
//! This crate is a part of `gainsay`, which re-exports what most users need.

pub mod kit;
mod vocabulary;

pub mod coercions;
pub mod coherence;
pub mod contracts;
pub mod gradual;
pub mod lists;
pub mod polarized;

pub use gainsay_kit::rule_names;

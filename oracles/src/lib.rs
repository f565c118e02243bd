//! The claims of the audited papers as executable checks, and their catalogue.
//!
//! This crate is a part of `gainsay`, which re-exports what most users need.

pub mod catalogue;
pub mod kit;
pub mod suites;

pub mod coercions;
pub mod coherence;
pub mod contracts;
pub mod gradual;
pub mod lists;
pub mod polarized;

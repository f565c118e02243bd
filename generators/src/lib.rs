//! Generators of well-typed terms, derivations, related pairs and contexts.
//!
//! This crate is a part of `gainsay`, which re-exports what most users need.

pub mod kit;

pub mod coercions;
pub mod coherence;
pub mod contracts;
pub mod gradual;
pub mod lists;
pub mod polarized;

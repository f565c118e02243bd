//! Suites written in Rust, whose terms and rules have types, and their way into the catalogue.

pub mod builder;
pub mod claim;
mod comparison;
mod interpreter;
pub mod language;
pub mod variant;

//! What the tests share: a way to run the command line, and the checks that every suite passes.

pub mod command;
pub mod suite;

//! Tries to refute the theorems of programming-language papers by running them.

mod campaign;
mod commands;
mod conform;
mod exit;
mod input;
mod judge;
mod probe;
mod search;
mod select;
mod shrink;
mod signals;
mod view;

pub use commands::main;
pub use gainsay_calculi::rule_names;
pub use gainsay_oracles::catalogue::Catalogue;
pub use probe::{Case, Error, Probe};

/// What a calculus, its generators and its claims are built from.
pub mod kit {
    pub use gainsay_calculi::kit::*;
    pub use gainsay_generators::kit::Choices;
    pub use gainsay_oracles::kit::*;
}

pub mod coercions {
    pub use gainsay_calculi::coercions::*;
    pub use gainsay_oracles::coercions::suite;
}

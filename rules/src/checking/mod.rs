//! Answering formulas: yes, no, or unknown.
//!
//! There are two solvers over one form of the rules. Where some parts of a judgment are known, its
//! rules are *compiled* for that mode and run by matching ([`plan`], [`compiled`]). All else is
//! *unified* ([`agenda`], [`search`]). Each calls the other, and a compiled run that meets anything
//! it cannot decide gives way to unification.

mod agenda;
mod alternatives;
mod arithmetic;
mod backward;
mod compiled;
mod constraints;
mod costs;
mod derivations;
mod engine;
mod explain;
mod functions;
mod guess;
mod holes;
mod ledger;
mod matching;
mod memory;
mod mode;
mod opening;
mod operations;
mod plan;
mod progress;
mod proof;
mod query;
mod runs;
mod search;
mod steps;
mod taking;
mod traces;
mod unify;
mod unknowns;
mod values;

pub use agenda::{Agenda, By, Growth, Inference, Mark, Origin, Settled, Task, Wait};
pub use alternatives::Alternative;
pub use backward::Inversion;
pub use engine::Solver;
pub use engine::{Engine, Truth};
pub use ledger::Count;
pub use matching::{Frame, Values};
pub use mode::{Mode, scope_of};
pub use plan::{Plan, Step};
pub use proof::{Hint, Hints};
pub use query::Query;
pub use search::Search;

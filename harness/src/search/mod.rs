//! The search for counterexamples.
//!
//! A [`Plan`] says what the cases of one claim are. Its [`Lane`] hands them out in batches and
//! takes the results back in order, so nothing depends on which [`Worker`] ran which batch.

mod exhaustive;
mod guided;
mod lane;
mod plan;
mod pool;
mod solo;
mod worker;

pub use guided::{MAX_PARENTS, features};
pub use lane::Lane;
pub use plan::{Plan, hash_of};
pub use pool::{Host, Limits, search, thread_pool};
pub use solo::Solo;
pub use worker::{Batch, Worker, cpu_seconds};

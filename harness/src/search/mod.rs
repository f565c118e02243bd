//! The search for counterexamples.
//!
//! A [`Plan`](crate::plan::Plan) says what the cases of one claim are. Its [`Lane`] hands them out in batches and
//! takes the results back in order, so nothing depends on which [`Worker`] ran which batch.

mod attempt;
mod exhaustive;
mod guided;
mod host;
mod lane;
mod pool;
mod solo;
mod worker;

pub use guided::{MAX_PARENTS, features};
pub use host::Host;
pub use lane::Lane;
pub use pool::{Limits, search, thread_pool};
pub use solo::{Solo, effort};
pub use worker::{Batch, Worker, cpu_seconds};

//! An audit from its options to its run directory, and what joins such runs.

pub mod corpus;
pub mod diff;
mod differences;
mod directory;
mod frozen;
pub mod merge;
mod options;
mod planning;
mod progress;
mod resume;
mod run;
pub mod slurm;
mod watch;

pub use directory::Directory;
pub use options::{
    Options, fresh_seed, jobs_or_all, parse_jobs, parse_seconds, parse_strategy, positive,
};
pub use run::{audit, conclude, program_name};
pub use watch::watch;

//! An audit from its options to its run directory, and what joins such runs.

pub mod corpus;
pub mod diff;
mod differences;
mod directory;
pub mod merge;
mod options;
mod resume;
mod run;
pub mod slurm;

pub use directory::Directory;
pub use options::{
    Options, fresh_seed, jobs_or_all, parse_jobs, parse_seconds, parse_strategy, positive,
};
pub use run::{audit, conclude, program_name};

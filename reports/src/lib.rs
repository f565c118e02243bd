//! Result records, and the writers that turn them into reports. It knows no calculus.
//!
//! This crate is a part of `gainsay`, which re-exports what most users need.

mod case_file;
mod digest;
mod files;
mod html;
mod junit;
mod latex;
mod markdown;
mod mutants;
mod observations;
mod record;
mod story;
mod summary;
mod tables;
mod tally;
mod words;

pub use case_file::{CaseFile, Texts};
pub use digest::Digest;
pub use files::{Error, RECORD, SUMMARY, read_json, write_atomically};
pub use latex::latex;
pub use mutants::{BUCKETS, MUTANTS, MutantsRecord, Trial, VariantSummary};
pub use record::{
    About, ClaimRecord, Expected, Fault, Find, Guide, Paper, Record, Settings, Shard, Status,
    Strategy, Unshrunk, Useful, Walk, slug,
};
pub use story::{Story, Trace, TraceStep};
pub use summary::{Answer, Row, Summary};
pub use tables::read_rule_counts;
pub use tally::{Sample, Suspect, Tally, is_sampled};
pub use words::{counted, grouped, percent, seconds};

/// The newest format of case files and run directories, and the one that is written.
pub const FORMAT: u32 = 1;

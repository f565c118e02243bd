//! Result records, and the writers that turn them into reports. It knows no calculus.
//!
//! This crate is a part of `gainsay`, which re-exports what most users need.

mod case_file;
mod derived;
mod digest;
mod files;
mod html;
mod junit;
mod latex;
mod markdown;
mod mutants;
mod observations;
mod record;
mod run_record;
mod story;
mod summary;
mod tables;
mod tally;
mod words;

pub use case_file::{CaseFile, Texts};
pub use derived::{DerivedRecord, DerivedTrial, Fate};
pub use digest::Digest;
pub use files::{Error, RECORD, SUMMARY, read_json, write_atomically};
pub use latex::latex;
pub use mutants::{BUCKETS, MUTANTS, MutantsRecord, Trial, VariantSummary};
pub use record::{
    About, ClaimRecord, Expected, Fault, Find, Guide, Paper, Record, Settings, Shard, Status,
    Strategy, Unshrunk, Useful, Walk, slug,
};
pub use run_record::{RuleFileRecord, RunRecord, are_same_rules};
pub use story::{Story, Trace, TraceStep};
pub use summary::{Answer, Row, Summary};
pub use tables::read_rule_counts;
pub use tally::{Sample, Suspect, Tally, is_sampled};
pub use words::{counted, distinct_slug, grouped, percent, seconds};

/// The format of case files and run directories whose suites are written in Rust.
pub const FORMAT: u32 = 1;

/// The format of those that hold the text of a rule file. It is the newest.
pub const RULES_FORMAT: u32 = 2;

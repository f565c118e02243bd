//! How a command ends.

use std::fmt::Display;

/// The exit statuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    AsExpected = 0,
    Counterexample = 1,
    BadInput = 2,
    NoVerdict = 3,
    Interrupted = 130,
}

/// Why a command could not do its job.
#[derive(Debug)]
pub struct Failure {
    pub exit: Exit,
    pub message: String,
}

/// What stands between the messages of a failure that has several.
pub const NEXT_ERROR: &str = "\nerror: ";

pub type Result<T> = std::result::Result<T, Failure>;

pub fn bad_input(message: impl Display) -> Failure {
    Failure { exit: Exit::BadInput, message: message.to_string() }
}

pub fn no_verdict(message: impl Display) -> Failure {
    Failure { exit: Exit::NoVerdict, message: message.to_string() }
}

//! What a search asks of the command that runs it.

use gainsay_reports::{ClaimRecord, Error, Find, RunRecord};

/// Where a search reports as it goes.
pub trait Host: Sync {
    fn save_find(&self, record: &RunRecord, claim: &ClaimRecord, find: &Find) -> Result<(), Error>;

    /// Hears of a find once it is shrunk and saved.
    fn announce(&self, record: &RunRecord, claim: &ClaimRecord, find: &Find);

    fn checkpoint(&self, record: &RunRecord) -> Result<(), Error>;

    /// `done` is from 0 to 1.
    fn progress(&self, record: &RunRecord, done: f64);

    /// Whether the search should end now, as it would on a signal.
    fn is_outdated(&self) -> bool;

    /// Whether the process has more to do after this search.
    fn goes_on(&self) -> bool;
}

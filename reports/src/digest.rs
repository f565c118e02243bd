//! What a run remembers of how a claim behaved.

use serde::{Deserialize, Serialize};

/// Hashes of what a claim's fixed cases do. A slow machine may get less far than a quick one, so
/// there is a hash for each doubling of the cases, and two digests are compared as far as both go.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Digest {
    /// For the first case, the first two, the first four, and so on. None if it was never taken.
    pub hashes: Vec<String>,
}

impl Digest {
    pub fn is_empty(&self) -> bool {
        self.hashes.is_empty()
    }

    /// How many cases it covers.
    pub fn cases(&self) -> u64 {
        self.hashes.len().checked_sub(1).map_or(0, |doublings| 1 << doublings.min(63))
    }

    pub fn contradicts(&self, other: &Digest) -> bool {
        self.hashes.iter().zip(&other.hashes).any(|(one, other)| one != other)
    }
}

//! What decides the cases of one search.

use std::hash::Hasher;

use gainsay_kit::Rule;
use gainsay_kit::catalogue::{Subject, SuiteEntry};
use gainsay_reports::{Settings, Shard, Strategy, Texts};
use twox_hash::XxHash64;

use crate::select::Target;

#[derive(Clone, Copy)]
pub struct Plan<'c> {
    pub subject: &'c dyn Subject,
    pub rules: &'static [Rule],
    pub fuel: u64,
    pub size: Option<usize>,
    pub strategy: Strategy,
    pub keep_going: bool,
    /// Whether its suite is a rule file's.
    pub is_from_rule_file: bool,
    pub shard: Shard,
    /// How many cases to check in all shards.
    pub cases: Option<u64>,
    /// Whether a rejected case is only a discard. Under the paper's rules it is a fault.
    pub tolerates_rejection: bool,
    /// How many cases to keep in full. With 0 none is even fingerprinted.
    pub sample_quota: u64,
    stream: u64,
}

impl<'c> Plan<'c> {
    pub fn for_claim(target: Target<'c>, seed: u64, settings: &Settings) -> Plan<'c> {
        let plan = Plan::new(target.subject(), target.suite, &target.claim.id, seed, settings);
        Plan { tolerates_rejection: target.variant.is_some(), ..plan }
    }

    pub fn new(
        subject: &'c dyn Subject,
        suite: &SuiteEntry,
        name: &str,
        seed: u64,
        settings: &Settings,
    ) -> Plan<'c> {
        Plan {
            subject,
            rules: suite.info.rules,
            fuel: settings.fuel.unwrap_or(suite.info.fuel),
            size: settings.size,
            strategy: settings.strategy,
            keep_going: settings.keep_going,
            is_from_rule_file: suite.text.is_some(),
            shard: settings.shard.unwrap_or(Shard { index: 0, count: 1 }),
            cases: settings.cases,
            tolerates_rejection: true,
            sample_quota: 0,
            stream: XxHash64::oneshot(seed, name.as_bytes()),
        }
    }

    /// The index of this shard's case number `position`.
    pub fn index(&self, position: u64) -> u64 {
        position * self.shard.count + self.shard.index
    }

    /// How many cases fall to this shard.
    pub fn share(&self) -> u64 {
        let share = |cases: u64| cases.saturating_sub(self.shard.index).div_ceil(self.shard.count);
        self.cases.map_or(u64::MAX, share)
    }

    /// The seed of the case `index`.
    pub fn seed(&self, index: u64) -> u64 {
        self.stream.wrapping_add(index)
    }

    /// The size of the case `index`. Its bound rises quickly at first, then with the logarithm.
    pub fn size_of(&self, index: u64) -> usize {
        self.size.unwrap_or_else(|| {
            // A derived generator makes more room itself for a case that comes out trivial.
            let rising = if self.is_from_rule_file { 8 + index / 3 } else { 16 + index / 2 };
            let most = rising.min(48) + 6 * u64::from((index / 2048 + 1).ilog2());
            let spread = self.seed(index).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
            // Some faults show only at the top of a term, so one case in sixteen stays tiny.
            let sizes = if index % 16 == 15 { 1..most / 4 } else { most / 4..most + 1 };
            (sizes.start + spread % (sizes.end - sizes.start)) as usize
        })
    }
}

/// A hash of a case that is the same in every version.
pub fn hash_of(input: &Texts) -> u64 {
    let mut hasher = XxHash64::with_seed(0);
    for text in input.iter().flat_map(|(name, text)| [name, text]) {
        hasher.write(text.as_bytes());
        hasher.write(&[0]);
    }
    hasher.finish()
}

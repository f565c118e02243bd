//! What a search counted. Tallies of disjoint cases add up in any order to the same result.
//!
//! What a search calls often is `#[inline]`, because this crate is only lightly optimised.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::Texts;

const SAMPLE_BYTES: usize = 8000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Tally {
    pub cases: u64,
    pub nontrivial: u64,
    pub inconclusive: u64,
    /// Cases whose conclusion was shown neither true nor false.
    pub undecided: u64,
    /// The sum of the sizes of the cases.
    pub nodes: u64,
    pub steps: u64,
    pub cpu_seconds: f64,
    /// Attempts that gave no case, by the hypothesis that they missed.
    pub discards: BTreeMap<String, u64>,
    /// Cases that an exhaustive search met again and skipped.
    pub repeats: u64,
    /// How often each rule of the suite fired.
    pub rules: Vec<u64>,
    /// Cases by the number of binary digits of their size.
    pub sizes: Vec<u64>,
    /// Cases by the number of binary digits of their steps.
    pub lengths: Vec<u64>,
    /// Cases by how their main run ended.
    pub outcomes: BTreeMap<String, u64>,
    /// How many variables the fingerprinted cases bind, and how many of those they use.
    pub binders: [u64; 2],
    /// The index and a hash of evenly spaced cases.
    pub fingerprints: Vec<(u64, u32)>,
    /// Evenly spaced cases in full.
    pub samples: Vec<Sample>,
    /// The smallest inconclusive cases.
    pub suspects: Vec<Suspect>,
    /// One past the highest index.
    pub reach: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sample {
    pub index: u64,
    pub input: Texts,
    pub size: usize,
    pub steps: u64,
    pub verdict: String,
    pub nontrivial: bool,
    #[serde(default)]
    pub undecided: bool,
    pub outcome: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Suspect {
    pub size: usize,
    pub index: u64,
    pub input: Texts,
}

/// Whether the case `index` is among at most `quota` evenly spaced ones below `reach`. As `reach`
/// grows cases only leave the sample, so it does not matter who checks which, or in what order.
#[inline]
pub fn is_sampled(index: u64, reach: u64, quota: u64) -> bool {
    quota > 0 && index & (reach.div_ceil(quota).next_power_of_two() - 1) == 0
}

impl Tally {
    pub const FINGERPRINTS: u64 = 512;
    pub const SUSPECTS: usize = 3;

    /// Counts a case of `size` nodes that took `steps` steps.
    #[inline]
    pub fn count(&mut self, index: u64, size: usize, steps: u64) {
        self.cases += 1;
        self.nodes += size as u64;
        self.steps += steps;
        self.reach = self.reach.max(index + 1);
        for (histogram, value) in [(&mut self.sizes, size as u64), (&mut self.lengths, steps)] {
            let bucket = (u64::BITS - value.leading_zeros()) as usize;
            if histogram.len() <= bucket {
                histogram.resize(bucket + 1, 0);
            }
            histogram[bucket] += 1;
        }
    }

    /// Adds `other`, and keeps at most `sample_quota` samples.
    #[inline]
    pub fn add(&mut self, other: Tally, sample_quota: u64) {
        self.cases += other.cases;
        self.nontrivial += other.nontrivial;
        self.inconclusive += other.inconclusive;
        self.undecided += other.undecided;
        self.nodes += other.nodes;
        self.steps += other.steps;
        self.cpu_seconds += other.cpu_seconds;
        self.repeats += other.repeats;
        self.binders = [0, 1].map(|part| self.binders[part] + other.binders[part]);
        for (mine, theirs) in
            [(&mut self.discards, other.discards), (&mut self.outcomes, other.outcomes)]
        {
            for (key, count) in theirs {
                *mine.entry(key).or_default() += count;
            }
        }
        for (mine, theirs) in [
            (&mut self.rules, other.rules),
            (&mut self.sizes, other.sizes),
            (&mut self.lengths, other.lengths),
        ] {
            mine.resize(mine.len().max(theirs.len()), 0);
            for (sum, count) in mine.iter_mut().zip(theirs) {
                *sum += count;
            }
        }
        let reach = self.reach.max(other.reach);
        self.reach = reach;
        self.fingerprints.extend(other.fingerprints);
        self.fingerprints.retain(|(index, _)| is_sampled(*index, reach, Tally::FINGERPRINTS));
        self.fingerprints.sort_unstable();
        // Huge cases would make every checkpoint slow, and nobody reads them.
        let is_legible = |sample: &Sample| {
            sample.input.iter().map(|(_, text)| text.len()).sum::<usize>() <= SAMPLE_BYTES
        };
        self.samples.extend(other.samples.into_iter().filter(is_legible));
        self.samples.retain(|sample| is_sampled(sample.index, reach, sample_quota));
        self.samples.sort_by_key(|sample| sample.index);
        for suspect in other.suspects {
            self.suspect(suspect);
        }
    }

    /// Keeps `suspect` if it is among the smallest.
    pub fn suspect(&mut self, suspect: Suspect) {
        self.suspects.push(suspect);
        self.suspects.sort();
        self.suspects.truncate(Tally::SUSPECTS);
    }

    pub fn mean_size(&self) -> f64 {
        self.nodes as f64 / self.cases.max(1) as f64
    }

    pub fn discarded(&self) -> u64 {
        self.discards.values().sum()
    }

    /// How many of the fingerprinted cases repeat another one.
    pub fn duplicates(&self) -> u64 {
        let distinct: BTreeSet<u32> = self.fingerprints.iter().map(|(_, hash)| *hash).collect();
        (self.fingerprints.len() - distinct.len()) as u64
    }
}

//! `summary.json`, and the answer in one line.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{ClaimRecord, Expected, Find, Record, Settings, Status, counted};

#[derive(Debug, Serialize, Deserialize)]
pub struct Summary {
    pub format: u32,
    pub version: String,
    pub seed: u64,
    pub settings: Settings,
    pub complete: bool,
    pub claims: Vec<Row>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Row {
    pub claim: String,
    pub variant: Option<String>,
    pub expected: Expected,
    pub status: Status,
    pub cases: u64,
    pub nontrivial: u64,
    pub inconclusive: u64,
    pub mean_size: f64,
    pub steps: u64,
    pub cpu_seconds: f64,
    pub counterexample: Option<String>,
    #[serde(flatten)]
    pub details: Details,
}

/// What `summary.json` has beyond the columns of `claims.csv`.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Details {
    /// Cases whose conclusion was shown neither true nor false.
    pub undecided: u64,
    pub discarded: u64,
    pub replayed: u64,
    /// The choice size up to which an exhaustive search has tried every case.
    pub exhausted_size: Option<u32>,
    /// Why the status is `vacuous` or `error`.
    pub reason: Option<String>,
    pub finds: Vec<FindRow>,
    /// For a rule file's claim, how many ways to meet the hypotheses were checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ways: Option<u64>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct FindRow {
    pub cause: String,
    pub count: u64,
    pub size: usize,
    pub counterexample: String,
}

/// How many claims came to what.
#[derive(Default)]
pub struct Answer {
    pub surprises: u64,
    pub errata: u64,
    pub errata_missed: u64,
    pub survived: u64,
    pub untrusted: u64,
    pub gaps: u64,
    pub complete: bool,
}

impl Record {
    pub fn summary(&self) -> Summary {
        self.summary_with(|claim, find| self.path_of(claim, find))
    }

    /// `path_of` says where a find is saved.
    pub(crate) fn summary_with(&self, path_of: impl Fn(&ClaimRecord, &Find) -> String) -> Summary {
        Summary {
            format: self.format,
            version: self.version.clone(),
            seed: self.seed,
            settings: self.settings.clone(),
            complete: self.complete,
            claims: self.claims.iter().map(|claim| self.row(claim, &path_of)).collect(),
        }
    }

    fn row(&self, claim: &ClaimRecord, path_of: impl Fn(&ClaimRecord, &Find) -> String) -> Row {
        let finds = claim.finds.iter().map(|find| FindRow {
            cause: find.story.cause.clone(),
            count: find.count,
            size: find.story.size,
            counterexample: path_of(claim, find),
        });
        let finds: Vec<FindRow> = finds.collect();
        let smallest = finds.iter().min_by_key(|find| find.size);
        Row {
            claim: claim.about.id.clone(),
            variant: self.settings.variant.clone(),
            expected: claim.about.expected,
            status: claim.status(),
            cases: claim.tally.cases,
            nontrivial: claim.tally.nontrivial,
            inconclusive: claim.tally.inconclusive,
            mean_size: (claim.tally.mean_size() * 100.0).round() / 100.0,
            steps: claim.tally.steps,
            cpu_seconds: (claim.tally.cpu_seconds * 1e6).round() / 1e6,
            counterexample: smallest.map(|find| find.counterexample.clone()),
            details: Details {
                undecided: claim.tally.undecided,
                discarded: claim.tally.discarded(),
                replayed: claim.replayed,
                exhausted_size: claim.walk.as_ref().and_then(|walk| walk.cost.checked_sub(1)),
                reason: claim.doubt(),
                finds,
                ways: None,
            },
        }
    }

    pub fn answer(&self) -> Answer {
        let gaps = self.gaps.len() as u64;
        let mut answer = Answer { gaps, complete: self.complete, ..Answer::default() };
        for claim in &self.claims {
            answer.untrusted += u64::from(claim.doubt().is_some());
            match (claim.status(), claim.about.expected) {
                (Status::Refuted, Expected::Holds) => answer.surprises += 1,
                (Status::Refuted, Expected::Refuted) => answer.errata += 1,
                (Status::Survived, Expected::Holds) => answer.survived += 1,
                (Status::Survived, Expected::Refuted) => answer.errata_missed += 1,
                (Status::Vacuous | Status::Error, _) => {}
            }
        }
        answer
    }
}

impl Answer {
    pub fn is_trustworthy(&self) -> bool {
        self.complete && self.untrusted == 0 && self.gaps == 0
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.surprises {
            0 => f.write_str("No surprises")?,
            many => f.write_str(&counted(many, "surprise", "surprises"))?,
        }
        let parts = [
            (self.errata, "known erratum confirmed", "known errata confirmed"),
            (self.errata_missed, "known erratum not found again", "known errata not found again"),
            (self.survived, "claim survived", "claims survived"),
            (self.untrusted, "claim has no verdict to trust", "claims have no verdict to trust"),
            (self.gaps, "shard is missing or unfinished", "shards are missing or unfinished"),
        ];
        for (number, one, many) in parts.into_iter().filter(|part| part.0 > 0) {
            write!(f, "; {}", counted(number, one, many))?;
        }
        f.write_str(if self.complete || self.gaps > 0 { "." } else { "; the run is unfinished." })
    }
}

impl Record {
    /// How the run was made, in one sentence.
    pub fn byline(&self) -> String {
        let cases = counted(self.claims.iter().map(|c| c.tally.cases).sum(), "case", "cases");
        let cpu = crate::seconds(self.claims.iter().map(|c| c.tally.cpu_seconds).sum());
        let Settings { variant, strategy, shard, .. } = &self.settings;
        let rules =
            variant.as_ref().map_or(String::new(), |name| format!(" under the variant {name}"));
        let shard = shard.map_or(String::new(), |shard| format!(", shard {shard}"));
        let (seed, version) = (self.seed, &self.version);
        format!(
            "{cases} in {cpu} of CPU time{rules}: {strategy} search, seed {seed}{shard}, gainsay {version}."
        )
    }
}

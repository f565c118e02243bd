//! All that is known of one audit: enough to resume it, merge it and report on it.

use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{CaseFile, Digest, Story, Tally, Texts};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    pub format: u32,
    pub version: String,
    /// The name of the program that ran, for commands that repeat a result.
    pub program: String,
    pub seed: u64,
    pub settings: Settings,
    pub complete: bool,
    /// The Unix time at which it began.
    pub started: u64,
    /// How long it has run by the clock.
    pub seconds: f64,
    /// Whether it was put together from shards.
    pub merged: bool,
    /// For a merged run, what is wrong with its shards.
    pub gaps: Vec<String>,
    pub papers: Vec<Paper>,
    pub claims: Vec<ClaimRecord>,
}

/// What decides the cases of an audit, besides the seed and the claims.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub variant: Option<String>,
    pub strategy: Strategy,
    pub cases: Option<u64>,
    /// In seconds.
    pub time: Option<f64>,
    pub size: Option<usize>,
    pub fuel: Option<u64>,
    pub keep_going: bool,
    pub shard: Option<Shard>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Strategy {
    #[default]
    Random,
    Exhaustive,
    Guided,
}

/// The cases whose index is `index` modulo `count`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Paper {
    pub suite: String,
    pub title: String,
    pub authors: String,
    /// The names for [`Tally::rules`].
    pub rules: Vec<String>,
}

/// A claim as the catalogue describes it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct About {
    pub id: String,
    pub suite: String,
    pub expected: Expected,
    pub place: String,
    pub statement: String,
    pub nontrivial: String,
    pub provenance: String,
    pub caveat: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Expected {
    #[default]
    Holds,
    Refuted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Survived,
    Refuted,
    Vacuous,
    Error,
}

/// The search for counterexamples to one claim.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ClaimRecord {
    pub about: About,
    /// How the claim behaved. It is taken before the first case is checked.
    #[serde(default)]
    pub digest: Digest,
    /// How many of this shard's cases are done.
    pub position: u64,
    pub tally: Tally,
    /// How many old counterexamples were checked again. The tally leaves them out.
    pub replayed: u64,
    pub finds: Vec<Find>,
    pub fault: Option<Fault>,
    pub guide: Option<Guide>,
    pub walk: Option<Walk>,
}

/// A counterexample, or with `--keep-going` the smallest of one cause.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Find {
    /// Its index, unless it came from a corpus.
    pub index: Option<u64>,
    /// Its size before shrinking.
    pub first_size: usize,
    /// How many cases failed in this way.
    pub count: u64,
    pub story: Story,
    /// The case as found, until it has been shrunk.
    pub unshrunk: Option<Unshrunk>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Unshrunk {
    pub input: Texts,
    pub choices: Option<Useful>,
}

/// A failure of the harness itself.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Fault {
    pub index: u64,
    pub message: String,
}

/// The choices that make a case.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Useful {
    pub size: usize,
    pub values: Vec<u32>,
}

/// The state of a guided search.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Guide {
    /// All that its cases have reached.
    pub features: BTreeSet<u32>,
    /// The cases that this round mutates.
    pub parents: Vec<Useful>,
    /// Those that join them in the next.
    pub newcomers: Vec<Useful>,
}

/// The state of an exhaustive search.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Walk {
    pub cost: u32,
    pub ranks: Vec<u32>,
    pub more: bool,
    pub finished: bool,
    /// How many distinct cases it has met, those of other shards included.
    pub met: u64,
}

impl Record {
    /// How many cases of each claim are kept in full.
    pub fn sample_quota(&self) -> u64 {
        (5000 / self.claims.len().max(1) as u64).min(200)
    }

    pub fn rule_names(&self, claim: &ClaimRecord) -> &[String] {
        let paper = self.papers.iter().find(|paper| paper.suite == claim.about.suite);
        paper.map_or(&[], |paper| &paper.rules)
    }

    /// Each rule of the claim's suite, and how often it fired.
    pub fn rule_counts<'r>(
        &'r self,
        claim: &'r ClaimRecord,
    ) -> impl Iterator<Item = (&'r str, u64)> {
        let counts = claim.tally.rules.iter().copied().chain(std::iter::repeat(0));
        self.rule_names(claim).iter().map(String::as_str).zip(counts)
    }

    /// Where a find is saved, inside the run directory.
    pub fn path_of(&self, claim: &ClaimRecord, find: &Find) -> String {
        let cause = if self.settings.keep_going { &*find.story.cause } else { "" };
        format!("counterexamples/{}.toml", slug(&format!("{} {cause}", claim.about.id)))
    }

    pub fn case_file(&self, claim: &ClaimRecord, input: &Texts, index: Option<u64>) -> CaseFile {
        let mut origin = toml::Table::new();
        if let Some(index) = index {
            // A string, since TOML's integers end at 63 bits.
            origin.insert("seed".into(), self.seed.to_string().into());
            origin.insert("index".into(), (index as i64).into());
        }
        origin.extend(self.settings.fuel.map(|fuel| ("fuel".into(), (fuel as i64).into())));
        origin.insert("version".into(), self.version.clone().into());
        let variant = self.settings.variant.clone();
        CaseFile { claim: claim.about.id.clone(), variant, input: input.clone(), origin }
    }

    /// The command that runs into `fault` again.
    pub fn command_for(&self, claim: &ClaimRecord, fault: &Fault) -> String {
        let Settings { variant, strategy, size, fuel, shard, .. } = &self.settings;
        let (program, id, seed) = (&self.program, &claim.about.id, self.seed);
        let mut command = format!("{program} audit {id} --seed {seed} --cases {}", fault.index + 1);
        let flags = [
            variant.as_ref().map(|variant| match variant.contains('\'') {
                true => format!(" --variant \"{variant}\""),
                false => format!(" --variant {variant}"),
            }),
            (*strategy != Strategy::default()).then(|| format!(" --strategy {strategy}")),
            size.map(|size| format!(" --size {size}")),
            fuel.map(|fuel| format!(" --fuel {fuel}")),
            shard.map(|shard| format!(" --shard {shard}")),
            self.settings.keep_going.then(|| " --keep-going".into()),
        ];
        command.extend(flags.into_iter().flatten());
        command
    }
}

/// The words of `text`, as part of a file name or an anchor.
pub fn slug(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").chars().take(200).collect()
}

impl About {
    /// The place, if the claim names one, and the provenance.
    pub fn source(&self) -> String {
        match &*self.place {
            "" => format!("provenance {}", self.provenance),
            place if self.provenance == "unstated" => format!("{place}, provenance unstated"),
            place => format!("{place}, {}", self.provenance),
        }
    }
}

impl ClaimRecord {
    pub fn new(about: About) -> ClaimRecord {
        let (tally, finds) = (Tally::default(), Vec::new());
        ClaimRecord {
            about,
            digest: Digest::default(),
            position: 0,
            tally,
            replayed: 0,
            finds,
            fault: None,
            guide: None,
            walk: None,
        }
    }

    pub fn status(&self) -> Status {
        match self {
            _ if !self.finds.is_empty() => Status::Refuted,
            _ if self.fault.is_some() => Status::Error,
            _ if self.tally.nontrivial == 0 => Status::Vacuous,
            _ => Status::Survived,
        }
    }

    /// Whether it was expected to hold, and is refuted.
    pub fn is_surprise(&self) -> bool {
        self.about.expected == Expected::Holds && !self.finds.is_empty()
    }

    /// The status, as it stands to what was expected.
    pub fn standing(&self) -> &'static str {
        match (self.status(), self.about.expected) {
            (Status::Refuted, Expected::Holds) => "refuted",
            (Status::Refuted, Expected::Refuted) => "known erratum",
            (Status::Survived, Expected::Holds) => "survived",
            (Status::Survived, Expected::Refuted) => "erratum not found",
            (Status::Vacuous, _) => "vacuous",
            (Status::Error, _) => "error",
        }
    }

    /// Why there is no verdict to trust, if there is none.
    pub fn doubt(&self) -> Option<String> {
        let Tally { cases, inconclusive, undecided, discards, .. } = &self.tally;
        if let Some(fault) = &self.fault {
            return Some(fault.message.clone());
        }
        let commonest = discards.iter().max_by_key(|(_, count)| **count);
        (self.status() == Status::Vacuous).then(|| match commonest {
            Some((hypothesis, _)) if *cases == 0 => {
                format!("every case was thrown out by: {hypothesis}")
            }
            _ if *cases == 0 => "no case was checked".into(),
            _ if inconclusive == cases => "every case ran out of fuel".into(),
            _ if inconclusive + undecided == *cases => {
                "no conclusion was shown either true or false".into()
            }
            _ => format!("no case was nontrivial, which means: {}", self.about.nontrivial),
        })
    }

    /// How far an exhaustive search got.
    pub fn exhausted(&self) -> Option<String> {
        self.walk.as_ref().map(|walk| match walk.cost.checked_sub(1) {
            _ if walk.finished => "all that the generator can make".into(),
            Some(size) => format!("all up to choice size {size}"),
            None => "no size in full".into(),
        })
    }

    /// Takes in a find: the first one, or with `keep_going` the smallest of its cause. Says whether
    /// it is now one of those kept.
    pub fn admit(&mut self, mut find: Find, keep_going: bool) -> bool {
        let rank = |find: &Find| (if keep_going { find.first_size } else { 0 }, find.index);
        let rival = |old: &&mut Find| !keep_going || old.story.cause == find.story.cause;
        let Some(old) = self.finds.iter_mut().find(rival) else {
            self.finds.push(find);
            self.finds.sort_by(|a, b| a.story.cause.cmp(&b.story.cause));
            return true;
        };
        if keep_going {
            old.count += find.count;
        }
        let is_better = rank(&find) < rank(old);
        if is_better {
            find.count = old.count;
            *old = find;
        }
        is_better
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

macro_rules! display_in_lower_case {
    ($($name:ty),*) => {$(
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&format!("{self:?}").to_lowercase())
            }
        }
    )*};
}

display_in_lower_case!(Strategy, Expected, Status);

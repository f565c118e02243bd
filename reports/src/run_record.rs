//! A record together with the rule files that it was made under.

use std::collections::BTreeMap;
use std::ops::{Deref, DerefMut};

use serde::{Deserialize, Serialize};

use crate::{
    ClaimRecord, FORMAT, Fault, Find, RULES_FORMAT, Record, Summary, Texts, counted, distinct_slug,
    slug,
};

/// All that `record.json` holds. Where it has a method of the same name as one of its [`Record`],
/// it is the one that knows of rule files.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RunRecord {
    #[serde(flatten)]
    pub results: Record,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rule_files: Vec<RuleFileRecord>,
}

/// How many of the rules that no theorem leads to are named.
const MOST_NAMED: usize = 12;

/// What a run keeps of a suite that was read from a rule file.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RuleFileRecord {
    pub suite: String,
    /// The file as one word of a shell command, unless the program knows the suite by its id.
    pub argument: Option<String>,
    /// The name and text of the file, and then of all that it includes.
    pub sources: Texts,
    /// Each rule that the generator cannot use, with the reason.
    pub unusable: Texts,
    /// The rules that no theorem leads to.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unreached: Vec<String>,
    /// How many ways to meet the hypotheses were checked, by claim.
    pub ways: BTreeMap<String, u64>,
}

/// Whether two lists of sources hold the same rules. The first file's own name plays no part.
pub fn are_same_rules(one: &[(String, String)], other: &[(String, String)]) -> bool {
    match (one, other) {
        ([(_, one), its_includes @ ..], [(_, other), includes @ ..]) => {
            one == other && its_includes == includes
        }
        _ => one == other,
    }
}

impl RunRecord {
    /// `results` in the oldest format that can hold `rule_files`.
    pub fn new(mut results: Record, rule_files: Vec<RuleFileRecord>) -> RunRecord {
        results.format = if rule_files.is_empty() { FORMAT } else { RULES_FORMAT };
        RunRecord { results, rule_files }
    }

    pub fn rule_file(&self, suite: &str) -> Option<&RuleFileRecord> {
        self.rule_files.iter().find(|file| file.suite == suite)
    }

    /// The sources of the claim's rule file. A suite that is written in Rust has none.
    pub fn sources_of(&self, claim: &ClaimRecord) -> &[(String, String)] {
        self.rule_file(&claim.about.suite).map_or(&[], |file| &file.sources)
    }

    /// Counts `ways` more for the claim at `place`, if it is a rule file's.
    pub fn count_ways(&mut self, place: usize, ways: u64) {
        let about = &self.results.claims[place].about;
        if let Some(file) = self.rule_files.iter_mut().find(|file| file.suite == about.suite) {
            *file.ways.entry(about.id.clone()).or_default() += ways;
        }
    }

    /// How many ways to meet its hypotheses were checked, if the claim is a rule file's.
    pub fn ways(&self, claim: &ClaimRecord) -> Option<u64> {
        let file = self.rule_file(&claim.about.suite)?;
        Some(file.ways.get(&claim.about.id).copied().unwrap_or(0))
    }

    /// How many of the file's rules fired under any claim, and which did not, in a few sentences.
    pub fn coverage(&self, file: &RuleFileRecord) -> String {
        let mut totals: Vec<(&str, u64)> = Vec::new();
        for claim in self.claims.iter().filter(|claim| claim.about.suite == file.suite) {
            for (place, (rule, count)) in self.rule_counts(claim).enumerate() {
                match totals.get_mut(place) {
                    Some((_, total)) => *total += count,
                    None => totals.push((rule, count)),
                }
            }
        }
        // A variant's rules may lead further than the paper's.
        let is_apart = |(rule, total): &(&str, u64)| {
            *total == 0 && file.unreached.iter().any(|own| own == rule)
        };
        let apart: Vec<&str> =
            totals.extract_if(.., |rule| is_apart(rule)).map(|(rule, _)| rule).collect();
        let unfired: Vec<&str> =
            totals.iter().filter(|(_, total)| *total == 0).map(|(rule, _)| *rule).collect();
        let all = counted(totals.len() as u64, "rule", "rules");
        let mut text = format!("{} of {all} fired.", totals.len() - unfired.len());
        if !unfired.is_empty() {
            text += &format!(" Never fired: {}.", unfired.join(", "));
        }
        if !apart.is_empty() {
            let more = if apart.len() > MOST_NAMED { ", …" } else { "." };
            let names = apart[..apart.len().min(MOST_NAMED)].join(", ");
            text += &format!(" No theorem leads to {} more: {names}{more}", apart.len());
        }
        text
    }

    pub fn summary(&self) -> Summary {
        let mut summary = self.results.summary_with(|claim, find| self.path_of(claim, find));
        for (row, claim) in summary.claims.iter_mut().zip(&self.claims) {
            row.details.ways = self.ways(claim);
        }
        summary
    }

    /// Where a find is saved, inside the run directory.
    pub fn path_of(&self, claim: &ClaimRecord, find: &Find) -> String {
        let cause = if self.settings.keep_going { &*find.story.cause } else { "" };
        format!("counterexamples/{}.toml", self.slug_of(claim, cause))
    }

    /// The claim's id and `more`, as part of a file name or an anchor.
    pub(crate) fn slug_of(&self, claim: &ClaimRecord, more: &str) -> String {
        let text = format!("{} {more}", claim.about.id);
        if self.sources_of(claim).is_empty() { slug(&text) } else { distinct_slug(&text) }
    }

    /// The text of the case file for `input`.
    pub fn case_text(&self, claim: &ClaimRecord, input: &Texts, index: Option<u64>) -> String {
        self.case_file(claim, input, index).with_rules(self.sources_of(claim))
    }

    /// The command that runs into `fault` again.
    pub fn command_for(&self, claim: &ClaimRecord, fault: &Fault) -> String {
        let command = self.results.command_for(claim, fault);
        match self.rule_file(&claim.about.suite).and_then(|file| file.argument.as_ref()) {
            Some(file) => format!("{command} --rules {file}"),
            None => command,
        }
    }
}

impl Deref for RunRecord {
    type Target = Record;

    fn deref(&self) -> &Record {
        &self.results
    }
}

impl DerefMut for RunRecord {
    fn deref_mut(&mut self) -> &mut Record {
        &mut self.results
    }
}

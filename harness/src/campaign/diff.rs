//! What changed between two runs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use gainsay_reports::{
    Expected, RECORD, RULES_FORMAT, Row, RunRecord, SUMMARY, Status, Summary, grouped, read_json,
    read_rule_counts,
};
use serde::Serialize;

use super::differences::changed_rule_files;
use crate::exit::{Result, bad_input};

/// A change of speed is large from this factor on, if both runs were long enough to tell.
const LARGE_FACTOR: f64 = 2.0;
const LEAST_SECONDS: f64 = 0.05;

#[derive(Serialize)]
pub struct Change {
    pub claim: String,
    pub change: &'static str,
    pub detail: String,
    /// Whether it is new and bad.
    pub bad: bool,
}

struct Run {
    summary: Summary,
    /// The rules that fired under each claim.
    reached: BTreeMap<String, BTreeSet<String>>,
}

impl Run {
    fn read(directory: &Path) -> Result<Run> {
        let summary = read_json(&directory.join(SUMMARY)).map_err(bad_input)?;
        let mut run = Run { summary, reached: BTreeMap::new() };
        // A run that was killed has a summary but no tables yet.
        if run.summary.complete || directory.join("rules.csv").exists() {
            for (claim, rule, count) in read_rule_counts(directory).map_err(bad_input)? {
                let reached = run.reached.entry(claim).or_default();
                if count > 0 {
                    reached.insert(rule);
                }
            }
        }
        Ok(run)
    }

    fn row(&self, claim: &str) -> Option<&Row> {
        self.summary.claims.iter().find(|row| row.claim == claim)
    }
}

/// The changes, and whether the new run is complete.
pub fn diff(old_path: &Path, new_path: &Path) -> Result<(Vec<Change>, bool)> {
    let (old, new) = (Run::read(old_path)?, Run::read(new_path)?);
    // Without --keep-going, which cause comes first is luck.
    let by_cause = old.summary.settings.keep_going && new.summary.settings.keep_going;
    let mut changes = Vec::new();
    if [&old, &new].iter().all(|run| run.summary.format >= RULES_FORMAT) {
        changes = changes_of_rules(old_path, new_path)?;
    }
    for now in &new.summary.claims {
        let mut note = |change, detail, bad| {
            changes.push(Change { claim: now.claim.clone(), change, detail, bad })
        };
        let before = old.row(&now.claim);
        for (cause, file) in finds_beyond(now, before, by_cause) {
            let is_bad = now.expected == Expected::Holds;
            let change = if is_bad { "new counterexample" } else { "erratum found" };
            note(change, format!("{cause}{}", new_path.join(file).display()), is_bad);
        }
        let is_untrusted = |row: &Row| matches!(row.status, Status::Vacuous | Status::Error);
        let Some(before) = before else {
            note("added", format!("only the new run has it: {}", now.status), is_untrusted(now));
            continue;
        };
        for (cause, file) in finds_beyond(before, Some(now), by_cause) {
            note(
                "vanished counterexample",
                format!("{cause}{}", old_path.join(file).display()),
                false,
            );
        }
        if before.status != now.status {
            note("status", format!("{} -> {}", before.status, now.status), is_untrusted(now));
        }
        // A search that ends at its find has reached little, and has no steady speed.
        if before.status != Status::Survived || now.status != Status::Survived {
            continue;
        }
        if let (Some(then), Some(still)) =
            (old.reached.get(&now.claim), new.reached.get(&now.claim))
        {
            let lost: Vec<&str> = then.difference(still).map(String::as_str).collect();
            if !lost.is_empty() {
                note("rules no longer reached", lost.join(", "), false);
            }
        }
        let [then, still] = [before, now].map(|row| row.cases as f64 / row.cpu_seconds.max(1e-9));
        if before.cpu_seconds.min(now.cpu_seconds) >= LEAST_SECONDS
            && (then / still).max(still / then) >= LARGE_FACTOR
        {
            let detail =
                format!("{} -> {} cases a CPU second", grouped(then as u64), grouped(still as u64));
            note(if still < then { "slower" } else { "faster" }, detail, false);
        }
    }
    let dropped = old.summary.claims.iter().filter(|row| new.row(&row.claim).is_none());
    changes.extend(dropped.map(|row| Change {
        claim: row.claim.clone(),
        change: "dropped",
        detail: format!("only the old run has it: {}", row.status),
        bad: false,
    }));
    changes.sort_by_key(|change| !change.bad);
    Ok((changes, new.summary.complete))
}

fn changes_of_rules(old_path: &Path, new_path: &Path) -> Result<Vec<Change>> {
    let read = |path: &Path| read_json::<RunRecord>(&path.join(RECORD)).map_err(bad_input);
    let (old, new) = (read(old_path)?, read(new_path)?);
    let change = |(suite, detail): (&str, String)| Change {
        claim: suite.into(),
        change: "rules changed",
        detail,
        bad: false,
    };
    Ok(changed_rule_files(&old, &new).into_iter().map(change).collect())
}

/// The counterexamples that `row` has and `other` lacks, each as a prefix and a file.
fn finds_beyond<'r>(row: &'r Row, other: Option<&Row>, by_cause: bool) -> Vec<(String, &'r str)> {
    let known = other.filter(|other| other.status == Status::Refuted);
    if row.status != Status::Refuted || (known.is_some() && !by_cause) {
        return Vec::new();
    }
    if row.details.finds.is_empty() {
        return vec![(String::new(), row.counterexample.as_deref().unwrap_or_default())];
    }
    let is_known =
        |cause: &str| known.is_some_and(|row| row.details.finds.iter().any(|f| f.cause == cause));
    let fresh = row.details.finds.iter().filter(|find| !is_known(&find.cause));
    fresh.map(|find| (format!("{}: ", find.cause), &*find.counterexample)).collect()
}

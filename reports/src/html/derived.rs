//! The page of a `mutants --derive` run.

use askama::Template;

use crate::{DerivedRecord, DerivedTrial, Fate};

#[derive(Template)]
#[template(path = "derived.html", whitespace = "minimize")]
struct Page<'r> {
    record: &'r DerivedRecord,
    listings: Vec<Listing<'r>>,
    tone: &'static str,
}

/// The mutants of one suite that have something in common.
struct Listing<'r> {
    heading: String,
    about: &'static str,
    rules: Vec<Vec<&'r DerivedTrial>>,
}

const NEEDED: &str = "Without each of these, the theorem beside it falls. Others may fall too.";
const NONSENSE: &str = "These could not be judged, and count neither as killed nor as survivors.";
const KILLED: &str = "Under each of these, a theorem falls that holds without it.";

pub fn derived(record: &DerivedRecord) -> askama::Result<String> {
    let (mutants, mut listings) = (record.mutants(), Vec::new());
    for suite in mutants.chunk_by(|a, b| a.trial.suite == b.trial.suite) {
        for (title, about, fate, is_needed) in [
            ("Survivors", DerivedRecord::CAVEAT, Fate::Survived, false),
            ("Needed premises and hypotheses", NEEDED, Fate::Killed, true),
            ("Nonsense", NONSENSE, Fate::Nonsense, false),
            ("Other killed mutants", KILLED, Fate::Killed, false),
        ] {
            let belongs = |m: &&DerivedTrial| m.outcome == fate && m.need().is_some() == is_needed;
            let those: Vec<&DerivedTrial> = suite.iter().filter(belongs).collect();
            let heading = format!("{title} of {} ({})", suite[0].trial.suite, those.len());
            let rules = those.chunk_by(|a, b| a.rule == b.rule).map(<[_]>::to_vec).collect();
            listings.extend((!those.is_empty()).then_some(Listing { heading, about, rules }));
        }
    }
    let has_survivors = mutants.iter().any(|mutant| mutant.outcome == Fate::Survived);
    let tone = if has_survivors || !record.complete { "vacuous" } else { "survived" };
    Page { record, listings, tone }.render()
}

impl Page<'_> {
    /// The class of a line of a diff.
    fn class(&self, line: &str) -> &'static str {
        match line.chars().next() {
            Some('-') => "old",
            Some('+') => "new",
            _ => "same",
        }
    }
}

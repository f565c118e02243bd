//! The page of a `mutants` run.

use std::collections::BTreeSet;

use askama::Template;

use crate::{MutantsRecord, VariantSummary};

#[derive(Template)]
#[template(path = "mutants.html", whitespace = "minimize")]
struct Page<'r> {
    record: &'r MutantsRecord,
    suites: Vec<SuiteTable<'r>>,
    tone: &'static str,
}

struct SuiteTable<'r> {
    suite: &'r str,
    /// The claims that killed any variant.
    claims: BTreeSet<&'r str>,
    variants: &'r [VariantSummary<'r>],
}

pub fn mutants(record: &MutantsRecord) -> askama::Result<String> {
    let variants = record.variants();
    let suites = variants.chunk_by(|a, b| a.first().suite == b.first().suite).map(|variants| {
        let claims = variants.iter().flat_map(|variant| variant.killers.keys().copied()).collect();
        SuiteTable { suite: &variants[0].first().suite, claims, variants }
    });
    let tone = match record.trials.iter().all(|trial| trial.killed) {
        true if record.complete => "survived",
        true => "vacuous",
        false => "refuted",
    };
    Page { record, suites: suites.collect(), tone }.render()
}

impl Page<'_> {
    /// The labelled times of the axis.
    const TICKS: [(f64, &'static str); 4] =
        [(1e-4, "0.1 ms"), (1e-2, "10 ms"), (1.0, "1 s"), (1e2, "100 s")];

    /// Where a time lies on an axis with 30 units for each power of ten.
    fn x(&self, seconds: &f64) -> i64 {
        ((seconds.clamp(1e-5, 3e2).log10() + 5.0) * 30.0) as i64 + 5
    }

    fn short<'c>(&self, claim: &'c str) -> &'c str {
        claim.split_once('/').map_or(claim, |(_, name)| name)
    }
}

//! Going on with a saved run, if it is the same run.

use std::path::Path;

use gainsay_reports::{ClaimRecord, RECORD, RunRecord, read_json};

use super::differences::{differences, other_behaviour};
use super::options::Options;
use crate::digest::{Digester, Extent};
use crate::exit::{Exit, Failure, Result, bad_input};
use crate::signals;

pub fn saved_run(options: &Options) -> Result<Option<RunRecord>> {
    match &options.out {
        None if options.resume => Err(bad_input("--resume needs --out, the directory of the run")),
        Some(path) if options.resume && path.join(RECORD).exists() => {
            read_json(&path.join(RECORD)).map(Some).map_err(bad_input)
        }
        _ => Ok(None),
    }
}

/// What the options leave out is as in the saved run.
pub fn inherit(options: &mut Options, saved: &RunRecord) {
    let settings = saved.settings.clone();
    if options.patterns.is_empty() {
        options.patterns = saved.claims.iter().map(|claim| claim.about.id.clone()).collect();
    }
    options.seed = options.seed.or(Some(saved.seed));
    options.variant = options.variant.take().or(settings.variant);
    options.strategy = options.strategy.or(Some(settings.strategy));
    options.cases = options.cases.or(settings.cases);
    options.time = options.time.or(settings.time);
    options.size = options.size.or(settings.size);
    options.fuel = options.fuel.or(settings.fuel);
    options.keep_going |= settings.keep_going;
    options.shard = options.shard.or(settings.shard);
}

pub fn require_same(path: &Path, saved: &RunRecord, asked: &RunRecord) -> Result<()> {
    let mut differences = differences(saved, asked);
    // Scripts read the version in the summary, so that one must agree too.
    let summary = read_json::<gainsay_reports::Summary>(&path.join(gainsay_reports::SUMMARY));
    let version = summary.ok().map(|summary| summary.version).filter(|v| *v != asked.version);
    if let Some(version) = version.filter(|version| *version != saved.version) {
        differences.push(format!("version is {version} there, and {} here", asked.version));
    }
    if saved.merged {
        differences.push("it was merged from shards; resume those".into());
    }
    require_none(path, &differences)
}

/// Checks that the claims of `saved` still behave as they did. `digesters` has one for each.
pub fn require_same_behaviour(
    path: &Path,
    saved: &RunRecord,
    digesters: &[Digester<'_>],
) -> Result<()> {
    let mut changed: Vec<&ClaimRecord> = Vec::new();
    for (claim, digester) in saved.claims.iter().zip(digesters) {
        let Some(now) = digester.digest(Extent::of(&claim.digest), &signals::interrupted) else {
            let message = format!("interrupted before {} was resumed", path.display());
            return Err(Failure { exit: Exit::Interrupted, message });
        };
        if now.contradicts(&claim.digest) {
            changed.push(claim);
        }
    }
    require_none(path, other_behaviour(&changed).as_slice())
}

fn require_none(path: &Path, differences: &[String]) -> Result<()> {
    if differences.is_empty() {
        return Ok(());
    }
    Err(bad_input(format!("cannot resume {}: {}", path.display(), differences.join("; "))))
}

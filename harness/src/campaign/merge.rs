//! Joining the shards of one campaign.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use gainsay_reports::{ClaimRecord, RECORD, RunRecord, SUMMARY, Shard, read_json};

use super::differences::differences;
use super::slurm::SHARDS;
use super::{Directory, conclude};
use crate::exit::{Exit, Result, bad_input, no_verdict};
use crate::view;

/// More missing shards than this are not each named.
const LISTED_GAPS: usize = 100_000;

pub fn merge(paths: &[PathBuf], out: &Path, json: bool) -> Result<Exit> {
    let mut merged: Option<(RunRecord, PathBuf, u64)> = None;
    let mut shards: BTreeMap<u64, (PathBuf, bool)> = BTreeMap::new();
    let (runs, empty): (Vec<_>, Vec<_>) =
        paths.iter().flat_map(|path| runs_in(path)).partition(|p| is_run(p));
    for path in runs {
        let mut record = RunRecord::read(&path).map_err(bad_input)?;
        let refuse =
            |why: String| Err(bad_input(format!("cannot merge {}: {why}", path.display())));
        if record.merged {
            return refuse("it is a merged run, not a shard".into());
        }
        let shard = record.settings.shard.take().unwrap_or(Shard { index: 0, count: 1 });
        if let Some((first, first_path, count)) = &merged {
            let mut differences = differences(first, &record);
            if *count != shard.count {
                differences.push(format!(
                    "the number of shards is {count} there, and {} here",
                    shard.count
                ));
            }
            if !differences.is_empty() {
                let (first, differences) = (first_path.display(), differences.join("; "));
                return refuse(format!("it is from another campaign than {first}: {differences}"));
            }
        }
        if let Some((twin, _)) = shards.insert(shard.index, (path.clone(), record.complete)) {
            return refuse(format!("shard {shard} is given twice, also as {}", twin.display()));
        }
        match &mut merged {
            Some((whole, ..)) => join(whole, record),
            None => merged = Some((record, path, shard.count)),
        }
    }
    let no_run = |path: &PathBuf| format!("{} holds no run", path.display());
    for path in empty.iter().take(20) {
        view::warn(no_run(path));
    }
    let (mut record, _, count) = merged.ok_or_else(|| no_verdict("every shard is missing"))?;
    let gap = |index| match shards.get(&index) {
        None => Some(format!("shard {index}/{count} is missing")),
        Some((path, false)) => {
            Some(format!("shard {index}/{count} is unfinished: {}", path.display()))
        }
        Some((_, true)) => None,
    };
    record.gaps = (0..count).filter_map(gap).take(LISTED_GAPS).collect();
    record.merged = true;
    record.complete = record.gaps.is_empty();
    for claim in &mut record.claims {
        claim.guide = None;
    }

    let directory = Directory::open(out, |out| {
        // Merging again, after more shards have finished, replaces the earlier merge.
        let is_earlier_merge = |old: RunRecord| old.merged && differences(&old, &record).is_empty();
        match read_json(&out.join(RECORD)).is_ok_and(is_earlier_merge) {
            true => Ok(()),
            false => Directory::require_empty(out, &[SHARDS]),
        }
    })?;
    let path = &directory.path;
    let written = record.write_checkpoint(path).and_then(|()| record.write_finds(path));
    written.and_then(|()| record.write_reports(path)).map_err(no_verdict)?;
    Ok(conclude(&record, path, json, &[]))
}

fn is_run(path: &Path) -> bool {
    path.join(RECORD).exists() || path.join(SUMMARY).exists()
}

/// `path` itself, or the runs in it if it is a folder of runs.
fn runs_in(path: &Path) -> Vec<PathBuf> {
    let entries = path.read_dir().into_iter().flatten().flatten();
    let mut inside: Vec<PathBuf> =
        entries.map(|entry| entry.path()).filter(|path| is_run(path)).collect();
    inside.sort();
    if is_run(path) || inside.is_empty() { vec![path.to_owned()] } else { inside }
}

fn join(whole: &mut RunRecord, shard: RunRecord) {
    let (quota, keep_going) = (whole.sample_quota(), whole.settings.keep_going);
    whole.started = whole.started.min(shard.started);
    whole.seconds = whole.seconds.max(shard.seconds);
    for (place, claim) in shard.claims.iter().enumerate() {
        whole.count_ways(place, shard.ways(claim).unwrap_or(0));
    }
    for (all, part) in whole.claims.iter_mut().zip(shard.results.claims) {
        let ClaimRecord { digest, position, tally, replayed, finds, fault, walk, .. } = part;
        // Later shards are compared with the one that goes furthest.
        if digest.cases() > all.digest.cases() {
            all.digest = digest;
        }
        all.position += position;
        all.tally.add(tally, quota);
        all.replayed = all.replayed.max(replayed);
        for find in finds {
            all.admit(find, keep_going);
        }
        all.fault = all.fault.take().into_iter().chain(fault).min_by_key(|fault| fault.index);
        all.walk =
            all.walk.take().into_iter().chain(walk).min_by_key(|walk| (walk.finished, walk.met));
    }
}

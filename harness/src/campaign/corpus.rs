//! A folder of case files that carries knowledge from run to run.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use gainsay_kit::catalogue::Catalogue;
use gainsay_kit::engine::{ChoicesControl, SessionControl};
use gainsay_kit::{Choices, Session, Stop};
use gainsay_reports::{
    CaseFile, ClaimRecord, Find, RunRecord, Strategy, Texts, Unshrunk, Useful, are_same_rules,
    distinct_slug, slug, write_atomically,
};
use rayon::prelude::*;

use crate::exit::{Result, bad_input, no_verdict};
use crate::input::{Loaded, case_files};
use crate::judge::{self, guarded};
use crate::plan::{Plan, hash_of};
use crate::rule_files::{owner_of, shipped};
use crate::search::{MAX_PARENTS, features, thread_pool};
use crate::{select, shrink, view};

/// The subfolder for cases that guided search found useful. Only these are ever removed.
const USEFUL: &str = "useful";
const COUNTEREXAMPLES: &str = "counterexamples";

pub struct Corpus {
    folder: PathBuf,
}

struct Entry {
    path: PathBuf,
    loaded: Loaded,
    /// The place of its claim in the run.
    claim: usize,
    /// Whether it holds the text of other rules than the run's.
    has_other_rules: bool,
}

impl Corpus {
    pub fn open(folder: &Path) -> Result<Corpus> {
        let failed =
            |error| bad_input(format!("cannot use {} as a corpus: {error}", folder.display()));
        fs::create_dir_all(folder).map_err(failed)?;
        Ok(Corpus { folder: folder.to_owned() })
    }

    /// The entries for the claims of `record`. `damaged` hears of those that cannot be read.
    fn entries(
        &self,
        catalogue: &Catalogue,
        record: &RunRecord,
        mut damaged: impl FnMut(String),
    ) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for path in case_files(&self.folder)? {
            let read = Loaded::read(&path);
            if read.as_ref().is_ok_and(|loaded| is_for_a_closed_file(catalogue, loaded)) {
                continue;
            }
            let read = read.and_then(|loaded| {
                let named = |failure: crate::exit::Failure| {
                    bad_input(format!("{}: {}", path.display(), failure.message))
                };
                Ok((select::claim(catalogue, &loaded.file.claim, None).map_err(named)?, loaded))
            });
            match read {
                Ok((target, loaded)) => {
                    let claim =
                        record.claims.iter().position(|claim| claim.about.id == target.claim.id);
                    let Some(claim) = claim else { continue };
                    let today = record.sources_of(&record.claims[claim]);
                    let has_other_rules =
                        !loaded.rules.is_empty() && !are_same_rules(&loaded.rules, today);
                    entries.push(Entry { path, loaded, claim, has_other_rules });
                }
                // Another shard may have pruned it since the folder was listed.
                Err(_) if !path.exists() => {}
                Err(failure) => damaged(failure.message),
            }
        }
        Ok(entries)
    }

    fn is_useful(&self, entry: &Entry) -> bool {
        entry.path.starts_with(self.folder.join(USEFUL))
    }

    /// Replays the old counterexamples under this run's rules, and seeds a guided search.
    pub fn load(
        &self,
        catalogue: &Catalogue,
        plans: &[Plan<'_>],
        record: &mut RunRecord,
    ) -> Result<String> {
        let (mut old, mut useful, mut skipped) = (0, 0, 0);
        let mut skip = |why: String| {
            skipped += 1;
            view::warn(format_args!("skipped an entry of the corpus: {why}"));
        };
        let mut entries = self.entries(catalogue, record, &mut skip)?;
        // Parents are few, and choices that were made for these very rules are the better ones.
        entries.sort_by_key(|entry| entry.has_other_rules);
        for entry in entries {
            let is_from_these_rules =
                !entry.has_other_rules && entry.loaded.file.variant == record.settings.variant;
            let (plan, claim) = (&plans[entry.claim], &mut record.claims[entry.claim]);
            if self.is_useful(&entry) {
                if plan.strategy == Strategy::Guided {
                    let parents = &mut claim.guide.get_or_insert_default().parents;
                    if parents.len() < MAX_PARENTS {
                        parents.extend(choices_of(&entry.loaded.file));
                    }
                    useful += 1;
                }
                continue;
            }
            let input = &entry.loaded.file.input;
            match judge::explain(plan.subject, plan.fuel, input, 0) {
                Err(panic) => skip(format!("{}: {panic}", entry.path.display())),
                // A case from other rules need not meet the hypotheses under these.
                Ok((Err(Stop::Rejected(why)), _)) if why.is_syntax() || is_from_these_rules => {
                    skip(entry.loaded.diagnose(&why).message);
                }
                Ok((verdict, story)) => {
                    old += 1;
                    claim.replayed += 1;
                    if let Err(Stop::Refuted(_)) = verdict {
                        let unshrunk = Some(Unshrunk { input: input.clone(), choices: None });
                        let find =
                            Find { index: None, first_size: story.size, count: 0, story, unshrunk };
                        claim.admit(find, plan.keep_going);
                    }
                }
            }
        }
        let all = old + useful;
        Ok(format!(
            "corpus: loaded {all} (old counterexamples {old}, useful cases {useful}), skipped {skipped}"
        ))
    }

    /// Adds the run's counterexamples and useful cases, and prunes the useful ones.
    pub fn store(
        &self,
        catalogue: &Catalogue,
        plans: &[Plan<'_>],
        record: &RunRecord,
        jobs: usize,
    ) -> Result<String> {
        let (mut added, mut pruned) = (0, 0);
        let mut write = |path: PathBuf, file: &CaseFile, claim: &ClaimRecord| {
            if path.exists() {
                return Ok(());
            }
            added += 1;
            write_atomically(&path, file.with_rules(record.sources_of(claim))).map_err(no_verdict)
        };
        for claim in &record.claims {
            for find in claim.finds.iter().filter(|find| find.index.is_some()) {
                let file = record.case_file(claim, &find.story.input, find.index);
                write(
                    self.path_for(COUNTEREXAMPLES, &file, record.sources_of(claim)),
                    &file,
                    claim,
                )?;
            }
        }
        // An interrupted run must end quickly, and has its useful cases in its checkpoint.
        if record.settings.strategy == Strategy::Guided && record.complete {
            let mut entries = self.entries(catalogue, record, drop)?;
            entries
                .retain(|e| self.is_useful(e) && e.loaded.file.variant == record.settings.variant);
            // What was useful under other rules is not for these to judge.
            entries.retain(|entry| !entry.has_other_rules);
            let judge = |(place, plan): (usize, &Plan<'_>)| {
                let old = entries.iter().filter(|entry| entry.claim == place);
                let old = old.map(|entry| (entry.path.clone(), entry.loaded.file.clone()));
                let claim = &record.claims[place];
                let new = useful_files(plan, record, claim)
                    .into_iter()
                    .map(|f| (self.path_for(USEFUL, &f, record.sources_of(claim)), f));
                prune(plan, old.chain(new).collect())
            };
            // This comes after the run's time is up, and checks thousands of cases.
            let judged: Vec<_> =
                thread_pool(jobs)?.install(|| plans.par_iter().enumerate().map(judge).collect());
            for (claim, files) in record.claims.iter().zip(judged) {
                for (path, file, is_kept) in files {
                    match is_kept {
                        true => write(path, &file, claim)?,
                        false => pruned += u64::from(fs::remove_file(path).is_ok()),
                    }
                }
            }
        }
        Ok(format!("corpus: added {added}, pruned {pruned}"))
    }

    /// Named by content, so that nothing is stored twice and shards can share the folder.
    fn path_for(&self, subfolder: &str, file: &CaseFile, sources: &[(String, String)]) -> PathBuf {
        let title = format!("{} {}", file.claim, file.variant.as_deref().unwrap_or_default());
        let name = if sources.is_empty() { slug(&title) } else { distinct_slug(&title) };
        let mut content = file.input.clone();
        // Each version of a rule file prunes its own useful cases, so no two may share a name.
        if subfolder == USEFUL {
            content.extend(sources.iter().map(|(_, text)| (String::new(), text.clone())));
        }
        self.folder.join(subfolder).join(format!("{name}-{:016x}.toml", hash_of(&content)))
    }
}

/// Whether the case is a rule file's that this run has not named, and so none of its business.
fn is_for_a_closed_file(catalogue: &Catalogue, loaded: &Loaded) -> bool {
    let suite = owner_of(&loaded.file.claim);
    let is_open = catalogue.iter().any(|known| select::is_named(known.info.id, suite));
    !is_open && (!loaded.rules.is_empty() || shipped(suite).is_some())
}

fn choices_of(file: &CaseFile) -> Option<Useful> {
    let values =
        file.origin.get("choices")?.as_str()?.split_whitespace().map(|value| value.parse().ok());
    let size = file.origin.get("size")?.as_integer()?.clamp(1, 2000) as usize;
    Some(Useful { size, values: values.collect::<Option<_>>()? })
}

fn useful_files(plan: &Plan<'_>, record: &RunRecord, claim: &ClaimRecord) -> Vec<CaseFile> {
    let (mut session, mut choices) = (Session::new(plan.fuel), Choices::new());
    let file = |useful: &Useful| {
        session.reset();
        choices.replay(&useful.values, useful.size);
        let input: Texts =
            guarded(|| plan.subject.generate(&session, &mut choices).map(|c| c.texts())).ok()??;
        let mut file = record.case_file(claim, &input, None);
        let values: Vec<String> = useful.values.iter().map(u32::to_string).collect();
        file.origin.insert("size".into(), (useful.size as i64).into());
        file.origin.insert("choices".into(), values.join(" ").into());
        Some(file)
    };
    claim
        .guide
        .iter()
        .flat_map(|guide| guide.parents.iter().chain(&guide.newcomers))
        .filter_map(file)
        .collect()
}

/// Keeps a case if it reaches something that no case before it does, the richest first. The order
/// depends on each case alone, so pruning what was kept keeps it all.
fn prune(plan: &Plan<'_>, mut files: Vec<(PathBuf, CaseFile)>) -> Vec<(PathBuf, CaseFile, bool)> {
    let mut session = Session::new(plan.fuel).watching_pairs();
    files.sort_by(|a, b| a.0.cmp(&b.0));
    files.dedup_by(|a, b| a.0 == b.0);
    let measure = |(path, file): (PathBuf, CaseFile)| {
        // One that does not parse is left for its owner to look at.
        shrink::check(plan, &mut session, &file.input).map(|_| (features(&session), path, file))
    };
    let mut measured: Vec<_> = files.into_iter().filter_map(measure).collect();
    measured.sort_by_key(|(features, ..)| std::cmp::Reverse(features.len()));
    let (mut reached, mut kept) = (BTreeSet::new(), 0);
    let judge = |(features, path, file): (Vec<u32>, PathBuf, CaseFile)| {
        let is_kept =
            kept < MAX_PARENTS && features.iter().any(|feature| !reached.contains(feature));
        kept += usize::from(is_kept);
        reached.extend(features);
        (path, file, is_kept)
    };
    measured.into_iter().map(judge).collect()
}

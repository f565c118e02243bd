//! One trial: search under a variant until a claim falls because of it.

use std::path::Path;

use gainsay_kit::catalogue::{SuiteEntry, VariantEntry};
use gainsay_reports::{CaseFile, Find, Settings, Story, Trial, write_atomically};

use super::baseline::{AgainstBaseline, is_refuted};
use super::timer::CpuTimer;
use crate::exit::{Result, no_verdict};
use crate::judge::guarded;
use crate::plan::Plan;
use crate::rule_files::{slug_in, sources_of};
use crate::search::Solo;
use crate::select::Target;
use crate::{shrink, signals};

/// A faulty variant, and the claims that may kill it.
pub struct Quarry<'c> {
    pub variant: &'c VariantEntry,
    pub targets: Vec<Target<'c>>,
}

/// What all trials share.
pub struct Hunt<'h> {
    pub settings: Settings,
    /// The CPU time of one trial.
    pub seconds: f64,
    pub first_seed: u64,
    pub out: Option<&'h Path>,
}

impl Hunt<'_> {
    pub fn trial(&self, quarry: &Quarry<'_>, number: u64) -> Result<Trial> {
        let (variant, suite) = (quarry.variant, quarry.targets[0].suite.info.id);
        let seed = self.first_seed.wrapping_add(number);
        let _span = tracing::info_span!("trial", suite, variant = variant.name, seed).entered();
        let compared: Vec<Option<AgainstBaseline<'_>>> =
            quarry.targets.iter().map(against_baseline).collect();
        let mut solo = Solo::new(quarry.targets.iter().zip(&compared).map(|(target, compared)| {
            let mut plan = Plan::for_claim(*target, seed, &self.settings);
            if let Some(compared) = compared {
                plan.subject = compared;
            }
            (plan, target.about())
        }));
        let timer = CpuTimer::start(self.seconds);
        let stop = || timer.is_up() || signals::interrupted();
        let mut trial = Trial {
            suite: suite.into(),
            variant: variant.name.into(),
            kind: variant.kind.word().into(),
            trial: number,
            seed,
            ..Trial::default()
        };
        while !trial.killed {
            let found = solo.next_find(&stop);
            trial.cpu_seconds = timer.used();
            let Some((place, find)) = found else { break };
            let (target, plan) = (quarry.targets[place], &solo.plans[place]);
            self.save(target, number, &find)?;
            let shrunk = shrink::polish(plan, find, &signals::interrupted);
            match shrunk.and_then(|find| confirm(target, plan, find)) {
                Err(error) => trial.errors.push(format!("{}: {error}", target.claim.id)),
                Ok(find) => {
                    trial.counterexample = self.save(target, number, &find)?;
                    let shrink_seconds = timer.used() - trial.cpu_seconds;
                    record_kill(&mut trial, &target.claim.id, &find.story, shrink_seconds);
                }
            }
        }
        for claim in &solo.claims {
            if let Some(fault) = &claim.fault {
                trial.errors.push(format!("{}: {}", claim.about.id, fault.message));
            }
        }
        Ok(Trial { cases: solo.cases(), ..trial })
    }

    /// Writes the find of the trial `number`, and gives its path inside `out`, if there is an `out`.
    fn save(&self, target: Target<'_>, number: u64, find: &Find) -> Result<Option<String>> {
        let Some(out) = self.out else { return Ok(None) };
        let (suite, variant) = (target.suite.info.id, target.variant_name());
        let title = format!("{suite} {} {number}", variant.as_deref().unwrap_or_default());
        let (claim, input) = (target.claim.id.clone(), find.story.input.clone());
        let file = CaseFile { claim, variant, input, ..CaseFile::default() };
        save(out, target.suite, &title, &file).map(Some)
    }
}

/// Notes that `claim` falls on the case of `story`.
pub fn record_kill(trial: &mut Trial, claim: &str, story: &Story, shrink_seconds: f64) {
    trial.killed = true;
    trial.claim = Some(claim.into());
    trial.size = Some(story.size);
    trial.input = Some(story.input.iter().cloned().collect());
    trial.shrink_seconds = shrink_seconds;
}

/// Writes a case of `suite` into `out`, and gives its path there.
pub fn save(out: &Path, suite: &SuiteEntry, title: &str, file: &CaseFile) -> Result<String> {
    let name = format!("counterexamples/{}.toml", slug_in(suite, title));
    write_atomically(&out.join(&name), file.with_rules(&sources_of(suite))).map_err(no_verdict)?;
    Ok(name)
}

fn against_baseline<'c>(target: &Target<'c>) -> Option<AgainstBaseline<'c>> {
    let baseline = target.claim.subjects.baseline(target.variant?)?;
    Some(AgainstBaseline { faulty: target.subject(), baseline })
}

/// A find kills only if the same claim does not fail on it without the fault.
fn confirm(target: Target<'_>, plan: &Plan<'_>, find: Find) -> std::result::Result<Find, String> {
    let paper = target.claim.subjects.under(None);
    let faultless = against_baseline(&target).map_or(paper, |compared| compared.baseline);
    if guarded(|| is_refuted(faultless, plan.fuel, &find.story.input))? {
        return Err(format!("refuted without the variant too, by {:?}", find.story.input));
    }
    Ok(find)
}

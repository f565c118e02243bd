//! A digest of how a claim behaves, so that runs under different rules are never mixed.
//!
//! The names of rules say nothing of their bodies, and a hash of the program differs between
//! builds. So the digest hashes what some fixed cases do.

use std::hash::Hasher;
use std::time::Instant;

use gainsay_kit::engine::SessionControl;
use gainsay_kit::{Choices, Session, Stop};
use gainsay_reports::{Digest, Settings};
use twox_hash::XxHash64;

use crate::judge::{self, guarded};
use crate::plan::Plan;
use crate::select::Target;

/// The cases of all claims of a run together. Claims share their rules, so many need few each.
const CASES_IN_ALL: u64 = 4096;
const LEAST_CASES: u64 = 16;
const MOST_CASES: u64 = 1024;
/// A slow claim gets no more cases after this time, or after this part of its time for searching.
const MOST_SECONDS: f64 = 0.5;
const SHARE_OF_TIME: f64 = 0.1;

/// Digests one claim under its variant. The seed and the settings of the run play no part.
pub struct Digester<'c> {
    plan: Plan<'c>,
}

/// How far the digest of each claim of a run goes.
#[derive(Clone, Copy)]
pub struct Extent {
    cases: u64,
    seconds: f64,
}

impl Extent {
    pub fn for_run(claims: usize, settings: &Settings) -> Extent {
        let claims = claims.max(1) as u64;
        let share =
            settings.time.map_or(f64::INFINITY, |time| time / claims as f64 * SHARE_OF_TIME);
        Extent {
            cases: (CASES_IN_ALL / claims).clamp(LEAST_CASES, MOST_CASES),
            seconds: share.min(MOST_SECONDS),
        }
    }

    /// As far as `digest` went, however long that takes.
    pub fn of(digest: &Digest) -> Extent {
        Extent { cases: digest.cases().min(MOST_CASES), seconds: f64::INFINITY }
    }
}

impl<'c> Digester<'c> {
    pub fn new(target: Target<'c>) -> Digester<'c> {
        Digester { plan: Plan::for_claim(target, 0, &Settings::default()) }
    }

    /// The digest, unless `stop` ends the work.
    pub fn digest(&self, extent: Extent, stop: &dyn Fn() -> bool) -> Option<Digest> {
        let mut session = Session::explaining(self.plan.fuel).tracing(1);
        let (mut choices, mut hasher) = (Choices::new(), XxHash64::with_seed(0));
        let (mut digest, began) = (Digest::default(), Instant::now());
        // A run holds the text of a rule file, so its digest need only notice another engine.
        let most = if self.plan.is_from_rule_file { LEAST_CASES } else { MOST_CASES };
        for index in 0..extent.cases.min(most) {
            if stop() {
                return None;
            }
            session.reset();
            // The message of a panic holds a path, which differs between builds.
            let facts = guarded(|| self.facts(index, &session, &mut choices));
            for fact in facts.unwrap_or_else(|_| vec!["panic".into()]) {
                hasher.write(fact.as_bytes());
                hasher.write(&[0]);
            }
            for rule in self.plan.rules {
                hasher.write(&session.take_count(*rule).to_le_bytes());
            }
            if (index + 1).is_power_of_two() {
                digest.hashes.push(format!("{:016x}", hasher.finish()));
                if began.elapsed().as_secs_f64() > extent.seconds {
                    break;
                }
            }
        }
        Some(digest)
    }

    /// The texts of the case `index`, its verdict, and where each of its runs ends.
    fn facts(&self, index: u64, session: &Session, choices: &mut Choices) -> Vec<String> {
        choices.seed(self.plan.seed(index));
        choices.draw(self.plan.size_of(index));
        let Some(case) = session.uncounted(|| self.plan.subject.generate(session, choices)) else {
            return vec!["discarded".into()];
        };
        let mut facts: Vec<String> =
            case.texts().into_iter().flat_map(<[String; 2]>::from).collect();
        let verdict = case.check();
        facts.push(judge::word(&verdict).into());
        match verdict {
            Ok(held) => facts.extend([held.nontrivial, held.undecided].map(|is| is.to_string())),
            Err(Stop::Refuted(refutation)) => facts.push(refutation.cause.into()),
            Err(_) => {}
        }
        facts.push(session.steps().to_string());
        facts.extend(session.take_evidence().traces.into_iter().map(|trace| trace.last));
        facts
    }
}

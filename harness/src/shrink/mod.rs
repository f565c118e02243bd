//! Making a counterexample small: first as its suite can, or else by its choices, and then its text.

mod by_choices;
mod by_pairs;
mod by_text;
mod candidate;
mod maker;
mod proposals;
mod sweep;
mod text_edit;

use std::cell::Cell;

use gainsay_kit::catalogue::Case;
use gainsay_kit::engine::SessionControl;
use gainsay_kit::{Session, Stop, Verdict};
use gainsay_reports::{Find, Texts, Unshrunk};

pub use candidate::Candidate;
pub use proposals::Proposals;

use crate::judge::{self, guarded};
use crate::plan::Plan;

/// How many reduction steps the checks of one shrinking may take in all.
const STEPS: u64 = 5_000_000;
const TRACED_STEPS: usize = 100;

/// Reads and checks `input`. Gives the verdict, unless it panics or does not parse.
pub fn check(plan: &Plan<'_>, session: &mut Session, input: &Texts) -> Option<Verdict> {
    session.reset();
    guarded(|| plan.subject.read(session, input).ok().map(|case| case.check())).ok()?
}

fn cause_of(plan: &Plan<'_>, session: &mut Session, input: &Texts) -> Option<&'static str> {
    cause_in(check(plan, session, input)?)
}

fn cause_in(verdict: Verdict) -> Option<&'static str> {
    match verdict {
        Err(Stop::Refuted(refutation)) => Some(refutation.cause),
        _ => None,
    }
}

/// The smallest case to be found that is still refuted, and with `cause` in the same way. A
/// rule file's case always keeps its cause. The bounds count work and not time, so the result
/// repeats unless `stop` ends it.
pub fn shrink(
    plan: &Plan<'_>,
    found: &Unshrunk,
    cause: Option<&str>,
    stop: &dyn Fn() -> bool,
) -> Texts {
    let _span = tracing::info_span!("shrink").entered();
    let mut session = Session::new(plan.fuel);
    let cause = match cause {
        None if plan.is_from_rule_file => cause_of(plan, &mut session, &found.input),
        given => given,
    };
    let is_wanted = |found: &str| cause.is_none_or(|cause| cause == found);
    let (steps, checks) = (Cell::new(0), Cell::new(0));
    let is_refuted = |case: &dyn Case, session: &Session| {
        let before = session.steps();
        let found = case.may_be_refuted().then(|| case.check()).and_then(cause_in);
        steps.set(steps.get() + session.steps() - before);
        checks.set(checks.get() + 1);
        found.is_some_and(is_wanted)
    };
    let stop = || steps.get() >= STEPS || stop();
    let mut proposals = Proposals::new(plan.subject, plan.fuel, found);
    while let Some(candidate) = proposals.next(plan.subject, &is_refuted, &stop) {
        // What is kept is the printed text, so that must be refuted too.
        if cause_of(plan, &mut session, &candidate.input).is_some_and(is_wanted) {
            proposals.accept(plan.subject, candidate);
        }
    }
    tracing::info!(checks = checks.get(), "shrunk");
    proposals.best().clone()
}

/// Shrinks `find` and tells its story. It is an error if its text is not a counterexample.
pub fn polish(plan: &Plan<'_>, find: Find, stop: &dyn Fn() -> bool) -> Result<Find, String> {
    let Some(found) = &find.unshrunk else { return Ok(find) };
    let input = shrink(plan, found, plan.keep_going.then_some(&find.story.cause), stop);
    let mut story = judge::explain_refuted(plan.subject, plan.fuel, &input, TRACED_STEPS)?;
    if plan.keep_going {
        story.cause.clone_from(&find.story.cause);
    }
    Ok(Find { story, unshrunk: find.unshrunk.filter(|_| stop()), ..find })
}

//! From a refuted case to a kill that replays.

use std::cell::Cell;

use gainsay_kit::Stop;
use gainsay_kit::catalogue::Subject;
use gainsay_reports::{Find, Story, Texts, Unshrunk};

use crate::judge::{self, guarded};
use crate::mutants::baseline::is_refuted;
use crate::mutants::timer::CpuTimer;
use crate::plan::Plan;
use crate::{shrink, signals};

/// How many smaller cases are looked at. `shrink` can take a saved case further.
const MOST_CANDIDATES: u32 = 200;

pub enum Witness {
    /// Its text is refuted under the mutant, and not under the paper's rules.
    Kills(Story),
    /// It is refuted under the paper's rules too.
    FellsTheTheorem,
}

/// Shrinks `find` for up to `seconds`, and judges it. An error is a failure of the harness.
pub fn witness(
    plan: &Plan<'_>,
    paper: &dyn Subject,
    find: &Find,
    seconds: f64,
) -> Result<Witness, String> {
    let falls_anyway = |input: &Texts| guarded(|| is_refuted(paper, plan.fuel, input));
    if falls_anyway(&find.story.input)? {
        return Ok(Witness::FellsTheTheorem);
    }
    let (timer, candidates) = (CpuTimer::start(seconds), Cell::new(0));
    let stop = || {
        candidates.update(|count| count + 1);
        candidates.get() > MOST_CANDIDATES || timer.is_up() || signals::interrupted()
    };
    let found = Unshrunk { input: find.story.input.clone(), choices: None };
    let input = guarded(|| shrink::shrink(plan, &found, Some(&find.story.cause), &stop))?;
    match judge::explain(plan.subject, plan.fuel, &input, 0)? {
        (Err(Stop::Refuted(_)), _) if falls_anyway(&input)? => Ok(Witness::FellsTheTheorem),
        (Err(Stop::Refuted(_)), story) => Ok(Witness::Kills(story)),
        (verdict, _) => {
            let word = judge::word(&verdict);
            Err(format!("a case was refuted, but the verdict on its text is `{word}`: {input:?}"))
        }
    }
}

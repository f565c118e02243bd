//! From a refuted case to a kill that replays.

use std::cell::Cell;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

use gainsay_kit::catalogue::Subject;
use gainsay_reports::{Find, Story, Texts, Unshrunk};

use crate::judge::{self, guarded};
use crate::mutants::baseline::is_refuted;
use crate::plan::Plan;
use crate::search::cpu_seconds;
use crate::{shrink, signals};

/// How many smaller cases are looked at, after the suite has done what it can. `shrink` can take a
/// saved case further.
const MOST_CANDIDATES: u32 = 50;
const MICROSECONDS: f64 = 1e6;

pub enum Witness {
    /// Its text is refuted under the mutant, and not under the paper's rules.
    Kills(Story),
    /// It is refuted under the paper's rules too.
    FellsTheTheorem,
}

/// Which kills are shrunk.
pub enum Shrinking {
    /// Nobody will see them.
    Never,
    Always,
    /// Each kill earns so many seconds, and is shrunk unless others have spent those already.
    Rationed {
        seconds: f64,
        saved_microseconds: AtomicI64,
    },
}

impl Shrinking {
    fn applied(&self, plan: &Plan<'_>, find: &Find) -> Texts {
        match self {
            Shrinking::Never => find.story.input.clone(),
            Shrinking::Always => shrunk(plan, find),
            Shrinking::Rationed { seconds, saved_microseconds: saved } => {
                let began = cpu_seconds();
                let has_time = saved.load(Relaxed) >= 0;
                let input = if has_time { shrunk(plan, find) } else { find.story.input.clone() };
                saved.fetch_add(
                    ((seconds - (cpu_seconds() - began)) * MICROSECONDS) as i64,
                    Relaxed,
                );
                input
            }
        }
    }
}

fn shrunk(plan: &Plan<'_>, find: &Find) -> Texts {
    let candidates = Cell::new(0);
    let stop = || {
        candidates.update(|count| count + 1);
        candidates.get() > MOST_CANDIDATES || signals::interrupted()
    };
    let found = Unshrunk { input: find.story.input.clone(), choices: None };
    shrink::shrink(plan, &found, Some(&find.story.cause), &stop)
}

/// Judges `find`, which is under the rules of `plan`. An error is a failure of the harness.
pub fn witness(
    plan: &Plan<'_>,
    paper: &dyn Subject,
    find: &Find,
    shrinking: &Shrinking,
) -> Result<Witness, String> {
    let falls_anyway = |input: &Texts| guarded(|| is_refuted(paper, plan.fuel, input));
    if falls_anyway(&find.story.input)? {
        return Ok(Witness::FellsTheTheorem);
    }
    let input = guarded(|| shrinking.applied(plan, find))?;
    if input != find.story.input && falls_anyway(&input)? {
        return Ok(Witness::FellsTheTheorem);
    }
    judge::explain_refuted(plan.subject, plan.fuel, &input, 0).map(Witness::Kills)
}

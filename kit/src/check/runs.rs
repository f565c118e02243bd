//! Checks that follow a run.

use super::contextual::{MORE_FUEL, finish_with_more};
use crate::{Observation, Run, Semantics, Step, Stop, Tree, ensure, refuted};

/// Calls `visit` on each state of `run`, with the step that led there, and gives the ending. A run
/// that is out of fuel is inconclusive.
#[inline]
pub fn on_the_run<'a, S: Semantics<'a>>(
    run: &mut Run<'a, S>,
    mut visit: impl FnMut(&'a S::Term, Option<Step<'a, S::Term>>) -> Result<(), Stop>,
) -> Result<Observation, Stop> {
    let mut last_step = None;
    loop {
        visit(run.term(), last_step)?;
        match run.step() {
            Ok(step) => last_step = Some(step),
            Err(Observation::OutOfFuel) => return Err(Stop::Inconclusive),
            Err(ending) => return Ok(ending),
        }
    }
}

/// Determinism: all the `steps` that are derivable from `state` give one term.
pub fn steps_agree<'a, T: Tree<'a>>(state: &T, steps: &[Step<'a, T>]) -> Result<(), Stop> {
    let Some(other) = steps.iter().skip(1).find(|step| !step.result.alpha_eq(steps[0].result))
    else {
        return Ok(());
    };
    let stop = refuted("two steps give different terms").side("state", state);
    Err(stop.side(steps[0].rule.name(), steps[0].result).side(other.rule.name(), other.result))
}

/// The check of a `machine` claim. `machine` runs for at most the given number of transitions.
///
/// A machine does not look for loops, so a run that diverges agrees with one that does not end.
pub fn machine_agrees<'a>(
    stepper: &mut Run<'a, impl Semantics<'a>>,
    machine: impl Fn(u64) -> Observation,
) -> Result<(), Stop> {
    use Observation::{Diverges, OutOfFuel};
    const TRANSITIONS_A_STEP: u64 = 50;
    let budget = |steps: u64| (steps + 20) * TRANSITIONS_A_STEP;
    let mut stepped = stepper.finish();
    let mut ran = machine(budget(stepper.steps()));
    match (&stepped, &ran) {
        (Diverges, OutOfFuel) => return Ok(()),
        (OutOfFuel, OutOfFuel) => return Err(Stop::Inconclusive),
        (OutOfFuel, _) => stepped = finish_with_more(stepper),
        (_, OutOfFuel) => ran = machine(budget(stepper.steps()) * MORE_FUEL),
        _ => {}
    }
    ensure(stepped != OutOfFuel && ran != OutOfFuel, || Stop::Inconclusive)?;
    ensure(stepped == ran, || {
        refuted("the two evaluators differ").side("stepper", &stepped).side("machine", &ran)
    })
}

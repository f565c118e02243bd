//! Checks that follow a run.

use super::contextual::{MORE_FUEL, finish_with_more};
use crate::{Observation, Run, Semantics, Step, Stop, Tree, Verdict, ensure, holds, refuted};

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

/// The check of a claim about every state of a run, the first and the last included. The case is
/// nontrivial if `is_telling` says so after some step; it is told of each step in turn.
#[inline]
pub fn at_each_state<'a, S: Semantics<'a>>(
    mut run: Run<'a, S>,
    mut is_telling: impl FnMut(&Step<'a, S::Term>) -> bool,
    mut check: impl FnMut(&'a S::Term) -> Result<(), Stop>,
) -> Verdict {
    let mut nontrivial = false;
    on_the_run(&mut run, |state, step| {
        if let Some(step) = &step {
            nontrivial |= is_telling(step);
        }
        check(state)
    })?;
    holds(nontrivial)
}

/// For [`at_each_state`]: a run is telling once it has taken `least` steps.
pub fn after_steps<T>(least: u64) -> impl FnMut(&Step<'_, T>) -> bool {
    let mut taken = 0;
    move |_| {
        taken += 1;
        taken >= least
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
/// A machine does not look for loops, so a run that diverges agrees with one that does not end,
/// even on the long budget.
pub fn machine_agrees<'a>(
    stepper: &mut Run<'a, impl Semantics<'a>>,
    machine: impl Fn(u64) -> Observation,
) -> Result<(), Stop> {
    use Observation::{Diverges, OutOfFuel};
    const TRANSITIONS_A_STEP: u64 = 50;
    let budget = |steps: u64| (steps + 20) * TRANSITIONS_A_STEP;
    let mut stepped = stepper.finish();
    // Once the stepper has an answer, the machine gets the long budget to contradict it.
    let ran = match stepped {
        OutOfFuel => machine(budget(stepper.steps())),
        _ => machine(budget(stepper.steps()) * MORE_FUEL),
    };
    if stepped == OutOfFuel && ran != OutOfFuel {
        stepped = finish_with_more(stepper);
    }
    if stepped == Diverges && ran == OutOfFuel {
        return Ok(());
    }
    ensure(stepped != OutOfFuel && ran != OutOfFuel, || Stop::Inconclusive)?;
    ensure(stepped == ran, || {
        refuted("the two evaluators differ").side("stepper", &stepped).side("machine", &ran)
    })
}

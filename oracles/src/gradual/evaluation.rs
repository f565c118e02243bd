//! Claims about the runs of operational `cbpv`.

use gainsay_calculi::gradual::*;
use gainsay_kit::{
    Run, Step, Stop, Verdict, all_steps, ensure, holds, machine_agrees, on_the_run, refuted,
    steps_agree,
};

use super::model::{closed, operational_type};
use super::translation::has_type;

const NONTRIVIAL_STEPS: u64 = 3;

/// Checks each state of a run, with all its derivable steps and the type of the program.
fn at_each_state<'a>(
    cx: Cx<'a>,
    program: Tm<'a>,
    check: impl Fn(Tm<'a>, &[Step<'a, Term<'a>>], Ty<'a>) -> Result<(), Stop>,
) -> Verdict {
    let ty = operational_type(cx, program)?;
    let semantics = Operational::new(cx, ty);
    let mut run = Run::new(semantics, "cbpv", program);
    on_the_run(&mut run, |state, _| {
        check(state, &all_steps(semantics.with_every_step(), state), ty)
    })?;
    holds(run.steps() >= NONTRIVIAL_STEPS)
}

pub fn determinism<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    at_each_state(cx, program, |state, steps, _| steps_agree(state, steps))
}

pub fn preservation<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    at_each_state(cx, program, |state, steps, ty| {
        steps.iter().filter(|step| !std::ptr::eq(step.result, state)).try_for_each(|step| {
            has_type(cx, closed(Language::Cbpv), step.result, ty)
                .map_err(|stop| stop.side("state", state).side("rule", step.rule.name()))
        })
    })
}

pub fn progress<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    at_each_state(cx, program, |state, steps, _| {
        let is_final = matches!(state.form, Form::Ret(_) | Form::Error(_));
        ensure(is_final == steps.is_empty(), || {
            refuted(if is_final { "a final state steps" } else { "a state is stuck" })
                .side("state", state)
        })
    })
}

pub fn machine<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    let ty = operational_type(cx, program)?;
    let mut run = Run::new(Operational::new(cx, ty), "stepper", program);
    machine_agrees(&mut run, |transitions| run_machine(cx.session, program, ty, transitions))?;
    holds(run.steps() >= NONTRIVIAL_STEPS)
}

//! Claims about the runs of operational `cbpv`.

use gainsay_calculi::gradual::*;
use gainsay_kit::{
    Diagnostic, Run, Verdict, after_steps, all_steps, at_each_state, ensure, holds, machine_agrees,
    refuted, steps_agree,
};

use super::model::{closed, operational_type};
use super::translation::has_type;

const NONTRIVIAL_STEPS: u64 = 3;

/// The semantics for a closed operational program, and its type.
fn semantics_for<'a>(cx: Cx<'a>, program: Tm<'a>) -> Result<(Operational<'a>, Ty<'a>), Diagnostic> {
    let ty = operational_type(cx, program)?;
    Ok((Operational::new(cx, ty), ty))
}

pub fn determinism<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    let (semantics, _) = semantics_for(cx, program)?;
    at_each_state(Run::new(semantics, "cbpv", program), after_steps(NONTRIVIAL_STEPS), |state| {
        steps_agree(state, &all_steps(semantics.with_every_step(), state))
    })
}

pub fn preservation<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    let (semantics, ty) = semantics_for(cx, program)?;
    at_each_state(Run::new(semantics, "cbpv", program), after_steps(NONTRIVIAL_STEPS), |state| {
        let steps = all_steps(semantics.with_every_step(), state);
        steps.iter().filter(|step| !std::ptr::eq(step.result, state)).try_for_each(|step| {
            has_type(cx, closed(Language::Cbpv), step.result, ty)
                .map_err(|stop| stop.side("state", state).side("rule", step.rule.name()))
        })
    })
}

pub fn progress<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    let (semantics, _) = semantics_for(cx, program)?;
    at_each_state(Run::new(semantics, "cbpv", program), after_steps(NONTRIVIAL_STEPS), |state| {
        let is_final = matches!(state.form, Form::Ret(_) | Form::Error(_));
        ensure(is_final == all_steps(semantics.with_every_step(), state).is_empty(), || {
            refuted(if is_final { "a final state steps" } else { "a state is stuck" })
                .side("state", state)
        })
    })
}

pub fn machine<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    let (semantics, ty) = semantics_for(cx, program)?;
    let mut run = Run::new(semantics, "stepper", program);
    machine_agrees(&mut run, |transitions| run_machine(cx.session, program, ty, transitions))?;
    holds(run.steps() >= NONTRIVIAL_STEPS)
}

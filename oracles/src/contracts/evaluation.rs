//! Claims about the steps of any closed term.

use gainsay_calculi::contracts::{Cx, Evaluation, Tm};
use gainsay_kit::{
    Diagnostic, Run, Steps, Verdict, after_steps, all_steps, assume, at_each_state, each_position,
    ensure, refuted, steps_agree,
};
use smallvec::SmallVec;

pub const NONTRIVIAL_STEPS: u64 = 3;

pub fn closed_run<'a>(
    cx: Cx<'a>,
    title: &'static str,
    program: Tm<'a>,
) -> Result<Run<'a, Evaluation<'a>>, Diagnostic> {
    assume(program.is_closed(), "the program is closed")?;
    Ok(Run::new(Evaluation(cx), title, program))
}

pub fn unique_decomposition<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    at_each_state(closed_run(cx, "program", program)?, after_steps(NONTRIVIAL_STEPS), |state| {
        let mut redexes = SmallVec::<[Tm<'a>; 2]>::new();
        each_position(Evaluation(cx), state, |_, subterm| {
            if Steps::collect(|steps| Evaluation(cx).contract(subterm, steps)).next().is_some() {
                redexes.push(subterm);
            }
        });
        ensure(redexes.len() < 2, || {
            refuted("two contexts hold a redex")
                .side("state", state)
                .side("one redex", redexes[0])
                .side("another", redexes[1])
        })
    })
}

pub fn determinism<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    at_each_state(closed_run(cx, "program", program)?, after_steps(NONTRIVIAL_STEPS), |state| {
        steps_agree(state, &all_steps(Evaluation(cx), state))
    })
}

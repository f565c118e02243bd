//! Claims about the steps of any closed term.

use gainsay_calculi::contracts::{Cx, Evaluation, Tm};
use gainsay_kit::{
    Run, Steps, Stop, Verdict, all_steps, assume, each_position, ensure, holds, on_the_run,
    refuted, steps_agree,
};
use smallvec::SmallVec;

fn at_each_state<'a>(
    cx: Cx<'a>,
    program: Tm<'a>,
    check: impl Fn(Tm<'a>) -> Result<(), Stop>,
) -> Verdict {
    assume(program.is_closed(), "the program is closed")?;
    let mut run = Run::new(Evaluation(cx), "program", program);
    on_the_run(&mut run, |state, _| check(state))?;
    holds(run.steps() >= 3)
}

pub fn unique_decomposition<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    at_each_state(cx, program, |state| {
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
    at_each_state(cx, program, |state| steps_agree(state, &all_steps(Evaluation(cx), state)))
}

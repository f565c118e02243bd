//! Claims about the steps of any closed term.

use gainsay_calculi::contracts::{Cx, Evaluation, Rules, Tm, run_machine};
use gainsay_calculi::kit::{Observation, Run, Steps, abridged, all_steps, each_position};
use gainsay_generators::contracts::closed_program;
use smallvec::SmallVec;

use super::EXTENDED;
use super::inputs::Program;
use crate::kit::{
    Claim, Provenance, Stop, Verdict, assume, ensure, holds, machine_agrees, refuted,
};

const LONG_RUN: &str = "the run takes at least three steps";

pub fn claims() -> [Claim<Rules>; 2] {
    [
        Claim::new::<Program>("unique-decomposition", closed_program, unique_decomposition).states(
            "Proposition 1",
            "No state of the run of a closed term is `E[redex]` for two different `E`.",
        ),
        Claim::new::<Program>("determinism", closed_program, determinism).states(
            "Proposition 2",
            "At each state of the run of a closed term, all derivable steps give equal terms.",
        ),
    ]
    .map(|claim| claim.nontrivial(LONG_RUN).caveat(EXTENDED))
}

pub fn machine() -> Claim<Rules> {
    Claim::new::<Program>("machine", closed_program, |cx, program| {
        assume(program.is_closed(), "the program is closed")?;
        let mut stepper = Run::new(Evaluation(cx), "stepper", program);
        machine_agrees(&mut stepper, |transitions| run_machine(cx, program, transitions))?;
        holds(stepper.steps() >= 3)
    })
    .states("not stated", "The stepper and the environment machine agree on every closed term.")
    .nontrivial(LONG_RUN)
    .provenance(Provenance::Extension)
    .caveat(
        "This checks gainsay, not the paper. The machine follows the paper's rules \
         under every variant.",
    )
}

fn at_each_state<'a>(
    cx: Cx<'a>,
    program: Tm<'a>,
    check: impl Fn(Tm<'a>) -> Result<(), Stop>,
) -> Verdict {
    assume(program.is_closed(), "the program is closed")?;
    let mut run = Run::new(Evaluation(cx), "program", program);
    loop {
        let state = run.term();
        check(state).map_err(|stop| stop.side("state", state))?;
        match run.step() {
            Ok(_) => {}
            Err(Observation::OutOfFuel) => return Err(Stop::Inconclusive),
            Err(_) => return holds(run.steps() >= 3),
        }
    }
}

fn unique_decomposition<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    at_each_state(cx, program, |state| {
        let mut redexes = SmallVec::<[Tm<'a>; 2]>::new();
        each_position(Evaluation(cx), state, |_, subterm| {
            if Steps::collect(|steps| Evaluation(cx).contract(subterm, steps)).next().is_some() {
                redexes.push(subterm);
            }
        });
        ensure(redexes.len() < 2, || {
            refuted("two contexts hold a redex")
                .side("one redex", redexes[0])
                .side("another", redexes[1])
        })
    })
}

fn determinism<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    at_each_state(cx, program, |state| {
        let steps = all_steps(Evaluation(cx), state);
        let Some(other) = steps.iter().find(|step| step.result != steps[0].result) else {
            return Ok(());
        };
        let [one, other] = [&steps[0], other]
            .map(|step| format!("{} by {}", abridged(step.result, 1500), step.rule.name()));
        Err(refuted("two steps give different terms").side("one step", one).side("another", other))
    })
}

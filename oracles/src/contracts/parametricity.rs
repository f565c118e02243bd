//! Two free theorems. They are gainsay's instances of the paper's parametricity.

use gainsay_calculi::contracts::{
    Cx, Evaluation, Scope, Tm, hole, parse_context, parse_type, type_of,
};
use gainsay_kit::{
    Datum, Observation, Run, Stop, Verdict, ensure, equivalent, finish_both, holds, refuted,
    substitute,
};

const IDENTITY: &str = "forall A. A -> A";
const CLIENT: &str = "forall A. A -> (A -> A) -> (A -> Int) -> Int";

const CALLS: [&str; 4] =
    ["#1 [Int] 1", "#1 [Int] 2", "#1 [Bool] true", r"#1 [Int -> Int] (\n:Int. n + 1) 2"];
const ANSWERS: [Datum; 4] = [Datum::Int(1), Datum::Int(2), Datum::Bool(true), Datum::Int(3)];

const COUNTERS: [&str; 4] = [
    r"#1 [Int] 0 (\n:Int. n + 1) (\n:Int. n)",
    r"#1 [Int] 5 (\n:Int. n - 1) (\n:Int. 5 - n)",
    r"#1 [Bool -> Int] (\b:Bool. 0)
         (\g:Bool -> Int. let n:Int = g true + 1 in \b:Bool. n)
         (\g:Bool -> Int. g false)",
    r"#1 [{p:Int | p > 0}] (<Int => {p:Int | p > 0}>^rep 1)
         (\n:{p:Int | p > 0}. <Int => {p:Int | p > 0}>^rep (<{p:Int | p > 0} => Int>^rep n + 1))
         (\n:{p:Int | p > 0}. <{p:Int | p > 0} => Int>^rep n - 1)",
];

/// How the program, which must have the type `wanted`, ends in each context, and in how many steps.
fn uses<'a>(
    cx: Cx<'a>,
    program: Tm<'a>,
    wanted: &str,
    contexts: [&'static str; 4],
) -> Result<([Observation; 4], [u64; 4]), Stop> {
    let wanted = cx.aside(|| parse_type(cx, wanted))?;
    cx.require_type(program, type_of(cx, Scope::EMPTY, program)?, wanted)?;
    let mut runs = Vec::new();
    for text in contexts {
        let context = cx.aside(|| parse_context(cx, text))?;
        let whole = substitute(cx.session, context, &[(hole(1), program)]);
        runs.push(Run::new(Evaluation(cx), "instance", whole));
    }
    let mut endings: [_; 4] = std::array::from_fn(|place| runs[place].finish());
    if let Some(ended) = endings.iter().position(|ending| *ending != Observation::OutOfFuel) {
        for (place, ending) in endings.iter_mut().enumerate() {
            if let Ok([run, other]) = runs.get_disjoint_mut([place, ended]) {
                [*ending, _] = finish_both(run, other);
            }
        }
    }
    Ok((endings, std::array::from_fn(|place| runs[place].steps())))
}

fn all_equivalent(endings: &[Observation; 4], contexts: [&str; 4]) -> Result<(), Stop> {
    let mut ended = contexts.iter().zip(endings).filter(|(_, end)| **end != Observation::OutOfFuel);
    let (one, first) = ended.next().ok_or(Stop::Inconclusive)?;
    for (other, ending) in ended {
        equivalent(&[first.clone(), ending.clone()])
            .map_err(|stop| stop.side("left context", one).side("right context", other))?;
    }
    ensure(!endings.contains(&Observation::OutOfFuel), || Stop::Inconclusive)
}

pub fn free_identity<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    let (endings, steps) = uses(cx, program, IDENTITY, CALLS)?;
    if endings.iter().any(|ending| matches!(ending, Observation::Value(_))) {
        for ((call, answer), ending) in CALLS.iter().zip(ANSWERS).zip(&endings) {
            ensure(
                [Observation::Value(Some(answer)), Observation::OutOfFuel].contains(ending),
                || {
                    refuted("it returns, but not always its argument")
                        .side("context", call)
                        .side("observed", ending)
                },
            )?;
        }
        ensure(!endings.contains(&Observation::OutOfFuel), || Stop::Inconclusive)?;
    } else {
        all_equivalent(&endings, CALLS)?;
    }
    holds(steps[0] >= 3 && steps != [steps[0]; 4])
}

pub fn free_counter<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    let (endings, steps) = uses(cx, program, CLIENT, COUNTERS)?;
    all_equivalent(&endings, COUNTERS)?;
    // The fourth counter takes steps to set up, whatever the client does with it.
    holds(steps[..3] != [steps[0]; 3])
}

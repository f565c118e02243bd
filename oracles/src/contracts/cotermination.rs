//! Putting a term, or its next state, for a variable makes no difference. No typing is needed.

use gainsay_calculi::contracts::{Cx, Evaluation, Term, Tm, Ty, related, satisfies, states};
use gainsay_generators::contracts::{Conversion, Reducts, X};
use gainsay_kit::{
    Datum, Diagnostic, Name, Observation, Run, Stop, Tree, Verdict, assume, ensure, finish_both,
    holds, refuted, substitute,
};

const TRUE: Observation = Observation::Value(Some(Datum::Bool(true)));

/// `e1` and `e2`, and `term` with each of them for `x`.
fn instances<'a>(cx: Cx<'a>, term: Tm<'a>, e1: Tm<'a>) -> Result<([Tm<'a>; 2], [Tm<'a>; 2]), Stop> {
    assume(term.free_occurrences().iter().all(|name| *name == X), "only `x` is free")?;
    assume(e1.is_closed(), "`e1` is closed")?;
    let e2 = cx.uncounted(|| {
        let mut run = Run::new(Evaluation(cx), "e1", e1);
        run.step().map(|_| run.term())
    });
    let step = match e2 {
        Ok(e2) => [e1, e2],
        Err(Observation::OutOfFuel) => return Err(Stop::Inconclusive),
        Err(_) => return Err(Diagnostic::new("").in_rule("`e1` steps").into()),
    };
    Ok((step, step.map(|e| substitute(cx.session, term, &[(X, e)]))))
}

fn both_runs<'a>(
    cx: Cx<'a>,
    [left, right]: [Tm<'a>; 2],
) -> ([Run<'a, Evaluation<'a>>; 2], [Observation; 2]) {
    let mut left = Run::new(Evaluation(cx), "left", left);
    let mut right = Run::new(Evaluation(cx), "right", right);
    let endings = finish_both(&mut left, &mut right);
    ([left, right], endings)
}

/// The label of the blame that stands for `x`. No text can spell it.
const AT_X: Name = Name::short("@x");

/// How `term` ends if `x` is a blame: with [`AT_X`] exactly if its run comes to evaluate `x`.
fn with_blame_for_x<'a>(cx: Cx<'a>, term: Tm<'a>) -> Observation {
    let probe = substitute(cx.session, term, &[(X, &Term::Blame(AT_X))]);
    cx.uncounted(|| Run::new(Evaluation(cx), "probe", probe).finish())
}

fn evaluates_x<'a>(cx: Cx<'a>, term: Tm<'a>) -> bool {
    with_blame_for_x(cx, term) == Observation::Blame(AT_X)
}

/// Whether testing `value` against the layers of `ty` evaluates `x`, before some layer says no.
fn test_evaluates_x<'a>(cx: Cx<'a>, value: Tm<'a>, ty: Ty<'a>) -> bool {
    let layers = ty.layers();
    let mut endings = layers.iter().map(|layer| {
        with_blame_for_x(cx, substitute(cx.session, layer.predicate, &[(layer.variable, value)]))
    });
    endings.find(|ending| *ending != TRUE) == Some(Observation::Blame(AT_X))
}

pub fn cotermination<'a>(cx: Cx<'a>, Reducts { e, e1 }: Reducts<'a>) -> Verdict {
    let (_, endings) = both_runs(cx, instances(cx, e, e1)?.1);
    ensure(!endings.contains(&Observation::OutOfFuel), || Stop::Inconclusive)?;
    let agree = |cause, test: fn(&Observation) -> bool| {
        let [left, right] = &endings;
        ensure(test(left) == test(right), || refuted(cause).side("left", left).side("right", right))
    };
    agree("only one run ends in a value", |end| matches!(end, Observation::Value(_)))?;
    agree("only one run ends in `true`", |end| *end == TRUE)?;
    holds(evaluates_x(cx, e))
}

/// Checks that the end of the run on `side` is related to a state of the other run.
pub fn bisimulation<'a>(cx: Cx<'a>, Reducts { e, e1 }: Reducts<'a>, side: usize) -> Verdict {
    let ([e1, e2], programs) = instances(cx, e, e1)?;
    let (runs, endings) = both_runs(cx, programs);
    let (other, last) = (1 - side, runs[side].term());
    let ends = match endings[side] {
        Observation::OutOfFuel => return Err(Stop::Inconclusive),
        // The last state is on the cycle, so its own run is the cycle.
        Observation::Diverges => states(cx, last).0,
        _ => vec![last],
    };
    let matches = |state: &Tm<'a>| {
        let pair = |end| if side == 0 { (end, *state) } else { (*state, end) };
        ends.iter().map(|end| pair(*end)).any(|(left, right)| related(left, right, (e1, e2)))
    };
    if endings[other] == Observation::OutOfFuel || !matches(&runs[other].term()) {
        let (states, ending) = states(cx, programs[other]);
        ensure(states.iter().any(matches), || {
            let cycle_is_whole =
                endings[side] != Observation::Diverges || ends.len() as u64 <= cx.fuel();
            if ending == Observation::OutOfFuel || !cycle_is_whole {
                return Stop::Inconclusive;
            }
            let stop = refuted("no state of the other run is related to the end");
            stop.side("left ends at", runs[0].term()).side("right ends at", runs[1].term())
        })?;
    }
    holds(evaluates_x(cx, e))
}

pub fn conversion<'a>(cx: Cx<'a>, Conversion { ty, e1, value }: Conversion<'a>) -> Verdict {
    assume(value.is_value() && value.is_closed(), "`value` is a closed value")?;
    let types = instances(cx, ty, e1)?.1;
    let [Some(left), Some(right)] = types.map(|t| satisfies(cx, value, t)) else {
        return Err(Stop::Inconclusive);
    };
    ensure(left == right, || {
        let [yes, no] = if left { types } else { [types[1], types[0]] };
        refuted("the value satisfies only one of the types")
            .side("satisfied", yes)
            .side("not satisfied", no)
    })?;
    holds(test_evaluates_x(cx, value, ty))
}

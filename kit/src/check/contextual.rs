//! Bounded contextual testing: the part that is the same for every language.

use crate::{Observation, Run, Semantics, Stop, ensure, plug, refuted};

/// How much more fuel a run gets when the other side has ended.
pub(super) const MORE_FUEL: u64 = 20;

/// Finishes two runs. If only one is out of fuel, it goes on with much more.
pub fn finish_both<'a>(
    left: &mut Run<'a, impl Semantics<'a>>,
    right: &mut Run<'a, impl Semantics<'a>>,
) -> [Observation; 2] {
    use Observation::OutOfFuel;
    match [left.finish(), right.finish()] {
        [OutOfFuel, OutOfFuel] => [OutOfFuel, OutOfFuel],
        [OutOfFuel, ended] => [finish_with_more(left), ended],
        [ended, OutOfFuel] => [ended, finish_with_more(right)],
        both => both,
    }
}

pub(super) fn finish_with_more<'a>(run: &mut Run<'a, impl Semantics<'a>>) -> Observation {
    run.multiply_fuel(MORE_FUEL);
    run.finish()
}

/// What is seen of `context[left]` and of `context[right]`.
pub fn in_context<'a, S: Semantics<'a>>(
    semantics: S,
    context: &'a S::Term,
    [left, right]: [&'a S::Term; 2],
) -> [Observation; 2] {
    let run = |title, term| Run::new(semantics, title, plug(semantics.session(), context, term));
    finish_both(&mut run("left", left), &mut run("right", right))
}

/// Whether the run of a well-typed context comes to its hole. No rule reduces `[]`, so that is
/// where such a run gets stuck.
pub fn reaches_hole<'a, S: Semantics<'a>>(semantics: S, context: &'a S::Term) -> bool {
    let probe = || Run::new(semantics, "context", context).finish();
    semantics.session().uncounted(probe) == Observation::Stuck
}

/// Refutes unless the two observations are equal. Fuel never decides.
pub fn equivalent([left, right]: &[Observation; 2]) -> Result<(), Stop> {
    ensure(![left, right].contains(&&Observation::OutOfFuel), || Stop::Inconclusive)?;
    ensure(left == right, || {
        let cause = match left.outcome() == right.outcome() {
            true => "the results differ",
            false => "the outcomes differ",
        };
        refuted(cause).side("left", left).side("right", right)
    })
}

/// Error approximation: the left run fails a check, or the two observations are equal.
pub fn approximates(observations: &[Observation; 2]) -> Result<(), Stop> {
    match observations[0] {
        Observation::Blame(_) | Observation::Unlabelled | Observation::Error => Ok(()),
        _ => equivalent(observations),
    }
}

//! The benchmark's two properties.

use gainsay_calculi::lists::*;
use gainsay_kit::{
    Observation, Run, Semantics, Stop, Verdict, all_steps, ensure, finish_both, holds, refuted,
    steps_agree,
};

pub fn check<'a>(model: Model<'a>, term: Tm<'a>) -> Verdict {
    let ty = model.type_of(TypeEnv::EMPTY, term)?;
    match (model.language, model.cx.rules.property) {
        (Language::StlcSub, Property::Rewrite) => p_rewrite(model, term, ty),
        _ => p_step(model, term, ty),
    }
}

fn has_type<'a>(
    model: Model<'a>,
    term: Tm<'a>,
    ty: Ty<'a>,
    cause: &'static str,
) -> Result<(), Stop> {
    let failed = || refuted(cause).side("result", term).side("expected type", ty);
    match model.type_of(TypeEnv::EMPTY, term) {
        Ok(found) => ensure(found == ty, || failed().side("found type", found)),
        Err(error) => Err(failed().side("error", error)),
    }
}

fn p_step<'a>(model: Model<'a>, term: Tm<'a>, ty: Ty<'a>) -> Verdict {
    if model.is_value(term) {
        return holds(false);
    }
    // The run counts and traces the step. That it is the only one is asked of the rules.
    Run::new(model, "first step", term).step().ok();
    let steps = model.cx.uncounted(|| all_steps(model, term));
    let first = steps
        .first()
        .ok_or_else(|| refuted("the term is no value and has no step").side("term", term))?;
    steps_agree(term, &steps)?;
    if *first.result != Term::Error {
        has_type(model, first.result, ty, "the step does not keep the type")?;
    }
    holds(true)
}

fn p_rewrite<'a>(model: Model<'a>, term: Tm<'a>, ty: Ty<'a>) -> Verdict {
    let mut has_beta = false;
    let rewritten = rewrite(model, term, &mut has_beta).ok_or(Stop::Inconclusive)?;
    has_type(model, rewritten, ty, "the rewrite does not keep the type")?;
    let [mut left, mut right] =
        [("term", term), ("rewritten", rewritten)].map(|(title, m)| Run::new(model, title, m));
    while let Ok(step) = left.step() {
        has_beta |= step.rule == rule::R_BETA;
    }
    let [before, after] = finish_both(&mut left, &mut right);
    let (before, after) =
        (answer(model, before, left.term(), ty)?, answer(model, after, right.term(), ty)?);
    ensure(before == after, || {
        refuted("the answers differ").side("term", &before).side("rewritten", &after)
    })?;
    holds(has_beta)
}

fn answer<'a>(
    model: Model<'a>,
    ending: Observation,
    last: Tm<'a>,
    ty: Ty<'a>,
) -> Result<String, Stop> {
    match ending {
        Observation::OutOfFuel => return Err(Stop::Inconclusive),
        Observation::Diverges => return Err(refuted("a run repeats a state").side("state", last)),
        Observation::Error => {}
        _ => has_type(model, last, ty, "a run ends at another type")?,
    }
    Ok(match last {
        Term::Int(_) | Term::Const(_) | Term::Error => last.to_string(),
        _ if model.full_cons(last).is_some() => "pair".into(),
        _ => "function".into(),
    })
}

//! When two runs agree, and the compilers whose output is run.

use gainsay_calculi::coherence::{
    Constant, Cx, Gamma, Language, Target, Tm, Ty, check_simple, lower, translate, type_of_context,
};
use gainsay_generators::coherence::Stage;
use gainsay_kit::{Datum, Observation, Run, Stop, ensure, equivalent, finish_both, plug, refuted};

/// Refutes unless neither run is stuck, and both diverge or both give values. With `by_number`,
/// the values must have one number.
pub fn agree(observations: [Observation; 2], by_number: bool) -> Result<(), Stop> {
    let [left, right] = &observations;
    ensure(!observations.contains(&Observation::Stuck), || {
        refuted("a run is stuck").side("left", left).side("right", right)
    })?;
    equivalent(&observations.map(|seen| match seen {
        Observation::Value(datum) => {
            let number = datum.filter(|_| by_number).and_then(|c| Constant::number_of(&c));
            Observation::Value(number.map(Datum::Nat))
        }
        other => other,
    }))
}

/// The runs of two programs.
pub struct Runs {
    pub observations: [Observation; 2],
    /// Whether they take different steps.
    pub differ: bool,
}

/// Runs two programs of a target.
pub fn run_both<'a>(cx: Cx<'a>, [left, right]: [Tm<'a>; 2]) -> Runs {
    let mut left = Run::new(Target(cx), "left", left);
    let mut right = Run::new(Target(cx), "right", right);
    let observations = finish_both(&mut left, &mut right);
    Runs { observations, differ: left.differs_from(&right) }
}

/// `[[derivation]]`, for a well-typed derivation.
pub fn translated<'a>(cx: Cx<'a>, g: Gamma<'a>, derivation: Tm<'a>) -> Result<Tm<'a>, Stop> {
    translate(cx, g, derivation)
        .map_err(|error| refuted("the derivation has no translation").side("error", error))
}

/// `|term|`, for a term of the target `language`.
pub fn lowered<'a>(cx: Cx<'a>, language: Language, term: Tm<'a>) -> Result<Tm<'a>, Stop> {
    lower(cx, language, term).map_err(|error| {
        refuted("an ill-typed coercion cannot be lowered").side("term", term).side("error", error)
    })
}

/// The code of a term that is well-typed under `g`.
pub fn compile<'a>(cx: Cx<'a>, stage: Stage, g: Gamma<'a>, term: Tm<'a>) -> Result<Tm<'a>, Stop> {
    let code = if g.language.is_source() { translated(cx, g, term)? } else { term };
    if stage == Stage::Lambdas { lowered(cx, g.language.target(), code) } else { Ok(code) }
}

/// Runs the codes of two terms of the type `ty` in `context`, which must fit them. Refutes unless
/// they agree, and says whether the runs take different steps.
pub fn agree_in<'a>(
    cx: Cx<'a>,
    stage: Stage,
    context: Tm<'a>,
    (g, ty): (Gamma<'a>, Ty<'a>),
    [left, right]: [Tm<'a>; 2],
) -> Result<bool, Stop> {
    let answer = type_of_context(cx, stage.hole(cx, g, ty), context)?;
    if stage == Stage::Lambdas {
        check_simple(cx, context)?;
    }
    let codes = [compile(cx, stage, g, left)?, compile(cx, stage, g, right)?];
    let runs = run_both(cx, codes.map(|code| plug(cx.session, context, code)));
    agree(runs.observations, answer.is_base())?;
    Ok(runs.differ)
}

//! The claims that no context separates the sides of a law.

use gainsay_calculi::gradual::*;
use gainsay_generators::gradual::LawCase;
use gainsay_kit::{Observation, Verdict, approximates, equivalent, holds};

use super::model::Experiment;

pub fn law_holds<'a>(cx: Cx<'a>, case: LawCase<'a>) -> Verdict {
    let LawCase { law, inputs, env, context } = case;
    let Sides { left, right, ty } = law.sides(cx, env, inputs)?;
    let experiment = Experiment::new(cx, Language::Gtt, context, Hole { env, ty })?;
    cx.fire(law.rule);
    let seen = experiment.observe([left, right])?;
    if law.is_inequality {
        approximates(&seen)?
    } else {
        equivalent(&seen)?
    }
    // An error on the left is below anything.
    let is_excused = law.is_inequality && seen[0] == Observation::Error;
    holds(!is_excused && experiment.reaches_hole(&seen[0]))
}

//! Claims about type dynamism, the contract translation and simplification.

use gainsay_calculi::gradual::{Form::*, *};
use gainsay_generators::gradual::Situated;
use gainsay_kit::{Observation, Run, Stop, Tree, Verdict, ensure, holds, machine_agrees, refuted};

use super::model::{closed, ensure_observable, observed_type};

pub fn dynamism_normal<'a>(cx: Cx<'a>, [left, right]: [Ty<'a>; 2]) -> Verdict {
    Language::Gtt.annotation(cx, left, left.kind())?;
    Language::Gtt.annotation(cx, right, left.kind())?;
    let original = is_below_originally(cx, left, right).ok_or(Stop::Inconclusive)?;
    let normal = cx.is_below(left, right);
    ensure(original == normal, || {
        let cause =
            if normal { "only Fig. 10 relates the types" } else { "only Fig. 2 relates the types" };
        refuted(cause).side("Fig. 2", original).side("Fig. 10", normal)
    })?;
    holds(left != right)
}

pub fn translation_types<'a>(cx: Cx<'a>, case: Situated<'a>) -> Verdict {
    let Situated { term, env, stoup } = case;
    let g = Gamma { stoup, ..Gamma::new(Language::Gtt, env) };
    let ty = type_of(cx, g, term)?;
    let target = translate(cx, g, term);
    ensure(!is_too_large(cx, target), || Stop::Inconclusive)?;
    let empty = Gamma { stoup: stoup.map(|b| translate_type(cx, b)), ..closed(Language::Cbpv) };
    let g = env.iter().fold(empty, |g, (x, a)| g.with(cx, x, translate_type(cx, a)));
    has_type(cx, g, target, translate_type(cx, ty))?;
    holds(term.any(&|part| matches!(part.form, Up(from, to, _) | Down(from, to, _) if from != to)))
}

pub fn simplify_types<'a>(cx: Cx<'a>, case: Situated<'a>) -> Verdict {
    let Situated { term, env, stoup } = case;
    let g = Gamma::new(Language::Cbpv, env);
    let ty = type_of(cx, Gamma { stoup, ..g }, term)?;
    let simple = simplify(cx, term);
    let g = stoup.map_or(g, |b| g.with(cx, STACK_THUNK, cx.u(b)));
    has_type(cx, g, simple, if ty.kind() == Kind::Value { cx.f(ty) } else { ty })?;
    ensure(!simple.has_complex_value(), || {
        refuted("a complex value is left").side("result", simple)
    })?;
    holds(term.has_complex_value() || term.occurrences(STACK_HOLE) > 0)
}

pub fn simplify_behaviour<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    let ty = observed_type(cx);
    cx.require_type(program, type_of(cx, closed(Language::Cbpv), program)?, ty)?;
    let mut run = Run::new(Operational::new(cx, ty), "simplified", simplify(cx, program));
    let ending = run.finish();
    ensure_observable("simplified", &ending)?;
    let directly = |transitions| run_machine(cx.session, program, ty, transitions);
    if ending == Observation::Diverges {
        // The direct run may be slower to end, or to repeat itself: give it all the fuel.
        let direct = directly(cx.fuel().saturating_mul(10));
        ensure(direct != Observation::OutOfFuel, || Stop::Inconclusive)?;
        ensure(direct == ending, || {
            refuted("the two evaluators differ").side("stepper", &ending).side("machine", &direct)
        })?;
    } else {
        machine_agrees(&mut run, directly)?;
    }
    holds(program.has_complex_value())
}

/// Refutes unless `result`, which a rule of the paper has made, has the type `wanted`.
pub fn has_type<'a>(cx: Cx<'a>, g: Gamma<'a>, result: Tm<'a>, wanted: Ty<'a>) -> Result<(), Stop> {
    let stop = match type_of(cx, g, result) {
        Ok(found) if found == wanted => return Ok(()),
        Ok(found) => refuted("the result has another type").side("found", found),
        Err(error) => refuted("the result is ill-typed").side("error", error),
    };
    Err(stop.side("expected", wanted).side("result", result))
}

//! The claims about types alone.

use gainsay_calculi::polarized::*;
use gainsay_generators::polarized::Case;
use gainsay_kit::{Stop, Verdict, assume, ensure, holds, refuted};

use super::profiles::has_separating_value;

fn about_pair<'a>(cause: &'static str, sub: Ty<'a>, sup: Ty<'a>) -> Stop {
    refuted(cause).side("sub", sub).side("sup", sup)
}

pub fn emptiness_soundness<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let ty = case.types[0];
    assume(Decider::new(cx, Language::Polar).is_empty(ty), "the type is empty")?;
    let is_inhabited = Inhabitation::new(case.signature.types).is_inhabited(ty);
    ensure(!is_inhabited, || refuted("an empty type has a value").side("type", ty))?;
    holds(ty.reaches_cycle())
}

pub fn emptiness_completeness<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let ty = case.types[0];
    assume(!Decider::new(cx, Language::Polar).is_empty(ty), "the type is not empty")?;
    let is_inhabited = Inhabitation::new(case.signature.types).is_inhabited(ty);
    ensure(is_inhabited, || refuted("a type with no value is not found empty").side("type", ty))?;
    holds(ty.reaches_cycle())
}

pub fn positive_completeness<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let (sub, sup) = (case.types[0], case.types[1]);
    let nodes = Ty::reachable(case.types);
    let has_shift = nodes.iter().any(|node| matches!(node.head(), Type::Down(_)));
    assume(!has_shift, "neither type reaches a `down`")?;
    let is_derivable = Decider::new(cx, Language::Polar).is_subtype(sub, sup);
    assume(!is_derivable, "`sub <= sup` is not derivable")?;
    ensure(has_separating_value(cx, &nodes, sub, sup)?, || {
        about_pair("every value of `sub` is in `sup`, but the rules refuse", sub, sup)
    })?;
    let mut inhabitation = Inhabitation::new(case.signature.types);
    holds(sub.head().is_like(sup.head()) && inhabitation.is_inhabited(sup))
}

pub fn reflexivity<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let ty = case.types[0];
    ensure(Decider::new(cx, Language::Polar).is_subtype(ty, ty), || {
        refuted("a type is not a subtype of itself").side("type", ty)
    })?;
    holds(ty.reaches_cycle())
}

pub fn transitivity<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let (sub, mid, sup) = (case.types[0], case.types[1], case.types[2]);
    let mut decider = Decider::new(cx, Language::Polar);
    assume(decider.is_subtype(sub, mid), "`sub <= mid`")?;
    assume(decider.is_subtype(mid, sup), "`mid <= sup`")?;
    ensure(decider.is_subtype(sub, sup), || about_pair("`sub <= sup` is not derivable", sub, sup))?;
    holds(!mid.equals(sub) && !mid.equals(sup))
}

pub fn subtype_of_empty<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let (sub, sup) = (case.types[0], case.types[1]);
    let mut decider = Decider::new(cx, Language::Polar);
    assume(decider.is_subtype(sub, sup), "`sub <= sup`")?;
    assume(decider.is_empty(sup), "`sup` is empty")?;
    ensure(decider.is_empty(sub), || about_pair("`sub` is not empty", sub, sup))?;
    holds(!sub.equals(sup))
}

/// The two judgements of Theorems 7 to 10: fullness of `sup` by name or emptiness of `sub` by
/// value, and then subtyping. The first pair is the source's, and the second the translation's.
fn judgements<'a>(cx: Cx<'a>, case: Case<'a>) -> [[bool; 2]; 2] {
    let (language, mut levy) = (case.signature.language, Levy::new(cx, case.signature));
    let source = [case.types[0], case.types[1]];
    [(language, source), (Language::Polar, source.map(|ty| levy.ty(ty)))].map(
        |(rules, [sub, sup])| {
            let mut decider = Decider::new(cx, rules);
            let is_extreme = match language {
                Language::ByName => decider.is_full(sup),
                _ => decider.is_empty(sub),
            };
            [is_extreme, decider.is_subtype(sub, sup)]
        },
    )
}

fn carries_over(
    case: Case<'_>,
    from: [bool; 2],
    to: [bool; 2],
    causes: [&'static str; 2],
) -> Verdict {
    let (sub, sup) = (case.types[0], case.types[1]);
    assume(from.contains(&true), "one of the two judgements holds")?;
    for part in 0..2 {
        ensure(!from[part] || to[part], || about_pair(causes[part], sub, sup))?;
    }
    holds(!sub.equals(sup))
}

pub fn translation_soundness<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let [source, target] = judgements(cx, case);
    let causes = ["only the translation is empty or full", "only the translations are related"];
    carries_over(case, target, source, causes)
}

pub fn translation_completeness<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let [source, target] = judgements(cx, case);
    let causes = ["the translation is not empty or full", "the translations are not related"];
    carries_over(case, source, target, causes)
}

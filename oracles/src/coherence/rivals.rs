//! The checks of the claims about two derivations, or two proofs.

use gainsay_calculi::coherence::{
    Build, Cx, Gamma, Term, Tm, Ty, check_env, ends, erase, proof_skeleton, skeleton,
    translate_type, type_of,
};
use gainsay_generators::coherence::{Effects, Observed, Proofs, Rivals, Stage};
use gainsay_kit::{Diagnostic, Name, Observation, Tree, Verdict, assume, holds, substitute};

use super::agreement::{agree, agree_in, compile, run_both, translated};

/// The types of two derivations, which must be of one term.
fn types_of<'a>(cx: Cx<'a>, rivals: Rivals<'a>) -> Result<[Ty<'a>; 2], Diagnostic> {
    let (g, [left, right]) = (rivals.gamma(), rivals.sides);
    check_env(cx, g)?;
    let types = [type_of(cx, g, left)?, type_of(cx, g, right)?];
    let one_term = erase(cx, left).alpha_eq(erase(cx, right));
    assume(one_term, "the two derivations have one erasure")?;
    Ok(types)
}

/// The type of two rivals, which may have `effects` and no others.
fn common_type<'a>(cx: Cx<'a>, rivals: Rivals<'a>, effects: Effects) -> Result<Ty<'a>, Diagnostic> {
    let [ty, other] = types_of(cx, rivals)?;
    cx.require_type(rivals.sides[1], other, ty)
        .map_err(|error| error.in_rule("the two derivations have one type"))?;
    match effects {
        Effects::Anywhere => {}
        Effects::Latent => assume(ty.is_pure(), "the type is pure")?,
        Effects::InEnvironment | Effects::Nowhere => {
            assume(ty.is_effect_free(), "the type is effect-free")?
        }
    }
    let allowed = effects != Effects::Nowhere || rivals.env.iter().all(|(_, a)| a.is_effect_free());
    assume(allowed, "the types of the environment are effect-free")?;
    Ok(ty)
}

/// Whether the two differ in more than padding with identities.
fn skeletons_differ<'a>(cx: Cx<'a>, rivals: Rivals<'a>) -> bool {
    let [left, right] = rivals.sides.map(|side| skeleton(cx, rivals.language, side));
    !left.alpha_eq(right)
}

/// No context tells the codes of two rivals apart.
pub fn coherent<'a>(cx: Cx<'a>, case: Observed<'a>, stage: Stage, effects: Effects) -> Verdict {
    let Observed { rivals, context } = case;
    let ty = common_type(cx, rivals, effects)?;
    let runs_differ = agree_in(cx, stage, context, (rivals.gamma(), ty), rivals.sides)?;
    holds(runs_differ && skeletons_differ(cx, rivals))
}

/// No context tells `{p} (t 0)` from `{q} (t 0)`.
pub fn proofs<'a>(cx: Cx<'a>, case: Proofs<'a>) -> Verdict {
    let Proofs { language, sides, context } = case;
    let [left, right] = sides.map(|proof| ends(cx, Gamma::closed(language), proof));
    let proved = left?;
    cx.require_type(sides[1], right?, proved)
        .map_err(|error| error.in_rule("the two proofs have the same ends"))?;
    let (g, uses) = case.uses(cx, proved);
    let runs_differ = agree_in(cx, Stage::Coercions, context, (g, proved.to), uses)?;
    let [left, right] = sides.map(|proof| proof_skeleton(cx, language, proof));
    holds(runs_differ && left != right)
}

/// Two closed derivations of one term agree once they are finished, whatever their types.
pub fn heterogeneous<'a>(cx: Cx<'a>, rivals: Rivals<'a>) -> Verdict {
    let types = types_of(cx, rivals)?;
    let answers = [final_answer(types[0])?, final_answer(types[1])?];
    let finished = |side: usize| {
        let code = translated(cx, rivals.gamma(), rivals.sides[side]);
        code.map(|code| with_identities(cx, code, types[side]))
    };
    let runs = run_both(cx, [finished(0)?, finished(1)?]);
    agree(runs.observations, answers.iter().all(|ty| ty.is_base()))?;
    holds(runs.differ && skeletons_differ(cx, rivals))
}

/// The pure type that is left of `ty` after identity continuations.
fn final_answer(ty: Ty<'_>) -> Result<Ty<'_>, Diagnostic> {
    let Some((a, t, u)) = ty.computation() else { return Ok(ty) };
    assume(a == t, "each computation accepts the identity continuation")?;
    final_answer(u)
}

fn with_identities<'a>(cx: Cx<'a>, code: Tm<'a>, ty: Ty<'a>) -> Tm<'a> {
    const X: Name = Name::short("x");
    let Some((a, _, u)) = ty.computation() else { return code };
    with_identities(cx, cx.app(code, cx.lam(X, translate_type(cx, a), &Term::Var(X))), u)
}

/// Two rivals of a pure type agree when they are lowered and run as they stand.
pub fn whole_programs<'a>(cx: Cx<'a>, rivals: Rivals<'a>) -> Verdict {
    let ty = common_type(cx, rivals, Effects::Latent)?;
    // No binder has a fresh name, so substitution cannot capture these.
    let apart: Vec<_> = rivals.env.iter().map(|(x, _)| (x, cx.var(cx.fresh(x)))).collect();
    let [left, right] = rivals.sides.map(|side| {
        let code = compile(cx, Stage::Lambdas, rivals.gamma(), side);
        code.map(|code| substitute(cx.session, code, &apart))
    });
    let runs = run_both(cx, [left?, right?]);
    // The corollary asks only whether a value is reached, and a variable can block a run.
    let observations = runs.observations.map(|seen| match seen {
        Observation::Stuck if !apart.is_empty() => Observation::Diverges,
        other => other,
    });
    agree(observations, ty.is_base())?;
    holds(runs.differ && skeletons_differ(cx, rivals))
}

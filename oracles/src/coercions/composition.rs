//! Claims about coercions alone.

use gainsay_calculi::coercions::*;
use gainsay_kit::{Diagnostic, Stop, Verdict, assume, ensure, holds, refuted};

use super::hypotheses::leads_on;

/// The two ends of a chain of well-formed coercions.
fn ends<'a>(cx: Cx<'a>, chain: &[Co<'a>]) -> Result<Ends<'a>, Diagnostic> {
    let first = cx.rules.coercion_typing.ends(cx, Calculus::Source, chain[0])?;
    let target = chain[1..].iter().try_fold(first.target, |from, s| leads_on(cx, from, s))?;
    Ok(Ends { target, ..first })
}

fn compose<'a>(cx: Cx<'a>, s: Co<'a>, t: Co<'a>) -> Result<Co<'a>, Stop> {
    s.then(cx, t).ok_or_else(|| refuted("a composition is undefined").side("s", s).side("t", t))
}

fn equal<'a>(left: (&'static str, Co<'a>), right: (&'static str, Co<'a>)) -> Result<(), Stop> {
    let differ = || refuted("the coercions differ").side(left.0, left.1).side(right.0, right.1);
    ensure(left.1 == right.1, differ)
}

fn no_identity(chain: &[Co<'_>]) -> Verdict {
    holds(!chain.iter().any(|s| s.is_identity()))
}

pub fn source_target<'a>(cx: Cx<'a>, [s]: [Co<'a>; 1]) -> Verdict {
    let ends = ends(cx, &[s])?;
    assume(s.is_intermediate(), "`s` has the form `i`")?;
    let because = |cause| refuted(cause).side("coercion", s).side("type", ends);
    ensure(*ends.source != Type::Dyn, || because("the source is `*`"))?;
    if s.is_ground() {
        ensure(*ends.target != Type::Dyn, || because("the target is `*`"))?;
        let fits = |tag: &Ground| {
            [ends.source, ends.target].iter().all(|a| a.is_consistent_with(tag.ty()))
        };
        let tags = Ground::all(Calculus::Source).into_iter().filter(fits).count();
        ensure(tags == 1, || because("not exactly one ground type is consistent with both ends"))?;
    }
    holds(matches!(s, Coercion::Fun(..) | Coercion::Fail(..) | Coercion::Inj(Coercion::Fun(..), _)))
}

pub fn compose_typing<'a>(cx: Cx<'a>, [s, t]: [Co<'a>; 2]) -> Verdict {
    let (wanted, composed) = (ends(cx, &[s, t])?, compose(cx, s, t)?);
    let found = ends(cx, &[composed]).map_err(|error| {
        refuted("the composition is ill-formed").side("s # t", composed).side("error", error)
    })?;
    ensure(found == wanted, || {
        let composed = format_args!("{composed} : {found}");
        refuted("the composition has another type").side("s # t", composed).side("expected", wanted)
    })?;
    no_identity(&[s, t])
}

pub fn compose_assoc<'a>(cx: Cx<'a>, [s, t, u]: [Co<'a>; 3]) -> Verdict {
    ends(cx, &[s, t, u])?;
    let left = compose(cx, compose(cx, s, t)?, u)?;
    equal(("(s # t) # u", left), ("s # (t # u)", compose(cx, s, compose(cx, t, u)?)?))?;
    no_identity(&[s, t, u])
}

pub fn compose_identity<'a>(cx: Cx<'a>, [s]: [Co<'a>; 1]) -> Verdict {
    let Ends { source, target } = ends(cx, &[s])?;
    equal(("id # s", compose(cx, cx.alloc(Coercion::Id(source)), s)?), ("s", s))?;
    equal(("s # id", compose(cx, s, cx.alloc(Coercion::Id(target)))?), ("s", s))?;
    no_identity(&[s])
}

pub fn compose_translation<'a>(cx: Cx<'a>, [s, t]: [Co<'a>; 2]) -> Verdict {
    ends(cx, &[s, t])?;
    let apart = compose(cx, s.psi(cx), t.psi(cx))?;
    equal(("Psi(s) # Psi(t)", apart), ("Psi(s # t)", compose(cx, s, t)?.psi(cx)))?;
    no_identity(&[s, t])
}

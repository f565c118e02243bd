//! Semityped contextual equivalences: only the left program is type-checked.

use gainsay_calculi::contracts::{
    Cx, Evaluation, Rules, Scope, Term::*, Tm, Ty, fill_holes, type_of,
};
use gainsay_generators::contracts::Holed;
use gainsay_kit::{
    Choices, Claim, Diagnostic, Name, Run, Stop, Verdict, assume, ensure, equivalent, finish_both,
    holds,
};

/// What a hole's term becomes in the left and in the right program.
type Forms<'a> = Result<[Tm<'a>; 2], Diagnostic>;

/// `self` repeats its parts at every layer, so a short case can fill to a huge program.
const LARGEST_PROGRAM: usize = 1 << 22;
const Z: Name = Name::short("z");

pub fn claim(
    name: &'static str,
    generate: for<'a> fn(Cx<'a>, &mut Choices) -> Option<Holed<'a>>,
    forms: for<'a> fn(Cx<'a>, Scope<'a>, Tm<'a>) -> Forms<'a>,
) -> Claim<Rules> {
    Claim::new::<Holed<'static>>(name, generate, move |cx, case| {
        indistinguishable(
            cx,
            fill_holes(cx, case.context, &case.named(), |g, term| forms(cx, g, term))?,
        )
    })
    .nontrivial("the two runs differ in length, so a hole was run")
}

fn indistinguishable<'a>(cx: Cx<'a>, [left, right]: [Tm<'a>; 2]) -> Verdict {
    ensure(!left.is_larger_than(LARGEST_PROGRAM), || Stop::Inconclusive)?;
    type_of(cx, Scope::EMPTY, left)?;
    let mut left = Run::new(Evaluation(cx), "left", left);
    let mut right = Run::new(Evaluation(cx), "right", right);
    equivalent(&finish_both(&mut left, &mut right))?;
    holds(left.steps() != right.steps())
}

/// The source, the target and the label. The cast is typed later, with the whole left program.
fn cast_parts<'a>(cx: Cx<'a>, term: Tm<'a>) -> Result<(Ty<'a>, Ty<'a>, Name), Diagnostic> {
    let Cast(s, t, l) = *term else {
        return Err(cx.error(term, || format!("found `{term}`")).in_rule("each hole is a cast"));
    };
    Ok((s, t, l))
}

fn identity<'a>(cx: Cx<'a>, s: Ty<'a>) -> Tm<'a> {
    cx.alloc(Lam(Z, s, &Var(Z)))
}

pub fn upcast_or_identity<'a>(cx: Cx<'a>, g: Scope<'a>, cast: Tm<'a>) -> Forms<'a> {
    let (s, t, _) = cast_parts(cx, cast)?;
    let certified = cx.rules.subtyping.certifies(cx, g, s, t);
    cx.require(certified, cast, || format!("`{s}` is not known to be a subtype of `{t}`"))
        .map_err(|error| error.in_rule("each hole is a certified upcast"))?;
    Ok([cast, identity(cx, s)])
}

pub fn reflexive_or_identity<'a>(cx: Cx<'a>, _: Scope<'a>, cast: Tm<'a>) -> Forms<'a> {
    let (s, t, _) = cast_parts(cx, cast)?;
    assume(s == t, "each hole casts between equal types")?;
    Ok([cast, identity(cx, s)])
}

pub fn with_or_without_check<'a>(cx: Cx<'a>, g: Scope<'a>, e: Tm<'a>) -> Forms<'a> {
    Ok(cx.rules.translation.with_and_without_check(cx, type_of(cx, g, e)?, e))
}

pub fn cast_or_split<'a>(cx: Cx<'a>, _: Scope<'a>, cast: Tm<'a>) -> Forms<'a> {
    let ((s, t, l), z) = (cast_parts(cx, cast)?, cx.fresh(Z));
    Ok([cast, cx.alloc(Lam(z, s, cx.rules.translation.split(cx, s, t, l, cx.var(z))))])
}

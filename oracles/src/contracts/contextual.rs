//! Semityped contextual equivalences: only the left program is type-checked.

use gainsay_calculi::contracts::{
    Cx, Evaluation, Rules, Scope, Term::*, Tm, Ty, fill_holes, type_of,
};
use gainsay_calculi::kit::{Diagnostic, Name, Run};
use gainsay_generators::contracts::{self as generate, Holed};
use gainsay_generators::kit::Choices;

use crate::kit::{
    Claim, Provenance, Stop, Verdict, assume, ensure, equivalent, finish_both, holds,
};

/// What a hole's term becomes in the left and in the right program.
type Forms<'a> = Result<[Tm<'a>; 2], Diagnostic>;

/// `self` repeats its parts at every layer, so a short case can fill to a huge program.
const LARGEST_PROGRAM: usize = 1 << 22;
const Z: Name = Name::short("z");

pub fn claims() -> [Claim<Rules>; 4] {
    [
        claim("upcast-elimination", generate::upcasts, upcast_or_identity)
            .states(
                "Section 1.3",
                "No context tells a certified upcast `<S => T>^l` from `\\z:S. z`.",
            )
            .provenance(Provenance::Recovered)
            .caveat(
                "The paper's own subtyping was not available. The rules are recovered from \
                 its forerunner, Polymorphic Contracts (Figure 6), and the procedure that \
                 certifies upcasts is gainsay's.",
            ),
        claim("reflexive-cast", generate::reflexive_casts, reflexive_or_identity)
            .states(
                "Section 4.1",
                "No context tells a cast between two equal types, `<S => S>^l`, from `\\z:S. z`.",
            )
            .provenance(Provenance::Reconstructed)
            .caveat(
                "The statement is drawn from the prose of section 4.1, not from a numbered \
                 result.",
            ),
        claim("selfification", generate::any_terms, with_or_without_check)
            .states(
                "Section 1.3",
                "For `e : T` and `U = self(T, e)`, no context tells `<U => T>^self (<T => \
                 U>^self e)` from `<U => T>^self e`.",
            )
            .provenance(Provenance::Reconstructed)
            .caveat(
                "`self` is reconstructed from the prose of sections 1.3 and 2.3. A result is \
                 about that reconstruction, not about the paper's definition.",
            ),
        claim("cast-decomposition", generate::any_casts, cast_or_split)
            .states(
                "Section 1.3",
                "No context tells a cast `<S => T>^l` from `\\z:S. split(S, T, z)`.",
            )
            .provenance(Provenance::Reconstructed)
            .caveat(
                "`split` is reconstructed from the prose of sections 1.3 and 2.3. A result is \
                 about that reconstruction, not about the paper's definition.",
            ),
    ]
}

fn claim(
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

fn upcast_or_identity<'a>(cx: Cx<'a>, g: Scope<'a>, cast: Tm<'a>) -> Forms<'a> {
    let (s, t, _) = cast_parts(cx, cast)?;
    let certified = cx.rules.subtyping.certifies(cx, g, s, t);
    cx.require(certified, cast, || format!("`{s}` is not known to be a subtype of `{t}`"))
        .map_err(|error| error.in_rule("each hole is a certified upcast"))?;
    Ok([cast, identity(cx, s)])
}

fn reflexive_or_identity<'a>(cx: Cx<'a>, _: Scope<'a>, cast: Tm<'a>) -> Forms<'a> {
    let (s, t, _) = cast_parts(cx, cast)?;
    assume(s == t, "each hole casts between equal types")?;
    Ok([cast, identity(cx, s)])
}

fn with_or_without_check<'a>(cx: Cx<'a>, g: Scope<'a>, e: Tm<'a>) -> Forms<'a> {
    Ok(cx.rules.translation.with_and_without_check(cx, type_of(cx, g, e)?, e))
}

fn cast_or_split<'a>(cx: Cx<'a>, _: Scope<'a>, cast: Tm<'a>) -> Forms<'a> {
    let ((s, t, l), z) = (cast_parts(cx, cast)?, cx.fresh(Z));
    Ok([cast, cx.alloc(Lam(z, s, cx.rules.translation.split(cx, s, t, l, cx.var(z))))])
}

//! Which program contexts fit a term.

use gainsay_kit::{Diagnostic, Name, Tree};

use super::{Build, Cx, Gamma, Language, Proof, Term, Tm, Ty, TypeEnv, type_of};

/// What a context must accept: a term of `language` that has the type `ty` under `env`.
#[derive(Clone, Copy)]
pub struct Hole<'a> {
    /// The language of the context, which is a target.
    pub language: Language,
    /// The variables that must be bound at the hole.
    pub env: TypeEnv<'a>,
    /// The type of the hole.
    pub ty: Ty<'a>,
}

/// The answer type of `context`, which must have one hole, and fit `hole`.
pub fn type_of_context<'a>(
    cx: Cx<'a>,
    hole: Hole<'a>,
    context: Tm<'a>,
) -> Result<Ty<'a>, Diagnostic> {
    let (mut holes, mut scope) = (0, TypeEnv::EMPTY);
    each_hole(cx, TypeEnv::EMPTY, context, &mut |here| (holes, scope) = (holes + 1, here));
    cx.require(holes == 1, context, || format!("a context needs one `[]`; this has {holes}"))?;
    let answer = type_of(cx, Gamma::closed(hole.language).with(cx, Name::HOLE, hole.ty), context)?;
    for (x, a) in hole.env.iter() {
        cx.require(scope.get(x) == Some(a), context, || {
            format!("the context must bind `{x}:{a}` around its hole")
        })?;
    }
    cx.require(cx.rules.typing.may_answer(answer), context, || {
        format!("a context needs a pure type; this has `{answer}`")
    })?;
    Ok(answer)
}

/// Checks that `context` has no coercions but those between base types.
pub fn check_simple<'a>(cx: Cx<'a>, context: Tm<'a>) -> Result<(), Diagnostic> {
    let coerces = |e: &Term<'a>| matches!(e, Term::Coerce(p, _) if !matches!(p, Proof::Base(..)));
    cx.require(!context.any(&coerces), context, || {
        "a simple context has no coercion but `{base(b, b')}`".into()
    })
}

/// Calls `visit` with what is in scope at each hole.
fn each_hole<'a>(cx: Cx<'a>, scope: TypeEnv<'a>, e: Tm<'a>, visit: &mut impl FnMut(TypeEnv<'a>)) {
    let inside = match *e {
        Term::Var(Name::HOLE) => return visit(scope),
        Term::Lam(x, a, _) | Term::LamK(x, a, _) | Term::Shift(x, a, _) => {
            scope.bind(cx.session, x, a)
        }
        Term::Fix(f, x, a, t, _) => {
            scope.bind(cx.session, f, cx.arrow(a, t)).bind(cx.session, x, a)
        }
        _ => scope,
    };
    e.each_child(|child| each_hole(cx, inside, child, visit));
}

//! What is left of a derivation when some of its choices are forgotten.

use gainsay_kit::{Diagnostic, Tree};

use super::typing::unbound;
use super::{Base, Build, Constant, Cx, Gamma, Language, Pf, Proof, Term, Tm, Type, ends};

/// The term that `derivation` types. But for `Bool` and `Ord`, it is one of `shift0-bare`.
pub fn erase<'a>(cx: Cx<'a>, derivation: Tm<'a>) -> Tm<'a> {
    use Term::*;
    let none = &Type::Untyped;
    match *derivation {
        Var(_) | Const(_) => derivation,
        Coerce(_, e) => erase(cx, e),
        _ => cx.alloc(match derivation.map_children(cx.session, |child| erase(cx, child)) {
            Lam(x, _, e) => Lam(x, none, e),
            Shift(k, _, e) => Shift(k, none, e),
            Fix(f, x, _, _, e) => Fix(f, x, none, none, e),
            EffectApp(e1, e2) => App(e1, e2),
            EffectBinary(op, e1, e2) => Binary(op, e1, e2),
            other => other,
        }),
    }
}

/// Checks that `term` is a program of `shift0-bare`.
pub fn check_bare<'a>(cx: Cx<'a>, term: Tm<'a>) -> Result<(), Diagnostic> {
    check_bare_forms(cx, term)?;
    term.free_occurrences().first().map_or(Ok(()), |x| Err(cx.error(term, || unbound(*x))))
}

fn check_bare_forms<'a>(cx: Cx<'a>, term: Tm<'a>) -> Result<(), Diagnostic> {
    use {Term::*, Type::Untyped};
    let mut checked = match *term {
        Var(_) | App(..) | Binary(..) | Pred(_) | If0(..) | Reset(_) => Ok(()),
        Const(Constant::Base(Base::Nat, _)) => Ok(()),
        Lam(_, Untyped, _) | Shift(_, Untyped, _) | Fix(_, _, Untyped, Untyped, _) => Ok(()),
        Lam(..) | Shift(..) | Fix(..) => {
            Err(cx.error(term, || "`shift0-bare` has no types".into()))
        }
        _ => Err(cx.error(term, || "`shift0-bare` has no term of this form".into())),
    };
    term.each_child(|child| {
        if checked.is_ok() {
            checked = check_bare_forms(cx, child);
        }
    });
    checked
}

/// `derivation` with each chain `{p} {q} ...` replaced by `{id(U)}` for the type `U` that it ends
/// in, or dropped if it began with `U`. Padding with identities leaves the skeleton as it was.
pub fn skeleton<'a>(cx: Cx<'a>, language: Language, derivation: Tm<'a>) -> Tm<'a> {
    let &Term::Coerce(last, mut subject) = derivation else {
        return cx.alloc(derivation.map_children(cx.session, |e| skeleton(cx, language, e)));
    };
    let mut first = last;
    while let Term::Coerce(p, e) = *subject {
        (first, subject) = (p, e);
    }
    let g = Gamma::closed(language).trusted();
    let inside = skeleton(cx, language, subject);
    match (ends(cx, g, first), ends(cx, g, last)) {
        (Ok(first), Ok(last)) if first.from != last.to => {
            cx.coerce(cx.alloc(Proof::Id(last.to)), inside)
        }
        _ => inside,
    }
}

/// `proof` with each part that has equal ends replaced by `id`, and then dropped from any `o`.
pub fn proof_skeleton<'a>(cx: Cx<'a>, language: Language, proof: Pf<'a>) -> Pf<'a> {
    use Proof::*;
    if let Ok(proved) = ends(cx, Gamma::closed(language).trusted(), proof)
        && proved.from == proved.to
    {
        return cx.alloc(Id(proved.from));
    }
    let part = |p| proof_skeleton(cx, language, p);
    cx.alloc(match *proof {
        Comp(p, q) => match (part(p), part(q)) {
            (Id(_), kept) | (kept, Id(_)) => *kept,
            (p, q) => Comp(p, q),
        },
        Arrow(p, q) => Arrow(part(p), part(q)),
        Lift(a, p) => Lift(a, part(p)),
        Cons(p, q, r) => Cons(part(p), part(q), part(r)),
        leaf => leaf,
    })
}

//! The plain System F shape under the refinements of a type.

use gainsay_calculi::contracts::{Cx, Term::*, Ty, UNNAMED};
use gainsay_kit::Alpha;

/// `t` without any refinement.
pub fn shape_of<'a>(cx: Cx<'a>, t: Ty<'a>) -> Ty<'a> {
    match *t.unref() {
        Arrow(_, s, t) => function(cx, shape_of(cx, s), shape_of(cx, t)),
        Forall(a, t) => cx.alloc(Forall(a, shape_of(cx, t))),
        _ => t.unref(),
    }
}

/// `s -> t`
pub fn function<'a>(cx: Cx<'a>, s: Ty<'a>, t: Ty<'a>) -> Ty<'a> {
    cx.alloc(Arrow(UNNAMED, s, t))
}

/// How many calls and instantiations in a row a term of the type `t` allows.
pub fn arity(t: Ty<'_>) -> usize {
    match *t.unref() {
        Arrow(_, _, result) | Forall(_, result) => 1 + arity(result),
        _ => 0,
    }
}

/// Whether `s` and `t` differ only in their refinements.
pub fn same_shape<'a>(s: Ty<'a>, t: Ty<'a>) -> bool {
    fn same<'a>(alpha: &mut Alpha, s: Ty<'a>, t: Ty<'a>) -> bool {
        match (*s.unref(), *t.unref()) {
            (Int, Int) | (Bool, Bool) => true,
            (Var(a), Var(b)) => alpha.same_name(a, b),
            (Arrow(_, s1, s2), Arrow(_, t1, t2)) => same(alpha, s1, t1) && same(alpha, s2, t2),
            (Forall(a, s), Forall(b, t)) => alpha.binding([(a, b)], |alpha| same(alpha, s, t)),
            _ => false,
        }
    }
    same(&mut Alpha::default(), s, t)
}

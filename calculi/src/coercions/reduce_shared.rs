//! The reductions that all three calculi have.

use gainsay_kit::{Name, substitute};
use smallvec::SmallVec;

use super::{Constant, Cx, Def, Term, Term::*, Tm};

/// The label of an essential step.
pub const E: char = 'e';
/// The label of a coercion step.
pub const C: char = 'c';

/// R-Op: `a op b --> its result`.
pub fn r_op<'a>(cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
    let Binary(op, Const(a), Const(b)) = redex else { return None };
    Some(cx.alloc(Const(op.apply(*a, *b)?)))
}

/// R-If: `if true then M else N --> M`, and `N` for `false`.
pub fn r_if(redex: Tm<'_>) -> Option<Tm<'_>> {
    let If(Const(Constant::Bool(test)), m, n) = redex else { return None };
    Some(if *test { m } else { n })
}

/// R-Rec: `letrec Ds in N --> N[f := \x:A. letrec Ds in M]`, for all `f(x:A):B = M` at once.
pub fn r_rec<'a>(cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
    let LetRec(defs, n) = *redex else { return None };
    let unfolded: SmallVec<[(Name, Tm<'a>); 2]> =
        defs.iter().map(|def| (def.name, cx.alloc(unfold(cx, defs, def)))).collect();
    Some(substitute(cx.session, n, &unfolded))
}

fn unfold<'a>(cx: Cx<'a>, defs: &'a [Def<'a>], def: &Def<'a>) -> Term<'a> {
    let mut body = def.body;
    // The inner `letrec` would capture a parameter that has the name of a function.
    let mut renamed = |x: Name| {
        if !defs.iter().any(|def| def.name == x) {
            return x;
        }
        let fresh = cx.fresh(x);
        body = substitute(cx.session, body, &[(x, cx.alloc(Var(fresh)))]);
        fresh
    };
    let (x, k) = (renamed(def.parameter), def.continuation.map(renamed));
    let body = cx.alloc(LetRec(defs, body));
    match k {
        Some(k) => LamK(x, def.domain, k, def.codomain, body),
        None => Lam(x, def.domain, body),
    }
}

//! The rules that the targets and `shift0-bare` have in common.

use gainsay_kit::substitute;

use super::{Build, Cx, Term::*, Tm};

#[inline]
pub fn r_beta<'a>(cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
    let App(&(Lam(x, _, e) | LamK(x, _, e)), v) = *redex else { return None };
    v.is_value().then(|| substitute(cx.session, e, &[(x, v)]))
}

#[inline]
pub fn r_fix<'a>(cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
    let App(function @ &Fix(f, x, _, _, e), v) = *redex else { return None };
    v.is_value().then(|| substitute(cx.session, e, &[(f, function), (x, v)]))
}

#[inline]
pub fn r_op<'a>(cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
    match *redex {
        Binary(op, n, m) => Some(cx.nat(op.apply(n.numeral()?, m.numeral()?))),
        Pred(n) => Some(cx.nat(n.numeral()?.saturating_sub(1))),
        _ => None,
    }
}

#[inline]
pub fn r_if(redex: Tm<'_>) -> Option<Tm<'_>> {
    let If0(n, e1, e2) = *redex else { return None };
    Some(if n.numeral()? == 0 { e1 } else { e2 })
}

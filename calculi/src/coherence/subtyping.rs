//! `p : T <= U`, for proofs and for coercions.

use std::fmt;

use gainsay_kit::Diagnostic;

use super::rule::*;
use super::{Base, Build, Cx, Gamma, Paper, Pf, Proof, Ty};

/// The `T` and `U` of `p : T <= U`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ends<'a> {
    /// `T`
    pub from: Ty<'a>,
    /// `U`
    pub to: Ty<'a>,
}

impl fmt::Display for Ends<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} <= {}", self.from, self.to)
    }
}

pub(super) type Proved<'a> = Result<Ends<'a>, Diagnostic>;

/// The two types that `proof` relates, in the language of `g`.
pub fn ends<'a>(cx: Cx<'a>, g: Gamma<'a>, proof: Pf<'a>) -> Proved<'a> {
    let rules = if g.language.is_source() { cx.rules.subtyping } else { cx.rules.coercion_typing };
    match (*proof, g.language.has_effects()) {
        (Proof::Id(t), _) => g.derive(cx, S_REFL, proof, || rules.s_refl(cx, g, t)),
        (Proof::Comp(p, q), _) => g.derive(cx, S_TRANS, proof, || rules.s_trans(cx, g, p, q)),
        (Proof::Arrow(p, q), _) => g.derive(cx, S_ARR, proof, || rules.s_arr(cx, g, p, q)),
        (Proof::Top(a), false) => g.derive(cx, S_TOP, proof, || rules.s_top(cx, g, a)),
        (Proof::Base(b, c), false) => g.derive(cx, S_BASE, proof, || rules.s_base(cx, b, c)),
        (Proof::Lift(a, p), true) => g.derive(cx, S_LIFT, proof, || rules.s_lift(cx, g, a, p)),
        (Proof::Cons(p, q, r), true) => {
            g.derive(cx, S_CONS, proof, || rules.s_cons(cx, g, p, q, r))
        }
        _ => Err(cx.error(proof, || format!("`{}` has no proof of this form", g.language))),
    }
}

/// The rules of subtyping. Coercions are typed by the same rules, over the target's types.
pub trait Subtyping: Sync {
    /// S-Refl: `id(T) : T <= T`.
    fn s_refl<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, t: Ty<'a>) -> Proved<'a> {
        g.check_type(cx, t)?;
        Ok(Ends { from: t, to: t })
    }

    /// S-Trans: `p : T2 <= T3` and `q : T1 <= T2` give `p o q : T1 <= T3`.
    fn s_trans<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, p: Pf<'a>, q: Pf<'a>) -> Proved<'a> {
        let (second, first) = (ends(cx, g, p)?, ends(cx, g, q)?);
        cx.require(first.to == second.from, q, || {
            format!("expected a proof that ends in `{}`, found one of `{first}`", second.from)
        })?;
        Ok(Ends { from: first.from, to: second.to })
    }

    /// S-Top: `top(A) : A <= Top`.
    fn s_top<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, a: Ty<'a>) -> Proved<'a> {
        g.check_pure_type(cx, a)?;
        Ok(Ends { from: a, to: g.language.top() })
    }

    /// S-Base: `base(b, b') : b <= b'`, in the order `Bool`, `Ord`, `Nat`.
    fn s_base<'a>(&self, cx: Cx<'a>, b: Base, c: Base) -> Proved<'a> {
        cx.require(b <= c, &b, || format!("`{b}` is not a subtype of `{c}`"))?;
        Ok(Ends { from: b.ty(), to: c.ty() })
    }

    /// S-Arr: `p : A2 <= A1` and `q : T1 <= T2` give `p -> q : A1 -> T1 <= A2 -> T2`.
    fn s_arr<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, p: Pf<'a>, q: Pf<'a>) -> Proved<'a> {
        let Ends { from: a2, to: a1 } = pure_ends(cx, g, p)?;
        let Ends { from: t1, to: t2 } = ends(cx, g, q)?;
        Ok(Ends { from: cx.arrow(a1, t1), to: cx.arrow(a2, t2) })
    }

    /// S-Lift: `p : T <= U` gives `lift(A, p) : A <= A[T]U`.
    fn s_lift<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, a: Ty<'a>, p: Pf<'a>) -> Proved<'a> {
        g.check_pure_type(cx, a)?;
        let Ends { from: t, to: u } = ends(cx, g, p)?;
        Ok(Ends { from: a, to: g.computation(cx, a, t, u) })
    }

    /// S-Cons: `p : A1 <= A2`, `q : T2 <= T1` and `r : U1 <= U2` give
    /// `p[q]r : A1[T1]U1 <= A2[T2]U2`.
    fn s_cons<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, p: Pf<'a>, q: Pf<'a>, r: Pf<'a>) -> Proved<'a> {
        let Ends { from: a1, to: a2 } = pure_ends(cx, g, p)?;
        let Ends { from: t2, to: t1 } = ends(cx, g, q)?;
        let Ends { from: u1, to: u2 } = ends(cx, g, r)?;
        Ok(Ends { from: g.computation(cx, a1, t1, u1), to: g.computation(cx, a2, t2, u2) })
    }
}

impl Subtyping for Paper {}

/// The ends of `p`, where a rule has an `A` at both.
pub(super) fn pure_ends<'a>(cx: Cx<'a>, g: Gamma<'a>, p: Pf<'a>) -> Proved<'a> {
    let found = ends(cx, g, p)?;
    let pure = [found.from, found.to].iter().all(|a| cx.rules.typing.may_bind(g.language, a));
    cx.require(pure, p, || format!("expected a proof between pure types, found one of `{found}`"))?;
    Ok(found)
}

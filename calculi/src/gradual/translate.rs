//! The contract translation `tr`, from `gtt` to `cbpv`.

use gainsay_kit::Tree;
use smallvec::SmallVec;

use super::rule::*;
use super::{Cx, Form::*, Gamma, Paper, TWO, Tm, Ty, Type::*, casts, tags};

/// `tr`, apart from the code of the casts.
pub trait Translation: Sync {
    /// `tr(T)` changes only `Bool`, `?` and `??`.
    fn ty<'a>(&self, cx: Cx<'a>, ty: Ty<'a>) -> Ty<'a> {
        match ty {
            Bool => TWO,
            Dyn => cx.rules.interpretation.model().value,
            CoDyn => cx.rules.interpretation.model().computation,
            _ => ty.map(cx.session, |part| translate_type(cx, part)),
        }
    }

    /// `tr(E)`, for a whole term that has a type under `g`.
    fn term<'a>(&self, cx: Cx<'a>, _g: Gamma<'a>, term: Tm<'a>) -> Tm<'a> {
        tr(cx, term)
    }
}

impl Translation for Paper {}

/// `tr(T)`, under the rules in force.
pub fn translate_type<'a>(cx: Cx<'a>, ty: Ty<'a>) -> Ty<'a> {
    cx.rules.translation.ty(cx, ty)
}

/// `tr(E)`, under the rules in force, for a term that has a type under `g`.
pub fn translate<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Tm<'a> {
    cx.rules.translation.term(cx, g, term)
}

/// Whether a translated term is too large to check or simplify. A downcast at `&` mentions its
/// operand twice, so a chain of them hides an exponential tree.
pub fn is_too_large(cx: Cx<'_>, term: Tm<'_>) -> bool {
    term.size() as u64 > cx.fuel().saturating_mul(5).clamp(100_000, 4_000_000)
}

fn tr<'a>(cx: Cx<'a>, term: Tm<'a>) -> Tm<'a> {
    let ty = |ty| translate_type(cx, ty);
    match term.form {
        Var(_) | Unit | Empty => term,
        Truth(which) => cx.boolean(which),
        Up(from, to, v) => casts::up(cx, from, to, tr(cx, v)),
        Down(from, to, m) => casts::down(cx, to, from, tr(cx, m)),
        TyCase(v, arms) => {
            cx.fire(TR_TYCASE);
            let arms: SmallVec<[_; 4]> = arms.iter().map(|&(x, e)| (x, tr(cx, e))).collect();
            tags::open(cx, tr(cx, v), &arms)
        }
        Fields(fields) => {
            cx.fire(TR_DYN);
            tags::record(cx, fields.iter().map(|field| tr(cx, field)))
        }
        Inl(a, v) => cx.inl(ty(a), tr(cx, v)),
        Inr(a, v) => cx.inr(ty(a), tr(cx, v)),
        Lam(x, a, m) => cx.lam(x, ty(a), tr(cx, m)),
        Abort(t, v) => cx.abort(ty(t), tr(cx, v)),
        Error(b) => cx.err(ty(b)),
        Loop(b) => cx.diverge(ty(b)),
        _ => cx.alloc(term.map_children(cx.session, |part| tr(cx, part))),
    }
}

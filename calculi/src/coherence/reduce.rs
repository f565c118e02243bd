//! Evaluation of `sub-target` and `shift0-target`. No rule looks at a type.

use gainsay_kit::{Frame, Holes, LoopTest, Observation, Semantics, Session, Steps};

use super::reduce_shared as shared;
use super::rule::*;
use super::{Build, Constant, Cx, Paper, Proof, Term, Term::*, Tm};

/// The rules of the targets. A reduction gives `None` if it does not apply to `redex`.
pub trait Reduction: Sync {
    /// The frames `E e` and `v E`.
    fn application_frames(&self, function: Tm<'_>) -> Holes {
        Holes::at(0).and_if(function.is_value(), 1)
    }

    /// The frames `E + e` and `v + E`, and those of `*`.
    fn operator_frames(&self, left: Tm<'_>) -> Holes {
        Holes::at(0).and_if(left.is_value(), 1)
    }

    /// The frame `{p} E`.
    fn coercion_frames(&self, _p: &Proof<'_>) -> Holes {
        Holes::at(0)
    }

    /// R-Beta: `(\x:A. e) v --> e[x := v]`, and the same for `\!`.
    fn r_beta<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_beta(cx, redex)
    }

    /// R-Fix: `(fix f(x:A):T. e) v --> e[x := v, f := fix f(x:A):T. e]`.
    fn r_fix<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_fix(cx, redex)
    }

    /// R-Lift: `{lift(A, p)} v w --> {p} (w v)`.
    fn r_lift<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(Coerce(Proof::Lift(_, p), v), w) = redex else { return None };
        (v.is_value() && w.is_value()).then(|| cx.coerce(p, cx.app(w, v)))
    }

    /// R-Id: `{id(T)} v --> v`.
    fn r_id<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Coerce(Proof::Id(_), v) = redex else { return None };
        v.is_value().then_some(v)
    }

    /// R-Comp: `{p o q} v --> {p} ({q} v)`.
    fn r_comp<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Coerce(Proof::Comp(p, q), v) = redex else { return None };
        v.is_value().then(|| cx.coerce(p, cx.coerce(q, v)))
    }

    /// R-Top: `{top(A)} v --> ()`.
    fn r_top<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Coerce(Proof::Top(_), v) = redex else { return None };
        v.is_value().then_some(&Const(Constant::Unit))
    }

    /// R-Arr: `{p -> q} v w --> {q} (v ({p} w))`.
    fn r_arr<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(Coerce(Proof::Arrow(p, q), v), w) = redex else { return None };
        (v.is_value() && w.is_value()).then(|| cx.coerce(q, cx.app(v, cx.coerce(p, w))))
    }

    /// R-Cons: `{p[q]r} v w --> {r} (v ({p -> q} w))`.
    fn r_cons<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(Coerce(Proof::Cons(p, q, r), v), w) = redex else { return None };
        (v.is_value() && w.is_value())
            .then(|| cx.coerce(r, cx.app(v, cx.coerce(cx.alloc(Proof::Arrow(p, q)), w))))
    }

    /// R-Base: `{base(b, b')} c -->` the constant of `b'` with the number of `c`, a constant of `b`.
    fn r_base<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Coerce(&Proof::Base(from, to), &Const(Constant::Base(b, n))) = *redex else {
            return None;
        };
        Constant::numbered(to, n).filter(|_| b == from).map(|c| cx.alloc(Const(c)))
    }

    /// R-Op: `n + m`, `n * m` and `pred n` give their results.
    fn r_op<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_op(cx, redex)
    }

    /// R-If: `if0 n then e1 else e2 --> e1` if `n` is 0, otherwise `e2`.
    fn r_if<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_if(redex)
    }
}

impl Reduction for Paper {}

/// The semantics of both targets. A free variable is a value, but no binder may have its name.
#[derive(Clone, Copy)]
pub struct Target<'a>(pub Cx<'a>);

impl<'a> Semantics<'a> for Target<'a> {
    type Term = Term<'a>;

    const LOOP_TEST: LoopTest = LoopTest::RedexNeedsItself;

    #[inline]
    fn session(self) -> &'a Session {
        self.0.session
    }

    #[inline]
    fn is_value(self, term: Tm<'a>) -> bool {
        term.is_value()
    }

    #[inline]
    fn holes(self, _context: &[Frame<'a, Term<'a>>], term: Tm<'a>) -> Holes {
        let rules = self.0.rules.reduction;
        match term {
            App(function, _) => rules.application_frames(function),
            Binary(_, left, _) => rules.operator_frames(left),
            Coerce(p, _) => rules.coercion_frames(p),
            Pred(_) | If0(..) => Holes::at(0),
            _ => Holes::NONE,
        }
    }

    #[inline]
    fn reduce(self, _: &[Frame<'a, Term<'a>>], redex: Tm<'a>, steps: &mut Steps<'a, Term<'a>>) {
        let (cx, rules) = (self.0, self.0.rules.reduction);
        match redex {
            App(Coerce(..), _) => steps
                .offer(R_ARR, || rules.r_arr(cx, redex))
                .offer(R_LIFT, || rules.r_lift(cx, redex))
                .offer(R_CONS, || rules.r_cons(cx, redex)),
            App(..) => steps
                .offer(R_BETA, || rules.r_beta(cx, redex))
                .offer(R_FIX, || rules.r_fix(cx, redex)),
            Coerce(..) => steps
                .offer(R_ID, || rules.r_id(cx, redex))
                .offer(R_COMP, || rules.r_comp(cx, redex))
                .offer(R_TOP, || rules.r_top(cx, redex))
                .offer(R_BASE, || rules.r_base(cx, redex)),
            Binary(..) | Pred(_) => steps.offer(R_OP, || rules.r_op(cx, redex)),
            If0(..) => steps.offer(R_IF, || rules.r_if(cx, redex)),
            _ => steps,
        };
    }

    fn observe(self, term: Tm<'a>) -> Observation {
        term.observation()
    }
}

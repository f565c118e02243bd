//! Evaluation of `shift0-bare` (4.1).

use gainsay_kit::{
    Frame, Holes, LoopTest, Name, Observation, Semantics, Session, Steps, fill, substitute,
};

use super::reduce_shared as shared;
use super::rule::*;
use super::{Build, Cx, Paper, Term, Term::*, Tm, Type};

/// An evaluation context, outermost frame first.
pub(super) type Frames<'f, 'a> = &'f [Frame<'a, Term<'a>>];

/// The rules of `shift0-bare`. A reduction gives `None` if it does not apply to `redex`.
pub trait BareReduction: Sync {
    /// The frames `E e` and `v E`, and the same around `+` and `*`.
    fn operand_frames(&self, left: Tm<'_>) -> Holes {
        Holes::at(0).and_if(left.is_value(), 1)
    }

    /// R-Beta: `(\x. e) v --> e[x := v]`.
    fn r_beta<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_beta(cx, redex)
    }

    /// R-Fix: `(fix f(x). e) v --> e[x := v, f := fix f(x). e]`.
    fn r_fix<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_fix(cx, redex)
    }

    /// R-Op: `n + m`, `n * m` and `pred n` give their results.
    fn r_op<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_op(cx, redex)
    }

    /// R-If: `if0 n then e1 else e2 --> e1` if `n` is 0, otherwise `e2`.
    fn r_if<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_if(redex)
    }

    /// R-Shift: `<E[shift0 k. e]> --> e[k := \y. <E[y]>]`, where `E` is `captured`.
    fn r_shift<'a>(&self, cx: Cx<'a>, captured: Frames<'_, 'a>, k: Name, e: Tm<'a>) -> Tm<'a> {
        let y = cx.fresh(Name::short("y"));
        let resumed = cx.alloc(Reset(fill(cx.session, captured, cx.var(y))));
        substitute(cx.session, e, &[(k, cx.lam(y, &Type::Untyped, resumed))])
    }

    /// R-Reset: `<v> --> v`.
    fn r_reset<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Reset(v) = redex else { return None };
        v.is_value().then_some(v)
    }
}

impl BareReduction for Paper {}

/// The semantics of `shift0-bare`.
#[derive(Clone, Copy)]
pub struct Bare<'a>(pub Cx<'a>);

impl<'a> Semantics<'a> for Bare<'a> {
    type Term = Term<'a>;

    const LOOP_TEST: LoopTest = LoopTest::RedexNeedsItself;

    fn session(self) -> &'a Session {
        self.0.session
    }

    #[inline]
    fn is_value(self, term: Tm<'a>) -> bool {
        term.is_value()
    }

    fn holes(self, _context: Frames<'_, 'a>, term: Tm<'a>) -> Holes {
        match term {
            App(left, _) | Binary(_, left, _) => self.0.rules.bare_reduction.operand_frames(left),
            Pred(_) | If0(..) | Reset(_) => Holes::at(0),
            _ => Holes::NONE,
        }
    }

    fn reduce(self, context: Frames<'_, 'a>, redex: Tm<'a>, steps: &mut Steps<'a, Term<'a>>) {
        let (cx, rules) = (self.0, self.0.rules.bare_reduction);
        match *redex {
            App(..) => steps
                .offer(RB_BETA, || rules.r_beta(cx, redex))
                .offer(RB_FIX, || rules.r_fix(cx, redex)),
            Binary(..) | Pred(_) => steps.offer(RB_OP, || rules.r_op(cx, redex)),
            If0(..) => steps.offer(RB_IF, || rules.r_if(cx, redex)),
            Reset(_) => steps.offer(R_RESET, || rules.r_reset(cx, redex)),
            Shift(k, _, e) => steps.offer_taking(R_SHIFT, || {
                let reset = context.iter().rposition(|frame| matches!(frame.node, Reset(_)))?;
                Some((context.len() - reset, rules.r_shift(cx, &context[reset + 1..], k, e)))
            }),
            _ => steps,
        };
    }

    fn observe(self, term: Tm<'a>) -> Observation {
        term.observation()
    }
}

//! Evaluation of `lambda-s`.

use gainsay_kit::{Frame, Holes, Observation, Semantics, Session, Steps, substitute};

use super::reduce_shared::{self as shared, C, E};
use super::rule::*;
use super::{Coercion, Cx, Paper, Term, Term::*, Tm, Ty};

/// The rules of `lambda-s`. A reduction gives `None` if it does not apply to `redex`.
pub trait Reduction: Sync {
    /// The frames `[] M` and `V []`.
    fn application_frames(&self, function: Tm<'_>, _argument: Tm<'_>) -> Holes {
        Holes::at(0).and_if(function.is_value(), 1)
    }

    /// Whether `[]<s>` is a frame: not directly under another coercion frame.
    fn is_coercion_frame(&self, under_coercion: bool, _s: &Coercion<'_>) -> bool {
        !under_coercion
    }

    /// E-CtxC: a `c` rule fires in an `F`, that is, not directly under a coercion frame.
    fn e_ctx_c(&self, under_coercion: bool) -> bool {
        !under_coercion
    }

    /// R-Op: `a op b --> its result`.
    fn r_op<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_op(cx, redex)
    }

    /// R-If: `if true then M else N --> M`, and `N` for `false`.
    fn r_if<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_if(redex)
    }

    /// R-Rec: `letrec Ds in N --> N[f := \x:A. letrec Ds in M]`.
    fn r_rec<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_rec(cx, redex)
    }

    /// R-Beta: `(\x:A. M) V --> M[x := V]`.
    fn r_beta<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(&Lam(x, _, m), v) = *redex else { return None };
        v.is_value().then(|| substitute(cx.session, m, &[(x, v)]))
    }

    /// R-Wrap: `U<<s -> t>> V --> (U V<s>)<t>`.
    fn r_wrap<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(Delayed(u, Coercion::Fun(_, s, t)), v) = redex else { return None };
        v.is_value().then(|| cx.alloc(Crc(cx.alloc(App(u, cx.alloc(Crc(v, s)))), t)))
    }

    /// R-MergeC: `M<s><t> --> M<s # t>`.
    fn r_merge_c<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Crc(Crc(m, s), t) = redex else { return None };
        Some(cx.alloc(Crc(m, s.then(cx, t)?)))
    }

    /// R-MergeV: `U<<d>><t> --> U<d # t>`.
    fn r_merge_v<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Crc(Delayed(u, d), t) = redex else { return None };
        Some(cx.alloc(Crc(u, d.then(cx, t)?)))
    }

    /// R-Id: `U<id[A]> --> U`.
    fn r_id<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Crc(u, Coercion::Id(_)) = redex else { return None };
        u.is_uncoerced().then_some(u)
    }

    /// R-Crc: `U<d> --> U<<d>>`.
    fn r_crc<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Crc(u, d) = redex else { return None };
        (u.is_uncoerced() && d.is_delayed()).then(|| cx.alloc(Delayed(u, d)))
    }

    /// R-Fail: `U<fail[G, p, H : A, B]> --> blame[B] p`.
    fn r_fail<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Crc(u, Coercion::Fail(failure, _, b)) = redex else { return None };
        u.is_uncoerced().then(|| cx.alloc(Blame(b, failure.label)))
    }
}

impl Reduction for Paper {}

/// The semantics of `lambda-s`, for one program.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    /// The rules in force.
    pub cx: Cx<'a>,
    /// The type of the whole program, which E-Abort writes down.
    pub program_type: Ty<'a>,
}

fn is_under_coercion(context: &[Frame<'_, Term<'_>>]) -> bool {
    matches!(context.last(), Some(Frame { node: Crc(..), .. }))
}

impl<'a> Source<'a> {
    /// Offers every R- rule whose left side is `term`, whatever its context.
    #[inline]
    pub fn contract(self, term: Tm<'a>, steps: &mut Steps<'a, Term<'a>>) {
        let (cx, rules) = (self.cx, self.cx.rules.reduction);
        match term {
            Binary(..) => steps.labelled(E).offer(R_OP, || rules.r_op(cx, term)),
            If(..) => steps.labelled(E).offer(R_IF, || rules.r_if(cx, term)),
            LetRec(..) => steps.labelled(E).offer(R_REC, || rules.r_rec(cx, term)),
            App(..) => steps
                .labelled(E)
                .offer(R_BETA, || rules.r_beta(cx, term))
                .offer(R_WRAP, || rules.r_wrap(cx, term)),
            Crc(..) => steps
                .labelled(C)
                .offer(R_MERGE_C, || rules.r_merge_c(cx, term))
                .offer(R_MERGE_V, || rules.r_merge_v(cx, term))
                .offer(R_ID, || rules.r_id(cx, term))
                .offer(R_CRC, || rules.r_crc(cx, term))
                .offer(R_FAIL, || rules.r_fail(cx, term)),
            _ => steps,
        };
    }
}

impl<'a> Semantics<'a> for Source<'a> {
    type Term = Term<'a>;

    fn session(self) -> &'a Session {
        self.cx.session
    }

    #[inline]
    fn is_value(self, term: Tm<'a>) -> bool {
        term.is_value()
    }

    #[inline]
    fn holes(self, context: &[Frame<'a, Term<'a>>], term: Tm<'a>) -> Holes {
        let rules = self.cx.rules.reduction;
        match *term {
            Binary(_, m, n) => Holes::left_to_right(&[m, n], Term::is_value),
            App(m, n) => rules.application_frames(m, n),
            If(..) => Holes::at(0),
            Crc(_, s) if rules.is_coercion_frame(is_under_coercion(context), s) => Holes::at(0),
            _ => Holes::NONE,
        }
    }

    #[inline]
    fn reduce(
        self,
        context: &[Frame<'a, Term<'a>>],
        term: Tm<'a>,
        steps: &mut Steps<'a, Term<'a>>,
    ) {
        match *term {
            // E-Abort: `E[blame[A] p]` steps to `blame[B] p` if `E` is not `[]`.
            Blame(_, p) if !context.is_empty() => {
                let blame = self.cx.alloc(Blame(self.program_type, p));
                steps.labelled(E).offer_taking(E_ABORT, || Some((context.len(), blame)));
            }
            Crc(..) if !self.cx.rules.reduction.e_ctx_c(is_under_coercion(context)) => {}
            _ => self.contract(term, steps),
        }
    }

    fn observe(self, term: Tm<'a>) -> Observation {
        term.observation(term.is_value())
    }
}

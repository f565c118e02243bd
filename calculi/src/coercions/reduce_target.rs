//! Evaluation of `lambda-s1`.

use gainsay_kit::{Frame, Holes, Name, Observation, Semantics, Session, Steps, substitute};

use super::reduce_shared::{self as shared, C, E};
use super::rule::*;
use super::{Coercion, Cx, Paper, Term, Term::*, Tm, Type};

/// The stem of the names of coercion parameters.
pub(super) const K: Name = Name::short("k");

/// The rules of `lambda-s1`. A reduction gives `None` if it does not apply to `redex`.
pub trait TargetReduction: Sync {
    /// The frame `let x = [] in N`.
    fn let_frames(&self, _bound: Tm<'_>) -> Holes {
        Holes::at(0)
    }

    /// The label of E-Abort.
    fn abort_label(&self) -> char {
        E
    }

    /// R-Op: `a op b --> its result`.
    fn r_op<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_op(cx, redex)
    }

    /// R-If: `if true then M else N --> M`, and `N` for `false`.
    fn r_if<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_if(redex)
    }

    /// R-Rec: `letrec Ds in N --> N[f := \(x:A, k:B). letrec Ds in M]`.
    fn r_rec<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        shared::r_rec(cx, redex)
    }

    /// R-Beta: `(\(x:A, k:B). M)(V, W) --> M[x := V, k := W]`.
    fn r_beta<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Call(&LamK(x, _, k, _, m), v, w) = *redex else { return None };
        (v.is_value() && w.is_value()).then(|| substitute(cx.session, m, &[(x, v), (k, w)]))
    }

    /// R-Wrap: `U<<s => t>>(V, W) --> let k = {t} ;; W in U(V<{s}>, k)`.
    fn r_wrap<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Call(Delayed(u, Coercion::Fun(_, s, t)), v, w) = redex else { return None };
        (v.is_value() && w.is_value()).then(|| {
            let k = cx.fresh(K);
            let call = Call(u, cx.alloc(Coerce(v, cx.alloc(Quote(s)))), cx.alloc(Var(k)));
            cx.alloc(Let(k, cx.alloc(Compose(cx.alloc(Quote(t)), w)), cx.alloc(call)))
        })
    }

    /// R-Let: `let x = V in M --> M[x := V]`.
    fn r_let<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Let(x, v, m) = *redex else { return None };
        v.is_value().then(|| substitute(cx.session, m, &[(x, v)]))
    }

    /// R-Cmp: `{s} ;; {t} --> {s # t}`.
    fn r_cmp<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Compose(Quote(s), Quote(t)) = redex else { return None };
        Some(cx.alloc(Quote(s.then(cx, t)?)))
    }

    /// R-MergeV: `U<<d>><{t}> --> U<{d} ;; {t}>`.
    fn r_merge_v<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Coerce(Delayed(u, d), t @ Quote(_)) = redex else { return None };
        Some(cx.alloc(Coerce(u, cx.alloc(Compose(cx.alloc(Quote(d)), t)))))
    }

    /// R-Id: `U<{id[A]}> --> U`.
    fn r_id<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Coerce(u, Quote(Coercion::Id(_))) = redex else { return None };
        u.is_uncoerced().then_some(u)
    }

    /// R-Crc: `U<{d}> --> U<<d>>`.
    fn r_crc<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Coerce(u, Quote(d)) = redex else { return None };
        (u.is_uncoerced() && d.is_delayed()).then(|| cx.alloc(Delayed(u, d)))
    }

    /// R-Fail: `U<{fail[G, p, H]}> --> blame p`.
    fn r_fail<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Coerce(u, Quote(Coercion::Fail(failure, ..))) = redex else { return None };
        u.is_uncoerced().then(|| cx.alloc(Blame(&Type::Any, failure.label)))
    }
}

impl TargetReduction for Paper {}

/// The semantics of `lambda-s1`.
#[derive(Clone, Copy)]
pub struct Target<'a>(pub Cx<'a>);

impl<'a> Target<'a> {
    /// Offers every R- rule whose left side is `term`.
    #[inline]
    pub fn contract(self, term: Tm<'a>, steps: &mut Steps<'a, Term<'a>>) {
        let (cx, rules) = (self.0, self.0.rules.target_reduction);
        match term {
            Binary(..) => steps.labelled(E).offer(R_OP, || rules.r_op(cx, term)),
            If(..) => steps.labelled(E).offer(R_IF, || rules.r_if(cx, term)),
            LetRec(..) => steps.labelled(E).offer(R_REC, || rules.r_rec(cx, term)),
            Call(..) => steps
                .labelled(E)
                .offer(R1_BETA, || rules.r_beta(cx, term))
                .offer(R1_WRAP, || rules.r_wrap(cx, term)),
            Let(..) => steps.labelled(C).offer(R1_LET, || rules.r_let(cx, term)),
            Compose(..) => steps.labelled(C).offer(R1_CMP, || rules.r_cmp(cx, term)),
            Coerce(..) => steps
                .labelled(C)
                .offer(R1_ID, || rules.r_id(cx, term))
                .offer(R1_CRC, || rules.r_crc(cx, term))
                .offer(R1_MERGE_V, || rules.r_merge_v(cx, term))
                .offer(R1_FAIL, || rules.r_fail(cx, term)),
            _ => steps,
        };
    }
}

impl<'a> Semantics<'a> for Target<'a> {
    type Term = Term<'a>;

    fn session(self) -> &'a Session {
        self.0.session
    }

    #[inline]
    fn is_value(self, term: Tm<'a>) -> bool {
        term.is_value()
    }

    #[inline]
    fn holes(self, _context: &[Frame<'a, Term<'a>>], term: Tm<'a>) -> Holes {
        match *term {
            Call(l, m, n) => Holes::left_to_right(&[l, m, n], Term::is_value),
            Binary(_, m, n) | Compose(m, n) | Coerce(m, n) => {
                Holes::left_to_right(&[m, n], Term::is_value)
            }
            If(..) => Holes::at(0),
            Let(_, bound, _) => self.0.rules.target_reduction.let_frames(bound),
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
        // E-Abort: `E[blame p]` steps to `blame p` if `E` is not `[]`.
        if matches!(term, Blame(..)) && !context.is_empty() {
            let label = self.0.rules.target_reduction.abort_label();
            steps.labelled(label).offer_taking(E1_ABORT, || Some((context.len(), term)));
        }
        self.contract(term, steps);
    }

    fn observe(self, term: Tm<'a>) -> Observation {
        term.observation(term.is_value())
    }
}

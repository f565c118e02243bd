//! Evaluation of `lambda-c`, which never merges coercions. No variant changes it.

use gainsay_kit::{
    Frame, Holes, LoopTest, Name, Observation, Run, Semantics, Session, Steps, Tree, substitute,
};

use super::reduce_shared::{self as shared, C, E};
use super::rule::*;
use super::{Co, Coercion, Cx, Term, Term::*, Tm, Ty};

/// The semantics of `lambda-c`, for one program.
#[derive(Clone, Copy)]
pub struct Naive<'a> {
    cx: Cx<'a>,
    program_type: Ty<'a>,
}

impl<'a> Naive<'a> {
    /// The run of a `lambda-s` term, in which each `U<<d>>` is read as `U<d>`.
    pub fn run(cx: Cx<'a>, term: Tm<'a>, program_type: Ty<'a>) -> Run<'a, Naive<'a>> {
        let undelayed = term.rewrite(cx.session, &mut |node| match node {
            Delayed(u, d) => Crc(u, d),
            other => other,
        });
        Run::new(Naive { cx, program_type }, "lambda-c", undelayed)
    }

    /// `V<s -> t> --> V<<s -> t>>`, `V<G!> --> V<<G!>>`, `V<(s -> t); G!> --> V<<s -> t>><<G!>>`.
    fn r_crc(self, v: Tm<'a>, d: Co<'a>) -> Option<Tm<'a>> {
        let cx = self.cx;
        match *d {
            Coercion::Inj(g @ Coercion::Fun(..), tag) => {
                let injection = Coercion::Inj(cx.alloc(Coercion::Id(tag.ty())), tag);
                Some(cx.alloc(Delayed(cx.alloc(Delayed(v, g)), cx.alloc(injection))))
            }
            _ => d.is_delayed().then(|| cx.alloc(Delayed(v, d))),
        }
    }

    /// `V<<G!>><H?p; i> --> V<i>` if `G = H`, and otherwise `blame p`.
    fn r_proj(self, tagged: Tm<'a>, s: Co<'a>) -> Option<Tm<'a>> {
        let (Delayed(v, Coercion::Inj(_, g)), Coercion::Proj(h, p, i)) = (tagged, s) else {
            return None;
        };
        Some(self.cx.alloc(if g == h { Crc(v, i) } else { Blame(i.target(self.cx), *p) }))
    }
}

impl<'a> Semantics<'a> for Naive<'a> {
    type Term = Term<'a>;

    // Coercions pile up in a loop, so its states need not repeat.
    const LOOP_TEST: LoopTest = LoopTest::RedexNeedsItself;

    fn session(self) -> &'a Session {
        self.cx.session
    }

    fn is_value(self, term: Tm<'a>) -> bool {
        // Only the rules make a `<<..>>`, and only around a value.
        matches!(term, Const(_) | Lam(..) | Delayed(..))
            || matches!(term, Var(x) if *x != Name::HOLE)
    }

    fn holes(self, _context: &[Frame<'a, Term<'a>>], term: Tm<'a>) -> Holes {
        match *term {
            Binary(_, m, n) | App(m, n) => Holes::left_to_right(&[m, n], |m| self.is_value(m)),
            If(..) | Crc(..) => Holes::at(0),
            _ => Holes::NONE,
        }
    }

    fn reduce(
        self,
        context: &[Frame<'a, Term<'a>>],
        term: Tm<'a>,
        steps: &mut Steps<'a, Term<'a>>,
    ) {
        let cx = self.cx;
        steps.labelled(E);
        match *term {
            Binary(..) => steps.offer(R_OP, || shared::r_op(cx, term)),
            If(..) => steps.offer(R_IF, || shared::r_if(term)),
            LetRec(..) => steps.offer(R_REC, || shared::r_rec(cx, term)),
            App(&Lam(x, _, m), w) if self.is_value(w) => {
                steps.offer(R_BETA, || Some(substitute(cx.session, m, &[(x, w)])))
            }
            App(Delayed(v, Coercion::Fun(_, s, t)), w) if self.is_value(w) => steps
                .offer(RC_WRAP, || Some(cx.alloc(Crc(cx.alloc(App(v, cx.alloc(Crc(w, s)))), t)))),
            Crc(v, &Coercion::Fail(failure, _, b)) if self.is_value(v) => {
                steps.labelled(C).offer(RC_FAIL, || Some(cx.alloc(Blame(b, failure.label))))
            }
            Crc(v, s) if self.is_value(v) => steps
                .labelled(C)
                .offer(RC_ID, || s.is_identity().then_some(v))
                .offer(RC_CRC, || self.r_crc(v, s))
                .offer(RC_PROJ, || self.r_proj(v, s)),
            Blame(_, p) if !context.is_empty() => steps.offer_taking(E_ABORT, || {
                Some((context.len(), cx.alloc(Blame(self.program_type, p))))
            }),
            _ => steps,
        };
    }

    fn observe(self, term: Tm<'a>) -> Observation {
        term.observation(self.is_value(term))
    }
}

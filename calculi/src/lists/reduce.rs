//! Values, contexts and reductions.

use gainsay_kit::{Datum, Frame, Holes, Observation, Semantics, Session, Steps, substitute_open};

use super::rule::*;
use super::{Language, Model, Paper, Primitive::*, Term, Term::*, Tm, Ty};

impl<'a> Model<'a> {
    /// `A`, `V` and `W`, if `term` is `(([cons @ A] V) W)`.
    pub fn full_cons(self, term: Tm<'a>) -> Option<(Ty<'a>, Tm<'a>, Tm<'a>)> {
        let App(&App(constant, v), w) = *term else { return None };
        let Some(Cons(a)) = self.primitive(constant) else { return None };
        (self.is_value(v) && self.is_value(w)).then_some((a, v, w))
    }

    /// `U`, `A` and `B`, if `term` is `([[map @ A] @ B] U)`.
    fn mapping(self, term: Tm<'a>) -> Option<(Tm<'a>, Ty<'a>, Ty<'a>)> {
        let App(constant, u) = *term else { return None };
        let Some(Map(a, b)) = self.primitive(constant) else { return None };
        self.is_value(u).then_some((u, a, b))
    }
}

/// The rules of evaluation. A reduction gets the two parts of an application, and gives `None` if
/// it does not apply.
pub trait Reduction: Sync {
    /// Whether `term` is a `V`.
    fn is_value<'a>(&self, model: Model<'a>, term: Tm<'a>) -> bool {
        match *term {
            Int(_) | Const(_) | Lam(..) => true,
            App(App(..), _) => model.full_cons(term).is_some(),
            App(f, v) => {
                matches!(model.primitive(f), Some(Plus | Cons(_) | Map(..))) && model.is_value(v)
            }
            Var(_) | Error => false,
        }
    }

    /// The contexts `(E M)` and `(V E)`.
    fn frames<'a>(&self, model: Model<'a>, function: Tm<'a>) -> Holes {
        Holes::at(0).and_if(model.is_value(function), 1)
    }

    /// R-Beta: `((λ (x A) M) V) --> M[x := V]`.
    fn r_beta<'a>(&self, model: Model<'a>, function: Tm<'a>, v: Tm<'a>) -> Option<Tm<'a>> {
        let Lam(x, _, m) = *function else { return None };
        model.is_value(v).then(|| match model.language {
            Language::StlcSub => model.cx.rules.substitution.substitute(model.cx, m, x, v),
            _ => substitute_open(model.cx.session, m, &[(x, v)]),
        })
    }

    /// R-Add: `((+ n1) n2) --> their sum`.
    fn r_add<'a>(&self, model: Model<'a>, function: Tm<'a>, argument: Tm<'a>) -> Option<Tm<'a>> {
        let (App(plus, Int(n1)), Int(n2)) = (function, argument) else { return None };
        (model.primitive(plus) == Some(Plus)).then(|| model.cx.alloc(Int(n1.wrapping_add(*n2))))
    }

    /// R-Hd: `([hd @ A] (([cons @ A] V) W)) --> V`.
    fn r_hd<'a>(&self, model: Model<'a>, function: Tm<'a>, list: Tm<'a>) -> Option<Tm<'a>> {
        let Some(Hd(a)) = model.primitive(function) else { return None };
        model.full_cons(list).filter(|cell| cell.0 == a).map(|(_, v, _)| v)
    }

    /// R-Tl: `([tl @ A] (([cons @ A] V) W)) --> W`.
    fn r_tl<'a>(&self, model: Model<'a>, function: Tm<'a>, list: Tm<'a>) -> Option<Tm<'a>> {
        let Some(Tl(a)) = model.primitive(function) else { return None };
        model.full_cons(list).filter(|cell| cell.0 == a).map(|(_, _, w)| w)
    }

    /// R-MapNil: `(F [nil @ A]) --> [nil @ B]`, where `F` is `([[map @ A] @ B] U)`.
    fn r_map_nil<'a>(&self, model: Model<'a>, f: Tm<'a>, list: Tm<'a>) -> Option<Tm<'a>> {
        let (_, a, b) = model.mapping(f)?;
        (model.primitive(list) == Some(Nil(a))).then(|| model.constant(Nil(b)))
    }

    /// R-MapCons: `(F (([cons @ A] V) W)) --> (([cons @ B] (U V)) (F W))`.
    fn r_map_cons<'a>(&self, model: Model<'a>, f: Tm<'a>, list: Tm<'a>) -> Option<Tm<'a>> {
        let (u, a, b) = model.mapping(f)?;
        let (_, v, w) = model.full_cons(list).filter(|cell| cell.0 == a)?;
        Some(model.app(model.app(model.constant(Cons(b)), model.app(u, v)), model.app(f, w)))
    }

    /// R-HdErr: `E[([hd @ A] [nil @ A])] --> error`.
    fn r_hd_err<'a>(&self, model: Model<'a>, function: Tm<'a>, list: Tm<'a>) -> bool {
        matches!(model.primitive(list), Some(Nil(a)) if model.primitive(function) == Some(Hd(a)))
    }

    /// R-TlErr: `E[([tl @ A] [nil @ A])] --> error`.
    fn r_tl_err<'a>(&self, model: Model<'a>, function: Tm<'a>, list: Tm<'a>) -> bool {
        matches!(model.primitive(list), Some(Nil(a)) if model.primitive(function) == Some(Tl(a)))
    }
}

impl Reduction for Paper {}

impl<'a> Semantics<'a> for Model<'a> {
    type Term = Term<'a>;

    fn session(self) -> &'a Session {
        self.cx.session
    }

    fn is_value(self, term: Tm<'a>) -> bool {
        self.reduction().is_value(self, term)
    }

    fn holes(self, _context: &[Frame<'a, Term<'a>>], term: Tm<'a>) -> Holes {
        if let App(function, _) = term {
            self.reduction().frames(self, function)
        } else {
            Holes::NONE
        }
    }

    fn reduce(
        self,
        context: &[Frame<'a, Term<'a>>],
        term: Tm<'a>,
        steps: &mut Steps<'a, Term<'a>>,
    ) {
        let App(m, n) = *term else { return };
        let (rules, error) = (self.reduction(), (context.len(), &Error));
        steps
            .offer(R_BETA, || rules.r_beta(self, m, n))
            .offer(R_ADD, || rules.r_add(self, m, n))
            .offer(R_HD, || rules.r_hd(self, m, n))
            .offer(R_TL, || rules.r_tl(self, m, n))
            .offer(R_MAP_NIL, || rules.r_map_nil(self, m, n))
            .offer(R_MAP_CONS, || rules.r_map_cons(self, m, n))
            .offer_taking(R_HD_ERR, || rules.r_hd_err(self, m, n).then_some(error))
            .offer_taking(R_TL_ERR, || rules.r_tl_err(self, m, n).then_some(error));
    }

    fn observe(self, term: Tm<'a>) -> Observation {
        match *term {
            Error => Observation::Error,
            Int(n) => Observation::Value(Some(Datum::Int(n))),
            _ if self.is_value(term) => Observation::Value(None),
            _ => Observation::Stuck,
        }
    }
}

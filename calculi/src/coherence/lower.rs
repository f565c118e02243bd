//! `|.|`: coercions as lambdas, from either target to `sub-target` (after 3.5.1 and 4.6).

use gainsay_kit::Name;

use super::rule::*;
use super::translate::{Translated, try_map};
use super::{
    Base, Build, Constant, Cx, Gamma, Language, Paper, Pf, Proof, Term, Term::*, Tm, Ty, Type, ends,
};

// A lowered coercion is closed, so these capture nothing.
const X_NAME: Name = Name::short("x");
const Y_NAME: Name = Name::short("y");
const X: Tm<'static> = &Var(X_NAME);
const Y: Tm<'static> = &Var(Y_NAME);

/// `|T|`: every `=>` becomes `->`.
pub fn lower_type<'a>(cx: Cx<'a>, ty: Ty<'a>) -> Ty<'a> {
    let part = |t| lower_type(cx, t);
    match *ty {
        Type::Arrow(a, t) => cx.arrow(part(a), part(t)),
        Type::Cps(a, t, u) => cx.arrow(cx.arrow(part(a), part(t)), part(u)),
        _ => ty,
    }
}

/// `|term|`, for a term of the target `language`. It fails on an ill-typed coercion.
pub fn lower<'a>(cx: Cx<'a>, language: Language, term: Tm<'a>) -> Translated<'a> {
    let part = |e| lower(cx, language, e);
    match *term {
        Var(_) | Const(_) => Ok(term),
        Lam(x, a, e) | LamK(x, a, e) => Ok(cx.lam(x, lower_type(cx, a), part(e)?)),
        Fix(f, x, a, t, e) => {
            Ok(cx.alloc(Fix(f, x, lower_type(cx, a), lower_type(cx, t), part(e)?)))
        }
        Coerce(p, e) => {
            cx.uncounted(|| ends(cx, Gamma::closed(language), p))?;
            cx.fire(L_CAPP);
            Ok(cx.rules.lowering.l_capp(cx, p, part(e)?))
        }
        _ => try_map(cx, term, part),
    }
}

/// `|p|`, a function between the lowered ends of `p`.
#[derive(Clone, Copy)]
pub struct Lowered<'a> {
    /// The function.
    pub function: Tm<'a>,
    /// The type that it takes.
    pub from: Ty<'a>,
    /// The type that it gives.
    pub to: Ty<'a>,
}

impl<'a> Lowered<'a> {
    /// `|coercion|` under the rules in force.
    pub fn of(cx: Cx<'a>, coercion: Pf<'a>) -> Lowered<'a> {
        let (rules, part) = (cx.rules.lowering, |p| Lowered::of(cx, p));
        let (rule, lowered) = match *coercion {
            Proof::Id(t) => (L_ID, rules.l_id(cx, lower_type(cx, t))),
            Proof::Top(a) => (L_TOP, rules.l_top(cx, lower_type(cx, a))),
            Proof::Base(b, c) => (L_BASE, rules.l_base(cx, b, c)),
            Proof::Comp(p, q) => (L_COMP, rules.l_comp(cx, part(p), part(q))),
            Proof::Arrow(p, q) => (L_ARR, rules.l_arr(cx, part(p), part(q))),
            Proof::Lift(a, p) => (L_LIFT, rules.l_lift(cx, lower_type(cx, a), part(p))),
            Proof::Cons(p, q, r) => (L_CONS, rules.l_cons(cx, part(p), part(q), part(r))),
        };
        cx.fire(rule);
        lowered
    }

    /// `\x:from. body`
    fn new(cx: Cx<'a>, from: Ty<'a>, to: Ty<'a>, body: Tm<'a>) -> Lowered<'a> {
        Lowered { function: cx.lam(X_NAME, from, body), from, to }
    }

    /// `\x:from. \y:parameter. |last| body`
    fn curried(cx: Cx<'a>, from: Ty<'a>, parameter: Ty<'a>, last: Self, body: Tm<'a>) -> Self {
        let inner = cx.lam(Y_NAME, parameter, cx.app(last.function, body));
        Lowered::new(cx, from, cx.arrow(parameter, last.to), inner)
    }
}

/// The lowering of coercions. Types and parts arrive lowered.
pub trait Lowering: Sync {
    /// `|{p} e| = |p| |e|`, given `|e|`.
    fn l_capp<'a>(&self, cx: Cx<'a>, p: Pf<'a>, e: Tm<'a>) -> Tm<'a> {
        cx.app(Lowered::of(cx, p).function, e)
    }

    /// `|id(T)| = \x. x`.
    fn l_id<'a>(&self, cx: Cx<'a>, t: Ty<'a>) -> Lowered<'a> {
        Lowered::new(cx, t, t, X)
    }

    /// `|top(A)| = \x. ()`.
    fn l_top<'a>(&self, cx: Cx<'a>, a: Ty<'a>) -> Lowered<'a> {
        Lowered::new(cx, a, &Type::Unit, &Term::Const(Constant::Unit))
    }

    /// `|base(b, b')| = \x. {base(b, b')} x`: a primitive, and the only coercion that is left.
    fn l_base<'a>(&self, cx: Cx<'a>, b: Base, c: Base) -> Lowered<'a> {
        Lowered::new(cx, b.ty(), c.ty(), cx.coerce(cx.alloc(Proof::Base(b, c)), X))
    }

    /// `|p o q| = \x. |p| (|q| x)`.
    fn l_comp<'a>(&self, cx: Cx<'a>, p: Lowered<'a>, q: Lowered<'a>) -> Lowered<'a> {
        Lowered::new(cx, q.from, p.to, cx.app(p.function, cx.app(q.function, X)))
    }

    /// `|p -> q| = \x. \y. |q| (x (|p| y))`.
    fn l_arr<'a>(&self, cx: Cx<'a>, p: Lowered<'a>, q: Lowered<'a>) -> Lowered<'a> {
        Lowered::curried(cx, cx.arrow(p.to, q.from), p.from, q, cx.app(X, cx.app(p.function, Y)))
    }

    /// `|lift(A, p)| = \x. \y. |p| (y x)`.
    fn l_lift<'a>(&self, cx: Cx<'a>, a: Ty<'a>, p: Lowered<'a>) -> Lowered<'a> {
        Lowered::curried(cx, a, cx.arrow(a, p.from), p, cx.app(Y, X))
    }

    /// `|p[q]r| = \x. \y. |r| (x (|p -> q| y))`.
    fn l_cons<'a>(
        &self,
        cx: Cx<'a>,
        p: Lowered<'a>,
        q: Lowered<'a>,
        r: Lowered<'a>,
    ) -> Lowered<'a> {
        let k = cx.rules.lowering.l_arr(cx, p, q);
        Lowered::curried(cx, cx.arrow(k.to, r.from), k.from, r, cx.app(X, cx.app(k.function, Y)))
    }
}

impl Lowering for Paper {}

//! Selfification and the static decomposition of casts.
//!
//! Both are reconstructed from the prose of sections 1.3 and 2.3, not taken from a figure.

use gainsay_kit::Name;

use super::rule::*;
use super::{Cx, Op, Paper, Term::*, Tm, Ty};

const S: Name = Name::short("s");
const X: Name = Name::short("x");

/// The label of the casts that selfification adds.
const SELF: Name = Name::short("self");

/// `self` and `split`.
pub trait Translation: Sync {
    /// `self(T, e)`: a type that says "behaves as `e`".
    fn selfify<'a>(&self, cx: Cx<'a>, t: Ty<'a>, e: Tm<'a>) -> Ty<'a> {
        let rules = cx.rules.translation;
        let (rule, selfified) = match *t {
            Int => (SELF_INT, rules.self_int(cx, e)),
            Bool => (SELF_BOOL, rules.self_bool(cx, e)),
            Arrow(x, s, t) => (SELF_FUN, rules.self_fun(cx, x, s, t, e)),
            Forall(a, t) => (SELF_FORALL, rules.self_forall(cx, a, t, e)),
            Refine(x, t, p) => (SELF_REFINE, rules.self_refine(cx, x, t, p, e)),
            _ => (SELF_TVAR, t),
        };
        cx.fire(rule);
        selfified
    }

    /// `self(Int, e) = {s:Int | s == e}`
    fn self_int<'a>(&self, cx: Cx<'a>, e: Tm<'a>) -> Ty<'a> {
        let s = cx.fresh(S);
        cx.alloc(Refine(s, &Int, cx.binary(cx.var(s), Op::Equal, e)))
    }

    /// `self(Bool, e) = {s:Bool | s <-> e}`
    fn self_bool<'a>(&self, cx: Cx<'a>, e: Tm<'a>) -> Ty<'a> {
        let s = cx.fresh(S);
        cx.alloc(Refine(s, &Bool, cx.binary(cx.var(s), Op::Iff, e)))
    }

    /// `self((x:S) -> T, e) = (x:S) -> self(T, e x)`
    fn self_fun<'a>(&self, cx: Cx<'a>, x: Name, s: Ty<'a>, t: Ty<'a>, e: Tm<'a>) -> Ty<'a> {
        let fresh = cx.fresh(X);
        let call = cx.app(e, cx.var(fresh));
        cx.alloc(Arrow(fresh, s, cx.rules.translation.selfify(cx, cx.rename(t, x, fresh), call)))
    }

    /// `self(forall A. T, e) = forall A. self(T, e [A])`
    fn self_forall<'a>(&self, cx: Cx<'a>, a: Name, t: Ty<'a>, e: Tm<'a>) -> Ty<'a> {
        let fresh = cx.fresh(a);
        let instance = cx.alloc(TApp(e, cx.var(fresh)));
        cx.alloc(Forall(fresh, cx.rules.translation.selfify(cx, cx.rename(t, a, fresh), instance)))
    }

    /// `self({x:T | p}, e) = {s:U | let x:T = <U => T>^self s in p}`,
    /// where `U = self(T, <{x:T | p} => T>^self e)`.
    fn self_refine<'a>(&self, cx: Cx<'a>, x: Name, t: Ty<'a>, p: Tm<'a>, e: Tm<'a>) -> Ty<'a> {
        let forgotten = cx.cast(cx.alloc(Refine(x, t, p)), t, SELF, e);
        let (s, u) = (cx.fresh(S), cx.rules.translation.selfify(cx, t, forgotten));
        cx.alloc(Refine(s, u, cx.let_in(x, t, cx.cast(u, t, SELF, cx.var(s)), p)))
    }

    /// For `e : t` and `U = self(T, e)`: `<U => T>^self (<T => U>^self e)` and `<U => T>^self e`.
    fn with_and_without_check<'a>(&self, cx: Cx<'a>, t: Ty<'a>, e: Tm<'a>) -> [Tm<'a>; 2] {
        let u = cx.rules.translation.selfify(cx, t, e);
        [cx.cast(t, u, SELF, e), e].map(|inner| cx.cast(u, t, SELF, inner))
    }

    /// `split(S, T, e)`: does ahead of time what `<S => T>^l e` would do at run time.
    fn split<'a>(&self, cx: Cx<'a>, s: Ty<'a>, t: Ty<'a>, l: Name, e: Tm<'a>) -> Tm<'a> {
        let split = |s, t, e| cx.rules.translation.split(cx, s, t, l, e);
        let fresh = |stem| cx.fresh(Name::short(stem));
        let (rule, result) = match (*s, *t) {
            (_, Refine(_, inner, _)) => (SPLIT_CHECK, cx.alloc(Waiting(t, split(s, inner, e), l))),
            (Refine(_, inner, _), _) => (SPLIT_FORGET, split(inner, t, e)),
            (Int, Int) | (Bool, Bool) => (SPLIT_BASE, e),
            (Arrow(source, s1, s2), Arrow(target, t1, t2)) => {
                let (f, x, y) = (fresh("f"), fresh("x"), fresh("y"));
                let (s2, t2) = (cx.rename(s2, source, y), cx.rename(t2, target, x));
                let result = split(s2, t2, cx.app(cx.var(f), cx.var(y)));
                let body = cx.let_in(y, s1, split(t1, s1, cx.var(x)), result);
                (SPLIT_FUN, cx.let_in(f, s, e, cx.alloc(Lam(x, t1, body))))
            }
            (Forall(source, s2), Forall(target, t2)) => {
                let (f, a) = (fresh("f"), cx.fresh(target));
                let instance = cx.alloc(TApp(cx.var(f), cx.var(a)));
                let body = split(cx.rename(s2, source, a), cx.rename(t2, target, a), instance);
                (SPLIT_FORALL, cx.let_in(f, s, e, cx.alloc(TLam(a, body))))
            }
            _ => (SPLIT_CAST, cx.cast(s, t, l, e)),
        };
        cx.fire(rule);
        result
    }
}

impl Translation for Paper {}

//! `simp`, Definition 5.1: the elimination of complex values and stacks.

use gainsay_kit::{Name, NameSet, Tree};

use super::binders::{A, B};
use super::rule::*;
use super::{Cx, Form::*, Kind, Paper, STACK_HOLE, Term, Tm, Type};

/// The `z` of `simp(@) = force z`. No program can mention it.
pub const STACK_THUNK: Name = Name::short("@z");

/// The lines of `simp` that do more than bind one value.
pub trait Simplification: Sync {
    /// `simp(thunk M) = ret thunk simp(M)`.
    fn thunk<'a>(&self, cx: Cx<'a>, m: Tm<'a>) -> Tm<'a> {
        cx.ret(cx.thunk(simplify(cx, m)))
    }

    /// `simp((V, W)) = bind a <- simp(V); bind b <- simp(W); ret (a, b)`.
    fn pair<'a>(&self, cx: Cx<'a>, v: Tm<'a>, w: Tm<'a>) -> Tm<'a> {
        let a = cx.unused(w.free_names());
        let b = if a == B { A } else { B };
        let result = cx.ret(cx.pair(cx.var(a), cx.var(b)));
        cx.bind(a, simplify(cx, v), cx.bind(b, simplify(cx, w), result))
    }

    /// `simp(M V) = bind a <- simp(V); simp(M) a`.
    fn application<'a>(&self, cx: Cx<'a>, m: Tm<'a>, v: Tm<'a>) -> Tm<'a> {
        after(cx, v, m.free_names(), |a| cx.app(simplify(cx, m), a))
    }

    /// `simp(let x = V; E) = bind x <- simp(V); simp(E)`.
    fn binding<'a>(&self, cx: Cx<'a>, x: Name, v: Tm<'a>, e: Tm<'a>) -> Tm<'a> {
        cx.bind(x, simplify(cx, v), simplify(cx, e))
    }
}

impl Simplification for Paper {}

/// `bind a <- simp(V); rest(a)`, where `rest` mentions at most `a` and `taken`.
#[inline]
fn after<'a>(cx: Cx<'a>, v: Tm<'a>, taken: NameSet, rest: impl FnOnce(Tm<'a>) -> Tm<'a>) -> Tm<'a> {
    let a = cx.unused(taken);
    cx.bind(a, simplify(cx, v), rest(cx.var(a)))
}

/// `simp(E)`, under the rules in force: an operational computation, of type `F A` for a value.
pub fn simplify<'a>(cx: Cx<'a>, term: Tm<'a>) -> Tm<'a> {
    let rules = cx.rules.simplification;
    let simp = |part| simplify(cx, part);
    let (none, free) = (NameSet::EMPTY, term.free_names());
    let (rule, result) = match term.form {
        Var(STACK_HOLE) => (SIMP_HOLE, cx.force(cx.var(STACK_THUNK))),
        Var(_) | Unit => (SIMP_ATOM, cx.ret(term)),
        Thunk(m) => (SIMP_THUNK, rules.thunk(cx, m)),
        Pair(v, w) => (SIMP_PAIR, rules.pair(cx, v, w)),
        Inl(t, v) => (SIMP_INJECTION, after(cx, v, none, |a| cx.ret(cx.inl(t, a)))),
        Inr(t, v) => (SIMP_INJECTION, after(cx, v, none, |a| cx.ret(cx.inr(t, a)))),
        Roll(t @ Type::Mu(_), v) => (SIMP_ROLL, after(cx, v, none, |a| cx.ret(cx.roll(t, a)))),
        Ret(v) => (SIMP_RET, after(cx, v, none, |a| cx.ret(a))),
        Force(v) => (SIMP_FORCE, after(cx, v, none, |a| cx.force(a))),
        Abort(t, v) => {
            let b = if t.kind() == Kind::Value { cx.f(t) } else { t };
            (SIMP_ABORT, after(cx, v, none, |a| cx.abort(b, a)))
        }
        App(m, v) => (SIMP_APP, rules.application(cx, m, v)),
        Case(v, x, d, y, e) => {
            (SIMP_CASE, after(cx, v, free, |a| cx.case(a, x, simp(d), y, simp(e))))
        }
        If(v, d, e) => (SIMP_IF, after(cx, v, free, |a| cx.if_else(a, simp(d), simp(e)))),
        SplitUnit(v, e) => (SIMP_SPLIT, after(cx, v, free, |a| cx.split_unit(a, simp(e)))),
        SplitPair(v, x, y, e) => {
            (SIMP_SPLIT, after(cx, v, free, |a| cx.split_pair(a, x, y, simp(e))))
        }
        SplitRoll(v, x, e) => (SIMP_SPLIT, after(cx, v, free, |a| cx.split_roll(a, x, simp(e)))),
        Let(x, v, e) => (SIMP_LET, rules.binding(cx, x, v, e)),
        Impure(m) => return simp(m),
        Apply(operation, values) => {
            let names: Vec<_> = values.iter().map(|_| cx.fresh(A)).collect();
            let variables: Vec<_> = names.iter().map(|a| cx.var(*a)).collect();
            let call = cx.alloc(Term::new(Apply(operation, cx.slice(&variables))));
            return names.iter().zip(values).rfold(call, |rest, (a, v)| cx.bind(*a, simp(v), rest));
        }
        Bind(x, m, n) => (SIMP_PARTS, cx.bind(x, simp(m), simp(n))),
        Empty | Error(_) | Loop(_) => (SIMP_PARTS, term),
        _ => (SIMP_PARTS, cx.alloc(term.map_children(cx.session, simp))),
    };
    cx.fire(rule);
    result
}

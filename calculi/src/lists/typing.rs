//! `M : A`. A rule takes the types of its premises, so that a generator can ask it too.

use gainsay_kit::{Diagnostic, Name};

use super::rule::*;
use super::{Cx, Model, Paper, Primitive, Term, Tm, Ty, Type, TypeEnv};

impl<'a> Model<'a> {
    /// The type of `term` under the rules in force.
    pub fn type_of(self, env: TypeEnv<'a>, term: Tm<'a>) -> Result<Ty<'a>, Diagnostic> {
        let (cx, rules) = (self.cx, self.typing());
        let untyped = || cx.error(term, || format!("`{term}` has no type"));
        match *term {
            Term::Int(_) => cx.derive(T_INT, term, || Ok(&Type::Int)),
            Term::Const(_) => cx.derive(T_CONST, term, || {
                self.primitive(term)
                    .map(|primitive| rules.t_const(cx, primitive))
                    .ok_or_else(untyped)
            }),
            Term::Var(x) => cx.derive(T_VAR, term, || {
                rules.t_var(env, x).ok_or_else(|| cx.error(term, || format!("`{x}` is not bound")))
            }),
            Term::Lam(x, a, body) => cx.derive(T_ABS, term, || {
                Ok(rules.t_abs(cx, a, self.type_of(env.bind(cx.session, x, a), body)?))
            }),
            Term::App(m, n) => cx.derive(T_APP, term, || {
                let (function, argument) = (self.type_of(env, m)?, self.type_of(env, n)?);
                let misfit =
                    || format!("a term of type `{function}` cannot take one of type `{argument}`");
                rules.t_app(function, argument).ok_or_else(|| cx.error(term, misfit))
            }),
            Term::Error => Err(untyped()),
        }
    }
}

/// The typing rules.
pub trait Typing: Sync {
    /// T-Const.
    fn t_const<'a>(&self, cx: Cx<'a>, primitive: Primitive<'a>) -> Ty<'a> {
        let (list, fun) = (|a| cx.alloc(Type::List(a)), |a, b| cx.alloc(Type::Fun(a, b)));
        match primitive {
            Primitive::Plus => &Type::Fun(&Type::Int, &Type::Fun(&Type::Int, &Type::Int)),
            Primitive::Nil(a) => list(a),
            Primitive::Cons(a) => fun(a, fun(list(a), list(a))),
            Primitive::Hd(a) => fun(list(a), a),
            Primitive::Tl(a) => fun(list(a), list(a)),
            Primitive::Map(a, b) => fun(fun(a, b), fun(list(a), list(b))),
        }
    }

    /// T-Var: the innermost binding of `x` gives its type.
    fn t_var<'a>(&self, env: TypeEnv<'a>, x: Name) -> Option<Ty<'a>> {
        env.get(x)
    }

    /// T-Abs: with `x : A`, `M : B` gives `(λ (x A) M) : (A → B)`.
    fn t_abs<'a>(&self, cx: Cx<'a>, a: Ty<'a>, b: Ty<'a>) -> Ty<'a> {
        cx.alloc(Type::Fun(a, b))
    }

    /// T-App: `M : (A → B)` and `N : A` give `(M N) : B`.
    fn t_app<'a>(&self, function: Ty<'a>, argument: Ty<'a>) -> Option<Ty<'a>> {
        let Type::Fun(a, b) = *function else { return None };
        (argument == a).then_some(b)
    }
}

impl Typing for Paper {}

//! Typing of `gtlc`, and its translation to `lambda-s` by inserting casts. An extension.

use std::cell::Cell;
use std::fmt;

use gainsay_kit::{Diagnostic, Name};

use super::Calculus::Source;
use super::rule::*;
use super::typing::{bind_functions, lookup};
use super::{Co, Coercion, Cx, Def, Ground, Op, Paper, Term::*, Tm, Ty, Type, TypeEnv};

/// A node of a `gtlc` term, with its casts inserted.
#[derive(Clone, Copy)]
pub struct Inserted<'a> {
    /// The node as written.
    pub written: Tm<'a>,
    /// The label of a cast around the node: `l`, then its number in pre-order.
    pub label: Name,
    /// The `lambda-s` term.
    pub term: Tm<'a>,
    /// Its type.
    pub ty: Ty<'a>,
}

/// In a derivation, a node shows its type.
impl fmt::Display for Inserted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ty.fmt(f)
    }
}

/// The variables in scope, and how many nodes have been visited.
#[derive(Clone, Copy)]
pub struct Numbering<'n, 'a> {
    env: TypeEnv<'a>,
    visited: &'n Cell<u32>,
}

type Checked<T> = Result<T, Diagnostic>;
type Typed<'a> = Checked<(Tm<'a>, Ty<'a>)>;

/// Types a `gtlc` term and inserts its casts.
pub fn insert_casts<'a>(cx: Cx<'a>, env: TypeEnv<'a>, term: Tm<'a>) -> Checked<Inserted<'a>> {
    Numbering { env, visited: &Cell::new(0) }.insert(cx, term)
}

impl<'a> Numbering<'_, 'a> {
    /// Visits the next node. Children must be visited in the order of the text.
    pub fn insert(self, cx: Cx<'a>, written: Tm<'a>) -> Checked<Inserted<'a>> {
        let label = Name::short("l").numbered(self.visited.replace(self.visited.get() + 1));
        let rules = cx.rules.insertion;
        let by = |rule, premises: &dyn Fn() -> Typed<'a>| {
            cx.derive(rule, written, || {
                premises().map(|(term, ty)| Inserted { written, label, term, ty })
            })
        };
        let next = |child| self.insert(cx, child);
        match *written {
            Const(a) => by(G_CONST, &|| Ok((written, a.ty()))),
            Var(x) => by(G_VAR, &|| Ok((written, lookup(cx, self.env, written, x)?))),
            Lam(x, a, m) => by(G_ABS, &|| {
                let m = self.with(cx, x, a).insert(cx, m)?;
                Ok((cx.alloc(Lam(x, a, m.term)), cx.alloc(Type::Fun(Source, a, m.ty))))
            }),
            App(m, n) => by(G_APP, &|| rules.application(cx, next(m)?, next(n)?)),
            Binary(op, m, n) => by(G_OP, &|| rules.operation(cx, op, next(m)?, next(n)?)),
            If(l, m, n) => by(G_IF, &|| rules.conditional(cx, next(l)?, next(m)?, next(n)?)),
            Ascribe(m, a) => by(G_ASCRIBE, &|| Ok((rules.cast(cx, next(m)?, a)?, a))),
            Let(x, m, n) => by(G_LET, &|| {
                let m = next(m)?;
                let n = self.with(cx, x, m.ty).insert(cx, n)?;
                Ok((cx.alloc(App(cx.alloc(Lam(x, m.ty, n.term)), m.term)), n.ty))
            }),
            LetRec(defs, n) => by(G_REC, &|| rules.recursion(cx, self, defs, n)),
            _ => Err(cx.error(written, || "this is not a form of `gtlc`".into())),
        }
    }

    /// With `x : a` too.
    pub fn with(self, cx: Cx<'a>, x: Name, a: Ty<'a>) -> Self {
        Numbering { env: self.env.bind(cx.session, x, a), ..self }
    }
}

/// The rules that insert casts. Each gives the `lambda-s` term and its type.
pub trait Insertion: Sync {
    /// `co(A, B, p)`, for consistent types.
    fn co<'a>(&self, cx: Cx<'a>, a: Ty<'a>, b: Ty<'a>, p: Name) -> Option<Co<'a>> {
        let co = |a, b, p| cx.rules.insertion.co(cx, a, b, p);
        Some(cx.alloc(match (a, b, a.ground(), b.ground()) {
            _ if a == b => Coercion::Id(a),
            (_, Type::Dyn, Some(g), _) => Coercion::Inj(co(a, g.ty(), p)?, g),
            (Type::Dyn, _, _, Some(g)) => Coercion::Proj(g, p, co(g.ty(), b, p)?),
            (Type::Fun(_, a, b), Type::Fun(_, a2, b2), ..) => {
                Coercion::Fun(Source, co(a2, a, p.toggle_prime())?, co(b, b2, p)?)
            }
            _ => return None,
        }))
    }

    /// Casts a node to `b`, which must be consistent with its type.
    fn cast<'a>(&self, cx: Cx<'a>, m: Inserted<'a>, b: Ty<'a>) -> Checked<Tm<'a>> {
        if m.ty == b {
            return Ok(m.term);
        }
        let s = cx.rules.insertion.co(cx, m.ty, b, m.label).ok_or_else(|| {
            cx.error(m.written, || format!("type `{}` is not consistent with `{b}`", m.ty))
        })?;
        Ok(cx.alloc(Crc(m.term, s)))
    }

    /// `M N`: a dynamic `M` is cast to `* -> *`, and `N` to the domain.
    fn application<'a>(&self, cx: Cx<'a>, m: Inserted<'a>, n: Inserted<'a>) -> Typed<'a> {
        let rules = cx.rules.insertion;
        let arrow = if *m.ty == Type::Dyn { Ground::Fun(Source).ty() } else { m.ty };
        let Type::Fun(_, a, b) = arrow else {
            return Err(
                cx.error(m.written, || format!("expected a function, found type `{arrow}`"))
            );
        };
        Ok((cx.alloc(App(rules.cast(cx, m, arrow)?, rules.cast(cx, n, a)?)), b))
    }

    /// `M op N`: both are cast to the operand type.
    fn operation<'a>(&self, cx: Cx<'a>, op: Op, m: Inserted<'a>, n: Inserted<'a>) -> Typed<'a> {
        let operand = |node| cx.rules.insertion.cast(cx, node, op.operand_type());
        Ok((cx.alloc(Binary(op, operand(m)?, operand(n)?)), op.result_type()))
    }

    /// `if L then M else N`: `L` is cast to `bool`, and the branches to the meet of their types.
    fn conditional<'a>(
        &self,
        cx: Cx<'a>,
        l: Inserted<'a>,
        m: Inserted<'a>,
        n: Inserted<'a>,
    ) -> Typed<'a> {
        let cast = |node, to| cx.rules.insertion.cast(cx, node, to);
        let meet = m.ty.meet(cx, n.ty).ok_or_else(|| {
            cx.error(n.written, || format!("type `{}` is not consistent with `{}`", n.ty, m.ty))
        })?;
        Ok((cx.alloc(If(cast(l, &Type::Bool)?, cast(m, meet)?, cast(n, meet)?)), meet))
    }

    /// `letrec`: each body is cast to its declared type.
    fn recursion<'a>(
        &self,
        cx: Cx<'a>,
        outside: Numbering<'_, 'a>,
        defs: &'a [Def<'a>],
        n: Tm<'a>,
    ) -> Typed<'a> {
        let inside = Numbering { env: bind_functions(cx, outside.env, defs)?, ..outside };
        let cast_defs = cx.session.slice(defs);
        for def in cast_defs.iter_mut() {
            let body = inside.with(cx, def.parameter, def.domain).insert(cx, def.body)?;
            def.body = cx.rules.insertion.cast(cx, body, def.codomain)?;
        }
        let n = inside.insert(cx, n)?;
        Ok((cx.alloc(LetRec(cast_defs, n.term)), n.ty))
    }
}

impl Insertion for Paper {}

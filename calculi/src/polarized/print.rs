//! Concrete syntax, with only the parentheses that are needed.

use std::fmt::{Display, Formatter, Result};

use gainsay_kit::{parenthesised, separated};

use super::{Signature, Term, Term::*, Ty, Type::*};

/// How tightly a form binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Binder,
    /// An arrow, or an application.
    Call,
    Product,
    Prefix,
    Atom,
}

struct At<T>(Level, T);

impl Display for At<Ty<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let level = match self.1.form() {
            Mu(..) | Nu(..) => Level::Binder,
            Arrow(..) => Level::Call,
            Times(..) => Level::Product,
            _ => Level::Atom,
        };
        parenthesised(f, level < self.0, |f| self.1.fmt(f))
    }
}

impl Display for Ty<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.form() {
            Named(name) | Bound(name, ..) => name.fmt(f),
            One => f.write_str("1"),
            Times(a, b) => write!(f, "{} * {}", At(Level::Prefix, a), At(Level::Product, b)),
            Arrow(a, b) => write!(f, "{} -> {b}", At(Level::Product, a)),
            Down(a) => write!(f, "down {}", At(Level::Prefix, a)),
            Up(a) => write!(f, "up {}", At(Level::Prefix, a)),
            Mu(x, a) => write!(f, "mu {x}. {a}"),
            Nu(x, a) => write!(f, "nu {x}. {a}"),
            form @ (Plus(fields) | With(fields)) => {
                f.write_str(if matches!(form, Plus(_)) { "+{" } else { "&{" })?;
                separated(f, ", ", fields, |f, (l, a)| write!(f, "{l}: {a}"))?;
                f.write_str("}")
            }
        }
    }
}

impl Display for At<&Term<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let level = match self.1 {
            Lam(..) | Let(..) => Level::Binder,
            App(..) => Level::Call,
            Inject(..) | Thunk(_) | Force(_) | Return(_) | FoldMu(_) | FoldNu(_) | Unfold(_) => {
                Level::Prefix
            }
            _ => Level::Atom,
        };
        parenthesised(f, level < self.0, |f| self.1.fmt(f))
    }
}

impl Display for Term<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let operand = |term| At(Level::Prefix, term);
        match *self {
            Var(name) | Defined(name, _) => name.fmt(f),
            Unit => f.write_str("()"),
            Pair(v, w) => write!(f, "({v}, {w})"),
            Inject(l, v) => write!(f, "'{l} {}", operand(v)),
            Thunk(e) => write!(f, "thunk {}", operand(e)),
            FoldMu(m) | FoldNu(m) => write!(f, "fold {}", operand(m)),
            Return(v) => write!(f, "return {}", operand(v)),
            Force(v) => write!(f, "force {}", operand(v)),
            Unfold(e) => write!(f, "unfold {}", operand(e)),
            Lam(x, e) => write!(f, "\\{x}. {e}"),
            App(e, v) => write!(f, "{} {}", At(Level::Call, e), At(Level::Atom, v)),
            Project(e, l) => write!(f, "{}.{l}", At(Level::Atom, e)),
            Let(x, e, body) => write!(f, "let {x} = {e} in {body}"),
            MatchUnit(v, e) => write!(f, "match {v} with {{() => {e}}}"),
            MatchPair(v, x, y, e) => write!(f, "match {v} with {{({x}, {y}) => {e}}}"),
            MatchFold(v, x, e) => write!(f, "match {v} with {{fold {x} => {e}}}"),
            Anno(m, ty) => write!(f, "({m} : {ty})"),
            Unknown(ty) => write!(f, "?({ty})"),
            Record(fields) => {
                f.write_str("{")?;
                separated(f, ", ", fields, |f, (l, e)| write!(f, "{l} = {e}"))?;
                f.write_str("}")
            }
            MatchLabel(v, arms) => {
                write!(f, "match {v} with {{")?;
                separated(f, " | ", arms, |f, (l, (x, e))| write!(f, "'{l} {x} => {e}"))?;
                f.write_str("}")
            }
        }
    }
}

/// One declaration a line.
impl Display for Signature<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        separated(f, "\n", self.names, |f, t| write!(f, "type {t} = {}", t.expanded()))?;
        if !self.names.is_empty() && !self.definitions.is_empty() {
            f.write_str("\n")?;
        }
        separated(f, "\n", self.definitions, |f, d| {
            write!(f, "def {} : {} = {}", d.name, d.ty, d.body)
        })
    }
}

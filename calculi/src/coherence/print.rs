//! The concrete syntax, as `Display`.

use std::fmt::{Debug, Display, Formatter, Result};

use gainsay_kit::{Name, parenthesised};

use super::{Base, Constant, Language, Op, Proof, Term, Type};

impl Display for Language {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(self.id())
    }
}

impl Display for Base {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Debug::fmt(self, f)
    }
}

impl Display for Constant {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Display::fmt(&self.datum(), f)
    }
}

/// A type to the left of `->` or `[`.
struct Left<'t, 'a>(&'t Type<'a>);

impl Display for Left<'_, '_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let compound = matches!(self.0, Type::Arrow(..)) || !self.0.is_pure();
        parenthesised(f, compound, |f| Display::fmt(self.0, f))
    }
}

impl Display for Type<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match *self {
            Type::Base(base) => write!(f, "{base}"),
            Type::Top => f.write_str("Top"),
            Type::Unit => f.write_str("Unit"),
            Type::Untyped => f.write_str("_"),
            Type::Arrow(a, t) => write!(f, "{} -> {t}", Left(a)),
            Type::Effect(a, t, u @ Type::Arrow(..)) => write!(f, "{}[{t}]({u})", Left(a)),
            Type::Effect(a, t, u) => write!(f, "{}[{t}]{u}", Left(a)),
            Type::Cps(a, t, u) => write!(f, "({} -> {t}) => {u}", Left(a)),
        }
    }
}

/// How tightly a proof holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum ProofLevel {
    Composition,
    Arrow,
    Atom,
}

struct ProofAt<'p, 'a>(ProofLevel, &'p Proof<'a>);

impl Display for ProofAt<'_, '_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let level = match self.1 {
            Proof::Comp(..) => ProofLevel::Composition,
            Proof::Arrow(..) | Proof::Cons(..) => ProofLevel::Arrow,
            _ => ProofLevel::Atom,
        };
        parenthesised(f, level < self.0, |f| Display::fmt(self.1, f))
    }
}

impl Display for Proof<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        use ProofLevel::{Arrow, Atom};
        match *self {
            Proof::Id(t) => write!(f, "id({t})"),
            Proof::Top(a) => write!(f, "top({a})"),
            Proof::Base(b, c) => write!(f, "base({b}, {c})"),
            Proof::Lift(a, p) => write!(f, "lift({a}, {p})"),
            Proof::Comp(p, q) => write!(f, "{} o {q}", ProofAt(Arrow, p)),
            Proof::Arrow(p, q) => write!(f, "{} -> {}", ProofAt(Atom, p), ProofAt(Arrow, q)),
            Proof::Cons(p, q, r) => write!(f, "{}[{q}]{}", ProofAt(Atom, p), ProofAt(Arrow, r)),
        }
    }
}

/// How tightly a term holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Binder,
    Sum,
    Product,
    Application,
    Prefix,
    Atom,
}

struct At<'t, 'a>(Level, &'t Term<'a>);

impl Display for At<'_, '_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        use Term::*;
        let level = match self.1 {
            Lam(..) | LamK(..) | Shift(..) | Fix(..) | If0(..) => Level::Binder,
            Binary(op, ..) | EffectBinary(op, ..) => operand_levels(*op).0,
            App(..) | EffectApp(..) => Level::Application,
            Coerce(..) | Pred(_) => Level::Prefix,
            Var(_) | Const(_) | Reset(_) => Level::Atom,
        };
        parenthesised(f, level < self.0, |f| Display::fmt(self.1, f))
    }
}

fn operand_levels(op: Op) -> (Level, Level) {
    match op {
        Op::Add => (Level::Sum, Level::Product),
        Op::Multiply => (Level::Product, Level::Application),
    }
}

/// `x:A`, or `x` alone.
struct Binder<'t, 'a>(Name, &'t Type<'a>);

impl Display for Binder<'_, '_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Binder(x, Type::Untyped) => write!(f, "{x}"),
            Binder(x, a) => write!(f, "{x}:{a}"),
        }
    }
}

impl Display for Term<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        use Level::{Application, Atom, Prefix};
        use Term::*;
        match *self {
            Var(x) => write!(f, "{x}"),
            Const(c) => write!(f, "{c}"),
            Lam(x, a, e) => write!(f, "\\{}. {e}", Binder(x, a)),
            LamK(k, a, e) => write!(f, "\\!{}. {e}", Binder(k, a)),
            Shift(k, a, e) => write!(f, "shift0 {}. {e}", Binder(k, a)),
            Fix(g, x, a, Type::Untyped, e) => write!(f, "fix {g}({}). {e}", Binder(x, a)),
            Fix(g, x, a, t, e) => write!(f, "fix {g}({}):{t}. {e}", Binder(x, a)),
            App(e1, e2) => write!(f, "{} {}", At(Application, e1), At(Atom, e2)),
            EffectApp(e1, e2) => write!(f, "{} @ {}", At(Application, e1), At(Prefix, e2)),
            Binary(op, e1, e2) | EffectBinary(op, e1, e2) => {
                let mark = if matches!(self, Binary(..)) { "" } else { "@" };
                let (left, right) = operand_levels(op);
                write!(f, "{} {mark}{} {}", At(left, e1), op.symbol(), At(right, e2))
            }
            Coerce(p, e) => write!(f, "{{{p}}} {}", At(Prefix, e)),
            Pred(e) => write!(f, "pred {}", At(Prefix, e)),
            If0(e1, e2, e3) => write!(f, "if0 {e1} then {e2} else {e3}"),
            Reset(e) => write!(f, "<{e}>"),
        }
    }
}

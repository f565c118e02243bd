//! S-expressions, as Redex reads them.

use std::fmt::{Display, Formatter, Result};

use super::{Constant, Term, Type};

impl Display for Type<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Type::Int => f.write_str("int"),
            Type::List(a) => write!(f, "(list {a})"),
            Type::Fun(a, b) => write!(f, "({a} → {b})"),
        }
    }
}

impl Display for Constant<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(match self {
            Constant::Nil => "nil",
            Constant::Cons => "cons",
            Constant::Hd => "hd",
            Constant::Tl => "tl",
            Constant::Plus => "+",
            Constant::Map => "map",
            Constant::At(inner, a) => return write!(f, "[{inner} @ {a}]"),
        })
    }
}

impl Display for Term<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Term::Var(x) => x.fmt(f),
            Term::Int(n) => n.fmt(f),
            Term::Const(constant) => constant.fmt(f),
            Term::Lam(x, a, body) => write!(f, "(λ ({x} {a}) {body})"),
            Term::App(function, argument) => write!(f, "({function} {argument})"),
            Term::Error => f.write_str("error"),
        }
    }
}

//! Printing, in a form that parses back.

use std::fmt::{self, Display, Formatter};

use gainsay_kit::parenthesised;

use super::{Constant, Term, Term::*, UNNAMED};

/// Levels of precedence. The operators have 1 to 6.
const OPEN_ENDED: u8 = 0;
const APPLICATION: u8 = 7;
const ATOM: u8 = 8;

/// A term in a place that needs at least this level.
struct At<'t, 'a>(u8, &'t Term<'a>);

impl Display for At<'_, '_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        parenthesised(f, level(self.1) < self.0, |f| self.1.fmt(f))
    }
}

fn level(term: &Term<'_>) -> u8 {
    match term {
        If(..) | Lam(..) | Fix(..) | TLam(..) | App(Lam(..), _) | Arrow(..) | Forall(..) => {
            OPEN_ENDED
        }
        Binary(op, ..) => op.precedence(),
        App(..) | TApp(..) | Unary(..) | Blame(_) | Const(Constant::Int(..0)) => APPLICATION,
        _ => ATOM,
    }
}

impl Display for Term<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Var(x) => x.fmt(f),
            Const(k) => k.datum().fmt(f),
            Unary(op, e) => write!(f, "{} {}", op.symbol(), At(ATOM, e)),
            Binary(op, left, right) => {
                let left = At(op.precedence() + u8::from(op.is_comparison()), left);
                write!(f, "{left} {} {}", op.symbol(), At(op.precedence() + 1, right))
            }
            If(test, yes, no) => write!(f, "if {test} then {yes} else {no}"),
            Lam(x, t, e) => write!(f, "\\{x}:{t}. {e}"),
            Fix(x, t, e) => write!(f, "fix {x}:{t}. {e}"),
            App(Lam(x, t, body), bound) => write!(f, "let {x}:{t} = {bound} in {body}"),
            App(e, argument) => write!(f, "{} {}", At(APPLICATION, e), At(ATOM, argument)),
            TLam(a, e) => write!(f, "/\\{a}. {e}"),
            TApp(e, t) => write!(f, "{} [{t}]", At(APPLICATION, e)),
            Cast(s, t, l) => write!(f, "<{s} => {t}>^{l}"),
            Waiting(t, e, l) => write!(f, "<<{t}, {e}>>^{l}"),
            Active(t, e, v, l) => write!(f, "<{t}, {e}, {v}>^{l}"),
            Blame(l) => write!(f, "blame {l}"),
            Int => f.write_str("Int"),
            Bool => f.write_str("Bool"),
            Arrow(UNNAMED, s, t) => write!(f, "{} -> {t}", At(ATOM, s)),
            Arrow(x, s, t) => write!(f, "({x}:{s}) -> {t}"),
            Forall(a, t) => write!(f, "forall {a}. {t}"),
            Refine(x, t, p) => write!(f, "{{{x}:{t} | {p}}}"),
        }
    }
}

//! The concrete syntax, in ASCII.

use std::fmt::{self, Display, Formatter};

use gainsay_kit::{parenthesised, separated};

use super::{Calculus, Coercion, Constant, Def, Ground, Term, Type};

impl Calculus {
    pub(super) fn arrow(self) -> &'static str {
        match self {
            Calculus::Source => "->",
            Calculus::Target => "=>",
        }
    }
}

impl Display for Type<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (a, arrow, b) = match self {
            Type::Int => return f.write_str("int"),
            Type::Bool => return f.write_str("bool"),
            Type::Dyn => return f.write_str("*"),
            Type::Any => return f.write_str("_"),
            Type::Answer(name) => return name.fmt(f),
            Type::Fun(calculus, a, b) => (a, calculus.arrow(), b),
            Type::Coercion(a, b) => (a, "~>", b),
        };
        parenthesised(f, matches!(a, Type::Fun(..) | Type::Coercion(..)), |f| a.fmt(f))?;
        write!(f, " {arrow} {b}")
    }
}

/// As written before `!` and `?`.
impl Display for Ground {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        parenthesised(f, matches!(self, Ground::Fun(_)), |f| self.ty().fmt(f))
    }
}

impl Display for Coercion<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let operand = |f: &mut Formatter<'_>, s: &Coercion<'_>| {
            parenthesised(f, matches!(s, Coercion::Fun(..)), |f| s.fmt(f))
        };
        match *self {
            Coercion::Id(a) => write!(f, "id[{a}]"),
            Coercion::Proj(g, p, Coercion::Id(a)) if *a == g.ty() => write!(f, "{g}?{p}"),
            Coercion::Proj(g, p, rest) => {
                write!(f, "{g}?{p}; ")?;
                operand(f, rest)
            }
            Coercion::Inj(Coercion::Id(a), g) if *a == g.ty() => write!(f, "{g}!"),
            Coercion::Inj(first, g) => {
                let is_atom = matches!(first, Coercion::Id(_) | Coercion::Fail(..));
                parenthesised(f, !is_atom, |f| first.fmt(f))?;
                write!(f, "; {g}!")
            }
            Coercion::Fun(calculus, s, t) => {
                operand(f, s)?;
                write!(f, " {} {t}", calculus.arrow())
            }
            Coercion::Fail(failure, a, b) => {
                let (g, p, h) = (failure.found.ty(), failure.label, failure.wanted.ty());
                write!(f, "fail[{g}, {p}, {h} : {a}, {b}]")
            }
        }
    }
}

// Operators have the precedences between `COMPOSITION` and `APPLICATION`.
const BINDER: u8 = 0;
pub(super) const COMPOSITION: u8 = 1;
const APPLICATION: u8 = 7;
const POSTFIX: u8 = 8;

/// A term in a place that needs at least this precedence.
struct At<'t, 'a>(u8, &'t Term<'a>);

impl Display for At<'_, '_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        use Term::*;
        let At(needed, term) = *self;
        let precedence = match term {
            If(..) | LetRec(..) | Lam(..) | LamK(..) | Let(..) => BINDER,
            Const(Constant::Int(..0)) | Compose(..) => COMPOSITION,
            Binary(op, ..) => op.precedence(),
            // An atom for the parser, but clearer in parentheses next to another term.
            Blame(..) => APPLICATION - 1,
            App(..) => APPLICATION,
            _ => POSTFIX,
        };
        parenthesised(f, precedence < needed, |f| term.fmt(f))
    }
}

impl Display for Term<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        use Term::*;
        match *self {
            Var(x) => x.fmt(f),
            Const(a) => a.datum().fmt(f),
            Binary(op, m, n) => {
                let level = op.precedence();
                write!(f, "{} {} {}", At(level, m), op.symbol(), At(level + 1, n))
            }
            If(l, m, n) => write!(f, "if {l} then {m} else {n}"),
            LetRec(defs, n) => {
                f.write_str("letrec ")?;
                separated(f, " and ", defs, |f, def| def.fmt(f))?;
                write!(f, " in {n}")
            }
            Lam(x, a, m) => write!(f, "\\{x}:{a}. {m}"),
            App(m, n) => write!(f, "{} {}", At(APPLICATION, m), At(POSTFIX, n)),
            Ascribe(m, a) => write!(f, "({m} : {a})"),
            Let(x, m, n) => write!(f, "let {x} = {m} in {n}"),
            Crc(m, s) => write!(f, "{}<{s}>", At(POSTFIX, m)),
            Delayed(u, d) => write!(f, "{}<<{d}>>", At(POSTFIX, u)),
            Blame(Type::Any, p) => write!(f, "blame {p}"),
            Blame(a, p) => write!(f, "blame[{a}] {p}"),
            LamK(x, a, k, b, m) => write!(f, "\\({x}:{a}, {k}:{b}). {m}"),
            Call(l, m, n) => write!(f, "{}({m}, {n})", At(POSTFIX, l)),
            Quote(s) => write!(f, "{{{s}}}"),
            Compose(m, n) => write!(f, "{} ;; {}", At(COMPOSITION, m), At(COMPOSITION + 1, n)),
            Coerce(m, n) => write!(f, "{}<{n}>", At(POSTFIX, m)),
        }
    }
}

impl Display for Def<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Def { name, parameter: x, domain: a, codomain: b, body, .. } = self;
        match self.continuation {
            Some(k) => write!(f, "{name}({x}:{a}, {k}:{b}) = {body}"),
            None => write!(f, "{name}({x}:{a}):{b} = {body}"),
        }
    }
}

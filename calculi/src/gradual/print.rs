//! The concrete syntax, in ASCII.

use std::fmt::{self, Display, Formatter};

use gainsay_kit::{parenthesised, separated};

use super::{Form::*, TWO, Term, Type, Type::*};

/// How tightly a type binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Binder,
    Arrow,
    Additive,
    Multiplicative,
    Prefix,
}

impl Display for Type<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_type(f, self, Level::Binder, 0)
    }
}

/// Writes `ty` where `least` is needed, under `depth` binders, each named by its depth.
fn write_type(f: &mut Formatter<'_>, ty: &Type<'_>, least: Level, depth: usize) -> fmt::Result {
    let (a, operator, b, level, left) = match *ty {
        Zero => return f.write_str("0"),
        One => return f.write_str("1"),
        _ if ty == TWO => return f.write_str("2"),
        Top => return f.write_str("Top"),
        Dyn => return f.write_str("?"),
        CoDyn => return f.write_str("??"),
        Bool => return f.write_str("Bool"),
        Named(x) => return x.fmt(f),
        Bound(index) => return write!(f, "X{}", depth.saturating_sub(index + 1)),
        U(part) | F(part) => {
            f.write_str(if matches!(ty, U(_)) { "U " } else { "F " })?;
            return write_type(f, part, Level::Prefix, depth);
        }
        Mu(body) | Nu(body) => {
            return parenthesised(f, least > Level::Binder, |f| {
                write!(f, "{} X{depth}. ", if matches!(ty, Mu(_)) { "mu" } else { "nu" })?;
                write_type(f, body, Level::Binder, depth + 1)
            });
        }
        Fun(a, b) => (a, "->", b, Level::Arrow, Level::Additive),
        Sum(a, b) => (a, "+", b, Level::Additive, Level::Multiplicative),
        With(a, b) => (a, "&", b, Level::Additive, Level::Multiplicative),
        Product(a, b) => (a, "*", b, Level::Multiplicative, Level::Prefix),
    };
    parenthesised(f, least > level, |f| {
        write_type(f, a, left, depth)?;
        write!(f, " {operator} ")?;
        write_type(f, b, level, depth)
    })
}

impl Term<'_> {
    /// Whether its last part reaches as far right as it can.
    fn is_open_ended(&self) -> bool {
        match self.form {
            Lam(..) | Bind(..) | Let(..) | If(..) => true,
            SplitUnit(..) | SplitPair(..) | SplitRoll(..) => true,
            _ => self.operand().is_some_and(Term::is_open_ended),
        }
    }

    /// The operand of a prefix.
    fn operand(&self) -> Option<&Term<'_>> {
        match self.form {
            Thunk(e) | Ret(e) | Force(e) | Fst(e) | Snd(e) | Unroll(e) | Impure(e) => Some(e),
            Inl(_, e) | Inr(_, e) | Abort(_, e) | Roll(_, e) | Up(.., e) | Down(.., e) => Some(e),
            _ => None,
        }
    }
}

/// A term with more text after it, in parentheses if it is open-ended.
struct Closed<'t, 'a>(&'t Term<'a>);

impl Display for Closed<'_, '_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        parenthesised(f, self.0.is_open_ended(), |f| self.0.fmt(f))
    }
}

impl Display for Term<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.form {
            Var(x) => x.fmt(f),
            Unit => f.write_str("()"),
            Empty => f.write_str("{}"),
            Truth(which) => f.write_str(if which { "#t" } else { "#f" }),
            Inl(a, Term { form: Unit, .. }) if a == TWO => return f.write_str("true"),
            Inr(a, Term { form: Unit, .. }) if a == TWO => return f.write_str("false"),
            Pair(v, w) => write!(f, "({v}, {w})"),
            Both(m, n) => write!(f, "{{{m}, {n}}}"),
            Error(b) => write!(f, "err[{b}]"),
            Loop(b) => write!(f, "loop[{b}]"),
            Lam(x, a, m) => write!(f, "\\{x}:{a}. {m}"),
            Bind(x, m, n) => write!(f, "bind {x} <- {}; {n}", Closed(m)),
            Let(x, v, e) => write!(f, "let {x} = {}; {e}", Closed(v)),
            If(v, d, e) => write!(f, "if {} then {} else {e}", Closed(v), Closed(d)),
            Case(v, x, d, y, e) => write!(f, "case {} {{{x}. {d} | {y}. {e}}}", Closed(v)),
            SplitUnit(v, e) => write!(f, "split {} to (). {e}", Closed(v)),
            SplitPair(v, x, y, e) => write!(f, "split {} to ({x}, {y}). {e}", Closed(v)),
            SplitRoll(v, x, e) => write!(f, "split {} to roll {x}. {e}", Closed(v)),
            App(m, v) => {
                write!(f, "{} ", Closed(m))?;
                let is_bare = !v.is_open_ended() && !matches!(v.form, App(..) | Empty | Both(..));
                parenthesised(f, !is_bare, |f| v.fmt(f))
            }
            Fields(fields) => {
                f.write_str("dyn {")?;
                separated(f, ", ", fields, |f, m| m.fmt(f))?;
                f.write_str("}")
            }
            TyCase(v, arms) => {
                write!(f, "tycase {} {{", Closed(v))?;
                separated(f, " | ", arms, |f, (x, e)| write!(f, "{x}. {e}"))?;
                f.write_str("}")
            }
            Apply(operation, values) => {
                write!(f, "{}[{}](", operation.name, operation.parameter)?;
                separated(f, ", ", values, |f, v| v.fmt(f))?;
                f.write_str(")")
            }
            Thunk(_) => f.write_str("thunk "),
            Ret(_) => f.write_str("ret "),
            Force(_) => f.write_str("force "),
            Fst(_) => f.write_str("fst "),
            Snd(_) => f.write_str("snd "),
            Unroll(_) => f.write_str("unroll "),
            Impure(_) => f.write_str("run "),
            Inl(a, _) => write!(f, "inl[{a}] "),
            Inr(a, _) => write!(f, "inr[{a}] "),
            Abort(t, _) => write!(f, "abort[{t}] "),
            Roll(t, _) => write!(f, "roll[{t}] "),
            Up(from, to, _) => write!(f, "up[{from} => {to}] "),
            Down(from, to, _) => write!(f, "down[{from} => {to}] "),
        }?;
        self.operand().map_or(Ok(()), |e| parenthesised(f, matches!(e.form, App(..)), |f| e.fmt(f)))
    }
}

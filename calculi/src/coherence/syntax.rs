//! Terms.

use gainsay_kit::{Alpha, Datum, Mapper, Name, Observation, Tree};

use super::{Base, Cx, Pf, Ty, Type};

/// A term in the arena.
pub type Tm<'a> = &'a Term<'a>;

/// `d`, `e`.
#[derive(Clone, Copy, Debug)]
pub enum Term<'a> {
    /// `x`
    Var(Name),
    /// `n`, `True`, `()` and the like
    Const(Constant),
    /// `\x:A. e`
    Lam(Name, Ty<'a>, Tm<'a>),
    /// `fix f(x:A):T. e`
    Fix(Name, Name, Ty<'a>, Ty<'a>, Tm<'a>),
    /// `e e`
    App(Tm<'a>, Tm<'a>),
    /// `{p} e`: subsumption in a source, a coercion in a target
    Coerce(Pf<'a>, Tm<'a>),
    /// `e + e`, `e * e`
    Binary(Op, Tm<'a>, Tm<'a>),
    /// `pred e`
    Pred(Tm<'a>),
    /// `if0 e then e else e`
    If0(Tm<'a>, Tm<'a>, Tm<'a>),
    /// `shift0 k:A -> T. e`
    Shift(Name, Ty<'a>, Tm<'a>),
    /// `<e>`
    Reset(Tm<'a>),
    /// `e @ e`, in `shift0`
    EffectApp(Tm<'a>, Tm<'a>),
    /// `e @+ e`, `e @* e`, in `shift0`
    EffectBinary(Op, Tm<'a>, Tm<'a>),
    /// `\!k:A -> T. e`, in `shift0-target`
    LamK(Name, Ty<'a>, Tm<'a>),
}

/// `c`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    /// A constant of a base type, by its number.
    Base(Base, u64),
    /// `()`
    Unit,
}

/// `+` or `*`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// `+`
    Add,
    /// `*`
    Multiply,
}

impl Constant {
    /// The constants that are not numerals.
    pub const NAMED: [(&'static str, Constant); 6] = [
        ("False", Constant::Base(Base::Bool, 0)),
        ("True", Constant::Base(Base::Bool, 2)),
        ("LT", Constant::Base(Base::Ord, 0)),
        ("EQ", Constant::Base(Base::Ord, 1)),
        ("GT", Constant::Base(Base::Ord, 2)),
        ("()", Constant::Unit),
    ];

    /// The constant of `base` that has `number`, if there is one.
    pub fn numbered(base: Base, number: u64) -> Option<Constant> {
        let constant = Constant::Base(base, number);
        (base == Base::Nat || constant.name().is_some()).then_some(constant)
    }

    /// The constant that is written `name`.
    pub fn named(name: &str) -> Option<Constant> {
        Constant::NAMED.iter().find(|(text, _)| *text == name).map(|(_, constant)| *constant)
    }

    fn name(self) -> Option<&'static str> {
        Constant::NAMED.iter().find(|(_, constant)| *constant == self).map(|(text, _)| *text)
    }

    /// Its type.
    pub fn ty(self) -> Ty<'static> {
        match self {
            Constant::Base(base, _) => base.ty(),
            Constant::Unit => &Type::Unit,
        }
    }

    pub(super) fn datum(self) -> Datum {
        match self {
            Constant::Base(Base::Nat, n) => Datum::Nat(n),
            _ => Datum::Word(self.name().unwrap_or("?")),
        }
    }

    /// The number of the constant that a run ended in.
    pub fn number_of(datum: &Datum) -> Option<u64> {
        match datum {
            Datum::Nat(n) => Some(*n),
            Datum::Word(name) => match Constant::named(name)? {
                Constant::Base(_, n) => Some(n),
                Constant::Unit => None,
            },
            _ => None,
        }
    }
}

impl Op {
    pub(super) fn symbol(self) -> &'static str {
        ["+", "*"][self as usize]
    }

    pub(super) fn apply(self, n: u64, m: u64) -> u64 {
        match self {
            Op::Add => n.wrapping_add(m),
            Op::Multiply => n.wrapping_mul(m),
        }
    }
}

impl Term<'_> {
    /// Whether it is a `v`.
    #[inline]
    pub fn is_value(&self) -> bool {
        let mut term = self;
        loop {
            match term {
                Term::Coerce(p, inner) if p.waits() => term = inner,
                Term::Var(x) => return *x != Name::HOLE,
                Term::Const(_) | Term::Lam(..) | Term::LamK(..) | Term::Fix(..) => return true,
                _ => return false,
            }
        }
    }

    /// The number, if it is a numeral.
    #[inline]
    pub fn numeral(&self) -> Option<u64> {
        if let Term::Const(Constant::Base(Base::Nat, n)) = self { Some(*n) } else { None }
    }

    /// What a program that has stopped at this term shows.
    pub(super) fn observation(&self) -> Observation {
        match self {
            Term::Const(c) => Observation::Value(Some(c.datum())),
            _ if self.is_value() => Observation::Value(None),
            _ => Observation::Stuck,
        }
    }
}

/// The commonest forms, made in the arena.
pub trait Build<'a>: Copy {
    /// `x`
    fn var(self, x: Name) -> Tm<'a>;
    /// `n`
    fn nat(self, n: u64) -> Tm<'a>;
    /// `\x:A. e`
    fn lam(self, x: Name, a: Ty<'a>, e: Tm<'a>) -> Tm<'a>;
    /// `e1 e2`
    fn app(self, e1: Tm<'a>, e2: Tm<'a>) -> Tm<'a>;
    /// `{p} e`
    fn coerce(self, p: Pf<'a>, e: Tm<'a>) -> Tm<'a>;
    /// `A -> T`
    fn arrow(self, a: Ty<'a>, t: Ty<'a>) -> Ty<'a>;
}

impl<'a> Build<'a> for Cx<'a> {
    #[inline]
    fn var(self, x: Name) -> Tm<'a> {
        self.alloc(Term::Var(x))
    }

    #[inline]
    fn nat(self, n: u64) -> Tm<'a> {
        self.alloc(Term::Const(Constant::Base(Base::Nat, n)))
    }

    #[inline]
    fn lam(self, x: Name, a: Ty<'a>, e: Tm<'a>) -> Tm<'a> {
        self.alloc(Term::Lam(x, a, e))
    }

    #[inline]
    fn app(self, e1: Tm<'a>, e2: Tm<'a>) -> Tm<'a> {
        self.alloc(Term::App(e1, e2))
    }

    #[inline]
    fn coerce(self, p: Pf<'a>, e: Tm<'a>) -> Tm<'a> {
        self.alloc(Term::Coerce(p, e))
    }

    #[inline]
    fn arrow(self, a: Ty<'a>, t: Ty<'a>) -> Ty<'a> {
        self.alloc(Type::Arrow(a, t))
    }
}

impl<'a> Tree<'a> for Term<'a> {
    fn variable(name: Name) -> Self {
        Term::Var(name)
    }

    #[inline]
    fn as_variable(&self) -> Option<Name> {
        if let Term::Var(x) = self { Some(*x) } else { None }
    }

    #[inline]
    fn map(&self, m: &mut impl Mapper<'a, Self>) -> Self {
        use Term::*;
        match *self {
            Var(_) | Const(_) => *self,
            Lam(x, a, e) => m.scope(|m| Lam(m.bind(x), a, m.child(e))),
            LamK(k, a, e) => m.scope(|m| LamK(m.bind(k), a, m.child(e))),
            Shift(k, a, e) => m.scope(|m| Shift(m.bind(k), a, m.child(e))),
            Fix(f, x, a, t, e) => m.scope(|m| Fix(m.bind(f), m.bind(x), a, t, m.child(e))),
            App(e1, e2) => App(m.child(e1), m.child(e2)),
            EffectApp(e1, e2) => EffectApp(m.child(e1), m.child(e2)),
            Binary(op, e1, e2) => Binary(op, m.child(e1), m.child(e2)),
            EffectBinary(op, e1, e2) => EffectBinary(op, m.child(e1), m.child(e2)),
            Coerce(p, e) => Coerce(p, m.child(e)),
            Pred(e) => Pred(m.child(e)),
            Reset(e) => Reset(m.child(e)),
            If0(e1, e2, e3) => If0(m.child(e1), m.child(e2), m.child(e3)),
        }
    }

    fn alike(&self, other: &Self, alpha: &mut Alpha) -> bool {
        use Term::*;
        match (*self, *other) {
            (Const(c), Const(d)) => c == d,
            (Lam(x, a, e), Lam(y, b, d))
            | (LamK(x, a, e), LamK(y, b, d))
            | (Shift(x, a, e), Shift(y, b, d)) => a == b && alpha.under(x, e, y, d),
            (Fix(f, x, a, t, e), Fix(g, y, b, u, d)) => {
                (a, t) == (b, u) && alpha.binding([(f, g), (x, y)], |alpha| alpha.same(e, d))
            }
            (App(e1, e2), App(d1, d2)) | (EffectApp(e1, e2), EffectApp(d1, d2)) => {
                alpha.same(e1, d1) && alpha.same(e2, d2)
            }
            (Binary(op, e1, e2), Binary(op2, d1, d2))
            | (EffectBinary(op, e1, e2), EffectBinary(op2, d1, d2)) => {
                op == op2 && alpha.same(e1, d1) && alpha.same(e2, d2)
            }
            (Coerce(p, e), Coerce(q, d)) => (std::ptr::eq(p, q) || p == q) && alpha.same(e, d),
            (Pred(e), Pred(d)) | (Reset(e), Reset(d)) => alpha.same(e, d),
            (If0(e1, e2, e3), If0(d1, d2, d3)) => {
                alpha.same(e1, d1) && alpha.same(e2, d2) && alpha.same(e3, d3)
            }
            _ => false,
        }
    }

    #[inline]
    fn own_size(&self) -> usize {
        if let Term::Coerce(p, _) = self { 1 + p.size() } else { 1 }
    }
}

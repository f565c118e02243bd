//! Terms.

use gainsay_kit::{Alpha, Datum, Mapper, Name, Observation, Tree};

use super::{Co, Ty, Type};

/// A term in the arena.
pub type Tm<'a> = &'a Term<'a>;

/// `L`, `M`, `N`.
#[derive(Clone, Copy, Debug)]
pub enum Term<'a> {
    /// `x`
    Var(Name),
    /// `a`
    Const(Constant),
    /// `M op N`
    Binary(Op, Tm<'a>, Tm<'a>),
    /// `if L then M else N`
    If(Tm<'a>, Tm<'a>, Tm<'a>),
    /// `letrec D and ... in N`
    LetRec(&'a [Def<'a>], Tm<'a>),
    /// `\x:A. M`, outside `lambda-s1`
    Lam(Name, Ty<'a>, Tm<'a>),
    /// `M N`, outside `lambda-s1`
    App(Tm<'a>, Tm<'a>),
    /// `(M : A)`, in `gtlc`
    Ascribe(Tm<'a>, Ty<'a>),
    /// `let x = M in N`, in `gtlc` and `lambda-s1`
    Let(Name, Tm<'a>, Tm<'a>),
    /// `M<s>`, in `lambda-s`
    Crc(Tm<'a>, Co<'a>),
    /// `U<<d>>`
    Delayed(Tm<'a>, Co<'a>),
    /// `blame[A] p`; in `lambda-s1`, `blame p` with the type `_`
    Blame(Ty<'a>, Name),
    /// `\(x:A, k:B). M`, in `lambda-s1`
    LamK(Name, Ty<'a>, Name, Ty<'a>, Tm<'a>),
    /// `L(M, N)`, in `lambda-s1`
    Call(Tm<'a>, Tm<'a>, Tm<'a>),
    /// `{s}`, in `lambda-s1`
    Quote(Co<'a>),
    /// `M ;; N`, in `lambda-s1`
    Compose(Tm<'a>, Tm<'a>),
    /// `M<N>`, in `lambda-s1`
    Coerce(Tm<'a>, Tm<'a>),
}

/// `f(x:A):B = M`; in `lambda-s1`, `f(x:A, k:B) = M`.
#[derive(Clone, Copy, Debug)]
pub struct Def<'a> {
    /// `f`
    pub name: Name,
    /// `x`
    pub parameter: Name,
    /// `A`
    pub domain: Ty<'a>,
    /// `k`
    pub continuation: Option<Name>,
    /// `B`
    pub codomain: Ty<'a>,
    /// `M`
    pub body: Tm<'a>,
}

/// `a`, `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    /// An integer, which wraps at 64 bits.
    Int(i64),
    /// `true` or `false`.
    Bool(bool),
}

/// `op`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `==`
    Equal,
    /// `<=`
    AtMost,
    /// `&&`
    And,
    /// `||`
    Or,
}

impl Constant {
    /// `int` or `bool`.
    pub fn ty(self) -> Ty<'static> {
        match self {
            Constant::Int(_) => &Type::Int,
            Constant::Bool(_) => &Type::Bool,
        }
    }

    pub(super) fn datum(self) -> Datum {
        match self {
            Constant::Int(n) => Datum::Int(n),
            Constant::Bool(b) => Datum::Bool(b),
        }
    }
}

impl Op {
    pub(super) const ALL: [Op; 7] =
        [Op::Add, Op::Subtract, Op::Multiply, Op::Equal, Op::AtMost, Op::And, Op::Or];

    pub(super) fn symbol(self) -> &'static str {
        ["+", "-", "*", "==", "<=", "&&", "||"][self as usize]
    }

    /// Higher binds tighter. `;;` has 1.
    pub(super) fn precedence(self) -> u8 {
        [5, 5, 6, 4, 4, 3, 2][self as usize]
    }

    /// The type of both operands.
    pub fn operand_type(self) -> Ty<'static> {
        if matches!(self, Op::And | Op::Or) { &Type::Bool } else { &Type::Int }
    }

    /// The type of the result.
    pub fn result_type(self) -> Ty<'static> {
        if matches!(self, Op::Add | Op::Subtract | Op::Multiply) { &Type::Int } else { &Type::Bool }
    }

    /// `a op b`, if the constants have the operand type.
    pub fn apply(self, left: Constant, right: Constant) -> Option<Constant> {
        use Constant::{Bool, Int};
        Some(match (self, left, right) {
            (Op::Add, Int(a), Int(b)) => Int(a.wrapping_add(b)),
            (Op::Subtract, Int(a), Int(b)) => Int(a.wrapping_sub(b)),
            (Op::Multiply, Int(a), Int(b)) => Int(a.wrapping_mul(b)),
            (Op::Equal, Int(a), Int(b)) => Bool(a == b),
            (Op::AtMost, Int(a), Int(b)) => Bool(a <= b),
            (Op::And, Bool(a), Bool(b)) => Bool(a && b),
            (Op::Or, Bool(a), Bool(b)) => Bool(a || b),
            _ => return None,
        })
    }
}

impl Term<'_> {
    /// Whether it is a `U`: a constant, a lambda or a `{s}`.
    #[inline]
    pub fn is_uncoerced(&self) -> bool {
        matches!(self, Term::Const(_) | Term::Lam(..) | Term::LamK(..) | Term::Quote(_))
    }

    /// Whether it is a `V` of `lambda-s` or `lambda-s1`.
    #[inline]
    pub fn is_value(&self) -> bool {
        match self {
            Term::Var(x) => *x != Name::HOLE,
            Term::Delayed(u, _) => u.is_uncoerced(),
            _ => self.is_uncoerced(),
        }
    }

    /// What a program that has stopped at this term shows.
    pub(super) fn observation(&self, is_value: bool) -> Observation {
        match self {
            Term::Blame(_, p) => Observation::Blame(*p),
            _ if !is_value => Observation::Stuck,
            Term::Const(a) => Observation::Value(Some(a.datum())),
            Term::Delayed(inner, _) => inner.observation(true),
            _ => Observation::Value(None),
        }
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
            Var(_) | Const(_) | Blame(..) | Quote(_) => *self,
            Binary(op, left, right) => Binary(op, m.child(left), m.child(right)),
            If(test, yes, no) => If(m.child(test), m.child(yes), m.child(no)),
            LetRec(defs, body) => m.scope(|m| {
                let defs = m.each(defs, |m, def| Def { name: m.bind(def.name), ..def });
                let defs = m.each(defs, |m, def| {
                    m.scope(|m| Def {
                        parameter: m.bind(def.parameter),
                        continuation: def.continuation.map(|k| m.bind(k)),
                        body: m.child(def.body),
                        ..def
                    })
                });
                LetRec(defs, m.child(body))
            }),
            Lam(x, a, body) => m.scope(|m| Lam(m.bind(x), a, m.child(body))),
            App(function, argument) => App(m.child(function), m.child(argument)),
            Ascribe(term, a) => Ascribe(m.child(term), a),
            Let(x, bound, body) => {
                let bound = m.child(bound);
                m.scope(|m| Let(m.bind(x), bound, m.child(body)))
            }
            Crc(term, s) => Crc(m.child(term), s),
            Delayed(u, d) => Delayed(m.child(u), d),
            LamK(x, a, k, b, body) => m.scope(|m| LamK(m.bind(x), a, m.bind(k), b, m.child(body))),
            Call(function, argument, k) => Call(m.child(function), m.child(argument), m.child(k)),
            Compose(first, second) => Compose(m.child(first), m.child(second)),
            Coerce(term, k) => Coerce(m.child(term), m.child(k)),
        }
    }

    fn alike(&self, other: &Self, alpha: &mut Alpha) -> bool {
        use Term::*;
        match (*self, *other) {
            (Const(a), Const(b)) => a == b,
            (Blame(a, p), Blame(b, q)) => p == q && a == b,
            (Quote(s), Quote(t)) => std::ptr::eq(s, t) || s == t,
            (Binary(op, m, n), Binary(op2, m2, n2)) => {
                op == op2 && alpha.same(m, m2) && alpha.same(n, n2)
            }
            (If(l, m, n), If(l2, m2, n2)) | (Call(l, m, n), Call(l2, m2, n2)) => {
                alpha.same(l, l2) && alpha.same(m, m2) && alpha.same(n, n2)
            }
            (App(m, n), App(m2, n2))
            | (Compose(m, n), Compose(m2, n2))
            | (Coerce(m, n), Coerce(m2, n2)) => alpha.same(m, m2) && alpha.same(n, n2),
            (Crc(m, s), Crc(m2, t)) | (Delayed(m, s), Delayed(m2, t)) => {
                (std::ptr::eq(s, t) || s == t) && alpha.same(m, m2)
            }
            (Ascribe(m, a), Ascribe(m2, a2)) => a == a2 && alpha.same(m, m2),
            (Lam(x, a, m), Lam(y, a2, m2)) => a == a2 && alpha.under(x, m, y, m2),
            (Let(x, m, n), Let(y, m2, n2)) => alpha.same(m, m2) && alpha.under(x, n, y, n2),
            (LamK(x, a, k, b, m), LamK(y, a2, j, b2, m2)) => {
                (a, b) == (a2, b2) && alpha.binding([(x, y), (k, j)], |alpha| alpha.same(m, m2))
            }
            (LetRec(defs, n), LetRec(defs2, n2)) if defs.len() == defs2.len() => {
                let pairs = || defs.iter().zip(defs2);
                alpha.binding(pairs().map(|(d, e)| (d.name, e.name)), |alpha| {
                    pairs().all(|(d, e)| d.alike(e, alpha)) && alpha.same(n, n2)
                })
            }
            _ => false,
        }
    }

    #[inline]
    fn own_size(&self) -> usize {
        match self {
            Term::Crc(_, s) | Term::Delayed(_, s) | Term::Quote(s) => 1 + s.size(),
            _ => 1,
        }
    }
}

impl<'a> Def<'a> {
    fn alike(&self, other: &Def<'a>, alpha: &mut Alpha) -> bool {
        let continuations = self.continuation.zip(other.continuation);
        let binders = [(self.parameter, other.parameter)].into_iter().chain(continuations);
        (self.domain, self.codomain) == (other.domain, other.codomain)
            && alpha.binding(binders, |alpha| alpha.same(self.body, other.body))
    }

    /// The type of `f`.
    pub fn ty(&self) -> Type<'a> {
        use super::Calculus::{Source, Target};
        let calculus = if self.continuation.is_some() { Target } else { Source };
        Type::Fun(calculus, self.domain, self.codomain)
    }
}

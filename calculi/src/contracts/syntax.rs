//! Terms and types.

use gainsay_kit::{Alpha, Mapper, Name, Observation, Tree, substitute_open};

use super::{Builder, Constant, Op, Ty, UnaryOp};

/// A term in the arena.
pub type Tm<'a> = &'a Term<'a>;

/// The variable of `S -> T`. No text can mention it.
pub const UNNAMED: Name = Name::short("->");

/// A term `e` or a type `T`.
#[derive(Clone, Copy, Debug)]
pub enum Term<'a> {
    /// `x`, or the type variable `A`
    Var(Name),
    /// `k`
    Const(Constant),
    /// `not e`, `prime? e`, `odd? e`
    Unary(UnaryOp, Tm<'a>),
    /// `e op e`
    Binary(Op, Tm<'a>, Tm<'a>),
    /// `if e then e else e`
    If(Tm<'a>, Tm<'a>, Tm<'a>),
    /// `\x:T. e`
    Lam(Name, Ty<'a>, Tm<'a>),
    /// `fix f:T. e`, where `e` is a lambda
    Fix(Name, Ty<'a>, Tm<'a>),
    /// `e e`
    App(Tm<'a>, Tm<'a>),
    /// `/\A. e`
    TLam(Name, Tm<'a>),
    /// `e [T]`
    TApp(Tm<'a>, Ty<'a>),
    /// `<S => T>^l`
    Cast(Ty<'a>, Ty<'a>, Name),
    /// `<<{x:T | p}, e>>^l`
    Waiting(Ty<'a>, Tm<'a>, Name),
    /// `<{x:T | p}, e, v>^l`
    Active(Ty<'a>, Tm<'a>, Tm<'a>, Name),
    /// `blame l`
    Blame(Name),
    /// The type `Int`
    Int,
    /// The type `Bool`
    Bool,
    /// The type `(x:S) -> T`
    Arrow(Name, Ty<'a>, Ty<'a>),
    /// The type `forall A. T`
    Forall(Name, Ty<'a>),
    /// The type `{x:T | p}`
    Refine(Name, Ty<'a>, Tm<'a>),
}

use Term::*;

impl<'a> Term<'a> {
    /// Whether it is a `v`. A variable is not.
    #[inline]
    pub fn is_value(&self) -> bool {
        matches!(self, Const(_) | Lam(..) | Fix(..) | TLam(..) | Cast(..))
    }

    /// Whether `x` occurs free.
    pub fn mentions(&self, x: Name) -> bool {
        match *self {
            Var(y) => x == y,
            _ => x != UNNAMED && self.any_part(|bound, part| bound != x && part.mentions(x)),
        }
    }

    /// Whether it has no free variable and no free type variable.
    pub fn is_closed(&self) -> bool {
        struct Bound<'b>(Name, Option<&'b Bound<'b>>);
        fn is_open(term: &Term<'_>, bound: Option<&Bound<'_>>) -> bool {
            match *term {
                Var(x) => !std::iter::successors(bound, |b| b.1).any(|b| b.0 == x),
                _ => term.any_part(|x, part| match x {
                    UNNAMED => is_open(part, bound),
                    _ => is_open(part, Some(&Bound(x, bound))),
                }),
            }
        }
        !is_open(self, None)
    }

    /// Whether it has more than `limit` nodes. It counts no further, however much is shared.
    pub fn is_larger_than(&self, limit: usize) -> bool {
        fn overflows(term: &Term<'_>, room: &mut usize) -> bool {
            let Some(left) = room.checked_sub(1) else { return true };
            *room = left;
            term.any_part(|_, part| overflows(part, room))
        }
        overflows(self, &mut { limit })
    }

    /// Whether `test` holds of a child, given with the name that this node binds in it.
    #[inline]
    fn any_part(&self, mut test: impl FnMut(Name, Tm<'a>) -> bool) -> bool {
        match *self {
            Var(_) | Const(_) | Blame(_) | Int | Bool => false,
            Unary(_, a) => test(UNNAMED, a),
            TLam(x, a) | Forall(x, a) => test(x, a),
            Binary(_, a, b) | App(a, b) | TApp(a, b) | Cast(a, b, _) | Waiting(a, b, _) => {
                test(UNNAMED, a) || test(UNNAMED, b)
            }
            Lam(x, a, b) | Fix(x, a, b) | Arrow(x, a, b) | Refine(x, a, b) => {
                test(UNNAMED, a) || test(x, b)
            }
            If(a, b, c) | Active(a, b, c, _) => {
                test(UNNAMED, a) || test(UNNAMED, b) || test(UNNAMED, c)
            }
        }
    }

    /// Whether the two have one form, constant, variable, operator and label, and `parts` holds of
    /// their children, pairwise.
    #[inline]
    pub(super) fn same_head(
        &self,
        other: &Term<'a>,
        alpha: &mut Alpha,
        mut parts: impl FnMut(&mut Alpha, Tm<'a>, Tm<'a>) -> bool,
    ) -> bool {
        match (*self, *other) {
            (Var(x), Var(y)) => alpha.same_name(x, y),
            (Const(k), Const(k2)) => k == k2,
            (Blame(l), Blame(l2)) => l == l2,
            (Int, Int) | (Bool, Bool) => true,
            (Unary(op, a), Unary(op2, a2)) => op == op2 && parts(alpha, a, a2),
            (Binary(op, a, b), Binary(op2, a2, b2)) => {
                op == op2 && parts(alpha, a, a2) && parts(alpha, b, b2)
            }
            (If(a, b, c), If(a2, b2, c2)) => {
                parts(alpha, a, a2) && parts(alpha, b, b2) && parts(alpha, c, c2)
            }
            (App(a, b), App(a2, b2)) | (TApp(a, b), TApp(a2, b2)) => {
                parts(alpha, a, a2) && parts(alpha, b, b2)
            }
            (Cast(a, b, l), Cast(a2, b2, l2)) | (Waiting(a, b, l), Waiting(a2, b2, l2)) => {
                l == l2 && parts(alpha, a, a2) && parts(alpha, b, b2)
            }
            (Active(a, b, c, l), Active(a2, b2, c2, l2)) => {
                l == l2 && parts(alpha, a, a2) && parts(alpha, b, b2) && parts(alpha, c, c2)
            }
            (TLam(x, a), TLam(y, a2)) | (Forall(x, a), Forall(y, a2)) => {
                alpha.binding([(x, y)], |alpha| parts(alpha, a, a2))
            }
            (Lam(x, a, b), Lam(y, a2, b2))
            | (Fix(x, a, b), Fix(y, a2, b2))
            | (Arrow(x, a, b), Arrow(y, a2, b2))
            | (Refine(x, a, b), Refine(y, a2, b2)) => {
                parts(alpha, a, a2) && alpha.binding([(x, y)], |alpha| parts(alpha, b, b2))
            }
            _ => false,
        }
    }

    /// What a program that has stopped at this term shows.
    pub(super) fn observation(&self) -> Observation {
        match *self {
            Blame(l) => Observation::Blame(l),
            Const(k) => Observation::Value(Some(k.datum())),
            _ if self.is_value() => Observation::Value(None),
            _ => Observation::Stuck,
        }
    }
}

/// Equality up to bound names. Labels count, and nothing is evaluated.
impl PartialEq for Term<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.alpha_eq(other)
    }
}

impl<'a> Tree<'a> for Term<'a> {
    fn variable(name: Name) -> Self {
        Var(name)
    }

    #[inline]
    fn as_variable(&self) -> Option<Name> {
        if let Var(x) = self { Some(*x) } else { None }
    }

    #[inline]
    fn map(&self, m: &mut impl Mapper<'a, Self>) -> Self {
        match *self {
            Var(_) | Const(_) | Blame(_) | Int | Bool => *self,
            Unary(op, e) => Unary(op, m.child(e)),
            Binary(op, left, right) => Binary(op, m.child(left), m.child(right)),
            If(test, yes, no) => If(m.child(test), m.child(yes), m.child(no)),
            App(function, argument) => App(m.child(function), m.child(argument)),
            TApp(e, t) => TApp(m.child(e), m.child(t)),
            Cast(s, t, l) => Cast(m.child(s), m.child(t), l),
            Waiting(t, e, l) => Waiting(m.child(t), m.child(e), l),
            Active(t, e, v, l) => Active(m.child(t), m.child(e), m.child(v), l),
            TLam(a, e) => m.scope(|m| TLam(m.bind(a), m.child(e))),
            Forall(a, t) => m.scope(|m| Forall(m.bind(a), m.child(t))),
            Arrow(UNNAMED, s, t) => Arrow(UNNAMED, m.child(s), m.child(t)),
            Lam(x, t, body) | Fix(x, t, body) | Arrow(x, t, body) | Refine(x, t, body) => {
                let t = m.child(t);
                let (x, body) = m.under(x, body);
                self.rebound(x, t, body)
            }
        }
    }

    fn alike(&self, other: &Self, alpha: &mut Alpha) -> bool {
        self.same_head(other, alpha, |alpha, a, b| alpha.same(a, b))
    }
}

impl<'a> Term<'a> {
    /// This lambda, `fix`, arrow or refinement, with other parts.
    #[inline]
    pub fn rebound(&self, x: Name, t: Ty<'a>, body: Tm<'a>) -> Term<'a> {
        match self {
            Lam(..) => Lam(x, t, body),
            Fix(..) => Fix(x, t, body),
            Arrow(..) => Arrow(x, t, body),
            _ => Refine(x, t, body),
        }
    }
}

/// Shorthands that build terms in the arena.
impl<'a> Builder<'a> {
    /// `x`
    pub fn var(self, x: Name) -> Tm<'a> {
        self.cx.alloc(Var(x))
    }

    /// `n`
    pub fn int(self, n: i64) -> Tm<'a> {
        self.cx.alloc(Const(Constant::Int(n)))
    }

    /// `true` or `false`
    pub fn boolean(self, b: bool) -> Tm<'a> {
        if b { &Const(Constant::Bool(true)) } else { &Const(Constant::Bool(false)) }
    }

    /// `left op right`
    pub fn binary(self, left: Tm<'a>, op: Op, right: Tm<'a>) -> Tm<'a> {
        self.cx.alloc(Binary(op, left, right))
    }

    /// `function argument`
    pub fn app(self, function: Tm<'a>, argument: Tm<'a>) -> Tm<'a> {
        self.cx.alloc(App(function, argument))
    }

    /// `<s => t>^l e`
    pub fn cast(self, s: Ty<'a>, t: Ty<'a>, l: Name, e: Tm<'a>) -> Tm<'a> {
        self.app(self.cx.alloc(Cast(s, t, l)), e)
    }

    /// `let x:t = bound in body`
    pub fn let_in(self, x: Name, t: Ty<'a>, bound: Tm<'a>, body: Tm<'a>) -> Tm<'a> {
        self.app(self.cx.alloc(Lam(x, t, body)), bound)
    }

    /// `(x:s) -> t`, without the name if `t` does not use it.
    pub fn arrow(self, x: Name, s: Ty<'a>, t: Ty<'a>) -> Ty<'a> {
        self.cx.alloc(Arrow(if t.mentions(x) { x } else { UNNAMED }, s, t))
    }

    /// `term[x := with]`, where `with` may be open.
    pub fn subst(self, term: Tm<'a>, x: Name, with: Tm<'a>) -> Tm<'a> {
        if term.mentions(x) { substitute_open(self.cx.session, term, &[(x, with)]) } else { term }
    }

    /// `term[x := y]`
    pub fn rename(self, term: Tm<'a>, x: Name, y: Name) -> Tm<'a> {
        if x == y { term } else { self.subst(term, x, self.var(y)) }
    }
}

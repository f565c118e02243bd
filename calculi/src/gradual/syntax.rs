//! Terms.

use Form::*;
use gainsay_kit::{Alpha, Mapper, Name, NameSet, Tree};

use super::{Kind, Ty};

/// A term in the arena.
pub type Tm<'a> = &'a Term<'a>;

/// The hole of a stack, written `@`. No binder can capture it.
pub const STACK_HOLE: Name = Name::short("@");

/// A value or a computation. It knows its size and its free variables, since a translated cast is
/// large and almost closed: a step need not look into it.
#[derive(Clone, Copy, Debug)]
pub struct Term<'a> {
    /// The outermost form.
    pub form: Form<'a>,
    free: NameSet,
    size: usize,
}

/// The forms of both languages.
#[derive(Clone, Copy, Debug)]
pub enum Form<'a> {
    /// `x`, `@` or `[]`
    Var(Name),
    /// `()`
    Unit,
    /// `(V, W)`
    Pair(Tm<'a>, Tm<'a>),
    /// `inl[A] V`
    Inl(Ty<'a>, Tm<'a>),
    /// `inr[A] V`
    Inr(Ty<'a>, Tm<'a>),
    /// `thunk M`
    Thunk(Tm<'a>),
    /// `ret V`
    Ret(Tm<'a>),
    /// `bind x <- M; N`
    Bind(Name, Tm<'a>, Tm<'a>),
    /// `force V`
    Force(Tm<'a>),
    /// `\x:A. M`
    Lam(Name, Ty<'a>, Tm<'a>),
    /// `M V`
    App(Tm<'a>, Tm<'a>),
    /// `{}`
    Empty,
    /// `{M, N}`
    Both(Tm<'a>, Tm<'a>),
    /// `fst M`
    Fst(Tm<'a>),
    /// `snd M`
    Snd(Tm<'a>),
    /// `err[B]`
    Error(Ty<'a>),
    /// `loop[B]`
    Loop(Ty<'a>),
    /// `case V {x. E | y. E}`
    Case(Tm<'a>, Name, Tm<'a>, Name, Tm<'a>),
    /// `split V to (). E`
    SplitUnit(Tm<'a>, Tm<'a>),
    /// `split V to (x, y). E`
    SplitPair(Tm<'a>, Name, Name, Tm<'a>),
    /// `abort[T] V`
    Abort(Ty<'a>, Tm<'a>),
    /// `if V then E else E`
    If(Tm<'a>, Tm<'a>, Tm<'a>),
    /// `let x = V; E`
    Let(Name, Tm<'a>, Tm<'a>),
    /// `up[A => A'] V`, in `gtt`
    Up(Ty<'a>, Ty<'a>, Tm<'a>),
    /// `down[B' => B] M`, in `gtt`
    Down(Ty<'a>, Ty<'a>, Tm<'a>),
    /// `#t` or `#f`, in `gtt`
    Truth(bool),
    /// `dyn {M, ..., M}`, in `gtt`
    Fields(&'a [Tm<'a>]),
    /// `tycase V {x. E | ... | x. E}`, in `gtt`
    TyCase(Tm<'a>, &'a [(Name, Tm<'a>)]),
    /// `roll[T] E`, in `cbpv`
    Roll(Ty<'a>, Tm<'a>),
    /// `unroll M`, in `cbpv`
    Unroll(Tm<'a>),
    /// `split V to roll x. E`, in `cbpv`
    SplitRoll(Tm<'a>, Name, Tm<'a>),
    /// An impure value: what `M` returns. Only variants make it, and it cannot be written.
    Impure(Tm<'a>),
    /// An operation on values that a variant adds to `cbpv`. It cannot be written.
    Apply(&'a Primitive<'a>, &'a [Tm<'a>]),
}

/// An operation that steps by `Reduction::primitive`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Primitive<'a> {
    /// What traces call it.
    pub name: &'static str,
    /// A type that the operation may inspect.
    pub parameter: Ty<'a>,
    /// The computation type of an application.
    pub result: Ty<'a>,
}

/// The free variables and the size of some parts of a node.
#[derive(Clone, Copy)]
struct Measure(NameSet, usize);

impl Measure {
    const NONE: Measure = Measure(NameSet::EMPTY, 0);

    #[inline(always)]
    fn and(self, part: Tm<'_>) -> Measure {
        Measure(self.0.union(part.free), self.1.saturating_add(part.size))
    }

    #[inline(always)]
    fn and_under(self, x: Name, part: Tm<'_>) -> Measure {
        Measure(self.0.union(part.free.without(x)), self.1.saturating_add(part.size))
    }
}

impl<'a> Term<'a> {
    /// The term of this form. Where the form is known, inlining leaves one arm.
    #[inline(always)]
    pub fn new(form: Form<'a>) -> Term<'a> {
        let none = Measure::NONE;
        let Measure(free, size) = match form {
            Var(x) => Measure(NameSet::of(x), 0),
            Unit | Empty | Error(_) | Loop(_) | Truth(_) => none,
            Inl(_, e) | Inr(_, e) | Abort(_, e) | Roll(_, e) | Up(_, _, e) | Down(_, _, e) => {
                none.and(e)
            }
            Thunk(e) | Ret(e) | Force(e) | Fst(e) | Snd(e) | Unroll(e) | Impure(e) => none.and(e),
            Pair(d, e) | App(d, e) | Both(d, e) | SplitUnit(d, e) => none.and(d).and(e),
            Bind(x, d, e) | Let(x, d, e) | SplitRoll(d, x, e) => none.and(d).and_under(x, e),
            Lam(x, _, m) => none.and_under(x, m),
            Case(v, x, d, y, e) => none.and(v).and_under(x, d).and_under(y, e),
            SplitPair(v, x, y, e) => Measure(e.free.without(x).without(y), e.size).and(v),
            If(v, d, e) => none.and(v).and(d).and(e),
            Fields(parts) | Apply(_, parts) => parts.iter().fold(none, |sum, e| sum.and(e)),
            TyCase(v, arms) => arms.iter().fold(none.and(v), |sum, (x, e)| sum.and_under(*x, e)),
        };
        Term { form, free, size: size.saturating_add(1) }
    }

    /// Whether a well-typed term has a complex value anywhere. If not, it is *operational*.
    pub fn has_complex_value(&self) -> bool {
        // The innermost elimination of a complex value has a branch that is plainly a value.
        self.any(&|term| match term.form {
            Case(_, _, e, ..) | SplitUnit(_, e) | SplitPair(.., e) | SplitRoll(.., e) => {
                e.is_plain_value()
            }
            If(_, e, _) | Let(.., e) | TyCase(_, &[(_, e), ..]) => e.is_plain_value(),
            Abort(t, _) => t.kind() == Kind::Value,
            Impure(_) => true,
            _ => false,
        })
    }

    fn is_plain_value(&self) -> bool {
        match self.form {
            Var(x) => x != STACK_HOLE && x != Name::HOLE,
            Unit | Pair(..) | Inl(..) | Inr(..) | Thunk(_) | Up(..) | Truth(_) => true,
            Roll(t, _) => t.kind() == Kind::Value,
            _ => false,
        }
    }
}

impl<'a> Tree<'a> for Term<'a> {
    fn variable(name: Name) -> Self {
        Term::new(Var(name))
    }

    #[inline]
    fn as_variable(&self) -> Option<Name> {
        if let Var(x) = self.form { Some(x) } else { None }
    }

    #[inline]
    fn map(&self, m: &mut impl Mapper<'a, Self>) -> Self {
        match self.form {
            Var(_) | Unit | Empty | Error(_) | Loop(_) | Truth(_) => *self,
            Pair(v, w) => Term::new(Pair(m.child(v), m.child(w))),
            Inl(a, v) => Term::new(Inl(a, m.child(v))),
            Inr(a, v) => Term::new(Inr(a, m.child(v))),
            Thunk(e) => Term::new(Thunk(m.child(e))),
            Ret(v) => Term::new(Ret(m.child(v))),
            Bind(x, first, rest) => {
                let (first, (x, rest)) = (m.child(first), m.under(x, rest));
                Term::new(Bind(x, first, rest))
            }
            Force(v) => Term::new(Force(m.child(v))),
            Lam(x, a, body) => {
                let (x, body) = m.under(x, body);
                Term::new(Lam(x, a, body))
            }
            App(function, v) => Term::new(App(m.child(function), m.child(v))),
            Both(d, e) => Term::new(Both(m.child(d), m.child(e))),
            Fst(e) => Term::new(Fst(m.child(e))),
            Snd(e) => Term::new(Snd(m.child(e))),
            Case(v, x, d, y, e) => {
                let (v, (x, d), (y, e)) = (m.child(v), m.under(x, d), m.under(y, e));
                Term::new(Case(v, x, d, y, e))
            }
            SplitUnit(v, e) => Term::new(SplitUnit(m.child(v), m.child(e))),
            SplitPair(v, x, y, e) => {
                let v = m.child(v);
                m.scope(|m| Term::new(SplitPair(v, m.bind(x), m.bind(y), m.child(e))))
            }
            Abort(t, v) => Term::new(Abort(t, m.child(v))),
            If(v, d, e) => Term::new(If(m.child(v), m.child(d), m.child(e))),
            Let(x, v, e) => {
                let (v, (x, e)) = (m.child(v), m.under(x, e));
                Term::new(Let(x, v, e))
            }
            Up(from, to, v) => Term::new(Up(from, to, m.child(v))),
            Down(from, to, e) => Term::new(Down(from, to, m.child(e))),
            Fields(fields) => Term::new(Fields(m.each(fields, |m, field| m.child(field)))),
            TyCase(v, arms) => {
                Term::new(TyCase(m.child(v), m.each(arms, |m, (x, e)| m.under(x, e))))
            }
            Roll(t, e) => Term::new(Roll(t, m.child(e))),
            Unroll(e) => Term::new(Unroll(m.child(e))),
            SplitRoll(v, x, e) => {
                let (v, (x, e)) = (m.child(v), m.under(x, e));
                Term::new(SplitRoll(v, x, e))
            }
            Impure(e) => Term::new(Impure(m.child(e))),
            Apply(operation, values) => {
                Term::new(Apply(operation, m.each(values, |m, v| m.child(v))))
            }
        }
    }

    fn alike(&self, other: &Self, alpha: &mut Alpha) -> bool {
        let mut all = |left: &[Tm<'a>], right: &[Tm<'a>]| {
            left.len() == right.len() && left.iter().zip(right).all(|(d, e)| alpha.same(*d, *e))
        };
        match (self.form, other.form) {
            _ if self.size != other.size => false,
            (Unit, Unit) | (Empty, Empty) => true,
            (Truth(p), Truth(q)) => p == q,
            (Error(a), Error(b)) | (Loop(a), Loop(b)) => a == b,
            (Thunk(d), Thunk(e))
            | (Ret(d), Ret(e))
            | (Force(d), Force(e))
            | (Fst(d), Fst(e))
            | (Snd(d), Snd(e))
            | (Unroll(d), Unroll(e))
            | (Impure(d), Impure(e)) => alpha.same(d, e),
            (Inl(a, d), Inl(b, e))
            | (Inr(a, d), Inr(b, e))
            | (Abort(a, d), Abort(b, e))
            | (Roll(a, d), Roll(b, e)) => alpha.same(d, e) && a == b,
            (Up(a, b, d), Up(a2, b2, e)) | (Down(a, b, d), Down(a2, b2, e)) => {
                (a, b) == (a2, b2) && alpha.same(d, e)
            }
            (Pair(d, e), Pair(d2, e2))
            | (App(d, e), App(d2, e2))
            | (Both(d, e), Both(d2, e2))
            | (SplitUnit(d, e), SplitUnit(d2, e2)) => all(&[d, e], &[d2, e2]),
            (If(v, d, e), If(v2, d2, e2)) => all(&[v, d, e], &[v2, d2, e2]),
            (Fields(left), Fields(right)) => all(left, right),
            (Apply(p, left), Apply(q, right)) => p == q && all(left, right),
            (Lam(x, a, d), Lam(y, b, e)) => a == b && alpha.under(x, d, y, e),
            (Bind(x, d, e), Bind(y, d2, e2))
            | (Let(x, d, e), Let(y, d2, e2))
            | (SplitRoll(d, x, e), SplitRoll(d2, y, e2)) => {
                alpha.same(d, d2) && alpha.under(x, e, y, e2)
            }
            (Case(v, x, d, y, e), Case(v2, x2, d2, y2, e2)) => {
                alpha.same(v, v2) && alpha.under(x, d, x2, d2) && alpha.under(y, e, y2, e2)
            }
            (SplitPair(v, x, y, e), SplitPair(v2, x2, y2, e2)) => {
                alpha.same(v, v2) && alpha.binding([(x, x2), (y, y2)], |alpha| alpha.same(e, e2))
            }
            (TyCase(v, left), TyCase(w, right)) => {
                left.len() == right.len()
                    && alpha.same(v, w)
                    && left.iter().zip(right).all(|(&(x, d), &(y, e))| alpha.under(x, d, y, e))
            }
            _ => false,
        }
    }

    #[inline]
    fn free_names(&self) -> NameSet {
        self.free
    }

    #[inline]
    fn size(&self) -> usize {
        self.size
    }
}

//! Value types and computation types.

use std::mem::discriminant;

use Type::*;
use gainsay_kit::{Env, Name, Session};

/// A type in the arena.
pub type Ty<'a> = &'a Type<'a>;
/// The types of the variables in scope.
pub type TypeEnv<'a> = Env<'a, Ty<'a>>;

/// `2`, which is `1 + 1`.
pub static TWO: Ty<'static> = &Sum(&One, &One);

/// What a type classifies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Inert data: `A`.
    Value,
    /// What runs: `B`.
    Computation,
}

/// `A`, `B`, `T`.
#[derive(Clone, Copy, Debug)]
pub enum Type<'a> {
    /// `0`
    Zero,
    /// `1`
    One,
    /// `A + A`
    Sum(Ty<'a>, Ty<'a>),
    /// `A * A`
    Product(Ty<'a>, Ty<'a>),
    /// `U B`
    U(Ty<'a>),
    /// `Top`
    Top,
    /// `B & B`
    With(Ty<'a>, Ty<'a>),
    /// `A -> B`
    Fun(Ty<'a>, Ty<'a>),
    /// `F A`
    F(Ty<'a>),
    /// `?`, in `gtt`
    Dyn,
    /// `??`, in `gtt`
    CoDyn,
    /// `Bool`, in `gtt`
    Bool,
    /// `mu X. A`, in `cbpv`
    Mu(Ty<'a>),
    /// `nu X. B`, in `cbpv`
    Nu(Ty<'a>),
    /// `X`, by the number of binders between it and its own
    Bound(usize),
    /// A variable with no binder: a letter of a law, or a mistake
    Named(Name),
}

impl Kind {
    /// `?` or `??`.
    pub fn dynamic(self) -> Ty<'static> {
        if self == Kind::Value { &Dyn } else { &CoDyn }
    }

    pub(super) fn word(self) -> &'static str {
        if self == Kind::Value { "value" } else { "computation" }
    }
}

impl PartialEq for Type<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || match (self, other) {
                (Sum(a, b), Sum(c, d))
                | (Product(a, b), Product(c, d))
                | (With(a, b), With(c, d))
                | (Fun(a, b), Fun(c, d)) => a == c && b == d,
                (U(a), U(b)) | (F(a), F(b)) | (Mu(a), Mu(b)) | (Nu(a), Nu(b)) => a == b,
                (Bound(i), Bound(j)) => i == j,
                (Named(x), Named(y)) => x == y,
                _ => self.has_constructor_of(other),
            }
    }
}

impl Eq for Type<'_> {}

impl<'a> Type<'a> {
    /// The kind of a closed type.
    pub fn kind(&self) -> Kind {
        match self {
            Top | With(..) | Fun(..) | F(_) | CoDyn | Nu(_) => Kind::Computation,
            _ => Kind::Value,
        }
    }

    /// Whether it is `?` or `??`.
    pub fn is_dynamic(&self) -> bool {
        matches!(self, Dyn | CoDyn)
    }

    /// Whether the two have the same outermost constructor.
    #[inline]
    pub fn has_constructor_of(&self, other: &Type<'_>) -> bool {
        discriminant(self) == discriminant(other)
    }

    /// The immediate parts.
    #[inline]
    pub fn parts(&self) -> impl Iterator<Item = Ty<'a>> + use<'a> {
        let (first, second) = match *self {
            Sum(a, b) | Product(a, b) | With(a, b) | Fun(a, b) => (Some(a), Some(b)),
            U(a) | F(a) | Mu(a) | Nu(a) => (Some(a), None),
            _ => (None, None),
        };
        first.into_iter().chain(second)
    }

    /// This type with each part passed through `change`. It is shared if nothing changes.
    #[inline]
    pub fn map(&'a self, session: &'a Session, mut change: impl FnMut(Ty<'a>) -> Ty<'a>) -> Ty<'a> {
        let mut changed = false;
        let mut part = |old| {
            let new = change(old);
            changed |= !std::ptr::eq(old, new);
            new
        };
        let mapped = match *self {
            Sum(a, b) => Sum(part(a), part(b)),
            Product(a, b) => Product(part(a), part(b)),
            With(a, b) => With(part(a), part(b)),
            Fun(a, b) => Fun(part(a), part(b)),
            U(b) => U(part(b)),
            F(a) => F(part(a)),
            Mu(a) => Mu(part(a)),
            Nu(b) => Nu(part(b)),
            _ => return self,
        };
        if changed { session.alloc(mapped) } else { self }
    }

    /// Whether `test` holds of this type or of any within it.
    pub fn any(&self, test: &impl Fn(&Type<'a>) -> bool) -> bool {
        test(self) || self.parts().any(|part| part.any(test))
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        1 + self.parts().map(Type::size).sum::<usize>()
    }

    /// `T[R/X]`, if this is `R`, a closed `mu X. T` or `nu X. T`. Any other type stays as it is.
    pub fn unfold(&'a self, session: &'a Session) -> Ty<'a> {
        match self {
            Mu(body) | Nu(body) => body.replace_bound(session, 0, self),
            _ => self,
        }
    }

    fn replace_bound(&'a self, session: &'a Session, index: usize, closed: Ty<'a>) -> Ty<'a> {
        match self {
            Bound(i) if *i == index => closed,
            Mu(_) | Nu(_) => self.map(session, |t| t.replace_bound(session, index + 1, closed)),
            _ => self.map(session, |t| t.replace_bound(session, index, closed)),
        }
    }
}

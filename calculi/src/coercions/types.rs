//! Types and coercions.

use std::mem::discriminant;

use gainsay_kit::{Env, Name};

use super::Cx;

/// A type in the arena.
pub type Ty<'a> = &'a Type<'a>;
/// A coercion in the arena.
pub type Co<'a> = &'a Coercion<'a>;
/// The types of the variables in scope.
pub type TypeEnv<'a> = Env<'a, Ty<'a>>;

/// Whose arrow it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Calculus {
    /// `->`, of `gtlc`, `lambda-s` and `lambda-c`.
    Source,
    /// `=>`, of `lambda-s1`.
    Target,
}

/// `A`, `B`.
#[derive(Clone, Copy, Debug)]
pub enum Type<'a> {
    /// `int`
    Int,
    /// `bool`
    Bool,
    /// `*`
    Dyn,
    /// `A -> B`, or `A => B`
    Fun(Calculus, Ty<'a>, Ty<'a>),
    /// `A ~> B`
    Coercion(Ty<'a>, Ty<'a>),
    /// The opaque answer type `X` of a function. It cannot be written.
    Answer(Name),
    /// `_`, the type of `blame p` in `lambda-s1`. It cannot be written.
    Any,
}

/// `G`, `H`: the tags of dynamic values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    /// `int`
    Int,
    /// `bool`
    Bool,
    /// `* -> *`, or `* => *`
    Fun(Calculus),
}

/// `s`, `t`. Typing checks that a coercion has the canonical form of the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coercion<'a> {
    /// `id[A]`
    Id(Ty<'a>),
    /// `G?p; i`
    Proj(Ground, Name, Co<'a>),
    /// `g; G!`
    Inj(Co<'a>, Ground),
    /// `s -> t`, or `s => t`
    Fun(Calculus, Co<'a>, Co<'a>),
    /// `fail[G, p, H : A, B]`
    Fail(Failure, Ty<'a>, Ty<'a>),
}

/// `G, p, H`: a value tagged `G` meets a projection to `H`, which blames `p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failure {
    /// `G`
    pub found: Ground,
    /// `p`
    pub label: Name,
    /// `H`
    pub wanted: Ground,
}

/// Most types are leaves, and are compared without a call.
impl PartialEq for Type<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let is_leaf = matches!(self, Type::Int | Type::Bool | Type::Dyn | Type::Any);
        discriminant(self) == discriminant(other) && (is_leaf || self.has_parts_of(other))
    }
}

impl Eq for Type<'_> {}

impl Ground {
    /// The three ground types of a calculus.
    pub const fn all(calculus: Calculus) -> [Ground; 3] {
        [Ground::Int, Ground::Bool, Ground::Fun(calculus)]
    }

    /// The ground type as a type.
    pub const fn ty(self) -> Ty<'static> {
        match self {
            Ground::Int => &Type::Int,
            Ground::Bool => &Type::Bool,
            Ground::Fun(Calculus::Source) => &Type::Fun(Calculus::Source, &Type::Dyn, &Type::Dyn),
            Ground::Fun(Calculus::Target) => &Type::Fun(Calculus::Target, &Type::Dyn, &Type::Dyn),
        }
    }
}

impl<'a> Type<'a> {
    fn has_parts_of(&self, other: &Self) -> bool {
        match (self, other) {
            _ if std::ptr::eq(self, other) => true,
            (Type::Fun(c, a, b), Type::Fun(c2, a2, b2)) => c == c2 && a == a2 && b == b2,
            (Type::Coercion(a, b), Type::Coercion(a2, b2)) => a == a2 && b == b2,
            (Type::Answer(x), Type::Answer(y)) => x == y,
            _ => false,
        }
    }

    /// The one ground type that is consistent with this type, unless it is `*`.
    pub fn ground(&self) -> Option<Ground> {
        match self {
            Type::Int => Some(Ground::Int),
            Type::Bool => Some(Ground::Bool),
            Type::Fun(calculus, ..) => Some(Ground::Fun(*calculus)),
            _ => None,
        }
    }

    /// `A ~ B`.
    pub fn is_consistent_with(&self, other: &Type<'a>) -> bool {
        match (self, other) {
            (Type::Dyn, _) | (_, Type::Dyn) => true,
            (Type::Fun(c, a, b), Type::Fun(c2, a2, b2)) => {
                c == c2 && a.is_consistent_with(a2) && b.is_consistent_with(b2)
            }
            _ => self == other,
        }
    }

    /// `A <= B`: `B` is `A` with some parts replaced by `*`.
    pub fn is_as_precise_as(&self, other: &Type<'a>) -> bool {
        match (self, other) {
            (_, Type::Dyn) => true,
            (Type::Fun(_, a, b), Type::Fun(_, a2, b2)) => {
                a.is_as_precise_as(a2) && b.is_as_precise_as(b2)
            }
            _ => self == other,
        }
    }

    /// The type that both stand for, where `_` stands for any.
    #[inline]
    pub fn merge(&'a self, cx: Cx<'a>, other: Ty<'a>) -> Option<Ty<'a>> {
        if self == other { Some(self) } else { self.combine(cx, other, &Type::Any) }
    }

    /// The meet of two consistent types.
    pub fn meet(&'a self, cx: Cx<'a>, other: Ty<'a>) -> Option<Ty<'a>> {
        self.combine(cx, other, &Type::Dyn)
    }

    /// Lays two types over each other, where `unknown` gives way to anything.
    fn combine(&'a self, cx: Cx<'a>, other: Ty<'a>, unknown: Ty<'a>) -> Option<Ty<'a>> {
        let both = |left: Ty<'a>, right: Ty<'a>| left.combine(cx, right, unknown);
        match (*self, *other) {
            _ if self == unknown => Some(other),
            _ if other == unknown => Some(self),
            (Type::Fun(c, a, b), Type::Fun(c2, a2, b2)) if c == c2 => {
                Some(cx.alloc(Type::Fun(c, both(a, a2)?, both(b, b2)?)))
            }
            (Type::Coercion(a, b), Type::Coercion(a2, b2)) => {
                Some(cx.alloc(Type::Coercion(both(a, a2)?, both(b, b2)?)))
            }
            _ => (self == other).then_some(self),
        }
    }
}

impl<'a> Coercion<'a> {
    /// Whether it is `id[A]`.
    pub fn is_identity(&self) -> bool {
        matches!(self, Coercion::Id(_))
    }

    /// Whether it has the form `g`: an identity other than `id[*]`, or a function coercion.
    pub fn is_ground(&self) -> bool {
        matches!(self, Coercion::Id(_) | Coercion::Fun(..)) && *self != Coercion::Id(&Type::Dyn)
    }

    /// Whether it has the form `i`: a `g`, an injection or a failure.
    pub fn is_intermediate(&self) -> bool {
        self.is_ground() || matches!(self, Coercion::Inj(..) | Coercion::Fail(..))
    }

    /// Whether it has the form `d`, which a value can carry.
    pub fn is_delayed(&self) -> bool {
        matches!(self, Coercion::Inj(..) | Coercion::Fun(..))
    }

    /// `src(s)`, read off the shape.
    pub fn source(&self, cx: Cx<'a>) -> Ty<'a> {
        match *self {
            Coercion::Id(a) | Coercion::Fail(_, a, _) => a,
            Coercion::Proj(..) => &Type::Dyn,
            Coercion::Inj(g, _) => g.source(cx),
            Coercion::Fun(c, s, t) => cx.alloc(Type::Fun(c, s.target(cx), t.source(cx))),
        }
    }

    /// `tgt(s)`, read off the shape.
    pub fn target(&self, cx: Cx<'a>) -> Ty<'a> {
        match *self {
            Coercion::Id(b) | Coercion::Fail(_, _, b) => b,
            Coercion::Proj(_, _, i) => i.target(cx),
            Coercion::Inj(..) => &Type::Dyn,
            Coercion::Fun(c, s, t) => cx.alloc(Type::Fun(c, s.source(cx), t.target(cx))),
        }
    }

    /// The paper's size: `int!` is `id[int]; int!` and has size 2.
    pub fn size(&self) -> usize {
        match self {
            Coercion::Id(_) | Coercion::Fail(..) => 1,
            Coercion::Proj(_, _, rest) | Coercion::Inj(rest, _) => 1 + rest.size(),
            Coercion::Fun(_, s, t) => 1 + s.size() + t.size(),
        }
    }
}

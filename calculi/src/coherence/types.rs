//! Languages, types, and proofs of subtyping, which the targets call coercions.

use gainsay_kit::Env;

/// One of the four typed languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// `sub`: the derivations of Figure 1.
    Sub,
    /// `sub-target`: Figure 2.
    SubTarget,
    /// `shift0`: the derivations of Figure 5.
    Shift0,
    /// `shift0-target`: Figure 6.
    Shift0Target,
}

impl Language {
    /// Its name in a case or on the command line.
    pub const fn id(self) -> &'static str {
        ["sub", "sub-target", "shift0", "shift0-target"][self as usize]
    }

    /// Whether its programs are derivations.
    pub const fn is_source(self) -> bool {
        matches!(self, Language::Sub | Language::Shift0)
    }

    /// Whether it has computation types, and not `Bool`, `Ord` and a greatest type.
    pub const fn has_effects(self) -> bool {
        matches!(self, Language::Shift0 | Language::Shift0Target)
    }

    /// The language that it translates to. A target is its own.
    pub const fn target(self) -> Language {
        if self.has_effects() { Language::Shift0Target } else { Language::SubTarget }
    }

    /// The language whose target it is. A source is its own.
    pub const fn source(self) -> Language {
        if self.has_effects() { Language::Shift0 } else { Language::Sub }
    }

    /// `Top`, or in a target `Unit`.
    pub const fn top(self) -> Ty<'static> {
        if self.is_source() { &Type::Top } else { &Type::Unit }
    }

    /// `A[T]U`, or in a target `(A -> T) => U`.
    pub const fn computation<'a>(self, a: Ty<'a>, t: Ty<'a>, u: Ty<'a>) -> Type<'a> {
        if self.is_source() { Type::Effect(a, t, u) } else { Type::Cps(a, t, u) }
    }
}

/// `b`, each a subtype of the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Base {
    /// `False`, `True`
    Bool,
    /// `LT`, `EQ`, `GT`
    Ord,
    /// The numerals, which wrap at 64 bits.
    Nat,
}

impl Base {
    /// Every base type, least first.
    pub const ALL: [Base; 3] = [Base::Bool, Base::Ord, Base::Nat];

    /// It as a type.
    pub const fn ty(self) -> Ty<'static> {
        match self {
            Base::Bool => &Type::Base(Base::Bool),
            Base::Ord => &Type::Base(Base::Ord),
            Base::Nat => NAT,
        }
    }
}

/// A type in the arena.
pub type Ty<'a> = &'a Type<'a>;

/// `x:A, y:B`.
pub type TypeEnv<'a> = Env<'a, Ty<'a>>;

/// `Nat`.
pub const NAT: Ty<'static> = &Type::Base(Base::Nat);

/// `T`, `U`; `A`, `B` if pure.
#[derive(Clone, Copy, Debug, Eq)]
pub enum Type<'a> {
    /// `b`
    Base(Base),
    /// `Top`, in `sub`
    Top,
    /// `Unit`, in `sub-target`
    Unit,
    /// `A -> T`
    Arrow(Ty<'a>, Ty<'a>),
    /// `A[T]U`, in `shift0`
    Effect(Ty<'a>, Ty<'a>, Ty<'a>),
    /// `(A -> T) => U`, in `shift0-target`
    Cps(Ty<'a>, Ty<'a>, Ty<'a>),
    /// What a binder without an annotation has, as in `shift0-bare`.
    Untyped,
}

impl PartialEq for Type<'_> {
    fn eq(&self, other: &Self) -> bool {
        use Type::*;
        // Types are mostly shared, so most comparisons end at once.
        std::ptr::eq(self, other)
            || match (*self, *other) {
                (Base(b), Base(c)) => b == c,
                (Top, Top) | (Unit, Unit) | (Untyped, Untyped) => true,
                (Arrow(a, t), Arrow(b, u)) => a == b && t == u,
                (Effect(a, t, u), Effect(b, v, w)) | (Cps(a, t, u), Cps(b, v, w)) => {
                    a == b && t == v && u == w
                }
                _ => false,
            }
    }
}

impl<'a> Type<'a> {
    /// The `A`, `T` and `U` of `A[T]U` or of `(A -> T) => U`.
    #[inline]
    pub fn computation(&self) -> Option<(Ty<'a>, Ty<'a>, Ty<'a>)> {
        match *self {
            Type::Effect(a, t, u) | Type::Cps(a, t, u) => Some((a, t, u)),
            _ => None,
        }
    }

    /// Whether it is an `A`.
    #[inline]
    pub fn is_pure(&self) -> bool {
        self.computation().is_none()
    }

    /// Whether its values have numbers.
    pub fn is_base(&self) -> bool {
        matches!(self, Type::Base(_))
    }

    /// Whether no computation type occurs in it.
    pub fn is_effect_free(&self) -> bool {
        match self {
            Type::Arrow(a, t) => a.is_effect_free() && t.is_effect_free(),
            _ => self.is_pure(),
        }
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        match self {
            Type::Arrow(a, t) => 1 + a.size() + t.size(),
            Type::Effect(a, t, u) | Type::Cps(a, t, u) => 1 + a.size() + t.size() + u.size(),
            _ => 1,
        }
    }
}

/// A proof or a coercion in the arena.
pub type Pf<'a> = &'a Proof<'a>;

/// `p`, `q`, `r`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof<'a> {
    /// `id(T)`
    Id(Ty<'a>),
    /// `p o q`
    Comp(Pf<'a>, Pf<'a>),
    /// `p -> q`
    Arrow(Pf<'a>, Pf<'a>),
    /// `top(A)`
    Top(Ty<'a>),
    /// `base(b, b')`
    Base(Base, Base),
    /// `lift(A, p)`
    Lift(Ty<'a>, Pf<'a>),
    /// `p[q]r`
    Cons(Pf<'a>, Pf<'a>, Pf<'a>),
}

impl Proof<'_> {
    /// Whether `{p} v` is a value: one that waits for an argument or a continuation.
    #[inline]
    pub fn waits(&self) -> bool {
        matches!(self, Proof::Arrow(..) | Proof::Lift(..) | Proof::Cons(..))
    }

    /// The number of nodes, without those of types.
    pub fn size(&self) -> usize {
        match self {
            Proof::Id(_) | Proof::Top(_) | Proof::Base(..) => 1,
            Proof::Lift(_, p) => 1 + p.size(),
            Proof::Comp(p, q) | Proof::Arrow(p, q) => 1 + p.size() + q.size(),
            Proof::Cons(p, q, r) => 1 + p.size() + q.size() + r.size(),
        }
    }
}

//! Types, constants and terms.

use gainsay_kit::{Alpha, Env, Mapper, Name, Tree};

use super::{Language, Model};

/// A type in the arena.
pub type Ty<'a> = &'a Type<'a>;
/// A term in the arena.
pub type Tm<'a> = &'a Term<'a>;
/// The types of the variables in scope.
pub type TypeEnv<'a> = Env<'a, Ty<'a>>;

/// `A`, `B`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type<'a> {
    /// `int`
    Int,
    /// `(list A)`
    List(Ty<'a>),
    /// `(A → B)`
    Fun(Ty<'a>, Ty<'a>),
}

/// `C`, as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant<'a> {
    /// `nil`
    Nil,
    /// `cons`
    Cons,
    /// `hd`
    Hd,
    /// `tl`
    Tl,
    /// `+`
    Plus,
    /// `map`, in `poly-stlc`
    Map,
    /// `[C @ A]`, in `poly-stlc`
    At(&'a Constant<'a>, Ty<'a>),
}

/// A constant with just the types that it needs. Outside `poly-stlc` they are `int`, and unwritten.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive<'a> {
    /// `[nil @ A]`
    Nil(Ty<'a>),
    /// `[cons @ A]`
    Cons(Ty<'a>),
    /// `[hd @ A]`
    Hd(Ty<'a>),
    /// `[tl @ A]`
    Tl(Ty<'a>),
    /// `+`
    Plus,
    /// `[[map @ A] @ B]`
    Map(Ty<'a>, Ty<'a>),
}

/// `M`, `N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term<'a> {
    /// `x`
    Var(Name),
    /// `n`
    Int(i64),
    /// `C`
    Const(Constant<'a>),
    /// `(λ (x A) M)`
    Lam(Name, Ty<'a>, Tm<'a>),
    /// `(M N)`
    App(Tm<'a>, Tm<'a>),
    /// How a run ends that takes an empty list apart. It cannot be written.
    Error,
}

impl<'a> Model<'a> {
    /// What `term` means, if it is a constant that has a meaning.
    pub fn primitive(self, term: Tm<'a>) -> Option<Primitive<'a>> {
        use Constant::*;
        let (name, a) = match *term {
            Term::Const(Plus) => return Some(Primitive::Plus),
            Term::Const(At(At(Map, a), b)) => return Some(Primitive::Map(a, b)),
            Term::Const(At(name, a)) => (*name, a),
            Term::Const(name) if self.language != Language::PolyStlc => (name, &Type::Int),
            _ => return None,
        };
        match name {
            Nil => Some(Primitive::Nil(a)),
            Cons => Some(Primitive::Cons(a)),
            Hd => Some(Primitive::Hd(a)),
            Tl => Some(Primitive::Tl(a)),
            Plus | Map | At(..) => None,
        }
    }

    /// `primitive` as this model writes it.
    pub fn constant(self, primitive: Primitive<'a>) -> Tm<'a> {
        use Constant::*;
        let at = |name: &'a Constant<'a>, a| {
            if self.language == Language::PolyStlc { At(name, a) } else { *name }
        };
        self.cx.alloc(Term::Const(match primitive {
            Primitive::Nil(a) => at(&Nil, a),
            Primitive::Cons(a) => at(&Cons, a),
            Primitive::Hd(a) => at(&Hd, a),
            Primitive::Tl(a) => at(&Tl, a),
            Primitive::Plus => Plus,
            Primitive::Map(a, b) => At(self.cx.alloc(At(&Map, a)), b),
        }))
    }

    /// `(function argument)`.
    pub fn app(self, function: Tm<'a>, argument: Tm<'a>) -> Tm<'a> {
        self.cx.alloc(Term::App(function, argument))
    }
}

impl Type<'_> {
    fn size(&self) -> usize {
        match self {
            Type::Int => 1,
            Type::List(a) => 2 + a.size(),
            Type::Fun(a, b) => 2 + a.size() + b.size(),
        }
    }
}

impl Constant<'_> {
    fn size(&self) -> usize {
        if let Constant::At(inner, a) = self { 2 + inner.size() + a.size() } else { 1 }
    }
}

impl<'a> Tree<'a> for Term<'a> {
    fn variable(name: Name) -> Self {
        Term::Var(name)
    }

    fn as_variable(&self) -> Option<Name> {
        if let Term::Var(x) = self { Some(*x) } else { None }
    }

    fn map(&self, m: &mut impl Mapper<'a, Self>) -> Self {
        match *self {
            Term::Lam(x, a, body) => m.scope(|m| Term::Lam(m.bind(x), a, m.child(body))),
            Term::App(function, argument) => Term::App(m.child(function), m.child(argument)),
            leaf => leaf,
        }
    }

    /// Name for name: in these models the spelling of a bound variable matters.
    fn alike(&self, other: &Self, _alpha: &mut Alpha) -> bool {
        self == other
    }

    /// The benchmark's size: atoms and pairs of brackets.
    fn own_size(&self) -> usize {
        match self {
            Term::Const(constant) => constant.size(),
            Term::Lam(_, a, _) => 4 + a.size(),
            _ => 1,
        }
    }
}

//! Looking at types.

use gainsay_kit::Name;
use smallvec::SmallVec;

use super::{Constant, Op, Term, Term::*, Tm};

/// A type in the arena.
pub type Ty<'a> = &'a Term<'a>;

/// `{y:Int | y != 0}`, the type of a divisor.
pub const NONZERO: Ty<'static> = {
    const Y: Name = Name::short("y");
    &Refine(Y, &Int, &Binary(Op::Unequal, &Var(Y), &Const(Constant::Int(0))))
};

/// One outer refinement of a type: `{variable:refined | predicate}`.
#[derive(Clone, Copy)]
pub struct Layer<'a> {
    /// The variable of the predicate.
    pub variable: Name,
    /// The type under this layer.
    pub refined: Ty<'a>,
    /// The predicate.
    pub predicate: Tm<'a>,
}

impl<'a> Term<'a> {
    /// Whether it is a `{x:T | p}`.
    #[inline]
    pub fn is_refinement(&self) -> bool {
        matches!(self, Refine(..))
    }

    /// The type without its outer refinements.
    #[inline]
    pub fn unref(&'a self) -> Ty<'a> {
        let mut ty = self;
        while let Refine(_, refined, _) = ty {
            ty = refined;
        }
        ty
    }

    /// The outer refinements, innermost first.
    pub fn layers(&'a self) -> SmallVec<[Layer<'a>; 4]> {
        let (mut ty, mut layers) = (self, SmallVec::new());
        while let Refine(variable, refined, predicate) = *ty {
            layers.push(Layer { variable, refined, predicate });
            ty = refined;
        }
        layers.reverse();
        layers
    }
}

//! The types that two terms show, and the type that their values really have.

use gainsay_calculi::gradual::{Cx, Kind, Ty};

/// What a pair of terms is made for: `real <= types[0] <= types[1]`.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    /// The shape that dynamic parts should have when they run.
    pub real: Ty<'a>,
    /// The types of the left term and of the right.
    pub types: [Ty<'a>; 2],
}

impl<'a> Goal<'a> {
    /// For a single term, with nothing known of its dynamic parts.
    pub fn exactly(ty: Ty<'a>) -> Self {
        Goal { real: ty, types: [ty; 2] }
    }

    pub fn left(self) -> Ty<'a> {
        self.types[0]
    }

    pub fn left_only(self) -> Self {
        Goal { types: [self.left(); 2], ..self }
    }

    pub fn is_computation(self) -> bool {
        self.left().kind() == Kind::Computation
    }

    /// Whether both types have one constructor, and it is not dynamic.
    pub fn is_open(self) -> bool {
        !self.left().is_dynamic() && self.left().has_constructor_of(self.types[1])
    }

    /// A part of an open goal.
    pub fn part(self, place: usize) -> Self {
        let part = |ty: Ty<'a>| ty.parts().nth(place).unwrap_or(ty);
        let real = if self.real.has_constructor_of(self.left()) { self.real } else { self.left() };
        Goal { real: part(real), types: self.types.map(part) }
    }

    pub fn map(self, change: impl Fn(Ty<'a>) -> Ty<'a>) -> Self {
        Goal { real: change(self.real), types: self.types.map(change) }
    }

    pub fn join(self, other: Self, join: impl Fn(Ty<'a>, Ty<'a>) -> Ty<'a>) -> Self {
        Goal {
            real: join(self.real, other.real),
            types: [0, 1].map(|side| join(self.types[side], other.types[side])),
        }
    }

    /// The body of a recursive type, which only `cbpv` has.
    pub fn unfolded(self, cx: Cx<'a>) -> Self {
        Goal::exactly(self.left().unfold(cx.session))
    }
}

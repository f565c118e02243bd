//! The type that a term shows, and the type that its value really has.

use gainsay_calculi::coercions::{Ty, Type};

/// What a term is made for.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    /// The type of the term.
    pub view: Ty<'a>,
    /// The type of its value with every tag removed. It has no `*`, and is as precise as `view`.
    pub real: Ty<'a>,
}

impl<'a> Goal<'a> {
    pub const INT: Goal<'static> = Goal::exactly(&Type::Int);
    pub const BOOL: Goal<'static> = Goal::exactly(&Type::Bool);

    pub const fn exactly(ty: Ty<'a>) -> Goal<'a> {
        Goal { view: ty, real: ty }
    }

    /// The argument and the result, if the value is a function.
    pub fn parts(self) -> Option<(Goal<'a>, Goal<'a>)> {
        let Type::Fun(_, a, b) = *self.real else { return None };
        let (from, to) = parts_or_dynamic(self.view);
        Some((Goal { view: from, real: a }, Goal { view: to, real: b }))
    }
}

pub fn parts_or_dynamic(ty: Ty<'_>) -> (Ty<'_>, Ty<'_>) {
    if let Type::Fun(_, a, b) = ty { (a, b) } else { (&Type::Dyn, &Type::Dyn) }
}

//! The state of generation, and types.

use gainsay_calculi::lists::{Language, Model, Ty, Type};
use gainsay_kit::{Choices, Name};

/// Some differ only by a final number, so that they meet the names that substitution makes.
pub const NAMES: [Name; 6] = {
    let (a, b) = (Name::short("a"), Name::short("b"));
    [a, b, a.numbered(1), Name::short("c"), b.numbered(1), a.numbered(2)]
};

pub struct Generator<'a, 'c> {
    pub model: Model<'a>,
    pub choices: &'c mut Choices,
    /// How many of [`NAMES`] this case uses.
    pub names: usize,
    /// Out of 8: how often a small operand is a value, so that its application is the next to step.
    pub value_rate: u32,
    /// The weight of a redex of R-Beta among the forms.
    pub redexes: u32,
}

impl<'a, 'c> Generator<'a, 'c> {
    pub fn new(model: Model<'a>, choices: &'c mut Choices) -> Self {
        let (names, value_rate, redexes) =
            (choices.bias(&[3, 6, 4]), choices.bias(&[7, 3, 5]), choices.bias(&[4, 16, 8]));
        Generator { model, choices, names, value_rate, redexes }
    }

    pub fn is_polymorphic(&self) -> bool {
        self.model.language == Language::PolyStlc
    }

    pub fn ty(&mut self, depth: u32) -> Ty<'a> {
        match self.choices.weighted(&[4, 3, 2 * depth.min(1)]) {
            0 => &Type::Int,
            1 if depth == 0 || !self.is_polymorphic() => &Type::List(&Type::Int),
            1 => self.model.cx.alloc(Type::List(self.ty(depth - 1))),
            _ => self.model.cx.alloc(Type::Fun(self.ty(depth - 1), self.ty(depth - 1))),
        }
    }

    /// `near`, a part of it, or any type.
    pub fn type_near(&mut self, near: Ty<'a>) -> Ty<'a> {
        match (self.choices.below(4), *near) {
            (0, Type::List(part) | Type::Fun(_, part)) | (1, Type::Fun(part, _)) => part,
            (0..=2, _) => near,
            _ => self.ty(1),
        }
    }
}

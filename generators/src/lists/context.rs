//! Contexts that observe.

use gainsay_calculi::lists::{Primitive, Tm, Ty, Type, TypeEnv};

use super::generator::Generator;

impl<'a> Generator<'a, '_> {
    /// A term that takes `term : ty` apart until it has an integer.
    pub fn observer(&mut self, term: Tm<'a>, ty: Ty<'a>, size: usize) -> Tm<'a> {
        let model = self.model;
        let (inner, ty) = match *ty {
            Type::Int => return term,
            Type::List(a) if self.choices.chance(1, 2) => {
                (model.app(model.constant(Primitive::Tl(a)), term), ty)
            }
            Type::List(a) => (model.app(model.constant(Primitive::Hd(a)), term), a),
            Type::Fun(a, b) => (model.app(term, self.value(TypeEnv::EMPTY, a, size)), b),
        };
        self.observer(inner, ty, size)
    }
}

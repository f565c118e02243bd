//! The one generator for all three claims, and the one for contexts.

use gainsay_calculi::lists::{Model, Term, Tm, Ty, TypeEnv};
use gainsay_kit::{Choices, Name};

use super::generator::Generator;

/// A term that has a type in the empty environment.
pub fn program<'a>(model: Model<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    let size = choices.size();
    let mut g = Generator::new(model, choices);
    let goal = g.ty(2);
    Some(g.term(TypeEnv::EMPTY, goal, size))
}

/// A context that observes a term of the type `ty`.
pub fn observer<'a>(model: Model<'a>, choices: &mut Choices, ty: Ty<'a>) -> Tm<'a> {
    let size = choices.size();
    Generator::new(model, choices).observer(model.cx.alloc(Term::Var(Name::HOLE)), ty, size)
}

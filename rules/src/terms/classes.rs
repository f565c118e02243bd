//! Whether a term without unknowns is a phrase of a class.

use super::{Term, Terms};
use crate::grammar::{ClassId, Kind, Shape};

impl<'a> Terms<'a> {
    #[inline]
    pub fn has_head_of(&self, term: Term<'a>, class: ClassId) -> bool {
        class == ClassId::ANY || self.grammar[class].heads.contains(term.head.index())
    }

    #[inline]
    pub fn belongs(&self, term: Term<'a>, class: ClassId) -> bool {
        self.has_head_of(term, class)
            && (self.grammar[class].is_shallow || self.belongs_deeply(term, class))
    }

    fn belongs_deeply(&self, term: Term<'a>, class: ClassId) -> bool {
        self.tick();
        match self.grammar[class].kind {
            Kind::Subset if self.grammar[class].sure_heads.contains(term.head.index()) => true,
            Kind::Context => self.is_context(term, class),
            _ => self.grammar[class].shapes.iter().any(|shape| self.fits(term, shape)),
        }
    }

    #[inline]
    pub fn fits(&self, term: Term<'a>, shape: &Shape) -> bool {
        match shape {
            Shape::Any(class) => self.belongs(term, *class),
            Shape::Number(head, number) => term.head == *head && term.value() == *number as u64,
            Shape::Node(head, shapes) => term.head == *head && self.parts_fit(term, shapes),
        }
    }

    pub fn parts_fit(&self, term: Term<'a>, shapes: &[Shape]) -> bool {
        term.parts().iter().zip(shapes).all(|(part, shape)| self.fits(part, shape))
    }
}

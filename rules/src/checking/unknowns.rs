//! Unknowns, their values, and taking values back.

use super::engine::Engine;
use crate::grammar::{ClassId, ProductionId};
use crate::terms::Term;

pub struct Unknown<'a> {
    pub class: ClassId,
    pub value: Option<Term<'a>>,
    /// For one that stands for a fresh name, that name.
    pub loosens: Option<Term<'a>>,
}

/// A point to go back to.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    unknowns: usize,
    trail: usize,
}

impl<'a> Engine<'a> {
    pub fn new_unknown(&mut self, class: ClassId) -> Term<'a> {
        self.unknowns.push(Unknown { class, value: None, loosens: None });
        self.terms.unknown(self.unknowns.len() - 1)
    }

    pub fn class_of(&self, unknown: usize) -> ClassId {
        self.unknowns[unknown].class
    }

    pub fn has_value(&self, unknown: usize) -> bool {
        self.unknowns[unknown].value.is_some()
    }

    pub(super) fn assign(&mut self, unknown: usize, value: Term<'a>) {
        self.unknowns[unknown].value = Some(value);
        self.trail.push(unknown);
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { unknowns: self.unknowns.len(), trail: self.trail.len() }
    }

    pub fn go_back(&mut self, checkpoint: Checkpoint) {
        for unknown in self.trail.drain(checkpoint.trail..) {
            self.unknowns[unknown].value = None;
        }
        self.unknowns.truncate(checkpoint.unknowns);
        self.owed.clear();
    }

    /// `term` with its head as known as it is.
    #[inline]
    pub fn walk(&self, mut term: Term<'a>) -> Term<'a> {
        while let Some(unknown) = term.unknown() {
            match self.unknowns[unknown].value {
                Some(value) => term = value,
                None => return term,
            }
        }
        if term.head == ProductionId::SWAP { self.walk_swap(term) } else { term }
    }

    fn walk_swap(&self, term: Term<'a>) -> Term<'a> {
        let &[a, b, inner] = term.parts() else { return term };
        match self.walk(inner) {
            walked if std::ptr::eq(walked, inner) => term,
            walked => self.terms.swap(a, b, walked),
        }
    }

    /// `term` with the values of all its unknowns in their places. Out of fuel, some stay.
    #[inline]
    pub fn resolve(&self, term: Term<'a>) -> Term<'a> {
        if term.is_open { self.resolve_open(term) } else { term }
    }

    fn resolve_open(&self, term: Term<'a>) -> Term<'a> {
        self.terms.tick();
        let term = self.walk(term);
        if !term.is_open || term.is_flexible() || self.is_spent() {
            return term;
        }
        self.terms.map_parts(term, |_, part| self.resolve(part))
    }

    /// The unknown under the swaps of a flexible term.
    pub fn root_of(&self, mut term: Term<'a>) -> usize {
        while let Some(inner) = term.parts().last() {
            term = inner;
        }
        term.value() as usize
    }

    /// The first unknown in `term` that has no value and passes `test`. Out of fuel, there is none.
    pub fn find_unknown(&self, term: Term<'a>, test: &impl Fn(usize) -> bool) -> Option<usize> {
        if !term.is_open || self.is_spent() {
            return None;
        }
        self.terms.tick();
        match term.unknown() {
            Some(unknown) => match self.unknowns[unknown].value {
                Some(value) => self.find_unknown(value, test),
                None => Some(unknown).filter(|&unknown| test(unknown)),
            },
            None => term.parts().iter().find_map(|part| self.find_unknown(part, test)),
        }
    }

    pub fn first_unknown(&self, terms: &[Term<'a>]) -> Option<usize> {
        terms.iter().find_map(|term| self.find_unknown(term, &|_| true))
    }
}

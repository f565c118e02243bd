//! A bound on the memory that the variants of one file take together.

use std::sync::Arc;

use crate::grammar::{Class, Grammar, Shape};
use crate::reading::Theory;

const MOST_BYTES: usize = 128 << 20;

/// Generous estimates, with all that each owns.
const BYTES_OF_CLASS: usize = 1200;
const BYTES_OF_PRODUCTION: usize = 1500;
const BYTES_OF_SHAPE: usize = 100;

/// What the variants so far have copied of the paper.
#[derive(Default)]
pub struct Copies {
    bytes: usize,
}

impl Copies {
    pub fn add(&mut self, paper: &Theory, variant: &Theory) -> Result<(), String> {
        // A list that has grown may have room for twice as many.
        self.bytes += 2 * size_of::<usize>() * (variant.rules.len() + variant.theorems.len());
        if !Arc::ptr_eq(&paper.grammar, &variant.grammar) {
            self.bytes += own_bytes(&paper.grammar, &variant.grammar);
        }
        match self.bytes <= MOST_BYTES {
            true => Ok(()),
            false => Err(format!(
                "with this one, the variants of the file take more than {} MB",
                MOST_BYTES >> 20
            )),
        }
    }
}

/// What `variant` does not share with `paper`.
fn own_bytes(paper: &Grammar, variant: &Grammar) -> usize {
    let mut bytes = BYTES_OF_CLASS * variant.classes.len();
    if !variant.tokens.is(&paper.tokens) {
        bytes += BYTES_OF_PRODUCTION * variant.productions.len();
    }
    let automaton_of = |class: &Class| class.automaton.as_ref().map(Arc::as_ptr);
    for (place, class) in variant.classes.iter().enumerate() {
        let old = paper.classes.get(place);
        if !old.is_some_and(|old| old.shapes.is(&class.shapes)) {
            bytes += BYTES_OF_SHAPE * class.shapes.iter().map(Shape::size).sum::<usize>();
        }
        if old.and_then(automaton_of) != automaton_of(class) {
            let transitions = class.automaton.iter().flat_map(|automaton| &automaton.transitions);
            let siblings = transitions.flat_map(|transition| &transition.frame.siblings);
            bytes += BYTES_OF_SHAPE * siblings.map(Shape::size).sum::<usize>();
        }
    }
    bytes
}

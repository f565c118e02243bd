//! Cases for *Reasoning About Polymorphic Manifest Contracts*.
//!
//! Every binder gets a new name while a term is built, and a last pass may make them share a few.

mod cases;
mod context;
mod damage;
mod estimate;
mod generator;
mod holes;
pub mod inputs;
mod names;
mod predicates;
mod shapes;
mod simpler;
mod subtypes;
mod term;
mod types;

pub use cases::{
    A, Closure, Conversion, Reducts, TermSubstitution, TypeSubstitution, X, any_closure,
    closed_program, conversion, counter_client, identity_candidate, program, reducts,
    term_substitution, type_substitution, well_formed_closure,
};
pub use holes::{Holed, any_casts, any_terms, context_for, reflexive_casts, upcasts};

//! *Polarized Subtyping* (Lakhani, Das, DeYoung, Mordido, Pfenning).
//!
//! The four languages share most of their forms, so they share one syntax tree. The parser admits
//! only the forms of the language that it reads.

#![allow(clippy::mutable_key_type, reason = "a type hashes by its number, which never changes")]

mod derivation;
mod emptiness;
mod inhabited;
mod machine;
mod membership;
mod parse;
mod parse_term;
mod print;
mod reduce;
pub mod rule;
mod subtyping;
mod subtyping_unpolarized;
mod syntax;
mod translate;
mod translate_iso;
mod types;
mod typing;
mod variants;

pub use derivation::{has_proper_subsumption, thin, validate};
pub use emptiness::{Emptiness, Needs};
pub use inhabited::Inhabitation;
pub use machine::run_machine;
pub use membership::{Indexing, Membership, OutOfCalls};
pub use parse::{Scope, parse_context, parse_program, parse_signature};
pub use reduce::{Evaluator, Reduction, ValueReduction};
pub use subtyping::{Decider, Goal, Subtyping};
pub use subtyping_unpolarized::{NameSubtyping, ValueSubtyping};
pub use syntax::{Arm, Definition, Language, Signature, Term, Tm};
pub use translate::{Levy, NameTranslation, ValueTranslation};
pub use translate_iso::{Iso, IsoTranslation};
pub use types::{Fields, Polarity, Ty, Type, Types, field};
pub use typing::{Checker, Typing, elaborate};
pub use variants::VARIANTS;

/// The rules in force, and the session.
pub type Cx<'a> = gainsay_kit::Cx<'a, Rules>;

crate::vocabulary::vocabulary!();

/// The paper's rules: the default methods of every trait.
pub struct Paper;

/// One implementation of each group of rules. A variant replaces one.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Rules {
    /// Evaluation of `polar` and `polar-iso`.
    pub reduction: &'static dyn Reduction,
    /// `P empty` and `N full`, in `polar`.
    pub emptiness: &'static dyn Emptiness,
    /// `A <= B`, in `polar`.
    pub subtyping: &'static dyn Subtyping,
    /// Bidirectional typing of `polar`.
    pub typing: &'static dyn Typing,
    /// How semantic typing counts steps.
    pub indexing: &'static dyn Indexing,
    /// From `polar-iso` to `polar`.
    pub iso_translation: &'static dyn IsoTranslation,
    /// `A <= B`, in `polar-cbn`.
    pub name_subtyping: &'static dyn NameSubtyping,
    /// From `polar-cbn` to `polar`.
    pub name_translation: &'static dyn NameTranslation,
    /// Calls in `polar-cbv`.
    pub value_reduction: &'static dyn ValueReduction,
    /// `A <= B`, in `polar-cbv`.
    pub value_subtyping: &'static dyn ValueSubtyping,
    /// From `polar-cbv` to `polar`.
    pub value_translation: &'static dyn ValueTranslation,
}

impl Default for Rules {
    fn default() -> Rules {
        Rules {
            reduction: &Paper,
            emptiness: &Paper,
            subtyping: &Paper,
            typing: &Paper,
            indexing: &Paper,
            iso_translation: &Paper,
            name_subtyping: &Paper,
            name_translation: &Paper,
            value_reduction: &Paper,
            value_subtyping: &Paper,
            value_translation: &Paper,
        }
    }
}

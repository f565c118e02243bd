//! *Space-Efficient Gradual Typing in Coercion-Passing Style* (Tsuda, Igarashi, Tabuchi).
//!
//! The four languages share most of their forms, so they share one syntax tree. The parser admits
//! only the forms of the language that it reads.

mod coercion_typing;
mod compose;
mod insert;
mod machine;
mod parse;
mod print;
mod reduce;
mod reduce_naive;
mod reduce_shared;
mod reduce_target;
pub mod rule;
mod syntax;
mod translate;
mod types;
mod typing;
mod variants;

pub use coercion_typing::{CoercionTyping, Ends};
pub use compose::Composition;
pub use insert::{Inserted, Insertion, Numbering, insert_casts};
pub use machine::run_machine;
pub use parse::{Language, parse_coercion, parse_env, parse_reported_type, parse_term, parse_type};
pub use reduce::{Reduction, Source};
pub use reduce_naive::Naive;
pub use reduce_target::{Target, TargetReduction};
pub use syntax::{Constant, Def, Op, Term, Tm};
pub use translate::Translation;
pub use types::{Calculus, Co, Coercion, Failure, Ground, Ty, Type, TypeEnv};
pub use typing::{Gamma, Typing, type_of};
pub use variants::VARIANTS;

/// The rules in force, and the session.
pub type Cx<'a> = gainsay_kit::Cx<'a, Rules>;

crate::vocabulary::vocabulary!();

/// The paper's rules: the default methods of every trait.
pub struct Paper;

/// One implementation of each group of rules. A variant replaces one or two.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Rules {
    /// `s : A ~> B`.
    pub coercion_typing: &'static dyn CoercionTyping,
    /// `M : A`, in `lambda-s` and `lambda-s1`.
    pub typing: &'static dyn Typing,
    /// `s # t`.
    pub composition: &'static dyn Composition,
    /// Evaluation of `lambda-s`.
    pub reduction: &'static dyn Reduction,
    /// Evaluation of `lambda-s1`.
    pub target_reduction: &'static dyn TargetReduction,
    /// From `lambda-s` to `lambda-s1`.
    pub translation: &'static dyn Translation,
    /// From `gtlc` to `lambda-s`.
    pub insertion: &'static dyn Insertion,
}

impl Default for Rules {
    fn default() -> Rules {
        Rules {
            coercion_typing: &Paper,
            typing: &Paper,
            composition: &Paper,
            reduction: &Paper,
            target_reduction: &Paper,
            translation: &Paper,
            insertion: &Paper,
        }
    }
}

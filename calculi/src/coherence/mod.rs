//! *Logical Relations for Coherence of Effect Subtyping* (Biernacki, Polesiuk).
//!
//! Terms and proofs carry their types, so a source program is a whole typing derivation. The five
//! languages share one syntax tree and one parser; typing admits only the forms of each.

mod context;
mod erase;
mod lower;
mod machine;
mod parse;
mod print;
mod reduce;
mod reduce_bare;
mod reduce_shared;
pub mod rule;
mod subtyping;
mod syntax;
mod translate;
mod types;
mod typing;
mod variants;

pub use context::{Hole, check_simple, type_of_context};
pub use erase::{check_bare, erase, proof_skeleton, skeleton};
pub use lower::{Lowered, Lowering, lower, lower_type};
pub use machine::run_machine;
pub use parse::{parse_env, parse_language, parse_proof, parse_term, parse_type};
pub use reduce::{Reduction, Target};
pub use reduce_bare::{Bare, BareReduction};
pub use subtyping::{Ends, Subtyping, ends};
pub use syntax::{Build, Constant, Op, Term, Tm};
pub use translate::{Translation, translate, translate_env, translate_type};
pub use types::{Base, Language, NAT, Pf, Proof, Ty, Type, TypeEnv};
pub use typing::{Gamma, Typing, check_env, type_of};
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
    /// `p : T <= U`, in the source languages.
    pub subtyping: &'static dyn Subtyping,
    /// The types of coercions, in the targets.
    pub coercion_typing: &'static dyn Subtyping,
    /// `e : T`, and which types may be bound or be answers.
    pub typing: &'static dyn Typing,
    /// Evaluation of the targets.
    pub reduction: &'static dyn Reduction,
    /// Evaluation of `shift0-bare`.
    pub bare_reduction: &'static dyn BareReduction,
    /// From derivations to their target.
    pub translation: &'static dyn Translation,
    /// From coercions to lambdas.
    pub lowering: &'static dyn Lowering,
}

impl Default for Rules {
    fn default() -> Rules {
        Rules {
            subtyping: &Paper,
            coercion_typing: &Paper,
            typing: &Paper,
            reduction: &Paper,
            bare_reduction: &Paper,
            translation: &Paper,
            lowering: &Paper,
        }
    }
}

//! *Gradual Type Theory (Extended Version)* (New, Licata, Ahmed).
//!
//! `gtt` and `cbpv` share one syntax tree and one parser. Typing admits only the forms of the
//! language that it checks.

mod annotate;
mod binders;
mod build;
mod casts;
mod dynamism;
mod dynamism_original;
mod interpretation;
mod law;
mod law_table;
mod law_text;
mod machine;
mod parse;
mod print;
mod reduce;
mod result;
pub mod rule;
mod simplify;
mod syntax;
mod tags;
mod term_dynamism;
mod translate;
mod types;
mod typing;
mod variants;

pub use casts::Casts;
pub use dynamism::Dynamism;
pub use dynamism_original::{OriginalDynamism, is_below_originally};
pub use interpretation::Interpretation;
pub use law::{Given, Inputs, Law, Sides};
pub use machine::run_machine;
pub use parse::{parse_env, parse_term, parse_type};
pub use reduce::{Operational, Reduction};
pub use simplify::{STACK_THUNK, Simplification, simplify};
pub use syntax::{Form, Primitive, STACK_HOLE, Term, Tm};
pub use tags::Tagging;
pub use term_dynamism::{TermDynamism, is_term_below};
pub use translate::{Translation, is_too_large, translate, translate_type};
pub use types::{Kind, TWO, Ty, Type, TypeEnv};
pub use typing::{Gamma, Hole, Language, Typing, type_of};
pub use variants::VARIANTS;

/// The rules in force, and the session.
pub type Cx<'a> = gainsay_kit::Cx<'a, Rules>;

crate::vocabulary::vocabulary!(Builder);

/// The paper's rules: the default methods of every trait.
pub struct Paper;

/// One implementation of each group of rules. A variant replaces one or two.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Rules {
    /// The tags of `?` and `??`.
    pub interpretation: &'static Interpretation,
    /// `T <= T'`, Fig. 10.
    pub dynamism: &'static dyn Dynamism,
    /// `T <= T'`, Fig. 2.
    pub original_dynamism: &'static dyn OriginalDynamism,
    /// `E <= E'`.
    pub term_dynamism: &'static dyn TermDynamism,
    /// `E : T`, in both languages.
    pub typing: &'static dyn Typing,
    /// `tr`, from `gtt` to `cbpv`.
    pub translation: &'static dyn Translation,
    /// Up, Test, Wrap and Down.
    pub casts: &'static dyn Casts,
    /// Embed and Project.
    pub tagging: &'static dyn Tagging,
    /// `simp`.
    pub simplification: &'static dyn Simplification,
    /// Evaluation of operational `cbpv`.
    pub reduction: &'static dyn Reduction,
}

impl Default for Rules {
    fn default() -> Rules {
        Rules {
            interpretation: &interpretation::NATURAL,
            dynamism: &Paper,
            original_dynamism: &Paper,
            term_dynamism: &Paper,
            typing: &Paper,
            translation: &Paper,
            casts: &Paper,
            tagging: &Paper,
            simplification: &Paper,
            reduction: &Paper,
        }
    }
}

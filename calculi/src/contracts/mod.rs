//! *Reasoning About Polymorphic Manifest Contracts* (Sekiyama, Igarashi).
//!
//! Types hold terms and terms hold types, and substitution reaches through both, so they share
//! one syntax tree.

mod bounds;
mod conversion;
mod description;
mod fill;
mod machine;
mod operator;
mod parse;
mod print;
mod reduce;
pub mod rule;
mod runtime_typing;
mod scope;
mod subtyping;
mod syntax;
mod translate;
mod types;
mod typing;
mod variants;

pub use conversion::related;
pub use description::Description;
pub use fill::{MAX_HOLE, fill_holes, hole};
pub use machine::run_machine;
pub use operator::{Constant, Op, UnaryOp};
pub use parse::{parse_context, parse_scope, parse_term, parse_type};
pub use reduce::{Evaluation, Reduction, Wrapper, satisfies, states};
pub use runtime_typing::{Checker, RuntimeTyping};
pub use scope::{Entry, Scope};
pub use subtyping::{Facts, Subtyping};
pub use syntax::{Term, Tm, UNNAMED};
pub use translate::Translation;
pub use types::{Layer, NONZERO, Ty};
pub use typing::{SIZE_LIMIT, Typing, check_scope, type_of, well_formed};
pub use variants::VARIANTS;

/// The rules in force, and the session.
pub type Cx<'a> = gainsay_kit::Cx<'a, Rules>;

crate::vocabulary::vocabulary!(Builder);

/// The paper's rules: the default methods of every trait.
pub struct Paper;

/// One implementation of each group of rules. A variant replaces one.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Rules {
    /// Well-formed types, compatibility, and the typing of source programs.
    pub typing: &'static dyn Typing,
    /// The typing of the states of a run.
    pub runtime_typing: &'static dyn RuntimeTyping,
    /// Evaluation.
    pub reduction: &'static dyn Reduction,
    /// The certifier of upcasts.
    pub subtyping: &'static dyn Subtyping,
    /// `self` and `split`.
    pub translation: &'static dyn Translation,
}

impl Default for Rules {
    fn default() -> Rules {
        Rules {
            typing: &Paper,
            runtime_typing: &Paper,
            reduction: &Paper,
            subtyping: &Paper,
            translation: &Paper,
        }
    }
}

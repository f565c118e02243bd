//! Three models of the PLT Redex benchmark: simply typed calculi with lists.

mod parse;
mod print;
mod reduce;
pub mod rule;
mod substitute;
mod syntax;
mod typing;
mod variants;

pub use parse::{parse_term, parse_type};
pub use reduce::Reduction;
pub use substitute::{Property, Substitution, rewrite};
pub use syntax::{Constant, Primitive, Term, Tm, Ty, Type, TypeEnv};
pub use typing::Typing;
pub use variants::VARIANTS;

/// The rules in force, and the session.
pub type Cx<'a> = gainsay_kit::Cx<'a, Rules>;

crate::vocabulary::vocabulary!();

/// The benchmark's rules without a bug: the default methods of every trait.
pub struct Paper;

/// One of the three models.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// `stlc`
    Stlc,
    /// `stlc-sub`
    StlcSub,
    /// `poly-stlc`
    PolyStlc,
}

/// One model under the rules in force.
#[derive(Clone, Copy)]
pub struct Model<'a> {
    /// The rules in force, and the session.
    pub cx: Cx<'a>,
    /// Which model.
    pub language: Language,
}

/// One implementation of each group of rules. A variant replaces one or two.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Rules {
    /// `M : A`, for each [`Language`] in order.
    pub typing: [&'static dyn Typing; 3],
    /// Values, contexts and reductions, for each [`Language`] in order.
    pub reduction: [&'static dyn Reduction; 3],
    /// `M[x := N]` in `stlc-sub`.
    pub substitution: &'static dyn Substitution,
    /// What is claimed of `stlc-sub`.
    pub property: Property,
}

impl Default for Rules {
    fn default() -> Rules {
        Rules {
            typing: [&Paper; 3],
            reduction: [&Paper; 3],
            substitution: &Paper,
            property: Property::Step,
        }
    }
}

impl Model<'_> {
    /// The model's typing rules.
    pub fn typing(self) -> &'static dyn Typing {
        self.cx.rules.typing[self.language as usize]
    }

    /// The model's rules of evaluation.
    pub fn reduction(self) -> &'static dyn Reduction {
        self.cx.rules.reduction[self.language as usize]
    }
}

//! The framework of gainsay: what a calculus, its generators and its claims are built from. It
//! knows no paper, and does no I/O.
//!
//! A crate that depends on `gainsay` finds all this, but for [`engine`], in `gainsay::kit`.
#![warn(missing_docs)]

// Each module uses only those above it.
mod base;

mod memo;

mod choices;
mod session;

mod cx;
mod syntax;

mod run;

mod check;

pub mod catalogue;

pub mod engine;
mod suite;

pub use base::diagnostic::{Diagnostic, Span};
pub use base::evidence::{Derivation, Evidence, Phrase, Sort, Trace, TraceStep};
pub use base::name::{Name, NameSet};
pub use base::observation::{Datum, Observation, Outcome};
pub use base::print::{abridged, parenthesised, separated};
pub use base::rule::{MAX_RULES, Rule};
pub use catalogue::kinds::{Provenance, VariantKind};
pub use check::contextual::{approximates, equivalent, finish_both, in_context, reaches_hole};
pub use check::input::{Fields, Input, Layout, Texts, Writer};
pub use check::runs::{after_steps, at_each_state, machine_agrees, on_the_run, steps_agree};
pub use check::verdict::{
    Held, Refutation, Stop, Verdict, assume, ensure, holds, refuted, undecided,
};
pub use choices::Choices;
pub use cx::{Cx, Vocabulary};
pub use memo::Memo;
pub use run::loops::LoopTest;
pub use run::machine::drive;
pub use run::step::{Holes, Semantics, Step, Steps, all_steps, each_position};
pub use run::stepper::Run;
pub use session::Session;
pub use suite::builder::Suite;
pub use suite::claim::Claim;
pub use suite::language::{Comparable, Language};
pub use suite::variant::Variant;
pub use syntax::env::Env;
pub use syntax::lexer::Lexicon;
pub use syntax::parser::{MAX_NESTING, MAX_TEXT_BYTES, Parser, parse};
pub use syntax::substitute::{plug, substitute, substitute_open};
pub use syntax::tree::{Alpha, BinderUse, Frame, Mapper, Tree, fill};

//! Tries to refute the theorems of programming-language papers by running them.
//!
//! - [`main`] is the whole command line, for the suites of a [`Catalogue`].
//! - [`load_rules`] adds the suite of a rule file to a catalogue.
//! - [`kit`] is what a suite in Rust is built from.
//! - [`Probe`] runs one claim under `proptest` or a fuzzer.
//! - Each built-in suite has a module with its rules, which a variant overrides.
//!
//! A whole suite, with a claim that is false:
//!
//! ```
//! use gainsay::kit::*;
//! use gainsay::{Catalogue, Probe};
//!
//! struct Number;
//!
//! impl Input for Number {
//!     type Rules = ();
//!     type At<'a> = usize;
//!
//!     fn read<'a>(_: Cx<'a, ()>, fields: &mut Fields<'_>) -> Result<usize, Diagnostic> {
//!         fields.required("n")?.trim().parse().map_err(|_| Diagnostic::new("not a number"))
//!     }
//!
//!     fn write<'a>(n: Self::At<'a>, out: &mut Writer) {
//!         out.sized("n", n, n);
//!     }
//! }
//!
//! let small = Claim::new::<Number>(
//!     "small",
//!     |_, choices| Some(choices.below(100)),
//!     |_, n| {
//!         ensure(n < 10, || refuted("it has two digits"))?;
//!         holds(n > 0)
//!     },
//! );
//! let catalogue = Catalogue::default().with(Suite::new("numbers", &[]).claims([small]));
//!
//! // `gainsay::main(catalogue)` would audit it. A probe works on single cases.
//! let case = Probe::new(catalogue, "numbers/small")?.case([("n", "73")]);
//! assert_eq!(case.shrunk().input("n"), Some("10"));
//! # Ok::<(), gainsay::Error>(())
//! ```
#![warn(missing_docs)]

mod campaign;
mod commands;
mod conform;
mod digest;
mod exit;
mod input;
mod judge;
mod mutants;
mod plan;
mod probe;
mod rule_files;
mod search;
mod select;
mod shrink;
mod signals;
mod view;

pub use commands::main;
pub use gainsay_kit::rule_names;
pub use gainsay_oracles::catalogue::Catalogue;
pub use gainsay_oracles::suites::*;
pub use probe::{Case, Error, Probe};
pub use rule_files::load_rules;

/// What a calculus, its generators and its claims are built from.
///
/// | for | start with |
/// | --- | --- |
/// | syntax | [`Tree`](kit::Tree), [`Name`](kit::Name), [`Parser`](kit::Parser) |
/// | rules | [`Cx`](kit::Cx), [`rule_names!`], [`Semantics`](kit::Semantics), [`Run`](kit::Run), [`Variant`](kit::Variant) |
/// | generators | [`Choices`](kit::Choices) |
/// | claims | [`Claim`](kit::Claim), [`Input`](kit::Input), [`Suite`](kit::Suite), [`Language`](kit::Language) |
/// | a suite that is known only at run time | [`catalogue`](kit::catalogue) |
pub mod kit {
    pub use gainsay_kit::{
        Alpha, BinderUse, Choices, Claim, Comparable, Cx, Datum, Derivation, Diagnostic, Env,
        Evidence, Fields, Frame, Held, Holes, Input, Language, Layout, Lexicon, LoopTest,
        MAX_NESTING, MAX_RULES, MAX_TEXT_BYTES, Mapper, Memo, Name, NameSet, Observation, Outcome,
        Parser, Phrase, Provenance, Refutation, Rule, Run, Semantics, Session, Sort, Span, Step,
        Steps, Stop, Suite, Texts, Trace, TraceStep, Tree, Variant, VariantKind, Verdict,
        Vocabulary, Writer, abridged, after_steps, all_steps, approximates, assume, at_each_state,
        catalogue, drive, each_position, ensure, equivalent, fill, finish_both, holds, in_context,
        machine_agrees, on_the_run, parenthesised, parse, plug, reaches_hole, refuted, separated,
        steps_agree, substitute, substitute_open, undecided,
    };
}

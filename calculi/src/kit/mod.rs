//! What all calculi share.

mod diagnostic;
mod env;
mod evidence;
mod lexer;
mod loops;
mod machine;
mod memo;
mod name;
mod observation;
mod parser;
mod print;
mod rule;
mod run;
mod session;
mod step;
mod substitute;
mod tree;
mod variant;

pub use diagnostic::{Diagnostic, Span};
pub use env::Env;
pub use evidence::{Derivation, Evidence, Phrase, Trace, TraceStep};
pub use lexer::Lexicon;
pub use loops::LoopTest;
pub(crate) use machine::drive;
pub(crate) use memo::Memo;
pub use name::{Name, NameSet};
pub use observation::{Datum, Observation, Outcome};
pub use parser::{MAX_NESTING, MAX_TEXT_BYTES, Parser, Sort, parse};
pub use print::{abridged, parenthesised, separated};
pub use rule::{MAX_RULES, Rule};
pub use run::Run;
pub use session::{Cx, Session};
pub use step::{Frame, Holes, Semantics, Step, Steps, all_steps, each_position, fill};
pub use substitute::{plug, substitute, substitute_open};
pub use tree::{Alpha, BinderUse, Mapper, Tree};
pub use variant::{Variant, VariantKind};

//! The suites as the engine sees them, with the types of their terms and rules erased.
//!
//! A [`Suite`](crate::Suite) becomes a [`SuiteEntry`] when it joins a [`Catalogue`]. A suite that is
//! known only at run time is built as an entry directly, from its [`Subject`]s:
//!
//! ```
//! # use gainsay_kit::catalogue::*;
//! # fn load(text: &str) -> (Vec<String>, Vec<String>) { (vec![text.into()], vec![text.into()]) }
//! # fn compile(_: &str, _: RuleSet) -> Box<dyn Subject> { Box::new(Empty) }
//! # struct Empty;
//! # impl Subject for Empty {
//! #     fn generate<'a>(&'a self, _: &'a Session, _: &mut Choices) -> Option<&'a dyn Case> { None }
//! #     fn read<'a>(&'a self, _: &'a Session, _: &Texts) -> Result<&'a dyn Case, Diagnostic> {
//! #         Err(Diagnostic::new("no case"))
//! #     }
//! # }
//! # use gainsay_kit::*;
//! let (theorems, mutants) = load("beta");
//! let variants = mutants.iter().map(|name| VariantEntry::new(name, VariantKind::Mutant, "A slip."));
//! let mut suite = SuiteEntry::new(SuiteInfo::new("mine", &["T-App", "R-Beta"])?, variants);
//! for name in &theorems {
//!     suite.add_claim(ClaimInfo::new(name), |rules| compile(name, rules));
//! }
//! let catalogue = Catalogue::default().with_entry(suite);
//! assert_eq!(catalogue[0].claims[0].id, "mine/beta");
//! # Ok::<(), Diagnostic>(())
//! ```

pub(crate) mod entries;
mod info;
mod intern;
pub(crate) mod kinds;
mod program;
mod recorder;
mod subject;
mod suites;
mod written;

pub use entries::{ByVariant, ClaimEntry, LanguageEntry, RuleSet, SuiteEntry, VariantEntry};
pub use info::{ClaimInfo, SuiteInfo};
pub use intern::{intern, intern_all};
pub use program::{Comparer, Incomparable, Interpreter, Program};
pub use recorder::Recorder;
pub use subject::{Case, Subject};
pub use suites::Catalogue;
pub use written::{RuleSource, RuleText};

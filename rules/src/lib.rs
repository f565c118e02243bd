//! Rule files: a calculus as its paper prints it, and the suite that is derived from it. This crate
//! does no I/O.
//!
//! ```
//! use gainsay_rules::{Answer, AskOptions, RuleFile, STARTER};
//!
//! let file = RuleFile::load("starter.rules", STARTER, &mut |_| Err("no includes".into()))?;
//! let answer = file.ask(r"empty |- \x:bool. x : A", &AskOptions::default())?;
//! let Answer::Yes { solutions, .. } = answer else { panic!("it has a type") };
//! assert_eq!(solutions[0].values, [("A".into(), "bool -> bool".into())]);
//! assert_eq!(file.suite().claims[0].id, "starter/progress");
//! # Ok::<(), gainsay_rules::Problems>(())
//! ```
#![warn(missing_docs)]

mod problem;
mod shipped;
mod shrinking;
mod stack;

// The stages, in the order in which a file passes through them.
mod reading;

mod grammar;

mod mutating;

mod lowering;

mod terms;

mod checking;

mod generating;

mod suite;
mod typesetting;
mod warnings;

mod ask;
mod file;

pub use ask::{Answer, AskOptions, Solution};
pub use file::RuleFile;
pub use mutating::Mutant;
pub use problem::{Problem, Problems};
pub use shipped::{SHIPPED, STARTER};

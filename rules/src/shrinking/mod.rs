//! Making a counterexample small by its derivation.
//!
//! An edit of one phrase mostly breaks a hypothesis: a type is written in many places, and a term
//! has translations that must change with it. So an edit here gives only a [`sketch`], with unknowns
//! for all that depends on it, and the solver fills those in as plainly as it can.

mod edits;
mod hints;
mod sketch;

pub use edits::edits;
pub use sketch::Sketcher;

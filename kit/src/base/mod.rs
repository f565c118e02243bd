//! Plain values that need no session.

pub mod diagnostic;
pub mod evidence;
pub mod name;
pub mod observation;
pub mod print;
pub mod recording;
pub mod rule;

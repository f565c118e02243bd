//! From rules as they are written to the one form that the solver and the generator both run:
//! patterns of constructors and slots, and a flat list of goals for all that is computed.

mod body;
mod calculus;
mod formulas;
mod frames;
mod landmarks;
mod names;
mod parts;
mod phrases;
mod roles;
mod rules;
mod theorems;
mod traits;

pub use body::{Arithmetic, Body, Goal, Op, Pattern, Slot, Slots, bit};
pub use calculus::{Calculus, Relation};
pub use frames::{Frame, Usage};
pub use landmarks::Landmark;
pub use rules::{Rule, Subject};
pub use theorems::{Question, Theorem, TheoremLine};

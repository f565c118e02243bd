//! What only the engine calls, to search, shrink and report. A suite needs none of it.
//!
//! `gainsay` does not export this module, and its traits and [`Written`] may change in any release.

mod choices;
mod enumeration;
mod session;
mod written;

pub use choices::{ChoicesControl, FRESH};
pub use enumeration::Enumeration;
pub use session::SessionControl;
pub use written::Written;

pub use crate::base::recording::{Recording, Stretch};

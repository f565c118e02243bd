//! What all generators share: the source of choices.
//!
//! A generator is a function `fn(Cx, &mut Choices) -> Option<Case>`, where `None` discards the
//! attempt. To serve every search, it keeps to these habits:
//!
//! - The first alternative of a choice is the simplest, and always taking it ends the case.
//! - An alternative that does not apply gets the weight 0, so that the others keep their places.
//! - A case's mix of features comes from [`Choices::bias`], and its size from [`Choices::size`].
//! - The choices of each subterm stand between [`Choices::start`] and [`Choices::end`].

mod choices;
mod enumeration;
mod recording;

pub use choices::Choices;
pub use enumeration::Enumeration;
pub use recording::{Recording, Stretch};

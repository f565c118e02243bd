//! The part of `gainsay_kit` that generators are built from.

pub use gainsay_kit::Choices;
pub use gainsay_kit::engine::{Enumeration, Recording, Stretch};

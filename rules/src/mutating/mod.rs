//! Variants: the paper's theory, with some of it changed.

mod copies;
mod written;

pub use copies::Copies;
pub use written::variant;

//! Variants: the paper's theory, with some of it changed.

mod written;

pub use written::variant;

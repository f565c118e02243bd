//! Hunting a fault that is planted in the rules.

mod baseline;
mod hunt;
mod timer;

pub use hunt::{Hunt, Quarry};

//! Hunting a fault that is planted in the rules.

mod baseline;
pub mod derived;
mod hunt;
mod timer;

pub use hunt::{Hunt, Quarry};

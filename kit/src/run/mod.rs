//! Running terms.

pub mod loops;
pub mod machine;
pub mod step;
pub mod stepper;

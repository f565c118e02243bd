//! What the check of a claim takes, and what it answers.

pub mod contextual;
pub mod input;
pub mod runs;
pub mod verdict;

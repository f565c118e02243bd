//! Syntax trees with binders, and reading them from text.

pub mod env;
pub mod lexer;
pub mod parser;
pub mod substitute;
pub mod tree;

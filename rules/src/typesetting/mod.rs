//! A file as LaTeX.

use crate::reading::Document;

pub fn latex(_document: &Document) -> String {
    String::new()
}

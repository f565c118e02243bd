//! What a file may do, but is likely a slip.

use crate::problem::Problem;
use crate::reading::Document;

pub fn find(_document: &Document) -> Vec<Problem> {
    Vec::new()
}

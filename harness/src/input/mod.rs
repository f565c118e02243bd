//! Reading what users write: programs, case files, configs and the text of rule files.

mod case_file;
mod source;
mod table;

pub use case_file::{Loaded, case_files};
pub use source::Source;
pub use table::Table;

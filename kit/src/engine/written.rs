//! A case as it is stored and counted.

use crate::catalogue::Case;
use crate::{BinderUse, Texts};

/// A case, printed and measured.
pub struct Written {
    /// Its inputs.
    pub texts: Texts,
    /// The nodes of the terms under test.
    pub size: usize,
    /// How much those terms use their variables.
    pub binders: BinderUse,
}

impl Written {
    /// Prints and measures `case`.
    pub fn of(case: &dyn Case) -> Written {
        let writer = case.written();
        Written {
            texts: writer.texts.unwrap_or_default(),
            size: writer.size,
            binders: writer.binders,
        }
    }
}

//! The suites that come with gainsay, one line each.

use crate::catalogue::Catalogue;

impl Catalogue {
    /// The suites that come with gainsay.
    pub fn builtin() -> Catalogue {
        let mut all = Catalogue::default();
        all = all.with(crate::coercions::suite());
        all = all.with(crate::lists::suite());
        all = all.with(crate::coherence::suite());
        all = all.with(crate::contracts::suite());
        all = all.with(crate::gradual::suite());
        all
    }
}

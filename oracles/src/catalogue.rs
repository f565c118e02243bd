//! The catalogue of `gainsay_kit`, for a program that has the built-in suites at hand.

use gainsay_kit::Suite;

pub use gainsay_kit::catalogue::{
    ByVariant, Case, ClaimEntry, Comparer, Incomparable, Interpreter, LanguageEntry, Program,
    Subject, SuiteEntry, SuiteInfo, VariantEntry,
};

/// A set of suites: all that a command line knows.
///
/// Two suites with one id are an error, which `gainsay::main` and `Probe::new` report.
// The kit knows no paper, so its own type cannot have `builtin`.
#[derive(Default)]
pub struct Catalogue {
    /// The suites, in the order of their adding.
    pub suites: gainsay_kit::catalogue::Catalogue,
}

impl Catalogue {
    /// This catalogue and `suite`. One that is there already may be given again with more, as in
    /// `coercions::suite().variants(…)`.
    pub fn with<R: Default + Send + Sync + 'static>(self, suite: Suite<R>) -> Catalogue {
        Catalogue { suites: self.suites.with(suite) }
    }

    /// This catalogue and a `suite` that was built at run time.
    pub fn with_entry(self, suite: SuiteEntry) -> Catalogue {
        Catalogue { suites: self.suites.with_entry(suite) }
    }

    /// This catalogue without the suite `id`, so that another can take its place.
    pub fn without(self, id: &str) -> Catalogue {
        Catalogue { suites: self.suites.without(id) }
    }
}

//! The suites as the engine sees them, with the types of their terms and rules erased.

mod comparison;
mod interpreter;
mod subject;

use std::sync::Arc;

use gainsay_calculi::kit::{Rule, VariantKind};

pub use comparison::{Comparer, Incomparable};
pub(crate) use interpreter::LanguageMount;
pub use interpreter::{Interpreter, Program};
pub use subject::{Case, Subject};

use crate::kit::{ClaimInfo, Suite};

/// A set of suites: all that a command line knows.
#[derive(Default)]
pub struct Catalogue {
    #[doc(hidden)]
    pub suites: Vec<SuiteEntry>,
}

#[derive(Clone, Copy)]
pub struct SuiteInfo {
    pub id: &'static str,
    pub title: &'static str,
    pub authors: &'static str,
    pub rules: &'static [Rule],
    pub fuel: u64,
    pub notation: &'static [(&'static str, &'static str)],
}

pub struct SuiteEntry {
    pub info: SuiteInfo,
    pub claims: Vec<ClaimEntry>,
    pub variants: Vec<VariantEntry>,
    pub languages: Vec<LanguageEntry>,
}

pub struct VariantEntry {
    pub name: &'static str,
    pub kind: VariantKind,
    pub change: &'static str,
    pub refutes: &'static [&'static str],
    place: usize,
}

/// One of something for the paper's rules, then one for each variant.
pub struct ByVariant<T: ?Sized>(Vec<Box<T>>);

impl<T: ?Sized> ByVariant<T> {
    /// The one for a variant of the same suite, or for the paper's rules.
    pub fn under(&self, variant: Option<&VariantEntry>) -> &T {
        &self.0[variant.map_or(0, |variant| variant.place)]
    }
}

pub struct ClaimEntry {
    /// `suite/name`.
    pub id: String,
    pub info: ClaimInfo,
    pub subjects: ByVariant<dyn Subject>,
}

pub struct LanguageEntry {
    pub id: &'static str,
    pub about: &'static str,
    pub targets: &'static [&'static str],
    pub interpreters: ByVariant<dyn Interpreter>,
    pub comparers: Option<ByVariant<dyn Comparer>>,
}

impl Catalogue {
    /// This catalogue and `suite`, which replaces one of the same id.
    pub fn with<R: Default + Send + Sync + 'static>(mut self, suite: Suite<R>) -> Catalogue {
        let entry = SuiteEntry::new(suite);
        match self.suites.iter_mut().find(|old| old.info.id == entry.info.id) {
            Some(old) => *old = entry,
            None => self.suites.push(entry),
        }
        self
    }
}

impl SuiteEntry {
    fn new<R: Default + Send + Sync + 'static>(suite: Suite<R>) -> SuiteEntry {
        let mut all_rules = vec![Arc::new(R::default())];
        let mut variants = Vec::new();
        for variant in suite.variants {
            let gainsay_calculi::kit::Variant { name, kind, change, refutes, apply } = variant;
            variants.push(VariantEntry { name, kind, change, refutes, place: all_rules.len() });
            let mut rules = R::default();
            apply(&mut rules);
            all_rules.push(Arc::new(rules));
        }
        let each = || all_rules.iter().cloned();
        let claims = suite.claims.into_iter().map(|claim| ClaimEntry {
            id: format!("{}/{}", suite.info.id, claim.info.name),
            info: claim.info,
            subjects: ByVariant(each().map(claim.mount).collect()),
        });
        let languages = suite.languages.into_iter().map(|language| LanguageEntry {
            id: language.id,
            about: language.about,
            targets: language.targets,
            interpreters: ByVariant(each().map(language.interpreter).collect()),
            comparers: language.comparer.map(|mount| ByVariant(each().map(mount).collect())),
        });
        let (claims, languages) = (claims.collect(), languages.collect());
        SuiteEntry { info: suite.info, claims, variants, languages }
    }
}

//! One suite in the catalogue, with its claims and languages under each of its variants.

use std::any::TypeId;
use std::panic::Location;
use std::sync::Arc;

use super::info::{ClaimInfo, SuiteInfo};
use super::intern::intern;
use super::program::{Comparer, Interpreter};
use super::subject::Subject;
use super::written::RuleText;
use crate::VariantKind;

/// A suite that is ready to be searched.
pub struct SuiteEntry {
    /// What it is.
    pub info: SuiteInfo,
    /// Its claims.
    pub claims: Vec<ClaimEntry>,
    /// Its variants.
    pub variants: Vec<VariantEntry>,
    /// Its languages.
    pub languages: Vec<LanguageEntry>,
    /// Its text, if it was read from a rule file.
    pub text: Option<Arc<dyn RuleText>>,
    pub(crate) origin: Option<Origin>,
}

/// Tells a suite that was written in Rust from any other of its id.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Origin {
    pub rules: TypeId,
    /// The call of `Suite::new`.
    pub begun_at: &'static Location<'static>,
}

/// A variant as data. What it does to the rules is in the subjects that were made for it.
#[derive(Clone, Copy)]
pub struct VariantEntry {
    /// Its id within its suite.
    pub name: &'static str,
    /// Why it is there.
    pub kind: VariantKind,
    /// What it changes, in words.
    pub change: &'static str,
    /// The names of claims that it is known to refute. This is for readers: no search sees it.
    pub refutes: &'static [&'static str],
    /// Whether it also changes what is claimed. It is then set against a baseline of its own, which
    /// has that change but not the fault, and not against the paper's rules.
    pub has_baseline: bool,
    index: usize,
}

/// The rules that a subject is made for. A variant is named by its place among those that
/// [`SuiteEntry::new`] was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleSet {
    /// The paper's.
    Paper,
    /// Those of a variant.
    Variant(usize),
    /// Those of a variant that [has a baseline](VariantEntry::has_baseline), without its fault.
    Baseline(usize),
}

/// One of something for the paper's rules, and one for each variant.
pub struct ByVariant<T: ?Sized> {
    paper: Box<T>,
    variants: Vec<Box<T>>,
    baselines: Vec<Option<Box<T>>>,
}

/// A claim under each of its suite's variants.
pub struct ClaimEntry {
    /// `suite/name`.
    pub id: String,
    /// What it states.
    pub info: ClaimInfo,
    /// What the engine searches.
    pub subjects: ByVariant<dyn Subject>,
}

/// A language under each of its suite's variants.
pub struct LanguageEntry {
    /// Its name on the command line.
    pub id: &'static str,
    /// What it is, in one line.
    pub about: &'static str,
    /// The ids of the languages that it translates to.
    pub targets: &'static [&'static str],
    /// For `run` and `conform`.
    pub interpreters: ByVariant<dyn Interpreter>,
    /// For `compare`, if it has contexts.
    pub comparers: Option<ByVariant<dyn Comparer>>,
}

impl SuiteEntry {
    /// A suite with these variants, and as yet no claim or language.
    pub fn new(info: SuiteInfo, variants: impl IntoIterator<Item = VariantEntry>) -> SuiteEntry {
        let numbered = |(index, variant)| VariantEntry { index, ..variant };
        let variants = variants.into_iter().enumerate().map(numbered).collect();
        SuiteEntry {
            info,
            claims: Vec::new(),
            variants,
            languages: Vec::new(),
            text: None,
            origin: None,
        }
    }

    /// Adds a claim. `subject` gives it under each set of rules.
    pub fn add_claim(&mut self, info: ClaimInfo, subject: impl FnMut(RuleSet) -> Box<dyn Subject>) {
        let id = format!("{}/{}", self.info.id, info.name);
        let subjects = self.by_variant(subject);
        self.claims.push(ClaimEntry { id, info, subjects });
    }

    /// What `make` gives for each set of rules, as a [`LanguageEntry`] needs it.
    pub fn by_variant<T: ?Sized>(&self, mut make: impl FnMut(RuleSet) -> Box<T>) -> ByVariant<T> {
        let mut made =
            ByVariant { paper: make(RuleSet::Paper), variants: Vec::new(), baselines: Vec::new() };
        for variant in &self.variants {
            made.variants.push(make(RuleSet::Variant(variant.index)));
            made.baselines
                .push(variant.has_baseline.then(|| make(RuleSet::Baseline(variant.index))));
        }
        made
    }
}

impl VariantEntry {
    /// The variant `name`. `change` says in words what it does to the paper's rules.
    pub fn new(name: &str, kind: VariantKind, change: &str) -> VariantEntry {
        VariantEntry {
            name: intern(name),
            kind,
            change: intern(change),
            refutes: &[],
            has_baseline: false,
            index: 0,
        }
    }
}

impl<T: ?Sized> ByVariant<T> {
    /// The one for a variant of the same suite, or for the paper's rules.
    pub fn under(&self, variant: Option<&VariantEntry>) -> &T {
        variant.map_or(&self.paper, |variant| &self.variants[variant.index])
    }

    /// The one for the baseline of a variant of the same suite, if it has one.
    pub fn baseline(&self, variant: &VariantEntry) -> Option<&T> {
        self.baselines[variant.index].as_deref()
    }
}

//! One suite in the catalogue, with its claims and languages under each of its variants.

use std::any::TypeId;
use std::panic::Location;

use super::info::{ClaimInfo, SuiteInfo};
use super::intern::intern;
use super::program::{Comparer, Interpreter};
use super::subject::Subject;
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
    index: usize,
}

/// One of something for the paper's rules, and one for each variant.
pub struct ByVariant<T: ?Sized> {
    paper: Box<T>,
    variants: Vec<Box<T>>,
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
        SuiteEntry { info, claims: Vec::new(), variants, languages: Vec::new(), origin: None }
    }

    /// Adds a claim. `subject` gives it under each variant, and with `None` under the paper's rules.
    pub fn add_claim(
        &mut self,
        info: ClaimInfo,
        subject: impl FnMut(Option<&VariantEntry>) -> Box<dyn Subject>,
    ) {
        let id = format!("{}/{}", self.info.id, info.name);
        let subjects = self.by_variant(subject);
        self.claims.push(ClaimEntry { id, info, subjects });
    }

    /// What `make` gives for the paper's rules and for each variant, as a [`LanguageEntry`] needs it.
    pub fn by_variant<T: ?Sized>(
        &self,
        mut make: impl FnMut(Option<&VariantEntry>) -> Box<T>,
    ) -> ByVariant<T> {
        let paper = make(None);
        ByVariant { paper, variants: self.variants.iter().map(Some).map(make).collect() }
    }
}

impl VariantEntry {
    /// The variant `name`. `change` says in words what it does to the paper's rules.
    pub fn new(name: &str, kind: VariantKind, change: &str) -> VariantEntry {
        VariantEntry { name: intern(name), kind, change: intern(change), refutes: &[], index: 0 }
    }

    /// Its place among the variants that [`SuiteEntry::new`] was given.
    pub fn index(&self) -> usize {
        self.index
    }
}

impl<T: ?Sized> ByVariant<T> {
    /// The one for a variant of the same suite, or for the paper's rules.
    pub fn under(&self, variant: Option<&VariantEntry>) -> &T {
        variant.map_or(&self.paper, |variant| &self.variants[variant.index])
    }
}

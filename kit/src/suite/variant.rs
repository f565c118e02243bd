//! Named changes to a paper's rules.

use crate::VariantKind;
use crate::catalogue::VariantEntry;

/// A named change to the rules `R`.
#[non_exhaustive]
pub struct Variant<R> {
    /// Its id within its suite.
    pub name: &'static str,
    /// Why it is there.
    pub kind: VariantKind,
    /// What it changes, in words.
    pub change: &'static str,
    /// The names of claims that it is known to refute.
    pub refutes: &'static [&'static str],
    /// Makes the change.
    pub apply: fn(&mut R),
}

impl<R> Variant<R> {
    /// `change` says in words what `apply` does to the paper's rules.
    pub const fn new(
        name: &'static str,
        kind: VariantKind,
        change: &'static str,
        apply: fn(&mut R),
    ) -> Self {
        Variant { name, kind, change, refutes: &[], apply }
    }

    /// Lists claims that the variant is known to refute. This is for readers: no search sees it.
    pub const fn refutes(self, claims: &'static [&'static str]) -> Self {
        Variant { refutes: claims, ..self }
    }

    pub(super) fn entry(&self) -> VariantEntry {
        let mut entry = VariantEntry::new(self.name, self.kind, self.change);
        entry.refutes = self.refutes;
        entry
    }

    pub(super) fn rules(&self) -> R
    where
        R: Default,
    {
        let mut rules = R::default();
        (self.apply)(&mut rules);
        rules
    }
}

impl<R> Clone for Variant<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Variant<R> {}

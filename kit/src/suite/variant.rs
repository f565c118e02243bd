//! Named changes to a paper's rules.

use crate::VariantKind;
use crate::catalogue::VariantEntry;

/// A named change to the rules `R`.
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
    pub(super) baseline: Option<fn(&mut R)>,
}

impl<R> Variant<R> {
    /// `change` says in words what `apply` does to the paper's rules.
    pub const fn new(
        name: &'static str,
        kind: VariantKind,
        change: &'static str,
        apply: fn(&mut R),
    ) -> Self {
        Variant { name, kind, change, refutes: &[], apply, baseline: None }
    }

    /// Lists claims that the variant is known to refute. This is for readers: no search sees it.
    pub const fn refutes(self, claims: &'static [&'static str]) -> Self {
        Variant { refutes: claims, ..self }
    }

    /// For a variant that also changes what is claimed: `baseline` makes that change alone. `mutants`
    /// then counts only a case that is refuted under the variant, and not under the baseline.
    pub const fn against(self, baseline: fn(&mut R)) -> Self {
        Variant { baseline: Some(baseline), ..self }
    }

    pub(super) fn entry(&self) -> VariantEntry {
        let mut entry = VariantEntry::new(self.name, self.kind, self.change);
        entry.refutes = self.refutes;
        entry.has_baseline = self.baseline.is_some();
        entry
    }
}

impl<R> Clone for Variant<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Variant<R> {}

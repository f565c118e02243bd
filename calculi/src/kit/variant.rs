//! Named changes to a paper's rules.

/// Why a variant is in the catalogue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VariantKind {
    /// The literal text, where it differs from what the authors evidently mean.
    AsPrinted,
    /// The paper itself says that the change breaks a claim.
    Control,
    /// A plausible slip.
    Mutant,
    /// A sound alternative, under which every claim still holds.
    Model,
}

impl VariantKind {
    /// The word for it in JSON.
    pub fn word(self) -> &'static str {
        ["as-printed", "control", "mutant", "model"][self as usize]
    }
}

/// A named change to the rules `R`.
pub struct Variant<R> {
    #[doc(hidden)]
    pub name: &'static str,
    #[doc(hidden)]
    pub kind: VariantKind,
    #[doc(hidden)]
    pub change: &'static str,
    #[doc(hidden)]
    pub refutes: &'static [&'static str],
    #[doc(hidden)]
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
}

impl<R> Clone for Variant<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Variant<R> {}

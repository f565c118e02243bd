//! The kinds of claims and of variants.

/// Where a claim, and the rules that it needs, come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Provenance {
    /// Legible in the paper.
    Printed,
    /// Taken from another public source.
    Recovered,
    /// Rebuilt from the paper's prose.
    Reconstructed,
    /// A printed statement, mended so that it holds.
    Repaired,
    /// Added here: the paper does not state it.
    Extension,
    /// The claim does not say, so it speaks for no paper.
    Unstated,
}

impl Provenance {
    /// The word for it in JSON.
    pub fn word(self) -> &'static str {
        match self {
            Provenance::Printed => "printed",
            Provenance::Recovered => "recovered",
            Provenance::Reconstructed => "reconstructed",
            Provenance::Repaired => "repaired",
            Provenance::Extension => "extension",
            Provenance::Unstated => "unstated",
        }
    }
}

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

//! The claims of *Logical Relations for Coherence of Effect Subtyping* (Biernacki, Polesiuk).

mod agreement;
mod claims;
mod languages;
mod programs;
mod rivals;

use gainsay_calculi::coherence::{Language, Rules, VARIANTS, rule::RULES};
use gainsay_kit::Suite;

use languages::{BareLanguage, TypedLanguage};

const NOTATION: &[(&str, &str)] = &[
    ("o", r"\circ"),
    ("*", r"\times"),
    ("<", r"\langle"),
    (">", r"\rangle"),
    ("=>", r"\Rightarrow"),
    ("lift", r"\uparrow"),
    ("shift0", r"\mathcal{S}_0"),
    ("Top", r"\top"),
];

/// The suite `coherence`.
pub fn suite() -> Suite<Rules> {
    Suite::new("coherence", RULES)
        .paper("Logical Relations for Coherence of Effect Subtyping", "Biernacki, Polesiuk")
        .fuel(10_000)
        .notation(NOTATION)
        .comparable(TypedLanguage(Language::Sub))
        .comparable(TypedLanguage(Language::SubTarget))
        .comparable(TypedLanguage(Language::Shift0))
        .comparable(TypedLanguage(Language::Shift0Target))
        .language(BareLanguage)
        .claims(claims::all())
        .variants(VARIANTS)
}

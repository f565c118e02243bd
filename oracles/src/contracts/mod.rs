//! The claims of *Reasoning About Polymorphic Manifest Contracts*.

mod claims;
mod contextual;
mod cotermination;
mod evaluation;
mod languages;
mod parametricity;
mod soundness;
mod substitution;

use gainsay_calculi::contracts::{Rules, VARIANTS, rule::RULES};
use gainsay_kit::Suite;

const NOTATION: &[(&str, &str)] = &[
    ("/\\", "\\Lambda "),
    ("forall", "\\forall "),
    ("blame", "{\\Uparrow}"),
    ("<->", "\\leftrightarrow "),
    ("&&", "\\land "),
    ("||", "\\lor "),
    ("|", "\\mid "),
    ("!=", "\\neq "),
];

/// The `contracts` suite.
pub fn suite() -> Suite<Rules> {
    Suite::new("contracts", RULES)
        .paper("Reasoning About Polymorphic Manifest Contracts", "Sekiyama, Igarashi")
        .notation(NOTATION)
        .comparable(languages::Fh)
        .claims(claims::all())
        .variants(VARIANTS)
}

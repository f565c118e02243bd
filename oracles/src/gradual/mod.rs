//! The claims of *Gradual Type Theory (Extended Version)*.

mod claims;
mod evaluation;
mod graduality;
mod languages;
mod laws;
mod model;
mod translation;

use gainsay_calculi::gradual::{Language, Rules, VARIANTS, rule::RULES};
use gainsay_kit::Suite;

use languages::Calculus;

/// The `gradual` suite.
pub fn suite() -> Suite<Rules> {
    Suite::new("gradual", RULES)
        .paper("Gradual Type Theory (Extended Version)", "New, Licata, Ahmed")
        .fuel(20_000)
        .notation(&[
            ("*", r"\times"),
            ("<-", r"\leftarrow"),
            ("??", r"\text{?`}"),
            ("Top", r"\top"),
            ("mu", r"\mu"),
            ("nu", r"\nu"),
            ("@", r"\bullet"),
        ])
        .comparable(Calculus(Language::Gtt))
        .comparable(Calculus(Language::Cbpv))
        .claims(claims::about_the_model())
        .claims(claims::about_terms())
        .variants(VARIANTS)
}

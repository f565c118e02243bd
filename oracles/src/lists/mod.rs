//! The properties of three models of the PLT Redex benchmark.

mod claims;
mod evaluation;
mod languages;

use gainsay_calculi::lists::{Language, Rules, VARIANTS, rule::RULES};
use gainsay_kit::Suite;

/// The `lists` suite.
pub fn suite() -> Suite<Rules> {
    Suite::new("lists", RULES)
        .paper("The PLT Redex benchmark", "Findler, Klein, Fetscher and others")
        .notation(&[("λ", r"\lambda"), ("→", r"\to")])
        .comparable(Language::Stlc)
        .comparable(Language::StlcSub)
        .comparable(Language::PolyStlc)
        .claims(claims::all())
        .variants(VARIANTS)
}

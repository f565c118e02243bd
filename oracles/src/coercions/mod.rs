//! The claims of *Space-Efficient Gradual Typing in Coercion-Passing Style*.

mod claims;
mod composition;
mod evaluation;
mod hypotheses;
mod insertion;
mod languages;
mod translation;

use gainsay_calculi::coercions::{Rules, VARIANTS, rule::RULES};
use gainsay_kit::Suite;

use languages::Calculi;

/// The `coercions` suite.
pub fn suite() -> Suite<Rules> {
    Suite::new("coercions", RULES)
        .paper(
            "Space-Efficient Gradual Typing in Coercion-Passing Style",
            "Tsuda, Igarashi, Tabuchi",
        )
        .notation(&[
            ("<<", r"\langle\!\langle"),
            (">>", r"\rangle\!\rangle"),
            ("<", r"\langle"),
            (">", r"\rangle"),
            ("*", r"{\star}"),
            ("~>", r"\rightharpoonup"),
            ("fail", r"\bot"),
        ])
        .comparable(Calculi::Gtlc)
        .comparable(Calculi::LambdaS)
        .language(Calculi::LambdaC)
        .language(Calculi::LambdaS1)
        .claims(claims::about_coercions())
        .claims(claims::about_runs())
        .claims(claims::about_the_translation())
        .claims(claims::about_whole_programs())
        .variants(VARIANTS)
}

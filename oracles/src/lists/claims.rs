//! The table of claims.

use gainsay_calculi::lists::{Language, Model, Rules};
use gainsay_generators::lists::inputs::Closed;
use gainsay_generators::lists::program;
use gainsay_kit::{Claim, Language as _, Provenance};

use super::evaluation::check;

fn claim(language: Language) -> Claim<Rules> {
    Claim::with_layout(
        language.id(),
        Closed(language),
        move |cx, choices| program(Model { cx, language }, choices),
        move |cx, term| check(Model { cx, language }, term),
    )
    .states(
        "P-Step",
        "A well-typed term is a value, or has one step, which gives `error` or keeps its type.",
    )
    .nontrivial("the term is not a value")
    .provenance(Provenance::Recovered)
}

pub fn all() -> [Claim<Rules>; 3] {
    let rewriting = "Five of the bugs claim P-Rewrite instead: contracting the redexes of a term's text keeps its type and its answer.";
    [claim(Language::Stlc), claim(Language::StlcSub).caveat(rewriting), claim(Language::PolyStlc)]
}

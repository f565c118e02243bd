//! The table of claims.

use gainsay_calculi::lists::{Language, Rules};
use gainsay_generators::lists::program;

use super::evaluation::check;
use super::inputs::Closed;
use crate::kit::{Claim, Language as _, Provenance};

fn claim<const LANGUAGE: usize>() -> Claim<Rules> {
    Claim::new::<Closed<LANGUAGE>>(
        Closed::<LANGUAGE>::LANGUAGE.id(),
        |cx, choices| program(Closed::<LANGUAGE>::model(cx), choices),
        |cx, term| check(Closed::<LANGUAGE>::model(cx), term),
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
    [
        claim::<{ Language::Stlc as usize }>(),
        claim::<{ Language::StlcSub as usize }>().caveat(rewriting),
        claim::<{ Language::PolyStlc as usize }>(),
    ]
}

//! Candidates for shrinking.

use gainsay_calculi::lists::{Model, Term, Tm};
use gainsay_kit::{Semantics, Steps, Tree};

/// `term` with one redex contracted, for each redex anywhere in it.
pub fn contractions<'a>(model: Model<'a>, term: Tm<'a>) -> Vec<Tm<'a>> {
    term.rewritten_once(model.cx.session, &mut |node| {
        let reducts = Steps::collect(|steps| model.reduce(&[], node, steps));
        reducts.map(|step| step.result).filter(|result| **result != Term::Error).collect()
    })
}

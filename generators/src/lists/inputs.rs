//! How the cases of the suite are read and written.

use gainsay_calculi::lists::{Cx, Language, Model, Rules, Tm, parse_term};
use gainsay_kit::{Diagnostic, Fields, Layout, Writer};

use super::simpler::contractions;

/// `term`, in this language.
#[derive(Clone, Copy)]
pub struct Closed(pub Language);

impl Layout for Closed {
    type Rules = Rules;
    type At<'a> = Tm<'a>;

    fn read<'a>(&self, cx: Cx<'a>, fields: &mut Fields<'_>) -> Result<Tm<'a>, Diagnostic> {
        parse_term(Model { cx, language: self.0 }, fields.required("term")?)
    }

    fn write<'a>(&self, term: Self::At<'a>, out: &mut Writer) {
        out.term("term", term);
    }

    fn simpler<'a>(&self, cx: Cx<'a>, term: Self::At<'a>) -> Vec<Self::At<'a>> {
        contractions(Model { cx, language: self.0 }, term)
    }
}

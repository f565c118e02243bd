//! How the cases of the suite are read and written.

use gainsay_calculi::kit::{Diagnostic, Semantics, Steps, Tree};
use gainsay_calculi::lists::*;

use crate::kit::{Fields, Input, Writer};

/// `term`, in the [`Language`] with this number.
pub struct Closed<const LANGUAGE: usize>;

impl<const LANGUAGE: usize> Closed<LANGUAGE> {
    pub const LANGUAGE: Language =
        [Language::Stlc, Language::StlcSub, Language::PolyStlc][LANGUAGE];

    pub fn model(cx: Cx<'_>) -> Model<'_> {
        Model { cx, language: Self::LANGUAGE }
    }
}

impl<const LANGUAGE: usize> Input for Closed<LANGUAGE> {
    type Rules = Rules;
    type At<'a> = Tm<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Result<Tm<'a>, Diagnostic> {
        parse_term(Self::model(cx), fields.required("term")?)
    }

    fn write<'a>(term: Self::At<'a>, out: &mut Writer) {
        out.term("term", term);
    }

    /// The term with one redex contracted.
    fn simpler<'a>(cx: Cx<'a>, term: Self::At<'a>) -> Vec<Self::At<'a>> {
        term.rewritten_once(cx.session, &mut |node| {
            let reducts = Steps::collect(|steps| Self::model(cx).reduce(&[], node, steps));
            reducts.map(|step| step.result).filter(|result| **result != Term::Error).collect()
        })
    }
}

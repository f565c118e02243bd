//! How the cases of the suite are read and written.

use std::fmt;

use gainsay_calculi::polarized::Language::Polar;
use gainsay_calculi::polarized::Polarity::Negative;
use gainsay_calculi::polarized::{Cx, Language, Polarity, Rules, parse_program, parse_signature};
use gainsay_kit::{Diagnostic, Fields, Layout, Tree, Writer, separated};

use super::{Case, simpler};

const HIGHEST_INDEX: u32 = 64;

/// Which inputs a claim has.
#[derive(Clone, Copy)]
pub struct Inputs {
    language: Language,
    /// Whether it has `program`, and not the optional `sig`.
    program: bool,
    types: &'static [&'static str],
    /// The polarity of the types, if the claim fixes it.
    polarity: Option<Polarity>,
    term: bool,
    /// Whether it has `index`, and the optional `args`.
    index: bool,
    before: bool,
}

impl Inputs {
    const BARE: Inputs = Inputs {
        language: Polar,
        program: false,
        types: &[],
        polarity: None,
        term: false,
        index: false,
        before: false,
    };

    /// A computation, `term`.
    pub const COMPUTATION: Inputs = Inputs { term: true, ..Inputs::BARE };
    /// `type`.
    pub const TYPE: Inputs = Inputs { types: &["type"], ..Inputs::BARE };
    /// `sub` and `sup`.
    pub const PAIR: Inputs = Inputs { types: &["sub", "sup"], ..Inputs::BARE };
    /// `sub`, `mid` and `sup`.
    pub const TRIPLE: Inputs = Inputs { types: &["sub", "mid", "sup"], ..Inputs::BARE };
    /// `program`.
    pub const PROGRAM: Inputs = Inputs { program: true, ..Inputs::BARE };

    /// These inputs, in another language than `polar`.
    pub const fn written_in(self, language: Language) -> Inputs {
        Inputs { language, ..self }
    }

    /// These inputs, with types of one `polarity` only.
    pub const fn only(self, polarity: Polarity) -> Inputs {
        Inputs { polarity: Some(polarity), ..self }
    }

    /// These inputs, `index` and `args`.
    pub const fn with_index(self) -> Inputs {
        Inputs { index: true, ..self }
    }

    /// These inputs, and a `term` to try at the types, with its `index` and `args`.
    pub const fn with_member(self) -> Inputs {
        Inputs { term: true, ..self.with_index() }
    }

    /// These inputs, and the questions that were asked `before`.
    pub const fn with_before(self) -> Inputs {
        Inputs { before: true, ..self }
    }
}

impl Layout for Inputs {
    type Rules = Rules;
    type At<'a> = Case<'a>;

    fn read<'a>(&self, cx: Cx<'a>, fields: &mut Fields<'_>) -> Result<Case<'a>, Diagnostic> {
        let mut scope = match self.program {
            true => parse_program(cx, self.language, fields.required("program")?)?,
            false => parse_signature(cx, self.language, fields.optional("sig").unwrap_or(""))?,
        };
        let (mut types, mut polarity) = (Vec::new(), self.polarity);
        for name in self.types {
            let ty = scope.parse_type(fields.required(name)?, polarity)?;
            polarity = Some(ty.polarity());
            types.push(ty);
        }
        let mut case = Case::new(scope.signature, cx.slice(&types));
        if self.term {
            case.term =
                Some(scope.parse_term(fields.required("term")?, polarity.unwrap_or(Negative))?);
        }
        if self.index {
            case.index = scope.parse_index(fields.required("index")?, HIGHEST_INDEX)?;
            case.arguments = cx.slice(&scope.parse_values(fields.optional("args").unwrap_or(""))?);
        }
        if self.before {
            case.before =
                cx.slice(&scope.parse_questions(fields.optional("before").unwrap_or(""))?);
        }
        Ok(case)
    }

    fn write<'a>(&self, case: Self::At<'a>, out: &mut Writer) {
        let Case { signature, arguments, before, .. } = case;
        if !signature.names.is_empty() || !signature.definitions.is_empty() {
            out.sized(if self.program { "program" } else { "sig" }, signature, signature.size());
            signature.definitions.iter().for_each(|f| out.binders_of(f.body));
        }
        self.types.iter().zip(case.types).for_each(|(name, ty)| out.sized(name, ty, ty.size()));
        if let Some(term) = case.term {
            out.term("term", term);
        }
        if self.index {
            out.text("index", case.index);
        }
        if !arguments.is_empty() {
            let text = fmt::from_fn(|f| separated(f, "; ", arguments, |f, v| write!(f, "{v}")));
            out.sized("args", text, arguments.iter().map(|v| v.size()).sum());
        }
        if !before.is_empty() {
            let text =
                fmt::from_fn(|f| separated(f, "; ", before, |f, (a, b)| write!(f, "{a} <= {b}")));
            out.sized("before", text, before.iter().map(|(a, b)| a.size() + b.size()).sum());
        }
    }

    fn simpler<'a>(&self, cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        simpler::simpler(cx, case)
    }
}

//! How the cases of the suite are read and written.

use std::fmt;

use gainsay_calculi::kit::{Diagnostic, Tree, separated};
use gainsay_calculi::polarized::Language::{ByName, ByValue, Iso, Polar};
use gainsay_calculi::polarized::Polarity::{Negative, Positive};
use gainsay_calculi::polarized::{Cx, Language, Polarity, Rules, parse_program, parse_signature};
use gainsay_generators::polarized::Case;

use super::simpler::simpler;
use crate::kit::{Fields, Input, Writer};

const HIGHEST_INDEX: u32 = 64;

/// Which inputs a claim has.
struct Layout {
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

const BARE: Layout = Layout {
    language: Polar,
    program: false,
    types: &[],
    polarity: None,
    term: false,
    index: false,
    before: false,
};
const TYPE: Layout = Layout { types: &["type"], ..BARE };
const PAIR: Layout = Layout { types: &["sub", "sup"], ..BARE };
const MEMBER: Layout = Layout { term: true, index: true, ..TYPE };
const PROGRAM: Layout = Layout { program: true, ..BARE };

macro_rules! inputs {
    ($($name:ident = $layout:expr;)*) => {$(
        pub struct $name;

        impl Input for $name {
            type Rules = Rules;
            type At<'a> = Case<'a>;

            fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Result<Case<'a>, Diagnostic> {
                $layout.read(cx, fields)
            }

            fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
                $layout.write(case, out);
            }

            fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
                simpler(cx, case)
            }
        }
    )*};
}

inputs! {
    Computation = Layout { term: true, ..BARE };
    Member = MEMBER;
    NegativeMember = Layout { polarity: Some(Negative), ..MEMBER };
    IsoMember = Layout { language: Iso, ..MEMBER };
    AnyType = TYPE;
    PositiveType = Layout { polarity: Some(Positive), ..TYPE };
    PositivePair = Layout { polarity: Some(Positive), ..PAIR };
    Triple = Layout { types: &["sub", "mid", "sup"], ..BARE };
    FullnessCase = Layout { types: PAIR.types, polarity: Some(Negative), ..MEMBER };
    SubtypingCase = Layout { types: PAIR.types, before: true, ..MEMBER };
    NamePair = Layout { language: ByName, ..PAIR };
    ValuePair = Layout { language: ByValue, ..PAIR };
    Program = PROGRAM;
    IndexedProgram = Layout { index: true, ..PROGRAM };
    NameProgram = Layout { language: ByName, ..PROGRAM };
    ValueProgram = Layout { language: ByValue, ..PROGRAM };
}

impl Layout {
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

    fn write(&self, case: Case<'_>, out: &mut Writer) {
        let Case { signature, arguments, before, .. } = case;
        if !signature.names.is_empty() || !signature.definitions.is_empty() {
            out.sized(if self.program { "program" } else { "sig" }, signature, signature.size());
            signature.definitions.iter().for_each(|f| out.binders_of(f.body));
        }
        self.types.iter().zip(case.types).for_each(|(name, ty)| out.sized(name, ty, ty.size()));
        case.term.inspect(|term| out.term("term", *term));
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
}

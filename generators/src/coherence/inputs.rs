//! The cases of the claims, as text.

use gainsay_calculi::coherence::{
    Cx, Language, Rules, Tm, TypeEnv, parse_env, parse_language, parse_proof, parse_term,
};
use gainsay_kit::{Diagnostic, Fields, Input, Layout, Writer};

use super::simpler::{simpler_observed, simpler_proofs};
use super::{Observed, Program, Proofs, Rivals, Stage};

const SOURCES: [Language; 2] = [Language::Sub, Language::Shift0];
const TARGETS: [Language; 2] = [Language::SubTarget, Language::Shift0Target];

type Read<T> = Result<T, Diagnostic>;

fn read_env<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<TypeEnv<'a>> {
    fields.optional("env").map_or(Ok(TypeEnv::EMPTY), |text| parse_env(cx, text))
}

/// A closed case may still spell out that its environment is empty.
fn read_empty_env<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<TypeEnv<'a>> {
    let env = read_env(cx, fields)?;
    env.is_empty().then_some(env).ok_or_else(|| Diagnostic::new("this claim is about closed terms"))
}

fn read_term<'a>(cx: Cx<'a>, fields: &mut Fields<'_>, name: &str) -> Read<Tm<'a>> {
    parse_term(cx, fields.required(name)?)
}

fn read_rivals<'a>(
    cx: Cx<'a>,
    fields: &mut Fields<'_>,
    (language, env): (Language, TypeEnv<'a>),
) -> Read<Rivals<'a>> {
    let sides = [read_term(cx, fields, "left")?, read_term(cx, fields, "right")?];
    Ok(Rivals { language, env, sides })
}

fn write_rivals(rivals: Rivals<'_>, out: &mut Writer) {
    out.optional("env", rivals.env, rivals.env.is_empty());
    out.term("left", rivals.sides[0]);
    out.term("right", rivals.sides[1]);
}

/// `language` and one `term` of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OneTerm {
    /// A derivation, under an optional `env`.
    Derivation,
    /// A closed derivation.
    ClosedDerivation,
    /// A closed term of a target.
    ClosedTarget,
}

impl Layout for OneTerm {
    type Rules = Rules;
    type At<'a> = Program<'a>;

    fn read<'a>(&self, cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Program<'a>> {
        let languages = if *self == OneTerm::ClosedTarget { TARGETS } else { SOURCES };
        let language = parse_language(fields.required("language")?, languages)?;
        let env = match self {
            OneTerm::Derivation => read_env(cx, fields)?,
            OneTerm::ClosedDerivation | OneTerm::ClosedTarget => read_empty_env(cx, fields)?,
        };
        Ok(Program { language, env, term: read_term(cx, fields, "term")? })
    }

    fn write<'a>(&self, case: Self::At<'a>, out: &mut Writer) {
        out.text("language", case.language);
        out.optional("env", case.env, case.env.is_empty());
        out.term("term", case.term);
    }

    fn simpler<'a>(&self, cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        case.simpler(cx)
    }
}

/// `language`, and closed derivations `left` and `right`.
pub struct ClosedRivals;

impl Input for ClosedRivals {
    type Rules = Rules;
    type At<'a> = Rivals<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Rivals<'a>> {
        let language = parse_language(fields.required("language")?, SOURCES)?;
        let env = read_empty_env(cx, fields)?;
        read_rivals(cx, fields, (language, env))
    }

    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        out.text("language", case.language);
        write_rivals(case, out);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        [case.with_simpler_parts(cx), case.parts(cx)].concat()
    }
}

/// `env`, `left` and `right`, in `shift0`.
pub struct OpenRivals;

impl Input for OpenRivals {
    type Rules = Rules;
    type At<'a> = Rivals<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Rivals<'a>> {
        let env = read_env(cx, fields)?;
        read_rivals(cx, fields, (Language::Shift0, env))
    }

    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        write_rivals(case, out);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        [case.with_simpler_parts(cx), case.parts(cx)].concat()
    }
}

/// `env`, `left`, `right` and `context`.
#[derive(Clone, Copy)]
pub struct InContext {
    /// The language of the rivals.
    pub language: Language,
    /// How far they are compiled for the context.
    pub stage: Stage,
}

impl Layout for InContext {
    type Rules = Rules;
    type At<'a> = Observed<'a>;

    fn read<'a>(&self, cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Observed<'a>> {
        let env = read_env(cx, fields)?;
        let rivals = read_rivals(cx, fields, (self.language, env))?;
        Ok(Observed { rivals, context: read_term(cx, fields, "context")? })
    }

    fn write<'a>(&self, case: Self::At<'a>, out: &mut Writer) {
        write_rivals(case.rivals, out);
        out.text("context", case.context);
    }

    fn simpler<'a>(&self, cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        simpler_observed(cx, self.stage, case)
    }
}

impl Input for Proofs<'static> {
    type Rules = Rules;
    type At<'a> = Proofs<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Proofs<'a>> {
        let language = parse_language(fields.required("language")?, SOURCES)?;
        let left = parse_proof(cx, fields.required("left")?)?;
        let right = parse_proof(cx, fields.required("right")?)?;
        Ok(Proofs { language, sides: [left, right], context: read_term(cx, fields, "context")? })
    }

    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        out.text("language", case.language);
        for (name, proof) in ["left", "right"].into_iter().zip(case.sides) {
            out.sized(name, proof, proof.size());
        }
        out.text("context", case.context);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        simpler_proofs(cx, case)
    }
}

//! The cases of the claims, as text.

use gainsay_calculi::coherence::{
    Cx, Ends, Language, Pf, Rules, Tm, TypeEnv, parse_env, parse_language, parse_proof, parse_term,
    type_of,
};
use gainsay_calculi::kit::Diagnostic;
use gainsay_generators::coherence::{Program, Rivals, proof_parts};

use super::agreement::Stage;
use super::rivals::thunk_for;
use crate::kit::{Fields, Input, Writer};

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

fn write_program(program: Program<'_>, out: &mut Writer) {
    out.text("language", program.language);
    out.optional("env", program.env, program.env.is_empty());
    out.term("term", program.term);
}

/// `language`, `term`, and if it is `OPEN`, `env`.
pub struct Derivation<const OPEN: bool>;

impl<const OPEN: bool> Input for Derivation<OPEN> {
    type Rules = Rules;
    type At<'a> = Program<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Program<'a>> {
        let language = parse_language(fields.required("language")?, SOURCES)?;
        let env = if OPEN { read_env(cx, fields)? } else { read_empty_env(cx, fields)? };
        Ok(Program { language, env, term: read_term(cx, fields, "term")? })
    }

    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        write_program(case, out);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        case.simpler(cx)
    }
}

/// `language` and a closed `term` of a target.
pub struct TargetTerm;

impl Input for TargetTerm {
    type Rules = Rules;
    type At<'a> = Program<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Program<'a>> {
        let language = parse_language(fields.required("language")?, TARGETS)?;
        let env = read_empty_env(cx, fields)?;
        Ok(Program { language, env, term: read_term(cx, fields, "term")? })
    }

    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        write_program(case, out);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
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

/// Two rivals, and a context for their codes.
#[derive(Clone, Copy)]
pub struct Observed<'a> {
    pub rivals: Rivals<'a>,
    pub context: Tm<'a>,
}

/// `env`, `left`, `right` and `context`: in `shift0` if it has `EFFECTS` and otherwise in `sub`,
/// and with a simple context if it is `LOWERED`.
pub struct InContext<const EFFECTS: bool, const LOWERED: bool>;

impl<const EFFECTS: bool, const LOWERED: bool> InContext<EFFECTS, LOWERED> {
    pub const LANGUAGE: Language = if EFFECTS { Language::Shift0 } else { Language::Sub };
    pub const STAGE: Stage = if LOWERED { Stage::Lambdas } else { Stage::Coercions };
}

impl<const EFFECTS: bool, const LOWERED: bool> Input for InContext<EFFECTS, LOWERED> {
    type Rules = Rules;
    type At<'a> = Observed<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Observed<'a>> {
        let env = read_env(cx, fields)?;
        let rivals = read_rivals(cx, fields, (Self::LANGUAGE, env))?;
        Ok(Observed { rivals, context: read_term(cx, fields, "context")? })
    }

    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        write_rivals(case.rivals, out);
        out.text("context", case.context);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        let in_place = case.rivals.with_simpler_parts(cx).into_iter();
        let mut simpler: Vec<_> = in_place.map(|rivals| Observed { rivals, ..case }).collect();
        // A part has a type of its own, and so needs a context of its own.
        for rivals in case.rivals.parts(cx).into_iter().chain([case.rivals]) {
            let g = rivals.gamma();
            let [Ok(ty), Ok(other)] = rivals.sides.map(|side| type_of(cx, g.trusted(), side))
            else {
                continue;
            };
            if ty == other {
                let contexts = Self::STAGE.small_contexts(cx, g, ty, case.context).into_iter();
                simpler.extend(contexts.map(|context| Observed { rivals, context }));
            }
        }
        simpler
    }
}

/// Two proofs, and a context for their uses.
#[derive(Clone, Copy)]
pub struct Proofs<'a> {
    pub language: Language,
    pub sides: [Pf<'a>; 2],
    pub context: Tm<'a>,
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
        let language = case.language;
        let in_contexts = |(sides, proved): ([Pf<'a>; 2], Ends<'a>)| {
            let g = thunk_for(cx, language, proved);
            let contexts =
                Stage::Coercions.small_contexts(cx, g, proved.to, case.context).into_iter();
            contexts.map(move |context| Proofs { language, sides, context })
        };
        proof_parts(cx, language, case.sides).into_iter().flat_map(in_contexts).collect()
    }
}

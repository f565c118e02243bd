//! The claims that no context separates the sides of a law.

use gainsay_calculi::gradual::*;
use gainsay_calculi::kit::{Diagnostic, Name};
use gainsay_generators::gradual::LawCase;

use super::inputs::{Read, read_env, read_term, simpler_terms};
use super::model::Experiment;
use crate::kit::{Fields, Input, Verdict, Writer, approximates, equivalent, holds};

/// The claims that are groups of laws.
pub const CLAIMS: [&str; 12] = [
    "beta",
    "eta",
    "strict",
    "retraction",
    "projection",
    "decomposition",
    "unique",
    "least",
    "thunkable",
    "linear",
    "ground-mismatch",
    "dynamic",
];

pub fn law_holds<'a>(cx: Cx<'a>, case: LawCase<'a>) -> Verdict {
    let LawCase { law, inputs, env, context } = case;
    let Sides { left, right, ty } = law.sides(cx, env, inputs)?;
    let experiment = Experiment::new(cx, Language::Gtt, context, Hole { env, ty })?;
    cx.fire(law.rule);
    let seen = experiment.observe([left, right])?;
    if law.is_inequality {
        approximates(&seen)?
    } else {
        equivalent(&seen)?
    }
    holds(experiment.reaches_hole(&seen[0]))
}

/// `law`, its capital letters, `env` and `context`, for one of [`CLAIMS`].
pub struct LawOf<const CLAIM: usize>;

impl<const CLAIM: usize> Input for LawOf<CLAIM> {
    type Rules = Rules;
    type At<'a> = LawCase<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<LawCase<'a>> {
        read_case(cx, fields, CLAIMS[CLAIM])
    }

    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        write_case(case, out);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        simpler_cases(cx, case)
    }
}

fn read_case<'a>(cx: Cx<'a>, fields: &mut Fields<'_>, claim: &str) -> Read<LawCase<'a>> {
    let name = fields.required("law")?.trim();
    let of_claim = || cx.rules.interpretation.laws().iter().filter(|law| law.claim == claim);
    let named = || of_claim().filter(|law| law.name == name);
    let first = named().next().ok_or_else(|| {
        let mut names: Vec<_> = of_claim().map(|law| format!("`{}`", law.name)).collect();
        names.dedup();
        let known = names.join(", ");
        Diagnostic::new(format!(
            "there is no law `{name}` under this interpretation; the laws are {known}"
        ))
    })?;
    let mut inputs = Inputs::NONE;
    for letter in &first.type_letters {
        let ty = parse_type(cx.session, fields.required(&letter.to_string())?)?;
        inputs.types = inputs.types.bind(cx.session, *letter, ty);
    }
    let has_tag = |&(letter, tag): &(Name, Ty<'a>)| inputs.types.get(letter) == Some(tag);
    let law = named().find(|law| law.tags.iter().all(has_tag)).ok_or_else(|| {
        let needed = if first.tags.len() > 1 {
            "`G` and `H` must be different tags"
        } else {
            "`G` must be a tag"
        };
        Diagnostic::new(format!("{needed} of `{}`", first.tags[0].1.kind().dynamic()))
    })?;
    for letter in &law.term_letters {
        let term = read_term(cx, fields, &letter.to_string())?;
        inputs.terms = inputs.terms.bind(cx.session, *letter, term);
    }
    Ok(LawCase {
        law,
        inputs,
        env: read_env(cx, fields, "env")?,
        context: read_term(cx, fields, "context")?,
    })
}

fn write_case(LawCase { law, inputs, env, context }: LawCase<'_>, out: &mut Writer) {
    out.text("law", law.name);
    for letter in &law.type_letters {
        inputs.types.get(*letter).inspect(|ty| out.sized(letter, ty, ty.size()));
    }
    for letter in &law.term_letters {
        inputs.terms.get(*letter).inspect(|term| out.term(letter, *term));
    }
    out.optional("env", env, env.is_empty());
    out.text("context", context);
}

fn simpler_cases<'a>(cx: Cx<'a>, case: LawCase<'a>) -> Vec<LawCase<'a>> {
    let contexts = simpler_terms(cx, case.context).into_iter();
    let mut cases: Vec<_> = contexts.map(|context| LawCase { context, ..case }).collect();
    for &letter in &case.law.term_letters {
        for term in
            case.inputs.terms.get(letter).map(|term| simpler_terms(cx, term)).unwrap_or_default()
        {
            let terms = case.inputs.terms.bind(cx.session, letter, term);
            cases.push(LawCase { inputs: Inputs { terms, ..case.inputs }, ..case });
        }
    }
    cases
}

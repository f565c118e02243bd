//! How the cases of the suite are read and written.

use gainsay_calculi::gradual::{
    Cx, Inputs, Rules, Tm, Ty, TypeEnv, parse_env, parse_term, parse_type,
};
use gainsay_kit::{Diagnostic, Fields, Input, Layout, Name, Writer};

use super::simpler::{
    simpler_law_cases, simpler_related, simpler_situated, simpler_terms, simpler_types,
};
use super::{LawCase, Related, Situated};

type Read<T> = Result<T, Diagnostic>;

fn read_term<'a>(cx: Cx<'a>, fields: &mut Fields<'_>, name: &str) -> Read<Tm<'a>> {
    parse_term(cx.session, fields.required(name)?)
}

fn read_env<'a>(cx: Cx<'a>, fields: &mut Fields<'_>, name: &str) -> Read<TypeEnv<'a>> {
    parse_env(cx.session, fields.optional(name).unwrap_or_default())
}

/// `left` and `right`, two types.
pub struct TypePair;

impl Input for TypePair {
    type Rules = Rules;
    type At<'a> = [Ty<'a>; 2];

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<[Ty<'a>; 2]> {
        let left = parse_type(cx.session, fields.required("left")?)?;
        Ok([left, parse_type(cx.session, fields.required("right")?)?])
    }

    fn write<'a>([left, right]: [Ty<'a>; 2], out: &mut Writer) {
        out.sized("left", left, left.size());
        out.sized("right", right, right.size());
    }

    fn simpler<'a>(_: Cx<'a>, types: Self::At<'a>) -> Vec<Self::At<'a>> {
        simpler_types(types)
    }
}

/// `program`.
pub struct Program;

impl Input for Program {
    type Rules = Rules;
    type At<'a> = Tm<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Tm<'a>> {
        read_term(cx, fields, "program")
    }

    fn write<'a>(program: Tm<'a>, out: &mut Writer) {
        out.term("program", program);
    }

    fn simpler<'a>(cx: Cx<'a>, program: Self::At<'a>) -> Vec<Self::At<'a>> {
        simpler_terms(cx, program)
    }
}

impl Input for Situated<'static> {
    type Rules = Rules;
    type At<'a> = Situated<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Situated<'a>> {
        let env = read_env(cx, fields, "env")?;
        let stoup = fields.optional("stoup").filter(|text| !text.trim().is_empty());
        let stoup = stoup.map(|text| parse_type(cx.session, text)).transpose()?;
        Ok(Situated { env, stoup, term: read_term(cx, fields, "term")? })
    }

    fn write<'a>(case: Situated<'a>, out: &mut Writer) {
        out.optional("env", case.env, case.env.is_empty());
        if let Some(stoup) = case.stoup {
            out.text("stoup", stoup);
        }
        out.term("term", case.term);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        simpler_situated(cx, case)
    }
}

impl Input for Related<'static> {
    type Rules = Rules;
    type At<'a> = Related<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Related<'a>> {
        Ok(Related {
            envs: [read_env(cx, fields, "env")?, read_env(cx, fields, "env'")?],
            terms: [read_term(cx, fields, "left")?, read_term(cx, fields, "right")?],
            context: read_term(cx, fields, "context")?,
        })
    }

    fn write<'a>(case: Related<'a>, out: &mut Writer) {
        out.optional("env", case.envs[0], case.envs[0].is_empty());
        out.optional("env'", case.envs[1], case.envs[1].is_empty());
        out.term("left", case.terms[0]);
        out.term("right", case.terms[1]);
        out.text("context", case.context);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        simpler_related(cx, case)
    }
}

/// `law`, its capital letters, `env` and `context`, for the laws of the claim with this name.
#[derive(Clone, Copy)]
pub struct LawsOf(pub &'static str);

impl Layout for LawsOf {
    type Rules = Rules;
    type At<'a> = LawCase<'a>;

    fn read<'a>(&self, cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<LawCase<'a>> {
        read_law_case(cx, fields, self.0)
    }

    fn write<'a>(&self, case: Self::At<'a>, out: &mut Writer) {
        write_law_case(case, out);
    }

    fn simpler<'a>(&self, cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        simpler_law_cases(cx, case)
    }
}

fn read_law_case<'a>(cx: Cx<'a>, fields: &mut Fields<'_>, claim: &str) -> Read<LawCase<'a>> {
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

fn write_law_case(LawCase { law, inputs, env, context }: LawCase<'_>, out: &mut Writer) {
    out.text("law", law.name);
    for letter in &law.type_letters {
        if let Some(ty) = inputs.types.get(*letter) {
            out.sized(letter, ty, ty.size());
        }
    }
    for letter in &law.term_letters {
        if let Some(term) = inputs.terms.get(*letter) {
            out.term(letter, term);
        }
    }
    out.optional("env", env, env.is_empty());
    out.text("context", context);
}

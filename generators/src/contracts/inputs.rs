//! The cases of the suite as named texts.

use gainsay_calculi::contracts::{
    Cx, MAX_HOLE, Rules, Scope, Tm, hole, parse_context, parse_scope, parse_term, parse_type,
};
use gainsay_kit::{Diagnostic, Fields, Input, Tree, Writer};

use super::simpler::{everywhere, shorter, simpler_holed, simpler_programs};
use super::{Closure, Conversion, Holed, Reducts, TermSubstitution, TypeSubstitution};

type Read<T> = Result<T, Diagnostic>;

fn term<'a>(cx: Cx<'a>, fields: &mut Fields<'_>, name: &str) -> Read<Tm<'a>> {
    parse_term(cx, fields.required(name)?)
}

fn read_env<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Scope<'a>> {
    fields.optional("env").map_or(Ok(Scope::EMPTY), |text| parse_scope(cx, text))
}

/// The one input `program`.
pub struct Program;

impl Input for Program {
    type Rules = Rules;
    type At<'a> = Tm<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Tm<'a>> {
        term(cx, fields, "program")
    }

    fn write<'a>(program: Self::At<'a>, out: &mut Writer) {
        out.term("program", program);
    }

    fn simpler<'a>(cx: Cx<'a>, program: Self::At<'a>) -> Vec<Tm<'a>> {
        simpler_programs(cx, program)
    }
}

impl Input for Reducts<'static> {
    type Rules = Rules;
    type At<'a> = Reducts<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Reducts<'a>> {
        Ok(Reducts { e: term(cx, fields, "e")?, e1: term(cx, fields, "e1")? })
    }

    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        out.term("e", case.e);
        out.term("e1", case.e1);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Reducts<'a>> {
        everywhere(cx, &[case.e, case.e1])
            .iter()
            .map(|new| Reducts { e: new[0], e1: new[1] })
            .collect()
    }
}

impl Input for Conversion<'static> {
    type Rules = Rules;
    type At<'a> = Conversion<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Conversion<'a>> {
        let ty = parse_type(cx, fields.required("type")?)?;
        Ok(Conversion { ty, e1: term(cx, fields, "e1")?, value: term(cx, fields, "value")? })
    }

    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        out.term("type", case.ty);
        out.term("e1", case.e1);
        out.term("value", case.value);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Conversion<'a>> {
        let versions = everywhere(cx, &[case.ty, case.e1, case.value]);
        versions.iter().map(|new| Conversion { ty: new[0], e1: new[1], value: new[2] }).collect()
    }
}

impl Input for TermSubstitution<'static> {
    type Rules = Rules;
    type At<'a> = TermSubstitution<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<TermSubstitution<'a>> {
        let (e, e1) = (term(cx, fields, "e")?, term(cx, fields, "e1")?);
        Ok(TermSubstitution { e, e1, env: read_env(cx, fields)? })
    }

    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        out.term("e", case.e);
        out.term("e1", case.e1);
        out.optional("env", case.env, case.env.is_empty());
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<TermSubstitution<'a>> {
        let versions = everywhere(cx, &[case.e, case.e1]).into_iter();
        let versions = versions.map(|new| TermSubstitution { e: new[0], e1: new[1], ..case });
        shorter(cx, case.env).map(|env| TermSubstitution { env, ..case }).chain(versions).collect()
    }
}

impl Input for TypeSubstitution<'static> {
    type Rules = Rules;
    type At<'a> = TypeSubstitution<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<TypeSubstitution<'a>> {
        let (e, ty) = (term(cx, fields, "e")?, parse_type(cx, fields.required("type")?)?);
        Ok(TypeSubstitution { e, ty, env: read_env(cx, fields)? })
    }

    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        out.term("e", case.e);
        out.term("type", case.ty);
        out.optional("env", case.env, case.env.is_empty());
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<TypeSubstitution<'a>> {
        let versions = everywhere(cx, &[case.e, case.ty]).into_iter();
        let versions = versions.map(|new| TypeSubstitution { e: new[0], ty: new[1], ..case });
        shorter(cx, case.env).map(|env| TypeSubstitution { env, ..case }).chain(versions).collect()
    }
}

impl Input for Closure<'static> {
    type Rules = Rules;
    type At<'a> = Closure<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Closure<'a>> {
        Ok(Closure { env: read_env(cx, fields)?, e: term(cx, fields, "e")? })
    }

    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        // Here the environment is what is under test.
        if !case.env.is_empty() {
            out.sized("env", case.env, case.env.size());
        }
        out.term("e", case.e);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Closure<'a>> {
        shorter(cx, case.env).map(|env| Closure { env, ..case }).collect()
    }
}

impl Input for Holed<'static> {
    type Rules = Rules;
    type At<'a> = Holed<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Holed<'a>> {
        let context = parse_context(cx, fields.required("context")?)?;
        let free = context.free_occurrences();
        let last = (1..=MAX_HOLE).rfind(|number| free.contains(&hole(*number))).unwrap_or(0);
        let mut holes = Vec::new();
        for number in 1..=MAX_HOLE {
            let name = format!("hole{number}");
            let text = match free.contains(&hole(number)) {
                true => Some(fields.required(&name)?),
                false => fields.optional(&name),
            };
            match text {
                Some(text) => holes.push((number, parse_term(cx, text)?)),
                None if number > last => break,
                None => {}
            }
        }
        Ok(Holed { context, holes: cx.slice(&holes) })
    }

    /// The claim is about the whole program, so the context counts for the size.
    fn write<'a>(case: Self::At<'a>, out: &mut Writer) {
        out.term("context", case.context);
        for (number, term) in case.holes {
            out.term(format_args!("hole{number}"), *term);
        }
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Holed<'a>> {
        simpler_holed(cx, case)
    }
}

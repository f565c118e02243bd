//! How the cases of the suite are read and written.

use gainsay_calculi::coercions::{
    Co, Coercion, Constant, Cx, Language, Rules, Term, Tm, Type, parse_coercion, parse_env,
    parse_term, parse_type,
};
use gainsay_kit::{Diagnostic, Fields, Input, Layout, Writer};

use super::simpler::{contractions, simpler_situated, simpler_together};
use super::{EvenOdd, Situated};

type Read<T> = Result<T, Diagnostic>;

/// `s`, `t` and `u`, or the first `N` of them.
pub struct Chain<const N: usize>;

impl<const N: usize> Input for Chain<N> {
    type Rules = Rules;
    type At<'a> = [Co<'a>; N];

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<[Co<'a>; N]> {
        let mut chain = [&Coercion::Id(&Type::Dyn); N];
        for (s, name) in chain.iter_mut().zip(["s", "t", "u"]) {
            *s = parse_coercion(cx, fields.required(name)?)?;
        }
        Ok(chain)
    }

    fn write<'a>(chain: [Co<'a>; N], out: &mut Writer) {
        chain.iter().zip(["s", "t", "u"]).for_each(|(s, name)| out.sized(name, s, s.size()));
    }
}

/// `term`, in this language.
#[derive(Clone, Copy)]
pub struct Closed(pub Language);

impl Layout for Closed {
    type Rules = Rules;
    type At<'a> = Tm<'a>;

    fn read<'a>(&self, cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Tm<'a>> {
        parse_term(cx, self.0, fields.required("term")?)
    }

    fn write<'a>(&self, term: Self::At<'a>, out: &mut Writer) {
        out.term("term", term);
    }

    fn simpler<'a>(&self, cx: Cx<'a>, term: Self::At<'a>) -> Vec<Self::At<'a>> {
        contractions(cx, self.0, term)
    }
}

/// A `term` of `lambda-s`, and what comes with it.
#[derive(Clone, Copy)]
pub enum TermWith {
    /// An optional `env`.
    Env,
    /// An optional `env`, and `s`.
    EnvAndCoercion,
    /// `s`.
    Coercion,
    /// `value` and `s`.
    ValueAndCoercion,
    /// `context`, and an optional `s`.
    Context,
}

impl TermWith {
    /// The name of the second term, if there is one.
    fn other(self) -> Option<&'static str> {
        match self {
            TermWith::ValueAndCoercion => Some("value"),
            TermWith::Context => Some("context"),
            TermWith::Env | TermWith::EnvAndCoercion | TermWith::Coercion => None,
        }
    }
}

impl Layout for TermWith {
    type Rules = Rules;
    type At<'a> = Situated<'a>;

    fn read<'a>(&self, cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Situated<'a>> {
        let term = |fields: &mut Fields<'_>, name| {
            parse_term(cx, Language::LambdaS, fields.required(name)?)
        };
        let env = match self {
            TermWith::Env | TermWith::EnvAndCoercion => fields.optional("env"),
            _ => None,
        };
        let env = parse_env(cx, env.unwrap_or_default())?;
        let other = self.other().map(|name| term(fields, name)).transpose()?;
        let term = term(fields, "term")?;
        let s = match self {
            TermWith::Env => None,
            TermWith::Context => fields.optional("s"),
            _ => Some(fields.required("s")?),
        };
        Ok(Situated { term, env, s: s.map(|s| parse_coercion(cx, s)).transpose()?, other })
    }

    fn write<'a>(&self, case: Self::At<'a>, out: &mut Writer) {
        out.optional("env", case.env, case.env.is_empty());
        out.term("term", case.term);
        if let (Some(name), Some(other)) = (self.other(), case.other) {
            out.term(name, other);
        }
        if let Some(s) = case.s {
            out.sized("s", s, s.size());
        }
    }

    fn simpler<'a>(&self, cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        simpler_situated(cx, case)
    }
}

/// `precise` and `loose`, in `gtlc`.
pub struct PreciseAndLoose;

impl Input for PreciseAndLoose {
    type Rules = Rules;
    type At<'a> = [Tm<'a>; 2];

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<[Tm<'a>; 2]> {
        let precise = parse_term(cx, Language::Gtlc, fields.required("precise")?)?;
        Ok([precise, parse_term(cx, Language::Gtlc, fields.required("loose")?)?])
    }

    fn write<'a>([precise, loose]: [Tm<'a>; 2], out: &mut Writer) {
        out.term("precise", precise);
        out.term("loose", loose);
    }

    fn simpler<'a>(cx: Cx<'a>, pair: Self::At<'a>) -> Vec<Self::At<'a>> {
        simpler_together(cx, pair)
    }
}

const ANNOTATIONS: [&str; 4] = ["a1", "a2", "a3", "a4"];

impl Input for EvenOdd<'static> {
    type Rules = Rules;
    type At<'a> = EvenOdd<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<EvenOdd<'a>> {
        let mut annotations = [&Type::Dyn; 4];
        for (annotation, name) in annotations.iter_mut().zip(ANNOTATIONS) {
            *annotation = parse_type(cx, Language::Gtlc, fields.required(name)?)?;
        }
        match parse_term(cx, Language::Gtlc, fields.required("n")?)? {
            Term::Const(Constant::Int(n)) => Ok(EvenOdd { annotations, n: *n }),
            other => Err(cx.error(other, || "`n` must be a number".into())),
        }
    }

    fn write<'a>(case: EvenOdd<'a>, out: &mut Writer) {
        ANNOTATIONS.iter().zip(case.annotations).for_each(|(name, ty)| out.sized(name, ty, 1));
        out.sized("n", case.n, 1);
    }
}

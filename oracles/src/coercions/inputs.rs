//! How the cases of the suite are read and written, and the hypotheses that many claims share.

use gainsay_calculi::coercions::*;
use gainsay_calculi::kit::{Diagnostic, Steps, Tree};
use gainsay_generators::coercions::{EvenOdd, Situated};

use crate::kit::{Fields, Input, Writer, assume};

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

pub const GTLC: usize = 0;
pub const SOURCE: usize = 1;
pub const TARGET: usize = 2;
const LANGUAGES: [Language; 3] = [Language::Gtlc, Language::LambdaS, Language::LambdaS1];

/// `term`, in one of the three languages above.
pub struct Closed<const LANGUAGE: usize>;

impl<const LANGUAGE: usize> Input for Closed<LANGUAGE> {
    type Rules = Rules;
    type At<'a> = Tm<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Tm<'a>> {
        parse_term(cx, LANGUAGES[LANGUAGE], fields.required("term")?)
    }

    fn write<'a>(term: Tm<'a>, out: &mut Writer) {
        out.term("term", term);
    }

    fn simpler<'a>(cx: Cx<'a>, term: Self::At<'a>) -> Vec<Self::At<'a>> {
        contractions(cx, LANGUAGES[LANGUAGE], term)
    }
}

/// `term` with one redex contracted, for each redex anywhere in it.
fn contractions<'a>(cx: Cx<'a>, language: Language, term: Tm<'a>) -> Vec<Tm<'a>> {
    let contract = |node: Tm<'a>| {
        let mut steps = Steps::collect(|steps| match language {
            Language::LambdaS1 => Target(cx).contract(node, steps),
            _ => Source { cx, program_type: &Type::Dyn }.contract(node, steps),
        });
        steps.next().map(|step| step.result)
    };
    Tree::rewritten_once(term, cx.session, &mut |node| contract(node).into_iter().collect())
}

pub const WITH_ENV: u8 = 1;
pub const WITH_S: u8 = 2;
pub const WITH_VALUE: u8 = 4;
pub const WITH_CONTEXT: u8 = 8;

/// A `term` of `lambda-s`, and the inputs that `WITH` names. With a `context`, `s` is optional.
pub struct Inputs<const WITH: u8>;

impl<const WITH: u8> Inputs<WITH> {
    const OTHER: &'static str = if WITH & WITH_CONTEXT == 0 { "value" } else { "context" };
}

impl<const WITH: u8> Input for Inputs<WITH> {
    type Rules = Rules;
    type At<'a> = Situated<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Read<Situated<'a>> {
        let term = |fields: &mut Fields<'_>, name| {
            parse_term(cx, Language::LambdaS, fields.required(name)?)
        };
        let env = if WITH & WITH_ENV == 0 { None } else { fields.optional("env") };
        let env = parse_env(cx, env.unwrap_or_default())?;
        let has_other = WITH & (WITH_VALUE | WITH_CONTEXT) != 0;
        let other = has_other.then(|| term(fields, Self::OTHER)).transpose()?;
        let term = term(fields, "term")?;
        let s = match (WITH & WITH_S, WITH & WITH_CONTEXT) {
            (0, 0) => None,
            (0, _) => fields.optional("s"),
            _ => Some(fields.required("s")?),
        };
        Ok(Situated { term, env, s: s.map(|s| parse_coercion(cx, s)).transpose()?, other })
    }

    fn write<'a>(case: Situated<'a>, out: &mut Writer) {
        out.optional("env", case.env, case.env.is_empty());
        out.term("term", case.term);
        case.other.inspect(|other| out.term(Self::OTHER, *other));
        case.s.inspect(|s| out.sized("s", s, s.size()));
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        let mut terms = contractions(cx, Language::LambdaS, case.term);
        terms.extend(case.term.rewritten_once(cx.session, &mut Tree::children));
        // `s` must follow the type of the term.
        let refitted = |term: Tm<'a>| {
            let ty = type_of(cx, Calculus::Source, case.env, term).ok()?;
            Some(Situated { term, s: case.s.map(|_| cx.alloc(Coercion::Id(ty))), ..case })
        };
        let kept = terms.iter().map(|&term| Situated { term, ..case });
        kept.chain(terms.iter().chain([&case.term]).filter_map(|term| refitted(term))).collect()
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

    /// The two terms have one shape, so the same change is made to both.
    fn simpler<'a>(cx: Cx<'a>, pair: Self::At<'a>) -> Vec<Self::At<'a>> {
        let [precise, loose] = pair.map(|term| {
            term.rewritten_once(cx.session, &mut |node| {
                let mut smaller: Vec<Tm<'a>> =
                    vec![&Term::Const(Constant::Int(0)), &Term::Const(Constant::Bool(true))];
                smaller.extend(node.children());
                smaller
            })
        });
        precise.into_iter().zip(loose).map(Into::into).collect()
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

/// The type of a closed term of `lambda-s`.
pub fn source_type<'a>(cx: Cx<'a>, term: Tm<'a>) -> Read<Ty<'a>> {
    type_of(cx, Calculus::Source, TypeEnv::EMPTY, term)
}

/// The semantics for a closed, well-typed term of `lambda-s`.
pub fn source_semantics<'a>(cx: Cx<'a>, term: Tm<'a>) -> Read<Source<'a>> {
    Ok(Source { cx, program_type: source_type(cx, term)? })
}

/// Where a well-formed `s` ends, given that it must start at `from`.
pub fn leads_on<'a>(cx: Cx<'a>, from: Ty<'a>, s: Co<'a>) -> Read<Ty<'a>> {
    let ends = cx.rules.coercion_typing.ends(cx, Calculus::Source, s)?;
    assume(ends.source == from, "each coercion starts at the type of what comes before it")?;
    Ok(ends.target)
}

pub fn has_coercion(term: Tm<'_>) -> bool {
    term.any(&|node| matches!(node, Term::Crc(..) | Term::Delayed(..)))
}

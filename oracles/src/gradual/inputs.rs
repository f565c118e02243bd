//! How the cases of the suite are read, written and made simpler.

use gainsay_calculi::gradual::{Form::*, *};
use gainsay_calculi::kit::{Diagnostic, Tree, substitute_open};
use gainsay_generators::gradual::{Related, Situated};

use crate::kit::{Fields, Input, Writer};

pub type Read<T> = Result<T, Diagnostic>;

pub fn read_term<'a>(cx: Cx<'a>, fields: &mut Fields<'_>, name: &str) -> Read<Tm<'a>> {
    parse_term(cx.session, fields.required(name)?)
}

pub fn read_env<'a>(cx: Cx<'a>, fields: &mut Fields<'_>, name: &str) -> Read<TypeEnv<'a>> {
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

    fn simpler<'a>(_: Cx<'a>, [left, right]: Self::At<'a>) -> Vec<Self::At<'a>> {
        let against_whole = left.parts().map(|part| [part, part.kind().dynamic()]);
        left.parts().zip(right.parts()).map(Into::into).chain(against_whole).collect()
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
        case.stoup.inspect(|b| out.text("stoup", b));
        out.term("term", case.term);
    }

    fn simpler<'a>(cx: Cx<'a>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        let stoup_for = |term: Tm<'a>| case.stoup.filter(|_| term.occurrences(STACK_HOLE) > 0);
        let terms = simpler_terms(cx, case.term).into_iter();
        terms.map(|term| Situated { term, stoup: stoup_for(term), ..case }).collect()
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
        let [left, right] = case.terms;
        let in_step =
            simpler_together(cx, left, right).into_iter().map(|terms| Related { terms, ..case });
        let contexts =
            simpler_terms(cx, case.context).into_iter().map(|context| Related { context, ..case });
        let closed = Related { envs: [TypeEnv::EMPTY; 2], ..case };
        in_step.chain(contexts).chain([closed]).collect()
    }
}

/// `term` with one part replaced by a part of that, or contracted.
pub fn simpler_terms<'a>(cx: Cx<'a>, term: Tm<'a>) -> Vec<Tm<'a>> {
    term.rewritten_once(cx.session, &mut |node| {
        contraction(cx, node).into_iter().chain(node.children()).collect()
    })
}

/// The other side of a beta law. Unlike a step, it may be of an open term or of a value.
fn contraction<'a>(cx: Cx<'a>, term: Tm<'a>) -> Option<Tm<'a>> {
    let put = |e, values: &[_]| substitute_open(cx.session, e, values);
    Some(match (term.form, term.children().first()?.form) {
        (Let(x, v, e), _) | (Bind(x, _, e), Ret(v)) | (App(_, v), Lam(x, _, e)) => {
            put(e, &[(x, v)])
        }
        (Case(_, x, e, _, _), Inl(_, v))
        | (Case(.., x, e), Inr(_, v))
        | (SplitRoll(_, x, e), Roll(_, v)) => put(e, &[(x, v)]),
        (SplitPair(_, x, y, e), Pair(v, w)) => put(e, &[(x, v), (y, w)]),
        (Force(_), Thunk(m))
        | (Fst(_), Both(m, _))
        | (Snd(_), Both(_, m))
        | (Unroll(_), Roll(_, m)) => m,
        _ => return None,
    })
}

/// The same change in both of two related terms, which have one shape but for their casts.
fn simpler_together<'a>(cx: Cx<'a>, left: Tm<'a>, right: Tm<'a>) -> Vec<[Tm<'a>; 2]> {
    let with_child =
        |term: Tm<'a>, place: usize, new: Tm<'a>| {
            let mut places = 0..;
            cx.alloc(term.map_children(cx.session, |old| {
                if places.next() == Some(place) { new } else { old }
            }))
        };
    if let Up(.., e) | Down(.., e) = left.form {
        let inner = simpler_together(cx, e, right).into_iter();
        return inner.map(|[l, r]| [with_child(left, 0, l), r]).chain([[e, right]]).collect();
    }
    if let Up(.., e) | Down(.., e) = right.form {
        let inner = simpler_together(cx, left, e).into_iter();
        return inner.map(|[l, r]| [l, with_child(right, 0, r)]).chain([[left, e]]).collect();
    }
    let parts: Vec<[Tm<'a>; 2]> =
        left.children().into_iter().zip(right.children()).map(Into::into).collect();
    let mut pairs = parts.clone();
    pairs.extend(contraction(cx, left).zip(contraction(cx, right)).map(<[_; 2]>::from));
    for (place, [l, r]) in parts.into_iter().enumerate() {
        let inner = simpler_together(cx, l, r).into_iter();
        pairs.extend(inner.map(|[l, r]| [with_child(left, place, l), with_child(right, place, r)]));
    }
    pairs
}

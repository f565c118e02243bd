//! Candidates for shrinking.

use gainsay_calculi::gradual::{Cx, Form::*, Inputs, STACK_HOLE, Tm, Ty, TypeEnv};
use gainsay_kit::{Tree, substitute_open};

use super::{LawCase, Related, Situated};

/// The parts that face each other, and each part of `left` against the dynamic type.
pub fn simpler_types<'a>([left, right]: [Ty<'a>; 2]) -> Vec<[Ty<'a>; 2]> {
    let against_whole = left.parts().map(|part| [part, part.kind().dynamic()]);
    left.parts().zip(right.parts()).map(Into::into).chain(against_whole).collect()
}

pub fn simpler_situated<'a>(cx: Cx<'a>, case: Situated<'a>) -> Vec<Situated<'a>> {
    let stoup_for = |term: Tm<'a>| case.stoup.filter(|_| term.occurrences(STACK_HOLE) > 0);
    let terms = simpler_terms(cx, case.term).into_iter();
    terms.map(|term| Situated { term, stoup: stoup_for(term), ..case }).collect()
}

pub fn simpler_related<'a>(cx: Cx<'a>, case: Related<'a>) -> Vec<Related<'a>> {
    let [left, right] = case.terms;
    let in_step =
        simpler_together(cx, left, right).into_iter().map(|terms| Related { terms, ..case });
    let contexts =
        simpler_terms(cx, case.context).into_iter().map(|context| Related { context, ..case });
    let closed = Related { envs: [TypeEnv::EMPTY; 2], ..case };
    in_step.chain(contexts).chain([closed]).collect()
}

pub fn simpler_law_cases<'a>(cx: Cx<'a>, case: LawCase<'a>) -> Vec<LawCase<'a>> {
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

//! Candidates for shrinking.

use gainsay_calculi::coercions::{
    Calculus, Coercion, Constant, Cx, Language, Source, Target, Term, Tm, Type, type_of,
};
use gainsay_kit::{Steps, Tree};

use super::Situated;

/// `term` with one redex contracted, for each redex anywhere in it.
pub fn contractions<'a>(cx: Cx<'a>, language: Language, term: Tm<'a>) -> Vec<Tm<'a>> {
    let contract = |node: Tm<'a>| {
        let mut steps = Steps::collect(|steps| match language {
            Language::LambdaS1 => Target(cx).contract(node, steps),
            _ => Source { cx, program_type: &Type::Dyn }.contract(node, steps),
        });
        steps.next().map(|step| step.result)
    };
    Tree::rewritten_once(term, cx.session, &mut |node| contract(node).into_iter().collect())
}

pub fn simpler_situated<'a>(cx: Cx<'a>, case: Situated<'a>) -> Vec<Situated<'a>> {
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

/// The two terms have one shape, so the same change is made to both.
pub fn simpler_together<'a>(cx: Cx<'a>, pair: [Tm<'a>; 2]) -> Vec<[Tm<'a>; 2]> {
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

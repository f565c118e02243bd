//! Claims about `gtlc` and the insertion of casts.

use gainsay_calculi::coercions::{Term::*, *};
use gainsay_kit::{
    Diagnostic, Observation, Run, Stop, Tree, Verdict, approximates, assume, ensure, finish_both,
    holds, refuted,
};

use super::hypotheses::{has_coercion, source_type};

pub fn insert<'a>(cx: Cx<'a>, term: Tm<'a>) -> Result<Inserted<'a>, Diagnostic> {
    insert_casts(cx, TypeEnv::EMPTY, term)
}

pub fn run<'a>(cx: Cx<'a>, title: &'static str, inserted: Inserted<'a>) -> Run<'a, Source<'a>> {
    Run::new(Source { cx, program_type: inserted.ty }, title, inserted.term)
}

pub fn insertion_typing<'a>(cx: Cx<'a>, written: Tm<'a>) -> Verdict {
    let Inserted { term, ty, .. } = insert(cx, written)?;
    let found = source_type(cx, term).map_err(|error| {
        refuted("the term with casts is ill-typed").side("with casts", term).side("error", error)
    })?;
    ensure(found == ty, || {
        let term = format_args!("{term} : {found}");
        refuted("the term with casts has another type")
            .side("with casts", term)
            .side("expected", ty)
    })?;
    holds(has_coercion(term))
}

/// The terms differ only in their annotations, and those are related pairwise.
fn assume_related<'a>(cx: Cx<'a>, pair: [Tm<'a>; 2]) -> Result<(), Diagnostic> {
    let [(precise, precise_types), (loose, loose_types)] = pair.map(|term| {
        let mut types = Vec::new();
        let mut erase = |ty: Ty<'a>| -> Ty<'a> {
            types.push(ty);
            &Type::Dyn
        };
        let erased = term.rewrite(cx.session, &mut |node| match node {
            Lam(x, a, m) => Lam(x, erase(a), m),
            Ascribe(m, a) => Ascribe(m, erase(a)),
            LetRec(defs, n) => {
                let defs = cx.session.slice(defs);
                for def in defs.iter_mut() {
                    (def.domain, def.codomain) = (erase(def.domain), erase(def.codomain));
                }
                LetRec(defs, n)
            }
            other => other,
        });
        (erased, types)
    });
    let looser = precise_types.iter().zip(loose_types).all(|(a, b)| a.is_as_precise_as(b));
    assume(looser && precise.alpha_eq(loose), "`precise <= loose`")
}

pub fn static_guarantee<'a>(cx: Cx<'a>, [precise, loose]: [Tm<'a>; 2]) -> Verdict {
    let precise_type = insert(cx, precise)?.ty;
    assume_related(cx, [precise, loose])?;
    let ill_typed = |error| refuted("the loose term is ill-typed").side("error", error);
    let loose_type = insert(cx, loose).map_err(ill_typed)?.ty;
    ensure(precise_type.is_as_precise_as(loose_type), || {
        refuted("the types are not related").side("precise", precise_type).side("loose", loose_type)
    })?;
    holds(!precise.alpha_eq(loose))
}

pub fn dynamic_guarantee<'a>(cx: Cx<'a>, [precise, loose]: [Tm<'a>; 2]) -> Verdict {
    let [mut left, mut right] =
        [run(cx, "precise", insert(cx, precise)?), run(cx, "loose", insert(cx, loose)?)];
    assume_related(cx, [precise, loose])?;
    match left.finish() {
        Observation::Blame(_) => return holds(false),
        Observation::Stuck => return Err(stuck(left.term())),
        _ => {}
    }
    let endings = finish_both(&mut left, &mut right);
    ensure(endings[0] != Observation::Stuck, || stuck(left.term()))?;
    approximates(&endings)?;
    let is_excused = matches!(endings[0], Observation::Blame(_));
    holds(!is_excused && left.differs_from(&right))
}

fn stuck(state: Tm<'_>) -> Stop {
    refuted("the precise run is stuck").side("state", state)
}

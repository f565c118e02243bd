//! Claims about open terms: substitution keeps typing, and binders close a term.

use gainsay_calculi::contracts::{
    Cx, Entry, Rules, SIZE_LIMIT, Scope, Term, Tm, Ty, check_scope, type_of, well_formed,
};
use gainsay_calculi::kit::{Diagnostic, Name, Tree};
use gainsay_generators::contracts::{
    self as generate, A, Closure, TermSubstitution, TypeSubstitution, X,
};

use super::EXTENDED;
use crate::kit::{Claim, Provenance, Stop, Verdict, assume, ensure, holds, refuted};

const OPEN_TYPE: &str = "a type in `env` has a free name";

pub fn claims() -> [Claim<Rules>; 4] {
    [
        Claim::new::<TermSubstitution<'static>>(
            "term-substitution",
            generate::term_substitution,
            term_substitution,
        )
        .states(
            "Proposition 12",
            "If `e1 : S` and, with `x:S`, `e : T`, then `e[x := e1] : T[x := e1]`.",
        )
        .nontrivial("`x` occurs in `e`")
        .caveat(EXTENDED),
        Claim::new::<TypeSubstitution<'static>>(
            "type-substitution",
            generate::type_substitution,
            type_substitution,
        )
        .states(
            "Proposition 13",
            "If `S` is well-formed and, with `A`, `e : T`, then `e[A := S] : T[A := S]`.",
        )
        .nontrivial("`A` occurs in `e`")
        .caveat(EXTENDED),
        Claim::new::<Closure<'static>>(
            "context-closed-as-stated",
            generate::any_closure,
            context_closed,
        )
        .states(
            "Proposition 19",
            "If `env` declares the free names of `e`, then `e` under the binders of `env` \
             is closed.",
        )
        .nontrivial(OPEN_TYPE)
        .caveat(
            "False because CT_Hole has no premise, so nothing makes the types of `env` \
             well-formed.",
        )
        .erratum(),
        Claim::new::<Closure<'static>>(
            "context-closed",
            generate::well_formed_closure,
            |cx, case| {
                check_scope(cx, case.env)?;
                context_closed(cx, case)
            },
        )
        .states(
            "Proposition 19, repaired",
            "If `env` is well-formed and declares the free names of `e`, then `e` under \
             the binders of `env` is closed.",
        )
        .nontrivial(OPEN_TYPE)
        .provenance(Provenance::Repaired)
        .caveat("The hypothesis that `env` is well-formed is not in the paper."),
    ]
}

fn assume_distinct(env: Scope<'_>) -> Result<(), Diagnostic> {
    let mut seen = rustc_hash::FxHashSet::default();
    assume(env.iter().all(|(name, _)| seen.insert(name)), "`env` declares no name twice")
}

fn assume_fit_for<'a>(cx: Cx<'a>, env: Scope<'a>, replaced: Name) -> Result<(), Diagnostic> {
    assume_distinct(env)?;
    assume(env.get(replaced).is_none(), "`env` does not declare the name that is replaced")?;
    check_scope(cx, env)
}

fn term_substitution<'a>(
    cx: Cx<'a>,
    TermSubstitution { env, e, e1 }: TermSubstitution<'a>,
) -> Verdict {
    assume_fit_for(cx, env, X)?;
    let s = type_of(cx, env, e1)?;
    let t = type_of(cx, env.with(cx, X, Entry::Variable(s)), e)?;
    keeps_typing(cx, env, (e, t), X, e1)
}

fn type_substitution<'a>(
    cx: Cx<'a>,
    TypeSubstitution { env, e, ty }: TypeSubstitution<'a>,
) -> Verdict {
    assume_fit_for(cx, env, A)?;
    well_formed(cx, env, ty)?;
    let t = type_of(cx, env.with(cx, A, Entry::TypeVariable), e)?;
    keeps_typing(cx, env, (e, t), A, ty)
}

fn keeps_typing<'a>(
    cx: Cx<'a>,
    env: Scope<'a>,
    (e, t): (Tm<'a>, Ty<'a>),
    name: Name,
    with: Tm<'a>,
) -> Verdict {
    let [instance, expected] = [e, t].map(|term| cx.subst(term, name, with));
    let found = type_of(cx, env, instance).map_err(|error| match error.rule() {
        Some(SIZE_LIMIT) => Stop::Inconclusive,
        _ => refuted("the instance is ill-typed").side("instance", instance).side("error", error),
    })?;
    ensure(found == expected, || {
        refuted("the instance has another type").side("expected", expected).side("found", found)
    })?;
    holds(e.mentions(name))
}

fn context_closed<'a>(cx: Cx<'a>, Closure { env, e }: Closure<'a>) -> Verdict {
    assume_distinct(env)?;
    let is_declared = |name: &Name| env.get(*name).is_some();
    assume(e.free_occurrences().iter().all(is_declared), "`env` declares the free names of `e`")?;
    let program = env.iter().fold(e, |body, (name, entry)| match entry {
        Entry::Variable(t) => cx.alloc(Term::Lam(name, t, body)),
        Entry::TypeVariable => cx.alloc(Term::TLam(name, body)),
    });
    if let Some(free) = program.free_occurrences().first() {
        return Err(refuted("the filled context is open")
            .side("filled context", program)
            .side("free name", free));
    }
    holds(env.iter().any(|(_, entry)| matches!(entry, Entry::Variable(t) if !t.is_closed())))
}

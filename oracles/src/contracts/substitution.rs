//! Claims about open terms: substitution keeps typing, and binders close a term.

use gainsay_calculi::contracts::{
    Cx, Entry, SIZE_LIMIT, Scope, Term, Tm, Ty, check_scope, type_of, well_formed,
};
use gainsay_generators::contracts::{A, Closure, TermSubstitution, TypeSubstitution, X};
use gainsay_kit::{Diagnostic, Name, Stop, Tree, Verdict, assume, ensure, holds, refuted};

fn assume_distinct(env: Scope<'_>) -> Result<(), Diagnostic> {
    let mut seen = rustc_hash::FxHashSet::default();
    assume(env.iter().all(|(name, _)| seen.insert(name)), "`env` declares no name twice")
}

fn assume_fit_for<'a>(cx: Cx<'a>, env: Scope<'a>, replaced: Name) -> Result<(), Diagnostic> {
    assume_distinct(env)?;
    assume(env.get(replaced).is_none(), "`env` does not declare the name that is replaced")?;
    check_scope(cx, env)
}

pub fn term_substitution<'a>(
    cx: Cx<'a>,
    TermSubstitution { env, e, e1 }: TermSubstitution<'a>,
) -> Verdict {
    assume_fit_for(cx, env, X)?;
    let s = type_of(cx, env, e1)?;
    let t = type_of(cx, env.with(cx, X, Entry::Variable(s)), e)?;
    keeps_typing(cx, env, (e, t), X, e1)
}

pub fn type_substitution<'a>(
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

pub fn context_closed<'a>(cx: Cx<'a>, Closure { env, e }: Closure<'a>) -> Verdict {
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

//! The hypotheses that many claims share.

use gainsay_calculi::coercions::{Calculus, Co, Cx, Source, Term, Tm, Ty, TypeEnv, type_of};
use gainsay_kit::{Diagnostic, Tree, assume};

/// The type of a closed term of `lambda-s`.
pub fn source_type<'a>(cx: Cx<'a>, term: Tm<'a>) -> Result<Ty<'a>, Diagnostic> {
    type_of(cx, Calculus::Source, TypeEnv::EMPTY, term)
}

/// The semantics for a closed, well-typed term of `lambda-s`.
pub fn source_semantics<'a>(cx: Cx<'a>, term: Tm<'a>) -> Result<Source<'a>, Diagnostic> {
    Ok(Source { cx, program_type: source_type(cx, term)? })
}

/// Where a well-formed `s` ends, given that it must start at `from`.
pub fn leads_on<'a>(cx: Cx<'a>, from: Ty<'a>, s: Co<'a>) -> Result<Ty<'a>, Diagnostic> {
    let ends = cx.rules.coercion_typing.ends(cx, Calculus::Source, s)?;
    assume(ends.source == from, "each coercion starts at the type of what comes before it")?;
    Ok(ends.target)
}

pub fn has_coercion(term: Tm<'_>) -> bool {
    term.any(&|node| matches!(node, Term::Crc(..) | Term::Delayed(..)))
}

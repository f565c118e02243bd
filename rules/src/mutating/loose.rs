//! Steps and clauses whose result nothing determines.

use super::piece::{Lines, Piece};
use crate::grammar::Role;
use crate::reading::Theory;
use crate::reading::binding::is_binder;

/// A metavariable that `lines` have only in the result of a step or a call, if `piece` has none.
pub fn loosened(paper: &Theory, piece: Piece, lines: &Lines) -> Option<String> {
    let Piece::Rule(place) = piece else { return None };
    let has_result = match paper.rules[place].owner {
        Role::Judgment(relation) => paper.grammar.relations[relation].is_reduction,
        _ => true,
    };
    loose(paper, lines).filter(|_| has_result && loose(paper, &piece.lines(paper)).is_none())
}

fn loose(paper: &Theory, lines: &Lines) -> Option<String> {
    let [given, result] = lines.conclusion.as_ref()?.parts() else { return None };
    let known: Vec<_> = lines.items.iter().chain([given]).flat_map(|p| p.metavariables()).collect();
    // A binder that nothing fixes is fresh.
    let mut unbound = result.metavariables();
    unbound.retain(|(name, _)| !is_binder(&paper.grammar, name, result));
    unbound.into_iter().find(|meta| !known.contains(meta)).map(|(name, _)| name.to_owned())
}

//! The freshness conditions that opening a binder meets anyway.

use super::piece::{Piece, with_lines};
use crate::grammar::{Form, Grammar, Phrase, Role};
use crate::lowering;
use crate::reading::Theory;
use crate::reading::binding::{is, is_only_bound};

/// Whether the premise or hypothesis `item` of `piece` is one.
pub fn is_met_anyway(paper: &Theory, piece: Piece, item: usize) -> bool {
    let (grammar, mut rest) = (&*paper.grammar, piece.lines(paper));
    let condition = rest.items.remove(item);
    let Some((name, avoided)) = as_freshness(grammar, &condition) else { return false };
    let are_all_outside = |avoided: &Phrase, around: &[&Phrase]| {
        avoided.metavariables().iter().all(|(other, _)| {
            around.iter().any(|phrase| is_out_of_scope(grammar, other, name, phrase))
        })
    };
    match piece {
        Piece::Rule(place) => {
            let rule = with_lines(&paper.rules[place], rest);
            let slots = lowering::Rule::of(grammar, &rule).body.slots;
            let is_judgment = |relation: usize| !grammar.relations[relation].is_reduction;
            let matched = match rule.owner {
                Role::Judgment(relation) if is_judgment(relation) => &rule.conclusion,
                _ => &rule.conclusion.parts()[0],
            };
            slots.iter().any(|slot| slot.name == name && slot.opens.is_some())
                && avoided.is_none_or(|avoided| are_all_outside(avoided, &[matched]))
        }
        Piece::Theorem(place) => {
            let conclusions = &paper.theorems[place].statement.conclusions;
            let all: Vec<&Phrase> = rest.items.iter().chain(conclusions).collect();
            // In a theorem, `fresh` is about all the other inputs.
            let avoided = avoided.map_or(&rest.items[..], std::slice::from_ref);
            is_only_bound(grammar, name, all.iter().copied())
                && avoided.iter().all(|avoided| are_all_outside(avoided, &all))
        }
        Piece::Class(_) => false,
    }
}

/// The name of `x fresh`; or the name and the phrase of `x notin G` or `not x free in M`.
fn as_freshness<'p>(
    grammar: &Grammar,
    formula: &'p Phrase,
) -> Option<(&'p str, Option<&'p Phrase>)> {
    let parts = match formula.role(grammar)? {
        Role::Fresh | Role::Absent => formula.parts(),
        Role::Not if formula.parts()[0].role(grammar)? == Role::Free => formula.parts()[0].parts(),
        _ => return None,
    };
    Some((parts[0].metavariable()?.0, parts.get(1)))
}

/// Whether the metavariable `other` stands in `phrase` where `name` is neither bound nor replaced.
fn is_out_of_scope(grammar: &Grammar, other: &str, name: &str, phrase: &Phrase) -> bool {
    let Form::Node(id, parts) = &phrase.form else { return is(phrase, other) };
    let may_be_replaced = grammar[*id].role == Role::Substitute;
    let mut declared = parts.iter().zip(&grammar[*id].parts).skip(usize::from(may_be_replaced));
    declared.any(|(part, declared)| {
        let is_in_scope = declared.binders.iter().any(|&binder| is(&parts[binder], name));
        !is_in_scope && is_out_of_scope(grammar, other, name, part)
    })
}

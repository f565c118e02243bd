//! Keeping a proof in step with the phrase that it is about.

use super::edits::Path;
use crate::checking::{Hint, Hints};
use crate::lowering::{Body, Calculus, Op, Pattern};
use crate::terms::Terms;

pub fn hint_at<'a>(proof: Hints<'a>, path: &[u8]) -> Option<&'a Hint<'a>> {
    let (&first, rest) = path.split_first()?;
    let hint = (*proof.get(usize::from(first))?)?;
    if rest.is_empty() { Some(hint) } else { hint_at(hint.premises, rest) }
}

pub fn with_hint<'a>(
    terms: &Terms<'a>,
    proof: Hints<'a>,
    path: &[u8],
    new: Option<&'a Hint<'a>>,
) -> Hints<'a> {
    let Some((&first, rest)) = path.split_first() else { return proof };
    let mut premises = proof.to_vec();
    if let Some(old) = premises.get_mut(usize::from(first)) {
        let inside = |hint: &Hint<'a>| {
            terms.alloc(Hint { premises: with_hint(terms, hint.premises, rest, new), ..*hint })
        };
        *old = if rest.is_empty() { new } else { old.map(inside) };
    }
    terms.slice(&premises)
}

/// The places in `proof` of the derivations about the phrase at `path` in the slot `slot` of
/// `body`. `proof` has the hints for the premises of `body`.
pub fn places_in_proof(
    calculus: &Calculus,
    body: &Body,
    proof: Hints<'_>,
    slot: usize,
    path: &[u8],
) -> Vec<Path> {
    let mut found = Vec::new();
    for goal in &body.goals {
        let (Op::Holds(id) | Op::Given { judgment: id, .. }, Some(ordinal)) =
            (goal.op, goal.ordinal)
        else {
            continue;
        };
        let relation = &calculus.relations[id];
        let part = relation.spelt.iter().find(|&&part| goal.args[part] == Pattern::Slot(slot));
        let (Some(&part), Some(Some(hint)), Ok(ordinal)) =
            (part, proof.get(ordinal), u8::try_from(ordinal))
        else {
            continue;
        };
        if path.is_empty() {
            found.push(Path::from_slice(&[ordinal]));
        } else if let Some(rule) = relation.rules.iter().find(|rule| rule.name == hint.rule)
            && let Some((inner, rest)) = slot_on_the_way(&rule.head[part], path)
        {
            let below =
                places_in_proof(calculus, &rule.body, hint.premises, inner, rest).into_iter();
            found.extend(below.map(|below| [ordinal].into_iter().chain(below).collect::<Path>()));
        }
    }
    found
}

/// The first slot of `pattern` along `path`, and what is then left of the path.
fn slot_on_the_way<'p>(pattern: &Pattern, path: &'p [u8]) -> Option<(usize, &'p [u8])> {
    if let Pattern::Slot(slot) = pattern {
        return Some((*slot, path));
    }
    let (&first, rest) = path.split_first()?;
    slot_on_the_way(pattern.parts().get(usize::from(first))?, rest)
}

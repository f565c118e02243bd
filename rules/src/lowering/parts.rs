//! What the parts of a judgment are for, as far as its rules show it.

use super::body::{Goal, Op, Pattern};
use super::calculus::Relation;
use super::rules::Rule;
use crate::grammar::{Grammar, RelationId};

/// Whether the conclusion of `rule` says something about the head of the part `place`.
pub fn narrows(grammar: &Grammar, relation: &Relation, rule: &Rule, place: usize) -> bool {
    match rule.head.get(place) {
        Some(Pattern::Slot(slot)) => {
            // As in `when op = + or op = -`.
            let lists_it = |goal: &Goal| {
                goal.op == Op::Equal && goal.args[0] == Pattern::Slot(*slot) && goal.needs[1] == 0
            };
            let declared = &rule.body.slots[*slot];
            (declared.is_computed || declared.class != grammar[relation.head].parts[place].class)
                || (rule.goals.len() == 1 && rule.body.goals.iter().any(lists_it))
        }
        _ => true,
    }
}

/// Whether a premise of `rule` about its own judgment has the part `place` as it is.
pub fn passes_on(id: RelationId, rule: &Rule, place: usize) -> bool {
    let mut goals = rule.body.goals.iter();
    goals.any(|goal| goal.op == Op::Holds(id) && goal.args.get(place) == rule.head.get(place))
}

/// How many forms the conclusions have at the part `place`.
fn forms(grammar: &Grammar, relation: &Relation, place: usize) -> usize {
    let narrowing = relation.rules.iter().filter(|rule| narrows(grammar, relation, rule, place));
    let mut forms: Vec<_> = narrowing
        .map(|rule| match &rule.head[place] {
            Pattern::Slot(slot) => (None, Some(rule.body.slots[*slot].class)),
            pattern => (pattern.head(), None),
        })
        .collect();
    forms.sort_unstable();
    forms.dedup();
    forms.len()
}

/// The subject tells the rules apart best, and is an environment only if nothing else is there.
/// Another part is spelt out with it if each rule gives that a form too, or passes it on: a type is
/// not, since the rule for a variable only looks it up.
pub fn find(grammar: &Grammar, id: RelationId, relation: &mut Relation) {
    let parts = 0..grammar[relation.head].parts.len();
    let forms: Vec<usize> = parts.clone().map(|place| forms(grammar, relation, place)).collect();
    let is_phrase = |place: &usize| !relation.environments.contains(place);
    let is_always_taken_apart = |place: usize| {
        let goes_inward = |rule: &Rule| rule.body.goals.iter().any(|goal| goal.op == Op::Holds(id));
        relation.rules.iter().all(|rule| rule.head[place].has_parts())
            && relation.rules.iter().any(goes_inward)
    };
    let merit = |place: &usize| (is_phrase(place), is_always_taken_apart(*place), forms[*place]);
    let best = parts.clone().rev().max_by_key(merit);
    let subject = best.filter(|_| !relation.is_reduction).unwrap_or(0);
    let is_spelt = |&place: &usize| {
        let spells = |rule| narrows(grammar, relation, rule, place) || passes_on(id, rule, place);
        let is_as_rich = forms[place] >= 3 && 4 * forms[place] >= 3 * forms[subject];
        place == subject || (is_as_rich && relation.rules.iter().all(spells))
    };
    let phrases = parts.filter(|place| is_phrase(place) || *place == subject);
    let (spelt, results) = phrases.partition(is_spelt);
    (relation.subject, relation.spelt, relation.results) = (subject, spelt, results);
}

//! What the form of the rules says about them. Searches take their costs and weights from this.

use super::body::{Goal, Op, Pattern};
use super::calculus::Relation;
use super::frames;
use super::rules::Rule;
use crate::grammar::{Grammar, Kind, RelationId};

#[derive(Clone, Copy, Default)]
pub struct Traits {
    /// How many of its premises can lead back to its own judgment.
    pub recursions: usize,
    /// How many of those are more than side conditions.
    pub branches: usize,
    /// Whether it can apply to a subject that it does not take apart, as subsumption does.
    pub keeps_subject: bool,
    /// Whether a premise is about its whole subject again, as for a loop.
    pub repeats_subject: bool,
    /// Whether the result that it asks of a premise is computed, and so may be no smaller than its own.
    pub unfolds: bool,
    /// Whether it has no premise and asks nothing of any part but its subject, as for `blame`.
    pub fits_every_goal: bool,
    /// Whether it takes an entry from an environment.
    pub looks_up: bool,
    /// Whether it builds a result that has parts, as an abstraction does its type.
    pub introduces: bool,
    /// Whether it eliminates a form that no rule introduces, so that only a variable can feed it.
    pub needs_a_variable: bool,
    /// Whether it hands a premise such a form, so that those rules can be used only under it.
    pub supplies: bool,
    /// Whether its conclusion spells out a large phrase, as the type of a partial operation is.
    pub is_particular: bool,
    /// Whether it looks a part of its subject up in a judgment of several axioms, as an operator.
    pub has_table: bool,
    /// For an axiom, how many others have the same results.
    pub twins: u32,
    /// About how many nodes it adds to its subject, beside what its premises do.
    pub nodes: usize,
    /// How many entries it adds to environments.
    pub binders: usize,
}

impl Traits {
    /// Whether it concludes a phrase with a compound result from no other, as for a primitive.
    pub fn is_constant(self) -> bool {
        self.branches == 0 && self.introduces
    }
}

/// A pattern with so many nodes that are no metavariables is large.
const LARGE_PATTERN: usize = 4;

fn written_nodes(pattern: &Pattern) -> usize {
    usize::from(pattern.head().is_some()) + pattern.parts().iter().map(written_nodes).sum::<usize>()
}

/// The judgments that the premises of `rule` ask for directly.
fn premises(rule: &Rule) -> Vec<RelationId> {
    let mut found = Vec::new();
    rule.body.visit_goals(&rule.goals, &mut |goal| {
        if let Op::Holds(relation) | Op::Given { judgment: relation, .. } = goal.op {
            found.push(relation);
        }
    });
    found
}

pub fn find(grammar: &Grammar, relations: &mut [Relation]) {
    let direct: Vec<Vec<RelationId>> = relations
        .iter()
        .map(|relation| relation.rules.iter().flat_map(premises).collect())
        .collect();
    for (id, relation) in relations.iter_mut().enumerate() {
        relation.reaches = vec![false; direct.len()];
        let mut waiting = vec![id];
        while let Some(next) = waiting.pop() {
            if !std::mem::replace(&mut relation.reaches[next], true) {
                waiting.extend(&direct[next]);
            }
        }
        find_parts(grammar, relation);
    }
    for id in 0..relations.len() {
        for place in 0..relations[id].rules.len() {
            relations[id].rules[place].traits =
                traits(grammar, relations, id, &relations[id].rules[place]);
            relations[id].rules[place].frames =
                frames::of(id, &relations[id], &relations[id].rules[place]);
        }
    }
    for id in 0..relations.len() {
        let reached =
            relations.iter().zip(&relations[id].reaches).filter(|(_, is_reached)| **is_reached);
        let is_hard =
            reached.flat_map(|(other, _)| &other.rules).any(|rule| rule.traits.keeps_subject);
        let mut goals = relations[id].rules.iter().flat_map(|rule| &rule.body.goals);
        let computes = goals
            .any(|goal| !goal.concludes && matches!(goal.op, Op::Call(_) | Op::Substitute { .. }));
        (relations[id].is_hard, relations[id].computes) = (is_hard, computes);
    }
}

/// Whether `pattern` says something about the head of a phrase at the part `place`.
fn narrows(grammar: &Grammar, relation: &Relation, rule: &Rule, place: usize) -> bool {
    match rule.head.get(place) {
        Some(Pattern::Slot(slot)) => {
            let slot = &rule.body.slots[*slot];
            slot.is_computed || slot.class != grammar[relation.head].parts[place].class
        }
        _ => true,
    }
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

/// The subject tells the rules apart best, and is an environment only if nothing else is there. A
/// part that does so nearly as well is spelt out with it.
fn find_parts(grammar: &Grammar, relation: &mut Relation) {
    let parts = 0..grammar[relation.head].parts.len();
    let forms: Vec<usize> = parts.clone().map(|place| forms(grammar, relation, place)).collect();
    let is_phrase = |place: &usize| !relation.environments.contains(place);
    let best = parts.clone().rev().max_by_key(|place| (is_phrase(place), forms[*place]));
    let subject = best.filter(|_| !relation.is_reduction).unwrap_or(0);
    let is_spelt = |&place: &usize| {
        place == subject || (forms[place] >= 3 && 4 * forms[place] >= 3 * forms[subject])
    };
    let (spelt, results) =
        parts.filter(|place| is_phrase(place) || *place == subject).partition(is_spelt);
    (relation.subject, relation.spelt, relation.results) = (subject, spelt, results);
}

fn traits(grammar: &Grammar, relations: &[Relation], id: RelationId, rule: &Rule) -> Traits {
    let relation = &relations[id];
    let recursions =
        premises(rule).into_iter().filter(|&other| relations[other].reaches[id]).count();
    let mut others = (0..rule.head.len()).filter(|&place| place != relation.subject);
    let has_environment =
        grammar[relation.head].parts.iter().any(|part| grammar[part.class].kind.is_environment());
    let mut looks_up = false;
    rule.body.visit_goals(&rule.goals, &mut |goal| looks_up |= goal.op == Op::Lookup);
    let passes_on = |place: usize| {
        let is_whole = !narrows(grammar, relation, rule, place)
            && grammar[grammar[relation.head].parts[place].class].kind == Kind::Sort;
        let mut goals = rule.body.goals.iter();
        is_whole
            && goals.any(|goal| goal.op == Op::Holds(id) && goal.args[place] == rule.head[place])
    };
    let first_phrase = (0..rule.head.len())
        .find(|&place| !grammar[grammar[relation.head].parts[place].class].kind.is_environment());
    let is_branch = |&other: &RelationId| {
        relations[other].reaches[id]
            && (relation.is_formation() || !relations[other].is_formation())
    };
    let is_abbreviated = |result: &Pattern| {
        let mut goals = rule.body.goals.iter();
        goals.any(|goal| matches!(goal.op, Op::Call(_)) && goal.args.last() == Some(result))
    };
    let mut results = relation.results.iter().map(|&place| &rule.head[place]);
    let branches = premises(rule).into_iter().filter(is_branch).count();
    let entries =
        rule.body.goals.iter().filter(|goal| goal.op == Op::Extend).map(|goal| &goal.args[1]);
    let mut handed = wanted(id, relation, rule).chain(entries).flat_map(Pattern::parts);
    let is_table = |goal: &Goal| {
        let Op::Holds(other) = goal.op else { return false };
        let (table, own) =
            (&relations[other], rule.head.get(relation.subject).map_or(0, Pattern::slots));
        table.rules.len() > 2
            && table.rules.iter().all(|row| premises(row).is_empty())
            && goal.needs.get(table.subject).is_some_and(|needs| needs & own != 0)
    };
    let is_twin = |other: &&Rule| {
        let is_alike = |&place: &usize| {
            rule.head[place].head().is_some() && rule.head[place] == other.head[place]
        };
        !std::ptr::eq(*other, rule)
            && !relation.environments.is_empty()
            && !relation.results.is_empty()
            && rule.goals.is_empty()
            && other.goals.is_empty()
            && relation.results.iter().all(is_alike)
    };
    Traits {
        recursions,
        branches,
        needs_a_variable: wanted(id, relation, rule).any(|form| is_never_built(relation, form)),
        supplies: handed.any(|form| {
            let mut all = relation.rules.iter().flat_map(|other| wanted(id, relation, other));
            is_never_built(relation, form) && all.any(|other| other.head() == form.head())
        }),
        introduces: results.any(|result| result.has_parts() || is_abbreviated(result)),
        keeps_subject: recursions > 0
            && (!narrows(grammar, relation, rule, relation.subject)
                || first_phrase.is_some_and(passes_on)),
        fits_every_goal: has_environment
            && rule.head.len() > 2
            && rule.goals.is_empty()
            && others.all(|place| !narrows(grammar, relation, rule, place)),
        repeats_subject: rule.body.goals.iter().any(|goal| {
            goal.op == Op::Holds(id)
                && goal
                    .args
                    .get(relation.subject)
                    .is_some_and(|own| own.has_parts() && *own == rule.head[relation.subject])
        }),
        is_particular: rule.goals.iter().all(|&goal| rule.body.goals[goal].op == Op::Apart)
            && relation
                .results
                .iter()
                .any(|&place| written_nodes(&rule.head[place]) >= LARGE_PATTERN),
        has_table: branches > 0 && rule.body.goals.iter().any(is_table),
        twins: relation.rules.iter().filter(is_twin).count() as u32,
        unfolds: wanted(id, relation, rule).any(
            |result| matches!(result, Pattern::Slot(slot) if rule.body.slots[*slot].is_computed),
        ),
        looks_up,
        binders: rule.body.goals.iter().filter(|goal| goal.op == Op::Extend).count(),
        nodes: match rule.head.get(relation.subject) {
            Some(Pattern::Node(id, _)) => {
                let parts = grammar[*id].parts.iter().filter(|part| !part.is_binder);
                (1 + parts.count()).saturating_sub(recursions).max(1)
            }
            _ => 1,
        },
    }
}

/// The results that `rule` asks of the premises that are about its own judgment.
fn wanted<'r>(
    id: RelationId,
    relation: &'r Relation,
    rule: &'r Rule,
) -> impl Iterator<Item = &'r Pattern> {
    let own = rule.body.goals.iter().filter(move |goal| goal.op == Op::Holds(id));
    own.flat_map(|goal| relation.results.iter().map(|&place| &goal.args[place]))
}

/// Whether `form` has a head that no conclusion has as a result.
fn is_never_built(relation: &Relation, form: &Pattern) -> bool {
    let builds =
        |rule: &Rule| relation.results.iter().any(|&place| rule.head[place].head() == form.head());
    form.has_parts() && !relation.rules.iter().any(builds)
}

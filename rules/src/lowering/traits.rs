//! What the form of the rules says about them. Searches take their costs and weights from this.

use super::body::{Goal, Op, Pattern};
use super::calculus::Relation;
use super::frames;
use super::parts::{self, narrows, passes_on};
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
        parts::find(grammar, id, relation);
    }
    for id in 0..relations.len() {
        relations[id].kin = kin(grammar, relations, id);
        for place in 0..relations[id].rules.len() {
            let rule = &relations[id].rules[place];
            relations[id].rules[place].traits = Reading { grammar, relations, id, rule }.traits();
            relations[id].rules[place].frames =
                frames::of(relations, &relations[id], &relations[id].rules[place]);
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

fn kin(grammar: &Grammar, relations: &[Relation], id: RelationId) -> Vec<RelationId> {
    let environments = |id: RelationId| {
        let (relation, parts) = (&relations[id], &grammar[relations[id].head].parts);
        relation.environments.iter().map(move |&part| parts[part].class)
    };
    let types = |id: RelationId| {
        let relation = &relations[id];
        !relation.environments.is_empty() && !relation.results.is_empty() && !relation.is_reduction
    };
    let is_kin = |&other: &RelationId| {
        (other != id && relations[id].reaches[other] && relations[other].reaches[id])
            && (types(id) && types(other) && environments(id).eq(environments(other)))
    };
    [id].into_iter().chain((0..relations.len()).filter(is_kin)).collect()
}

/// A rule among the others.
#[derive(Clone, Copy)]
struct Reading<'r> {
    grammar: &'r Grammar,
    relations: &'r [Relation],
    id: RelationId,
    rule: &'r Rule,
}

impl<'r> Reading<'r> {
    fn traits(self) -> Traits {
        let (relation, rule) = (self.relation(), self.rule);
        let mut recursive = premises(rule);
        recursive.retain(|&other| self.relations[other].reaches[self.id]);
        let is_branch = |&&other: &&RelationId| {
            relation.is_formation() || !self.relations[other].is_formation()
        };
        let (recursions, branches) = (recursive.len(), recursive.iter().filter(is_branch).count());
        let mut looks_up = false;
        rule.body.visit_goals(&rule.goals, &mut |goal| looks_up |= goal.op == Op::Lookup);
        let is_computed = |result: &Pattern| match result {
            Pattern::Slot(slot) => rule.body.slots[*slot].is_computed,
            _ => false,
        };
        Traits {
            recursions,
            branches,
            keeps_subject: recursions > 0 && self.keeps_subject(),
            repeats_subject: self.subject().is_some_and(Pattern::has_parts)
                && passes_on(self.id, rule, relation.subject),
            unfolds: self.wanted().any(is_computed),
            fits_every_goal: self.fits_every_goal(),
            looks_up,
            introduces: self.results().any(|result| result.has_parts() || self.is_called(result)),
            needs_a_variable: self.wanted().any(|form| self.is_never_built(form)),
            supplies: self.supplies(),
            is_particular: rule.body.goals.iter().all(|goal| goal.op == Op::Apart)
                && self.results().any(|result| result.written_nodes() >= LARGE_PATTERN),
            has_table: branches > 0 && rule.body.goals.iter().any(|goal| self.is_table(goal)),
            twins: self.twins(),
            nodes: self.own_parts().saturating_sub(recursions).max(1),
            binders: self.entries().count(),
        }
    }

    fn relation(self) -> &'r Relation {
        &self.relations[self.id]
    }

    fn subject(self) -> Option<&'r Pattern> {
        self.rule.head.get(self.relation().subject)
    }

    fn results(self) -> impl Iterator<Item = &'r Pattern> {
        self.relation().results.iter().map(move |&place| &self.rule.head[place])
    }

    /// The results that it asks of the premises that are about its own judgment.
    fn wanted(self) -> impl Iterator<Item = &'r Pattern> {
        let own = self.rule.body.goals.iter().filter(move |goal| goal.op == Op::Holds(self.id));
        own.flat_map(move |goal| self.relation().results.iter().map(|&place| &goal.args[place]))
    }

    /// The entries that it adds to environments.
    fn entries(self) -> impl Iterator<Item = &'r Pattern> {
        self.rule.body.goals.iter().filter(|goal| goal.op == Op::Extend).map(|goal| &goal.args[1])
    }

    /// Each rule of its judgment, itself among them.
    fn all(self) -> impl Iterator<Item = Reading<'r>> {
        self.relation().rules.iter().map(move |rule| Reading { rule, ..self })
    }

    fn narrows(self, place: usize) -> bool {
        narrows(self.grammar, self.relation(), self.rule, place)
    }

    fn keeps_subject(self) -> bool {
        let (relation, parts) = (self.relation(), &self.grammar[self.relation().head].parts);
        let is_kept = |place: usize| {
            !self.narrows(place)
                && self.grammar[parts[place].class].kind == Kind::Sort
                && passes_on(self.id, self.rule, place)
        };
        // One that goes on from a variable to its bound comes to an end.
        let is_variable = |&place: &usize| {
            let (pattern, sort) = (&self.rule.head[place], parts[place].class);
            let is_leaf =
                |slot: usize| !self.grammar.can_hold(self.rule.body.slots[slot].class, sort);
            let mut are_leaves = self.narrows(place) && pattern.slots() != 0;
            pattern.visit_slots(&mut |slot| {
                are_leaves &= is_leaf(slot) && !self.rule.body.slots[slot].is_computed
            });
            are_leaves && sort == parts[relation.subject].class
        };
        (!self.narrows(relation.subject) || relation.spelt.first().copied().is_some_and(is_kept))
            && !relation.results.iter().any(is_variable)
    }

    fn fits_every_goal(self) -> bool {
        let (relation, rule) = (self.relation(), self.rule);
        !relation.environments.is_empty()
            && rule.head.len() > 2
            && rule.goals.is_empty()
            && (0..rule.head.len()).all(|place| place == relation.subject || !self.narrows(place))
    }

    fn is_called(self, result: &Pattern) -> bool {
        let mut goals = self.rule.body.goals.iter();
        goals.any(|goal| matches!(goal.op, Op::Call(_)) && goal.args.last() == Some(result))
    }

    /// Whether `form` has a head that no conclusion has as a result.
    fn is_never_built(self, form: &Pattern) -> bool {
        form.has_parts()
            && !self.all().flat_map(Reading::results).any(|result| result.head() == form.head())
    }

    fn supplies(self) -> bool {
        let is_wanted = |form: &Pattern| {
            self.all().flat_map(Reading::wanted).any(|other| other.head() == form.head())
        };
        let mut handed = self.wanted().chain(self.entries()).flat_map(Pattern::parts);
        handed.any(|form| self.is_never_built(form) && is_wanted(form))
    }

    fn is_table(self, goal: &Goal) -> bool {
        let Op::Holds(table) = goal.op else { return false };
        let (table, own) = (&self.relations[table], self.subject().map_or(0, Pattern::slots));
        table.rules.len() > 2
            && goal.needs.get(table.subject).is_some_and(|needs| needs & own != 0)
            && table.rules.iter().all(|row| premises(row).is_empty())
    }

    fn twins(self) -> u32 {
        let is_literal = self.rule.goals.is_empty()
            && !self.relation().environments.is_empty()
            && !self.relation().results.is_empty()
            && self.results().all(|result| result.head().is_some());
        let is_twin =
            |other: &Reading<'r>| other.rule.goals.is_empty() && other.results().eq(self.results());
        if is_literal { self.all().filter(is_twin).count() as u32 - 1 } else { 0 }
    }

    /// One for the head of its subject, and one for each part of that which is no binder.
    fn own_parts(self) -> usize {
        let Some(Pattern::Node(head, _)) = self.subject() else { return 1 };
        1 + self.grammar[*head].parts.iter().filter(|part| !part.is_binder).count()
    }
}

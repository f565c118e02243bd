//! Which hypotheses of a theorem can make their phrases forward, so that the other inputs are computed.

use super::assembling::Recipes;
use crate::checking::{Query, scope_of};
use crate::grammar::{Kind, RelationId};
use crate::lowering::{Calculus, Op, Pattern, Theorem};

pub struct Lead {
    pub method: Method,
    /// In how many of eight cases it is used. The others are left to unification.
    pub eighths: usize,
    /// The hypotheses that the method does not meet by itself.
    pub rest: Query,
}

pub enum Method {
    /// These goals, one after another, with their relations.
    Assembling(Vec<(usize, RelationId)>),
    /// The phrase of this slot.
    Accreting(usize),
}

/// A hypothesis whose subject is an input.
struct Judged<'t> {
    goal: usize,
    relation: RelationId,
    subject: usize,
    /// The parts that it needs beside the subject.
    scope: Vec<&'t Pattern>,
}

impl Lead {
    pub fn of<'t>(calculus: &Calculus, theorem: &'t Theorem) -> Option<&'t Lead> {
        let find = || {
            let judged: Vec<Judged<'_>> = theorem
                .hypothesis_goals()
                .filter_map(|goal| judged(calculus, theorem, goal))
                .collect();
            assembling(calculus, theorem, &judged)
                .or_else(|| accreting(calculus, theorem, judged.first()?))
        };
        theorem.lead.get_or_init(find).as_ref()
    }
}

fn judged<'t>(calculus: &Calculus, theorem: &'t Theorem, goal: usize) -> Option<Judged<'t>> {
    let (Op::Holds(relation), args) = (theorem.body.goals[goal].op, &theorem.body.goals[goal].args)
    else {
        return None;
    };
    let scope = scope_of(calculus, relation)?;
    let Pattern::Slot(subject) = args[calculus.relations[relation].subject] else { return None };
    let slot = &theorem.body.slots[subject];
    let is_input =
        !slot.is_computed && matches!(calculus.grammar[slot.class].kind, Kind::Sort | Kind::Subset);
    let scope =
        args.iter().enumerate().filter(|(place, _)| scope >> place & 1 == 1).map(|(_, arg)| arg);
    is_input.then(|| Judged { goal, relation, subject, scope: scope.collect() })
}

fn assembling(calculus: &Calculus, theorem: &Theorem, judged: &[Judged<'_>]) -> Option<Lead> {
    let (body, mut goals, mut known) = (&theorem.body, Vec::new(), Vec::new());
    // A built-in environment is better left open until its uses decide it.
    let can_be_invented = |slot: usize| {
        !body.slots[slot].is_computed && calculus.grammar[body.slots[slot].class].kind == Kind::Sort
    };
    let mut are_all_scoped = true;
    for hypothesis in judged {
        let mut has_scope = true;
        for part in &hypothesis.scope {
            part.visit_slots(&mut |slot| {
                has_scope &= known.contains(&slot) || can_be_invented(slot)
            });
        }
        if (has_scope && !known.contains(&hypothesis.subject))
            && Recipes::is_compositional(calculus, hypothesis.relation)
        {
            goals.push((hypothesis.goal, hypothesis.relation));
            known.extend(body.slots_of(&[hypothesis.goal]));
            are_all_scoped &= !hypothesis.scope.is_empty();
        }
    }
    let is_left = |other: &usize| goals.iter().all(|(goal, _)| goal != other);
    let rest = Query::new(
        theorem.hypothesis_goals().filter(is_left).collect(),
        &known,
        &theorem.roles.generated,
    );
    let eighths = if are_all_scoped { 7 } else { 4 };
    (!goals.is_empty() && rest.is_algorithm(calculus, body)).then_some(Lead {
        method: Method::Assembling(goals),
        eighths,
        rest,
    })
}

/// Each edit costs a whole check, so this is only for rules that unification cannot follow.
fn accreting(calculus: &Calculus, theorem: &Theorem, first: &Judged<'_>) -> Option<Lead> {
    let relation = &calculus.relations[first.relation];
    let reached =
        calculus.relations.iter().zip(&relation.reaches).filter(|(_, is_reached)| **is_reached);
    let mut goals = reached.flat_map(|(other, _)| &other.rules).flat_map(|rule| &rule.body.goals);
    let is_opaque = goals.any(|goal| matches!(goal.op, Op::Call(_)))
        && relation.environments.is_empty()
        && first.scope.iter().all(|part| part.slots() == 0);
    let rest = Query::new(
        theorem.hypothesis_goals().collect(),
        &[first.subject],
        &theorem.roles.generated,
    );
    (is_opaque && rest.is_algorithm(calculus, &theorem.body)).then_some(Lead {
        method: Method::Accreting(first.subject),
        eighths: 6,
        rest,
    })
}

//! Rules read from a premise to the conclusion: what each can do with a derivation that is there.

use super::body::{Goal, Op, Pattern};
use super::calculus::Relation;
use super::rules::Rule;
use crate::grammar::RelationId;

/// A premise of a rule that is about the rule's own judgment, or one of its kin.
pub struct Frame {
    /// Its place among the goals of the body.
    pub goal: usize,
    pub relation: RelationId,
    pub usage: Usage,
    /// Whether its environments are those of the conclusion.
    pub keeps_environments: bool,
    /// The goals that extend its environments, the last first.
    pub extensions: Vec<Extension>,
}

#[derive(Clone, Copy)]
pub struct Extension {
    /// The part of the judgment that is the environment.
    pub part: usize,
    pub goal: usize,
}

/// What a rule does with the results of a premise, such as its type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    /// It asks for a certain form, as of a function that is applied.
    Eliminates,
    /// It asks for a certain form and binds the parts, as a case analysis does.
    Opens,
    /// It leaves them to a side condition, as a cast does.
    Converts,
    /// It puts them into the environment of another premise, as `let` does.
    Binds,
    /// It asks another premise for a phrase that takes them, as for an argument.
    Passes,
    /// It builds its own from them, or has the same, or drops them.
    Keeps,
}

pub fn of(relations: &[Relation], own: &Relation, rule: &Rule) -> Vec<Frame> {
    let frame = |&goal: &usize| {
        let Goal { op: Op::Holds(id), args, .. } = &rule.body.goals[goal] else { return None };
        let relation = own.kin.contains(id).then(|| &relations[*id])?;
        let mut environments = relation.environments.iter().zip(&own.environments);
        let extensions =
            relation.environments.iter().flat_map(|&part| extensions(rule, part, &args[part]));
        Some(Frame {
            goal,
            relation: *id,
            usage: usage(&own.kin, relation, rule, goal),
            keeps_environments: environments.all(|(&part, &own)| args[part] == rule.head[own]),
            extensions: extensions.collect(),
        })
    };
    rule.goals.iter().filter_map(frame).collect()
}

fn extensions<'r>(rule: &'r Rule, part: usize, mut environment: &'r Pattern) -> Vec<Extension> {
    let (goals, mut found) = (&rule.body.goals, Vec::new());
    while let Some(goal) =
        goals.iter().position(|goal| goal.op == Op::Extend && goal.args[2] == *environment)
    {
        found.push(Extension { part, goal });
        environment = &goals[goal].args[0];
    }
    found
}

/// `premise` is about `relation`.
fn usage(kin: &[RelationId], relation: &Relation, rule: &Rule, premise: usize) -> Usage {
    let results = relation.results.iter().map(|&part| &rule.body.goals[premise].args[part]);
    let has_a_form = results.clone().any(|result| result.head().is_some());
    let slots = results.fold(0, |slots, result| slots | result.slots());
    let others =
        rule.goals.iter().filter(|&&goal| goal != premise).map(|&goal| &rule.body.goals[goal]);
    let is_branch = |goal: &Goal| matches!(goal.op, Op::Holds(id) if kin.contains(&id));
    let is_condition = |goal: &&Goal| {
        matches!(goal.op, Op::Holds(_) | Op::Equal | Op::Call(_))
            && !is_branch(goal)
            && goal.needs.iter().any(|needs| needs & slots != 0)
    };
    let conditions = others.clone().filter(is_condition);
    let converted =
        conditions.clone().flat_map(|goal| &goal.needs).fold(slots, |all, needs| all | needs);
    let binds = others.clone().any(|goal| goal.op == Op::Extend && goal.needs[1] & converted != 0);
    let takes =
        |goal: &Goal| goal.args.iter().any(|arg| arg.has_parts() && arg.slots() & slots != 0);
    match (has_a_form, binds) {
        (true, true) => Usage::Opens,
        (true, false) => Usage::Eliminates,
        (false, true) => Usage::Binds,
        _ if others.clone().any(|goal| is_branch(goal) && takes(goal)) => Usage::Passes,
        _ if conditions.count() > 0 && !rule.traits.introduces => Usage::Converts,
        _ => Usage::Keeps,
    }
}

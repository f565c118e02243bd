//! Rules read from a premise to the conclusion: what each can do with a derivation that is there.

use super::body::{Goal, Op, Pattern};
use super::calculus::Relation;
use super::rules::Rule;
use crate::grammar::RelationId;

/// A premise of a rule that is about the rule's own judgment.
pub struct Frame {
    /// Its place among the goals of the body.
    pub goal: usize,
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
    /// It leaves them to a side condition, as a cast does.
    Converts,
    /// It puts them into the environment of another premise, as `let` does.
    Binds,
    /// It asks another premise for a phrase that takes them, as for an argument.
    Passes,
    /// It builds its own from them, or has the same, or drops them.
    Keeps,
}

pub fn of(id: RelationId, relation: &Relation, rule: &Rule) -> Vec<Frame> {
    let own = rule.goals.iter().copied().filter(|&goal| rule.body.goals[goal].op == Op::Holds(id));
    let frame = |goal: usize| {
        let args = &rule.body.goals[goal].args;
        let environments = relation.environments.iter().copied();
        Frame {
            goal,
            usage: usage(id, relation, rule, goal),
            keeps_environments: environments.clone().all(|part| args[part] == rule.head[part]),
            extensions: environments.flat_map(|part| extensions(rule, part, &args[part])).collect(),
        }
    };
    own.map(frame).collect()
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

fn usage(id: RelationId, relation: &Relation, rule: &Rule, premise: usize) -> Usage {
    let results = relation.results.iter().map(|&part| &rule.body.goals[premise].args[part]);
    if results.clone().any(|result| result.head().is_some()) {
        return Usage::Eliminates;
    }
    let slots = results.fold(0, |slots, result| slots | result.slots());
    let others =
        rule.goals.iter().filter(|&&goal| goal != premise).map(|&goal| &rule.body.goals[goal]);
    let is_condition = |goal: &&Goal| {
        goal.op != Op::Holds(id)
            && matches!(goal.op, Op::Holds(_) | Op::Equal | Op::Call(_))
            && goal.needs.iter().any(|needs| needs & slots != 0)
    };
    let conditions = others.clone().filter(is_condition);
    let converted =
        conditions.clone().flat_map(|goal| &goal.needs).fold(slots, |all, needs| all | needs);
    let takes =
        |goal: &Goal| goal.args.iter().any(|arg| arg.has_parts() && arg.slots() & slots != 0);
    if others.clone().any(|goal| goal.op == Op::Extend && goal.needs[1] & converted != 0) {
        Usage::Binds
    } else if others.clone().any(|goal| goal.op == Op::Holds(id) && takes(goal)) {
        Usage::Passes
    } else if conditions.count() > 0 && !rule.traits.introduces {
        Usage::Converts
    } else {
        Usage::Keeps
    }
}

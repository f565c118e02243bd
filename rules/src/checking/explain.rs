//! Why a formula fails, for a reader.

use std::cmp::Reverse;

use gainsay_kit::abridged;

use super::agenda::{Agenda, By, Task};
use super::engine::Engine;
use super::search::Search;
use crate::grammar::{RelationId, RunKind};
use crate::lowering::{Body, Goal, Op, Pattern};
use crate::terms::Term;

pub const LINE_BYTES: usize = 400;
/// Of a longer way down to a failure, only the two ends are shown.
const MOST_LINES: usize = 12;

/// How far a search had come when a goal failed. The fields are compared in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Reach {
    pub depth: usize,
    pub inferences: usize,
    /// Of two branches of an `or`, one that holds leaves fewer.
    pub tasks_left: Reverse<usize>,
}

/// The deepest goal that failed.
pub struct Failure {
    pub reach: Reach,
    pub lines: Vec<String>,
}

impl<'a> Engine<'a> {
    pub(super) fn judgment(&self, relation: RelationId, args: &[Term<'a>]) -> Term<'a> {
        let args: Vec<Term<'a>> = args.iter().map(|arg| self.resolve(arg)).collect();
        self.terms.node(self.calculus.relations[relation].head, &args)
    }

    /// Why `goals`, which are known to fail, do so where the slots have `values`. If they are an
    /// `or`, each branch has its reason.
    pub fn failure_of(
        &mut self,
        body: &'a Body,
        goals: &[usize],
        values: &[Option<Term<'a>>],
    ) -> Vec<String> {
        if let [only] = goals
            && let Op::Or { first, count } = body.goals[*only].op
        {
            let branches = body.blocks[first..first + count].iter();
            return branches.flat_map(|branch| self.failure_of(body, branch, values)).collect();
        }
        let mut search = Search::new(self);
        (search.explains, search.is_known_to_fail) = (true, true);
        let origin = self.origin(body, values);
        search.ask_goals(self, origin, goals, &[]);
        self.within_half(|engine| search.next(engine));
        let failure = search.failure.take();
        search.end(self);
        failure.map(|failure| failure.lines).unwrap_or_default()
    }

    /// The way from the question down to `task`, and why that fails.
    pub(super) fn why_not(&mut self, agenda: &Agenda<'a>, task: &Task<'a>) -> Vec<String> {
        let mut way: Vec<(Term<'a>, &str)> = Vec::new();
        for inference in agenda.ancestors(task) {
            if let (Op::Holds(relation), By::Rule(rule)) = (inference.task.op, inference.by) {
                way.push((self.judgment(relation, inference.task.args), rule.name));
            }
        }
        way.reverse();
        let (kept, left_out) =
            (way.len().min(MOST_LINES) / 2, way.len().saturating_sub(MOST_LINES));
        way.drain(kept..kept + left_out);

        let task =
            &enclosing_or(task).map_or(*task, |or| Task { op: or.op, goal: Some(or), ..*task });
        let facts = self.facts(task);
        let terms: Vec<Term<'a>> =
            way.iter().map(|step| step.0).chain(facts.iter().map(|fact| fact.1)).collect();
        let mut texts =
            self.terms.show_all(&terms).into_iter().map(|text| abridged(text, LINE_BYTES));
        let steps = way.iter().zip(&mut texts);
        let mut lines: Vec<String> =
            steps.map(|((_, rule), text)| format!("{text}   by {rule} needs")).collect();
        if left_out > 0 {
            lines.insert(kept, format!("… and {left_out} more premises, down to"));
        }
        if let Op::Holds(_) = task.op {
            let why = if self.is_like_an_ancestor(agenda, task) {
                "which is asked for above"
            } else {
                "which no rule gives"
            };
            lines.extend(texts.map(|text| format!("{text}   {why}")));
            return lines;
        }
        lines.push(self.headline(task));
        lines.extend(facts.iter().zip(texts).map(|((words, _), text)| format!("  {words} {text}")));
        lines
    }

    /// The terms that show why `task` fails, each with the words that go before it.
    fn facts(&mut self, task: &Task<'a>) -> Vec<(String, Term<'a>)> {
        let (origin, body) = (task.origin, task.origin.body);
        let mut slots = Vec::new();
        match (task.op, task.goal) {
            (Op::Holds(relation), _) => {
                return vec![(String::new(), self.judgment(relation, task.args))];
            }
            (Op::Or { first, count }, _) => {
                slots = body.slots_of(&body.blocks[first..first + count].concat())
            }
            (_, goal) => {
                for arg in goal.into_iter().flat_map(|goal| &goal.args) {
                    arg.visit_slots(&mut |slot| {
                        slots.extend((!slots.contains(&slot)).then_some(slot))
                    });
                }
            }
        }
        let mismatch = self.own_value(task).flatten().and_then(|value| Some((value, slots.pop()?)));
        let fact = |slot: usize| {
            (format!("where {} is", body.slots[slot].name), self.resolve(origin.slots[slot]))
        };
        let mut facts: Vec<(String, Term<'a>)> = slots.into_iter().map(fact).collect();
        facts.retain(|(_, value)| !value.is_flexible());
        if let Some((value, slot)) = mismatch {
            facts.push((format!("so {} is", body.slots[slot].name), value));
            facts.push(("and not".to_owned(), self.resolve(origin.slots[slot])));
        }
        facts
    }

    /// For a goal that computes a phrase from known ones, what it comes to, if it is defined.
    fn own_value(&mut self, task: &Task<'a>) -> Option<Option<Term<'a>>> {
        let (_, inputs) = task.args.split_last().filter(|_| task.op.computes())?;
        let inputs = self
            .known(inputs)
            .ok()
            .filter(|_| task.goal.is_some_and(|goal| goal.op == task.op) && !self.is_spent())?;
        self.within_half(|engine| engine.value(task.origin.body, task.op, &inputs)).ok()
    }

    fn headline(&mut self, task: &Task<'a>) -> String {
        let written =
            task.goal.and_then(|goal| goal.source.as_ref()).map(|source| source.text(self.grammar));
        let why = match (task.op, task.goal.and_then(|goal| goal.args.last())) {
            (Op::Call(_) | Op::Compute(..), Some(Pattern::Slot(slot)))
                if matches!(self.own_value(task), Some(None)) =>
            {
                format!(" since `{}` is undefined", task.origin.body.slots[*slot].name)
            }
            (Op::Member(class), _) => {
                format!(" since a phrase is not {}", self.grammar[class].described())
            }
            (Op::Extend, _) if task.given.is_some() => {
                " since a binder over the hole would hide a name".to_owned()
            }
            (Op::Apart, _) if written.is_none() => " since a bound name would escape".to_owned(),
            (op, _) => usual_reason(op).to_owned(),
        };
        format!("{}   which fails{why}", written.as_deref().unwrap_or("its conclusion"))
    }

    /// Whether a judgment above `task` has the same known subject, and differs from it only in
    /// its unknowns.
    pub(super) fn is_like_an_ancestor(&self, agenda: &Agenda<'a>, task: &Task<'a>) -> bool {
        let Op::Holds(relation) = task.op else { return false };
        let args: Vec<Term<'a>> = task.args.iter().map(|arg| self.resolve(arg)).collect();
        let mut ancestors = agenda.ancestors(task).map(|inference| &inference.task);
        let is_alike = |(ours, theirs): (&Term<'a>, &Term<'a>)| {
            let theirs = self.resolve(theirs);
            if ours.is_open { ours.hash == theirs.hash } else { self.terms.same(ours, theirs) }
        };
        args.get(self.calculus.relations[relation].subject).is_some_and(|subject| !subject.is_open)
            && ancestors
                .any(|other| other.op == task.op && args.iter().zip(other.args).all(is_alike))
    }

    /// Whether some rule is about phrases with the head that the subject of `task` has.
    pub(super) fn is_near_miss(&self, task: &Task<'a>) -> bool {
        let Op::Holds(relation) = task.op else { return false };
        let relation = &self.calculus.relations[relation];
        let head = task.args.get(relation.subject).map(|subject| self.walk(subject).head);
        head.is_some()
            && relation.rules.iter().any(|rule| rule.head[relation.subject].head() == head)
    }
}

fn usual_reason(op: Op) -> &'static str {
    match op {
        Op::Not(_) => " since what it denies holds",
        Op::Run(_, RunKind::Loops) => " since the run does not come back to a state",
        Op::Run(..) => " since the run reaches no such state",
        Op::Lookup => " since there is no such entry",
        Op::Plug { .. } => " since the phrase has no such split",
        _ => "",
    }
}

/// The `or` among the premises of a rule that has `task` in a branch.
fn enclosing_or<'a>(task: &Task<'a>) -> Option<&'a Goal> {
    let (body, own) = (task.origin.body, task.goal.filter(|_| task.origin.depth > 0)?);
    body.goals.iter().find(|goal| {
        let Op::Or { first, count } = goal.op else { return false };
        body.blocks[first..first + count]
            .iter()
            .flatten()
            .any(|&inner| std::ptr::eq(&body.goals[inner], own))
    })
}

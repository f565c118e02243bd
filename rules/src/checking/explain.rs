//! Derivations and failures, for a reader.

use gainsay_kit::{Derivation, abridged};

use super::agenda::{Agenda, By, Task};
use super::engine::Engine;
use super::search::Search;
use crate::grammar::{RelationId, RunKind};
use crate::lowering::{Body, Op, Pattern};
use crate::terms::Term;

const LINE_BYTES: usize = 400;
/// Of a longer way down to a failure, only the two ends are shown.
const MOST_LINES: usize = 12;
const MOST_STEPS_OF_A_DERIVATION: usize = 200;

/// The deepest goal that failed.
pub struct Failure {
    /// Its depth, and how much had been derived.
    pub reach: (usize, usize),
    pub lines: Vec<String>,
}

impl<'a> Engine<'a> {
    fn judgment(&self, relation: RelationId, args: &[Term<'a>]) -> Term<'a> {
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
        search.explains = true;
        let origin = self.origin(body, &mut values.to_vec());
        let origin = self.terms.alloc(origin);
        search.ask_goals(self, origin, goals, &[]);
        self.within_half(|engine| search.next(engine));
        let failure = search.failure.take();
        search.end(self);
        failure.map(|failure| failure.lines).unwrap_or_default()
    }

    /// The way from the question down to `task`, and why that fails.
    pub(super) fn why_not(&self, agenda: &Agenda<'a>, task: &Task<'a>) -> Vec<String> {
        let ancestors = std::iter::successors(task.origin.inference, |&place| {
            agenda.log[place].task.origin.inference
        });
        let mut way: Vec<(Term<'a>, &str)> = Vec::new();
        for inference in ancestors.map(|place| &agenda.log[place]) {
            if let (Op::Holds(relation), By::Rule(rule)) = (inference.task.op, inference.by) {
                way.insert(0, (self.judgment(relation, inference.task.args), rule.name));
            }
        }
        let left_out = way.len().saturating_sub(MOST_LINES);
        way.drain(MOST_LINES.min(way.len()) / 2..MOST_LINES.min(way.len()) / 2 + left_out);
        let facts = self.facts(task);
        let terms: Vec<Term<'a>> =
            way.iter().map(|(term, _)| *term).chain(facts.iter().map(|(_, term)| *term)).collect();
        let mut texts =
            self.terms.show_all(&terms).into_iter().map(|text| abridged(text, LINE_BYTES));
        let mut lines: Vec<String> = way
            .iter()
            .zip(&mut texts)
            .map(|((_, rule), text)| format!("{text}   by {rule} needs"))
            .collect();
        if left_out > 0 {
            lines.insert(MOST_LINES / 2, format!("… and {left_out} more premises, down to"));
        }
        let facts: Vec<(&str, String)> = facts.iter().map(|(name, _)| *name).zip(texts).collect();
        lines.extend(self.reason(task, &facts));
        lines
    }

    /// The terms that show why `task` fails, each with what it is the value of.
    fn facts(&self, task: &Task<'a>) -> Vec<(&'a str, Term<'a>)> {
        if let Op::Holds(relation) = task.op {
            return vec![("", self.judgment(relation, task.args))];
        }
        let mut slots = Vec::new();
        for arg in task.goal.into_iter().flat_map(|goal| &goal.args) {
            Pattern::visit_slots(arg, &mut |slot| {
                slots.extend((!slots.contains(&slot)).then_some(slot))
            });
        }
        let origin = task.origin;
        let facts = slots
            .into_iter()
            .map(|slot| (origin.body.slots[slot].name.as_str(), self.resolve(origin.slots[slot])));
        facts.filter(|(_, value)| !value.is_flexible()).collect()
    }

    fn reason(&self, task: &Task<'a>, facts: &[(&str, String)]) -> Vec<String> {
        let written =
            task.goal.and_then(|goal| goal.source.as_ref()).map(|source| source.text(self.grammar));
        let last_slot = task.goal.and_then(|goal| goal.args.last()).and_then(|arg| match arg {
            Pattern::Slot(slot) => Some(task.origin.body.slots[*slot].name.as_str()),
            _ => None,
        });
        let why = match task.op {
            Op::Holds(_) => return vec![format!("{}   which no rule gives", facts[0].1)],
            Op::Member(class) => {
                format!("since a phrase is not {}", self.grammar[class].described())
            }
            Op::Call(_) | Op::Compute(..)
                if self.walk(task.args[task.args.len() - 1]).is_flexible() =>
            {
                format!("since `{}` is undefined", last_slot.unwrap_or_default())
            }
            Op::Not(_) => "since what it denies holds".to_owned(),
            Op::Run(_, RunKind::Loops) => "since the run does not come back to a state".to_owned(),
            Op::Run(..) => "since the run reaches no such state".to_owned(),
            Op::Extend => {
                "since a binder over the hole would hide a name of its environment".to_owned()
            }
            Op::Lookup => "since there is no such entry".to_owned(),
            Op::Plug { .. } => "since the phrase has no such split".to_owned(),
            Op::Apart if written.is_none() => {
                "since a bound name would escape its binder".to_owned()
            }
            _ => String::new(),
        };
        let headline =
            format!("{}   which fails {why}", written.as_deref().unwrap_or("its conclusion"));
        let values = facts.iter().map(|(name, value)| format!("  where {name} is {value}"));
        [headline.trim_end().to_owned()].into_iter().chain(values).collect()
    }

    /// The derivations of the goals that `agenda` was asked, once it has a solution.
    pub fn derivations(&self, agenda: &Agenda<'a>) -> Vec<Derivation> {
        let judgment = |task: &Task<'a>| match task.op {
            Op::Holds(relation) => self.judgment(relation, task.args),
            _ => task.args[0],
        };
        let terms: Vec<Term<'a>> =
            agenda.log.iter().map(|inference| self.resolve(judgment(&inference.task))).collect();
        let texts = self.terms.show_all(&terms);
        let written_place = |task: &Task<'a>| task.goal.map(|goal| std::ptr::from_ref(goal).addr());
        let mut premises: Vec<Vec<(Option<usize>, Derivation)>> =
            agenda.log.iter().map(|_| Vec::new()).collect();
        let mut roots = Vec::new();
        let in_order = |mut all: Vec<(Option<usize>, Derivation)>| {
            all.sort_by_key(|(place, _)| *place);
            all.into_iter().map(|(_, derivation)| derivation).collect::<Vec<Derivation>>()
        };
        for (place, (inference, text)) in agenda.log.iter().zip(texts).enumerate().rev() {
            let inner = in_order(std::mem::take(&mut premises[place]));
            let node = |rule, premises| {
                vec![Derivation { rule, judgement: abridged(&text, LINE_BYTES), premises }]
            };
            let derivations = match (inference.by, inference.task.op) {
                (By::Run { run, state }, _) => self.steps_as_derivations(run, state),
                (By::Rule(rule), Op::Holds(_)) => node(rule.name, inner),
                (By::Axiom, _) => node("given", inner),
                _ => inner,
            };
            let siblings =
                inference.task.origin.inference.map_or(&mut roots, |parent| &mut premises[parent]);
            siblings.extend(
                derivations
                    .into_iter()
                    .map(|derivation| (written_place(&inference.task), derivation)),
            );
        }
        in_order(roots)
    }

    fn steps_as_derivations(&self, run: usize, last: usize) -> Vec<Derivation> {
        let run = &self.runs[run];
        let path = run.path_to(last);
        let step = |pair: &[usize]| {
            let [from, to] = [pair[0], pair[1]].map(|state| run.states[state].reached);
            let judgement = abridged(
                self.terms.show(self.judgment(run.relation, &[from.term, to.term])),
                LINE_BYTES,
            );
            Derivation { rule: to.by.map_or("", |rule| rule.name), judgement, premises: Vec::new() }
        };
        path.windows(2).take(MOST_STEPS_OF_A_DERIVATION).map(step).collect()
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

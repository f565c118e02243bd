//! Runs, step by step, for a reader.

use gainsay_kit::{Datum, Name, Observation, Outcome, Trace, TraceStep, abridged};

use super::engine::Engine;
use super::runs::{Next, Reached};
use crate::grammar::{RelationId, RunKind};
use crate::lowering::Op;
use crate::terms::{Style, Term};

const STATE_BYTES: usize = 4000;

impl<'a> Engine<'a> {
    pub fn run_count(&self) -> usize {
        self.runs.len()
    }

    /// No search that is about a run may go on after this.
    pub fn forget_runs(&mut self) {
        self.runs.clear();
        self.memory.forget();
    }

    pub fn has_ending(&self, run: usize) -> bool {
        self.runs[run].ending.is_some()
    }

    /// The run from `from` as far as `to`, if it gets there.
    pub fn trace_between(
        &mut self,
        relation: RelationId,
        [from, to]: [Term<'a>; 2],
        title: &'static str,
        most_steps: usize,
    ) -> Option<Trace> {
        let mut cursor = self.start_run(relation, RunKind::Any, from);
        while let Next::State(state) = self.next_state(&mut cursor) {
            let run = &self.runs[cursor.run];
            let reached = run.states[state].reached;
            if self.terms.same(reached.term, to)
                || (reached.has_loose_name && reached.term.hash == to.hash)
            {
                let states: Vec<Reached<'a>> =
                    run.path_to(state).into_iter().map(|state| run.states[state].reached).collect();
                return Some(self.trace_of(&states, title, most_steps));
            }
        }
        None
    }

    /// The run at `place`, to its first normal form, or round its loop, or as far as it has gone.
    pub fn trace(&self, place: usize, title: &'static str, most_steps: usize) -> Trace {
        let run = &self.runs[place];
        let normal = run.states.iter().position(|state| state.is_normal);
        let closing = run.closes_loop.filter(|_| normal.is_none());
        let last = normal.or(closing.map(|(from, _)| from)).unwrap_or(run.states.len() - 1);
        let states = run.path_to(last).into_iter().map(|state| run.states[state].reached);
        let states: Vec<Reached<'a>> = states.chain(closing.map(|(_, reached)| reached)).collect();
        let ending = match run.ending {
            Some(ending) => Some(self.observation(ending)),
            None => closing.map(|_| Observation::Diverges),
        };
        Trace { ending, ..self.trace_of(&states, title, most_steps) }
    }

    /// The step from `from` to `to` as a run, if there is one.
    pub fn trace_of_step(
        &mut self,
        relation: RelationId,
        [from, to]: [Term<'a>; 2],
        title: &'static str,
    ) -> Option<Trace> {
        let (steps, _) = self.steps(relation, from);
        let is_it = |step: &&Reached<'a>| self.terms.same(step.term, to);
        let step = steps
            .iter()
            .find(is_it)
            .or_else(|| steps.iter().find(|step| step.term.hash == to.hash))?;
        Some(self.trace_of(&[Reached { term: from, ..*step }, *step], title, 1))
    }

    fn trace_of(&self, states: &[Reached<'a>], title: &'static str, most_steps: usize) -> Trace {
        let count = (states.len() - 1).min(most_steps);
        let shown: Vec<Term<'a>> =
            states[..count].iter().chain(states.last()).map(|state| state.term).collect();
        let shown = self.terms.tidy(&shown);
        let step = |place: usize| {
            let (state, redex) = self
                .terms
                .print_marking(shown[place], &self.redex(states[place].term, states[place + 1]));
            let state = abridged(state, STATE_BYTES);
            let redex = if state.get(redex.clone()).is_some() { redex } else { 0..0 };
            TraceStep {
                state,
                redex,
                rule: states[place + 1].by.map_or("", |rule| rule.name),
                label: None,
            }
        };
        let last = abridged(self.terms.print(shown[count], Style::Plain), STATE_BYTES);
        Trace {
            title,
            steps: (0..count).map(step).collect(),
            length: states.len() as u64 - 1,
            last,
            ending: None,
        }
    }

    /// The way to the part of `before` that `step` rewrites: the smallest that holds all changes
    /// and has the form that its rule asks for.
    fn redex(&self, before: Term<'a>, step: Reached<'a>) -> Vec<usize> {
        let mut path = self.changed_part(before, step.term);
        let Some(rule) = step.by else { return path };
        let split = rule
            .body
            .goals
            .iter()
            .find(|goal| matches!(goal.op, Op::Plug { .. }) && goal.concludes);
        let pattern = split.map_or(&rule.head[0], |split| &split.args[1]);
        let at = |path: &[usize]| path.iter().fold(before, |term, &place| term.parts()[place]);
        while !path.is_empty() && !self.may_match(&rule.body, pattern, at(&path)) {
            path.pop();
        }
        path
    }

    /// The way to the smallest part of `before` that holds all that a step changes. A store that
    /// changes beside it does not count.
    fn changed_part(&self, mut before: Term<'a>, mut after: Term<'a>) -> Vec<usize> {
        let mut path = Vec::new();
        while before.head == after.head {
            let is_store = |place: usize| {
                self.grammar[self.terms.class_at(before, place)].kind.is_environment()
            };
            let differs = |&place: &usize| {
                !std::ptr::eq(before.parts()[place], after.parts()[place]) && !is_store(place)
            };
            let [place] = (0..before.parts().len()).filter(differs).collect::<Vec<usize>>()[..]
            else {
                break;
            };
            path.push(place);
            (before, after) = (before.parts()[place], after.parts()[place]);
        }
        path
    }

    /// The value of an `outcome(…)` as the harness knows endings.
    pub fn observation(&self, ending: Term<'a>) -> Observation {
        let result = ending.parts().first().map(|result| self.terms.show(result));
        match self.outcome_of(ending) {
            Outcome::Value => Observation::Value(result.map(Datum::Text)),
            Outcome::Blame => result
                .map_or(Observation::Unlabelled, |label| Observation::Blame(Name::new(&label))),
            Outcome::Error => Observation::Error,
            Outcome::Stuck => Observation::Stuck,
            Outcome::Diverges => Observation::Diverges,
            Outcome::OutOfFuel => Observation::OutOfFuel,
        }
    }
}

//! The ways in which a task can go on.

use super::agenda::Task;
use super::backward::Inversion;
use super::compiled::{Answer, Known};
use super::engine::{Engine, Solver};
use super::ledger::Count;
use super::runs::Cursor;
use crate::grammar::{ClassId, ProductionId, RelationId, Shape};
use crate::lowering::{Op, Rule};
use crate::terms::{Split, Term};

/// A mode that has given way this often in a case is not tried again.
const MOST_REFUSALS: usize = 8;

#[derive(Clone, Copy)]
pub enum Alternative<'a> {
    Rule(&'a Rule),
    /// The axiom that is given for the hole.
    Axiom,
    /// An answer of the compiled solver.
    Answer(Answer<'a>),
    /// Values for the first arguments.
    Values(&'a [Term<'a>]),
    /// A branch of an `or`.
    Branch(usize),
    Split(Split<'a>),
    /// The context is the hole.
    Hole,
    /// The context starts with the frame of this transition.
    Frame(usize),
    /// The name is free in this part.
    Part(usize),
    /// The name is this leaf.
    Leaf(Term<'a>),
    Invert(Inversion),
    /// The states of a run, one after another.
    States(Cursor),
    State {
        run: usize,
        state: usize,
    },
    /// A value for an unknown, after which the task is tried again.
    Guess(usize, Term<'a>),
    GuessHead(usize, ProductionId),
    GuessShape(usize, &'a Shape),
    GuessContext(usize),
    /// There may be others, which are not known.
    Doubt,
}

impl<'a> Engine<'a> {
    /// Adds the alternatives of `task`, which has a choice.
    pub fn alternatives(
        &mut self,
        task: &Task<'a>,
        may_compile: bool,
        found: &mut Vec<Alternative<'a>>,
    ) {
        let args = task.args;
        let values =
            |engine: &Self, values: &[Term<'a>]| Alternative::Values(engine.terms.slice(values));
        match task.op {
            Op::Holds(relation) => {
                let answers = may_compile.then(|| self.compiled_answers(task, relation)).flatten();
                match answers {
                    Some(answers) => found.extend(answers.iter().copied().map(Alternative::Answer)),
                    None => found.extend(self.candidates(task, relation)),
                }
            }
            Op::Or { first, count } => {
                found.extend((first..first + count).map(Alternative::Branch))
            }
            Op::Run(relation, kind) => {
                found.push(Alternative::States(self.start_run(
                    relation,
                    kind,
                    self.resolve(args[0]),
                )));
            }
            Op::Lookup => {
                let entries = self.open_entries(args[1]).unwrap_or_default().into_iter();
                found.extend(
                    entries
                        .filter(|entry| self.may_unify(args[0], entry))
                        .map(|entry| values(self, &[entry])),
                );
            }
            Op::Free if !self.resolve(args[1]).is_open => {
                let mut names = Vec::new();
                self.terms.free_names(self.resolve(args[1]), &mut names);
                found.extend(names.into_iter().map(|name| values(self, &[name])));
            }
            Op::Free => {
                let term = self.walk(args[1]);
                let parts =
                    (0..term.parts().len()).filter(|&place| !self.terms.is_binder(term, place));
                found.extend(parts.map(Alternative::Part));
            }
            Op::Take => {
                let all = self.open_entries(args[2]).unwrap_or_default();
                for (place, entry) in
                    all.iter().enumerate().filter(|(_, entry)| self.may_unify(args[1], entry))
                {
                    let others = [&all[..place], &all[place + 1..]].concat();
                    found.push(values(
                        self,
                        &[self.terms.environment_like(self.resolve(args[2]), &others), entry],
                    ));
                }
            }
            Op::Divide => match self
                .listed(args[2])
                .ok()
                .and_then(|whole| self.inverses(task.op, whole).ok())
            {
                Some(inverses) => found.extend(inverses.iter().map(|inputs| values(self, inputs))),
                None => found.push(Alternative::Doubt),
            },
            Op::Plug { context, after } => self.plug_alternatives(args, context, after, found),
            Op::Substitute { .. } => self.inversions(task, found),
            op => unreachable!("{op:?} has no choice"),
        }
    }

    /// The rules whose conclusions may unify with `task`, after the axiom if that may.
    pub fn candidates(
        &self,
        task: &Task<'a>,
        relation: RelationId,
    ) -> impl Iterator<Item = Alternative<'a>> + use<'_, 'a> {
        let (args, hint) = (task.args, task.hint);
        let rules = &self.calculus.relations[relation].rules;
        self.terms.charge(rules.len());
        let may_fit = move |rule: &&Rule| {
            hint.is_none_or(|hint| hint.rule == rule.name)
                && rule
                    .head
                    .iter()
                    .zip(args)
                    .all(|(pattern, arg)| self.may_match(&rule.body, pattern, arg))
        };
        let axiom = task.given.filter(|axiom| {
            axiom.relation == relation
                && hint.is_none_or(|hint| hint.is_axiom())
                && axiom.args.iter().zip(args).all(|(a, b)| self.may_unify(a, b))
        });
        axiom
            .map(|_| Alternative::Axiom)
            .into_iter()
            .chain(rules.iter().filter(may_fit).map(Alternative::Rule))
    }

    /// Whether the hole that is given can be in the judgment of `task`.
    pub fn may_hold_hole(&self, task: &Task<'a>) -> bool {
        let Some(hole) = task.given.and_then(|axiom| axiom.args.iter().find(|arg| arg.is_hole()))
        else {
            return false;
        };
        let is_of_its_sort =
            |unknown| self.grammar.includes(self.class_of(unknown), self.terms.sort_of(hole));
        task.args.iter().any(|arg| {
            self.resolve(arg).has_hole || self.find_unknown(arg, &is_of_its_sort).is_some()
        })
    }

    fn compiled_answers(&mut self, task: &Task<'a>, id: RelationId) -> Option<&'a [Answer<'a>]> {
        if self.solver == Solver::Plain || task.given.is_some() || task.hint.is_some() {
            return None;
        }
        let relation = &self.calculus.relations[id];
        let mut args: Known<'a> = task
            .args
            .iter()
            .map(|arg| Some(self.resolve(arg)).filter(|arg| !arg.is_open))
            .collect();
        if relation.is_reduction {
            args[1] = None;
        }
        let parts = args.iter().zip(&self.grammar[relation.head].parts);
        let mut phrases =
            parts.filter(|(_, part)| !self.grammar[part.class].kind.is_environment()).peekable();
        let has_a_phrase = phrases.peek().is_none() || phrases.any(|(arg, _)| arg.is_some());
        let mode = (
            id,
            args.iter()
                .take(32)
                .enumerate()
                .map(|(place, arg)| u32::from(arg.is_some()) << place)
                .sum(),
        );
        if !has_a_phrase
            || relation.modes.is_empty()
            || self.refusals.iter().filter(|&&other| other == mode).count() >= MOST_REFUSALS
        {
            return None;
        }
        let args = self.terms.slice(&args);
        let answers = self.within_half(|engine| engine.apart(|engine| engine.answers(id, args)));
        if answers.is_err() {
            self.refusals.push(mode);
        }
        let answers = answers.ok()?;
        // A run counts its own steps, and a premise is part of another step.
        if relation.is_reduction && task.origin.depth == 0 && task.goal.is_some() {
            self.count(Count::Steps(answers.len() as u64));
        }
        Some(answers)
    }

    fn plug_alternatives(
        &mut self,
        args: &[Term<'a>],
        context: ClassId,
        after: Option<usize>,
        found: &mut Vec<Alternative<'a>>,
    ) {
        let (around, whole) = (self.walk(args[0]), self.resolve(args[2]));
        if after.is_none() && !whole.is_open && around.is_flexible() {
            let splits = self.splits(whole, context).iter().copied();
            found.extend(
                splits
                    .filter(|split| self.may_unify(args[1], split.filler))
                    .map(Alternative::Split),
            );
            return;
        }
        let automaton = self.terms.automaton(context);
        let states =
            after.map_or(automaton.start, |transition| automaton.transitions[transition].to);
        if states & automaton.accepting != 0 && (around.is_flexible() || around.is_hole()) {
            found.push(Alternative::Hole);
        }
        for (place, transition) in automaton.transitions.iter().enumerate() {
            let may_be =
                |term: Term<'a>| term.is_flexible() || term.head == transition.frame.production;
            if transition.from & states != 0 && may_be(around) && may_be(whole) {
                found.push(Alternative::Frame(place));
            }
        }
    }
}

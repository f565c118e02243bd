//! The unifying search: depth first, in rounds that allow ever more steps which take nothing apart.
//!
//! A round that cuts nothing, and meets nothing unknown, was complete. Only then is *no* said.

use std::cmp::Reverse;

use super::agenda::{Agenda, By, Mark, Origin, Settled, Task, Wait};
use super::alternatives::Alternative;
use super::costs::{cost, vagueness};
use super::engine::{DEEPEST, Engine, Truth};
use super::explain::{Failure, Reach};
use super::proof::Hint;
use super::runs::Next;
use super::unknowns::Checkpoint;
use crate::lowering::{Body, Op, Pattern, Rule, Subject};
use crate::terms::Term;

const MOST_SAVED_BYTES: usize = 32 << 20;

pub struct Search<'a> {
    pub agenda: Agenda<'a>,
    /// Whether to derive every judgment rule by rule, and to keep the deepest failure.
    pub explains: bool,
    /// Whether the goals are known to fail. One that repeats an ancestor but for its unknowns is
    /// then not followed, since it would tell a reader nothing new.
    pub is_known_to_fail: bool,
    /// Whether to take premises as they are written, and the likeliest values for what waits. That
    /// finds a polymorphic typing much sooner, but can never say no.
    pub is_hopeful: bool,
    pub failure: Option<Failure>,
    outside: Checkpoint,
    /// The agenda as it was asked, once the search has begun.
    start: Option<Mark>,
    choices: Vec<Choice<'a>>,
    alternatives: Vec<Alternative<'a>>,
    path: Path,
    round: Round,
    has_ended: bool,
}

/// What the alternatives taken so far add up to.
#[derive(Clone, Copy, Default)]
struct Path {
    cost: usize,
    /// Whether a task was dropped undecided. The path can then still fail, but not succeed.
    has_doubt: bool,
}

#[derive(Default)]
struct Round {
    allowance: usize,
    /// Solutions that cost less were given in earlier rounds.
    least_new_cost: usize,
    /// Whether something was left out for its cost.
    has_cut: bool,
    /// Whether a path with a doubt did not fail.
    is_open: bool,
}

struct Choice<'a> {
    task: Task<'a>,
    mark: Mark,
    path: Path,
    /// Its alternatives are those from `first` to the next choice's.
    first: usize,
    next: usize,
}

impl<'a> Search<'a> {
    /// Unknowns that are made from now on are forgotten at the [end](Search::end).
    pub fn new(engine: &Engine<'a>) -> Search<'a> {
        Search {
            agenda: Agenda::default(),
            explains: false,
            is_known_to_fail: false,
            is_hopeful: false,
            failure: None,
            outside: engine.checkpoint(),
            start: None,
            choices: Vec::new(),
            alternatives: Vec::new(),
            path: Path::default(),
            round: Round::default(),
            has_ended: false,
        }
    }

    /// Adds a goal, after all that have been asked.
    pub fn ask(&mut self, engine: &Engine<'a>, op: Op, args: &[Term<'a>]) {
        self.agenda.tasks.insert(0, engine.bare_task(op, args));
    }

    /// Adds `goals` of an instance of a body, before all that have been asked.
    pub fn ask_goals(
        &mut self,
        engine: &mut Engine<'a>,
        origin: &'a Origin<'a>,
        goals: &[usize],
        hints: &'a [Option<&'a Hint<'a>>],
    ) {
        engine.push_goals(&mut self.agenda, origin, goals, hints);
    }

    /// Asks that `rule`, and no other, gives `args`.
    pub fn ask_rule(&mut self, engine: &mut Engine<'a>, rule: &'a Rule, args: &[Term<'a>]) {
        let task = engine.bare_task(Op::Known, args);
        if !engine.take(&mut self.agenda, &task, Alternative::Rule(rule)) {
            self.has_ended = true;
            self.round.is_open = engine.is_spent();
        }
    }

    /// Whether the solutions that it has given are all.
    pub fn is_complete(&self) -> bool {
        self.has_ended && !self.is_hopeful && !self.round.has_cut && !self.round.is_open
    }

    /// Whether there is a solution. If so, the unknowns have its values.
    pub fn truth(&mut self, engine: &mut Engine<'a>) -> Truth {
        match self.next(engine) {
            true => Truth::Yes,
            false if self.is_complete() => Truth::No,
            false => Truth::Unknown,
        }
    }

    pub fn end(self, engine: &mut Engine<'a>) {
        engine.go_back(self.outside);
    }

    /// The innermost rule of the step that the last solution derives.
    pub fn innermost_step(&self) -> Option<&'a Rule> {
        self.agenda.log.iter().rev().find_map(|inference| match inference.by {
            By::Rule(rule) if rule.subject == Subject::Step => Some(rule),
            By::Compiled(step) => step,
            _ => None,
        })
    }

    /// Finds the next solution, and gives the unknowns its values.
    pub fn next(&mut self, engine: &mut Engine<'a>) -> bool {
        engine.searching(|engine| self.go_on(engine))
    }

    /// Whether it has had to try values, or rules that take nothing apart.
    pub fn has_guessed(&self) -> bool {
        self.round.has_cut || self.round.allowance > 0
    }

    fn go_on(&mut self, engine: &mut Engine<'a>) -> bool {
        let mut is_alive = self.start.is_none();
        let start = *self.start.get_or_insert_with(|| self.agenda.mark(engine));
        while !self.has_ended {
            let is_solved = is_alive && self.advance(engine);
            if engine.is_spent() || self.agenda.bytes() > MOST_SAVED_BYTES {
                (self.has_ended, self.round.is_open) = (true, true);
                break;
            }
            if is_solved && self.path.cost >= self.round.least_new_cost {
                self.fire_rules(engine);
                return true;
            }
            is_alive = self.take_next(engine);
            if !is_alive && !engine.is_spent() {
                is_alive = self.begin_round(engine, start);
            }
        }
        false
    }

    fn fire_rules(&self, engine: &mut Engine<'a>) {
        for inference in &self.agenda.log {
            if let By::Rule(rule) = inference.by
                && rule.subject != Subject::Value
            {
                engine.fire(rule);
            }
        }
    }

    /// Says whether another round is needed.
    fn begin_round(&mut self, engine: &mut Engine<'a>, start: Mark) -> bool {
        self.has_ended = !self.round.has_cut;
        if self.round.has_cut {
            let last = self.round.allowance;
            self.round = Round {
                allowance: last + 1 + last / 8,
                least_new_cost: last + 1,
                ..Round::default()
            };
            self.path = Path::default();
            self.agenda.go_back(engine, start);
        }
        !self.has_ended
    }

    /// Goes on until there is a choice to make. Says whether nothing is left to do.
    fn advance(&mut self, engine: &mut Engine<'a>) -> bool {
        match engine.settle(&mut self.agenda) {
            Settled::Failed(task) => {
                self.note_failure(engine, &task);
                return false;
            }
            Settled::Quiet { has_doubt } => self.path.has_doubt |= has_doubt,
        }
        // Once the answer cannot be no, a path that cannot say yes is of no use.
        if engine.is_spent() || (self.path.has_doubt && (self.round.is_open || self.round.has_cut))
        {
            self.round.is_open |= self.path.has_doubt;
            return false;
        }
        if let Some(place) = self.best_choice(engine) {
            self.open_choice(engine, place);
            return false;
        }
        let tasks = &self.agenda.tasks;
        let blocked =
            tasks.iter().rposition(|task| task.op != Op::Used && !engine.is_harmless(task));
        match blocked {
            _ if self.path.has_doubt => self.round.is_open = true,
            Some(place) => self.open_guess(engine, place),
            None => return tasks.iter().all(|task| task.op != Op::Used),
        }
        false
    }

    /// The task that has a choice and the most to go on.
    fn best_choice(&self, engine: &Engine<'a>) -> Option<usize> {
        let tasks = &self.agenda.tasks;
        if self.is_hopeful {
            return tasks.iter().rposition(|task| {
                task.wait == Wait::Choice
                    || engine.is_to_be_mentioned(task)
                    || engine.is_to_be_inverted(&self.agenda, task)
            });
        }
        let mut places =
            (0..tasks.len()).rev().filter(|&place| tasks[place].wait == Wait::Choice).peekable();
        let first = places.next()?;
        if places.peek().is_none() {
            return Some(first);
        }
        [first].into_iter().chain(places).min_by_key(|&place| vagueness(engine, &tasks[place]))
    }

    fn open_choice(&mut self, engine: &mut Engine<'a>, place: usize) {
        let (mut task, first) = (self.agenda.tasks.remove(place), self.alternatives.len());
        if matches!(task.op, Op::Holds(_)) && !engine.may_hold_hole(&task) {
            task.given = None;
        }
        if self.is_known_to_fail && engine.is_like_an_ancestor(&self.agenda, &task) {
            // That subsumption can go on for ever is no news.
            let rule = task.origin.inference.map(|place| self.agenda.log[place].by);
            if !matches!(rule, Some(By::Rule(rule)) if rule.traits.keeps_subject) {
                self.note_failure(engine, &task);
            }
        } else if self.is_hopeful && engine.is_to_be_mentioned(&task) {
            self.alternatives.extend(engine.leaves(&task).into_iter().map(Alternative::Leaf));
        } else if !self.repeats_an_ancestor(engine, &task) {
            engine.alternatives(&task, !self.explains, &mut self.alternatives);
            if self.alternatives.len() == first {
                self.note_failure(engine, &task);
            }
        }
        self.push_choice(engine, task, first);
    }

    fn open_guess(&mut self, engine: &mut Engine<'a>, place: usize) {
        let (task, first) = (self.agenda.tasks.remove(place), self.alternatives.len());
        let Wait::For(unknown) = task.wait else { return };
        if task.op == Op::Release {
            self.alternatives
                .push(Alternative::Values(engine.terms.slice(&[task.args[0], task.args[2]])));
        } else {
            let numbers = 3 + 4 * (self.round.allowance - self.path.cost);
            self.round.has_cut |= engine.grammar[engine.class_of(unknown)].kind.is_number();
            engine.guesses(&self.agenda.tasks, &task, unknown, numbers, &mut self.alternatives);
        }
        self.push_choice(engine, task, first);
    }

    fn push_choice(&mut self, engine: &Engine<'a>, task: Task<'a>, first: usize) {
        if self.alternatives.len() > first {
            self.choices.push(Choice {
                task,
                mark: self.agenda.mark(engine),
                path: self.path,
                first,
                next: first,
            });
        }
    }

    /// A goal without unknowns that is one of its own ancestors adds nothing.
    fn repeats_an_ancestor(&self, engine: &Engine<'a>, task: &Task<'a>) -> bool {
        let ancestors = self.agenda.ancestors(task).map(|inference| &inference.task);
        let mut ancestors = ancestors.filter(|other| other.op == task.op).peekable();
        if !matches!(task.op, Op::Holds(_)) || task.hint.is_some() || ancestors.peek().is_none() {
            return false;
        }
        let Ok(args) = engine.known(task.args) else { return false };
        ancestors.any(|other| {
            engine.terms.tick();
            let mut pairs = other.args.iter().zip(&args);
            pairs.clone().all(|(theirs, ours)| engine.may_unify(theirs, ours))
                && pairs.all(|(theirs, ours)| engine.terms.same(engine.resolve(theirs), ours))
        })
    }

    /// Takes the next alternative that can be taken, at the latest choice that has one.
    fn take_next(&mut self, engine: &mut Engine<'a>) -> bool {
        while let Some(choice) = self.choices.last_mut().filter(|_| !engine.is_spent()) {
            let (task, place) = (choice.task, choice.next);
            let Some(&alternative) = self.alternatives.get(place) else {
                self.alternatives.truncate(choice.first);
                self.choices.pop();
                continue;
            };
            choice.next += 1;
            self.path = choice.path;
            let rank = place - choice.first;
            self.agenda.go_back(engine, choice.mark);
            let alternative = match alternative {
                Alternative::States(mut cursor) => match engine.next_state(&mut cursor) {
                    Next::State(state) => {
                        self.alternatives[place] = Alternative::States(cursor);
                        choice.next -= 1;
                        Alternative::State { run: cursor.run, state }
                    }
                    Next::End => {
                        self.note_failure(engine, &task);
                        continue;
                    }
                    Next::Unknown => Alternative::Doubt,
                },
                alternative => alternative,
            };
            if matches!(alternative, Alternative::Doubt) || task.origin.depth >= DEEPEST {
                self.path.has_doubt = true;
                return true;
            }
            self.path.cost += cost(engine, &task, alternative, rank);
            if self.path.cost > self.round.allowance {
                self.round.has_cut = true;
            } else if engine.take(&mut self.agenda, &task, alternative) {
                return true;
            } else if !matches!(alternative, Alternative::State { .. }) {
                self.agenda.go_back(engine, self.choices[self.choices.len() - 1].mark);
                self.note_failure(engine, &task);
            }
        }
        false
    }

    /// `task` is off the agenda.
    fn note_failure(&mut self, engine: &mut Engine<'a>, task: &Task<'a>) {
        if !self.explains {
            return;
        }
        let (inferences, tasks_left) = (self.agenda.log.len(), Reverse(self.agenda.tasks.len()));
        let reach = Reach { depth: task.origin.depth, inferences, tasks_left };
        // Splits come outermost first, and the innermost that nearly fits is where a run is stuck.
        let is_deeper = |known: &Failure| {
            known.reach < reach || (known.reach == reach && engine.is_near_miss(task))
        };
        if self.failure.as_ref().is_none_or(is_deeper) {
            self.failure = Some(Failure { reach, lines: engine.why_not(&self.agenda, task) });
        }
    }
}

impl<'a> Engine<'a> {
    /// Whether a block of `body` holds where the slots `shared` have `values`.
    pub(super) fn block_holds(
        &mut self,
        body: &'a Body,
        block: usize,
        shared: &[Pattern],
        values: &[Term<'a>],
    ) -> Truth {
        let mut slots = vec![None; body.slots.len()];
        for (pattern, value) in shared.iter().zip(values) {
            pattern.visit_slots(&mut |slot| slots[slot] = Some(*value));
        }
        let truth = self.apart(|engine| Ok(engine.goals_hold(body, &body.blocks[block], &slots)));
        truth.unwrap_or(Truth::Unknown)
    }

    /// Whether `goals` hold for some values of the slots that have none.
    pub fn goals_hold(
        &mut self,
        body: &'a Body,
        goals: &[usize],
        slots: &[Option<Term<'a>>],
    ) -> Truth {
        let mut search = Search::new(self);
        let origin = self.origin(body, slots);
        search.ask_goals(self, origin, goals, &[]);
        let truth = search.truth(self);
        search.end(self);
        truth
    }
}

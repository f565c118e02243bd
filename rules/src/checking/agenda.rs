//! The goals that a unifying search still has to meet, and how it came by them.

use std::sync::LazyLock;

use smallvec::{SmallVec, smallvec};

use super::engine::Engine;
use super::progress::Progress;
use super::proof::Hint;
use super::unknowns::Checkpoint;
use crate::grammar::RelationId;
use crate::lowering::{Body, Goal, Op, Rule, Subject};
use crate::terms::{Parts, Term};

/// One goal, with terms for its arguments.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub op: Op,
    pub args: &'a [Term<'a>],
    pub origin: &'a Origin<'a>,
    /// The goal that it is, or that it came of.
    pub goal: Option<&'a Goal>,
    pub wait: Wait,
    /// The axiom for the hole, on the way to one.
    pub given: Option<&'a Axiom<'a>>,
    /// How its derivation goes, if that is known.
    pub hint: Option<&'a Hint<'a>>,
    pub growth: Growth,
}

/// What the generator keeps with a task.
#[derive(Clone, Copy, Default)]
pub struct Growth {
    /// About how many nodes it may make.
    pub size: usize,
    /// How many rules above it went on when the size was spent, with no need to.
    pub overdraft: u8,
    /// How many side conditions it is inside.
    pub asides: u8,
    /// The place of its hypothesis in the order in which they are grown.
    pub turn: u8,
    /// Whether it waits for others to decide its subject.
    pub is_deferred: bool,
    /// Whether its rule binds its phrase, or passes it on.
    pub is_stored: bool,
    /// Whether its rule follows a phrase that another hypothesis has made.
    pub is_led: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wait {
    /// It has not been looked at.
    New,
    /// It can go on in several ways.
    Choice,
    /// Nothing can be said until this unknown has a value.
    For(usize),
}

/// The instance of a body that a task is part of.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub body: &'a Body,
    pub slots: &'a [Term<'a>],
    /// The place in the log of the judgment that it derives. A question has none.
    pub inference: Option<usize>,
    pub depth: usize,
}

#[derive(Clone, Copy)]
pub struct Axiom<'a> {
    pub relation: RelationId,
    pub args: &'a [Term<'a>],
    /// An unknown that gets a value when the axiom is used.
    pub used: Term<'a>,
}

/// A judgment or a run that has been met, and by what.
#[derive(Clone, Copy)]
pub struct Inference<'a> {
    pub task: Task<'a>,
    pub by: By<'a>,
}

#[derive(Clone, Copy)]
pub enum By<'a> {
    Rule(&'a Rule),
    Axiom,
    /// The compiled solver, with the innermost rule if it is a step.
    Compiled(Option<&'a Rule>),
    Run {
        run: usize,
        state: usize,
    },
    /// The generator grows it from the inside. Its last premise is the judgment itself.
    Outward,
    /// The inference at this place in the log.
    Earlier(usize),
}

#[derive(Default)]
pub struct Agenda<'a> {
    /// The one that was written first is the last.
    pub tasks: Vec<Task<'a>>,
    pub log: Vec<Inference<'a>>,
    /// The tasks as they were at each mark.
    saved: Vec<Task<'a>>,
    /// A generator wants one instance, and so takes a fresh name for itself alone.
    pub is_generating: bool,
}

/// A point to go back to.
#[derive(Clone, Copy)]
pub struct Mark {
    checkpoint: Checkpoint,
    log: usize,
    first_saved: usize,
    end_saved: usize,
}

pub enum Settled<'a> {
    Failed(Task<'a>),
    /// All that is left waits or has a choice.
    Quiet {
        /// Whether a task was dropped because its answer is unknown.
        has_doubt: bool,
    },
}

impl<'a> Task<'a> {
    pub fn new(op: Op, args: &'a [Term<'a>], origin: &'a Origin<'a>) -> Task<'a> {
        let growth = Growth::default();
        Task { op, args, origin, goal: None, wait: Wait::New, given: None, hint: None, growth }
    }

    /// A task that is part of the work on this one.
    pub fn part(&self, op: Op, args: &'a [Term<'a>]) -> Task<'a> {
        Task { op, args, wait: Wait::New, hint: None, ..*self }
    }
}

impl Growth {
    pub fn of(size: usize) -> Growth {
        Growth { size, ..Growth::default() }
    }
}

impl Mark {
    /// The place in the log of the first inference after it.
    pub fn next_inference(self) -> usize {
        self.log
    }
}

impl<'a> Agenda<'a> {
    pub fn generating() -> Agenda<'a> {
        Agenda { is_generating: true, ..Agenda::default() }
    }

    pub fn mark(&mut self, engine: &Engine<'a>) -> Mark {
        let first_saved = self.saved.len();
        self.saved.extend_from_slice(&self.tasks);
        engine.terms.charge(1 + self.tasks.len() / 2);
        Mark {
            checkpoint: engine.checkpoint(),
            log: self.log.len(),
            first_saved,
            end_saved: self.saved.len(),
        }
    }

    /// Goes back to `mark`, which stays good. Later marks do not.
    pub fn go_back(&mut self, engine: &mut Engine<'a>, mark: Mark) {
        engine.go_back(mark.checkpoint);
        self.log.truncate(mark.log);
        self.saved.truncate(mark.end_saved);
        self.tasks.clear();
        self.tasks.extend_from_slice(&self.saved[mark.first_saved..]);
    }

    /// The judgments that `task` is a premise of, the nearest first.
    pub fn ancestors(&self, task: &Task<'a>) -> impl Iterator<Item = &Inference<'a>> + use<'_, 'a> {
        let parent = |task: &Task<'a>| Some(&self.log[task.origin.inference?]);
        std::iter::successors(parent(task), move |inference| parent(&inference.task))
    }

    /// The memory that its marks hold.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.saved[..])
    }

    /// Takes on what unification has left while it worked on `task`.
    pub fn collect(&mut self, engine: &mut Engine<'a>, task: &Task<'a>) {
        self.tasks.extend(engine.owed.drain(..).rev().map(|(op, args)| task.part(op, args)));
    }
}

impl<'a> Engine<'a> {
    /// A task that is part of no rule or theorem.
    pub fn bare_task(&self, op: Op, args: &[Term<'a>]) -> Task<'a> {
        static NO_BODY: LazyLock<Body> = LazyLock::new(Body::default);
        let origin =
            self.terms.alloc(Origin { body: &NO_BODY, slots: &[], inference: None, depth: 0 });
        Task::new(op, self.terms.slice(args), origin)
    }

    /// An instance of a theorem or a question, in which the slots without `values` have new ones.
    pub fn origin(&mut self, body: &'a Body, values: &[Option<Term<'a>>]) -> &'a Origin<'a> {
        let origin = self.filled(body, &mut values.to_vec());
        self.terms.alloc(origin)
    }

    fn filled(&mut self, body: &'a Body, slots: &mut [Option<Term<'a>>]) -> Origin<'a> {
        let slots: SmallVec<[Term<'a>; 12]> =
            (0..slots.len()).map(|slot| self.fill(body, slots, slot)).collect();
        Origin { body, slots: self.terms.slice(&slots), inference: None, depth: 0 }
    }

    /// Adds `goals` of `origin`. `hints` are for its premises that are judgments.
    pub fn push_goals(
        &mut self,
        agenda: &mut Agenda<'a>,
        origin: &'a Origin<'a>,
        goals: &[usize],
        hints: &'a [Option<&'a Hint<'a>>],
    ) {
        let mut slots: SmallVec<[Option<Term<'a>>; 12]> =
            origin.slots.iter().copied().map(Some).collect();
        for goal in goals.iter().rev().map(|&goal| &origin.body.goals[goal]) {
            let args: Parts<'a> = goal
                .args
                .iter()
                .map(|arg| self.instantiate(origin.body, &mut slots, arg))
                .collect();
            let hint = goal.ordinal.and_then(|ordinal| *hints.get(ordinal)?);
            agenda.tasks.push(Task {
                goal: Some(goal),
                hint,
                ..Task::new(goal.op, self.terms.slice(&args), origin)
            });
        }
    }

    /// Puts the goals of `rule` in the place of `task`, if its conclusion unifies. The slots in
    /// `names` have those values, and do not open.
    pub fn apply_rule(
        &mut self,
        agenda: &mut Agenda<'a>,
        task: &Task<'a>,
        rule: &'a Rule,
        names: &[(usize, Term<'a>)],
    ) -> bool {
        let (body, first_new) = (&rule.body, agenda.tasks.len());
        let mut slots: SmallVec<[Option<Term<'a>>; 12]> = smallvec![None; body.slots.len()];
        for &(slot, name) in names {
            slots[slot] = Some(name);
        }
        let may_loosen = rule.subject == Subject::Step
            && body.opened != 0
            && !agenda.is_generating
            && !self.resolve(task.args[0]).is_open;
        let matched = if may_loosen { 1 } else { rule.head.len() };
        for (pattern, arg) in rule.head.iter().zip(task.args).take(matched) {
            if !self.unify_pattern(body, &mut slots, pattern, arg) {
                return false;
            }
        }
        let origin = self.filled(body, &mut slots);
        let origin = self.terms.alloc(Origin {
            inference: Some(agenda.log.len()),
            depth: task.origin.depth + 1,
            ..origin
        });
        agenda.log.push(Inference { task: *task, by: By::Rule(rule) });
        if may_loosen {
            let built = self.instantiate(body, &mut slots, &rule.head[1]);
            agenda.tasks.push(
                task.part(Op::Release, self.terms.slice(&[task.args[0], built, task.args[1]])),
            );
        }
        self.push_goals(agenda, origin, &rule.goals, task.hint.map_or(&[], |hint| hint.premises));
        for new in &mut agenda.tasks[first_new..] {
            (new.given, new.growth) = (task.given, task.growth);
        }
        true
    }

    /// Whether `task`, at `place`, keeps a name out of an unknown as another already does. A type
    /// that is written often would otherwise fill the agenda with those.
    fn is_repeated(&self, agenda: &Agenda<'a>, task: &Task<'a>, place: usize) -> bool {
        let plain = |task: &Task<'a>| match task.args {
            [name, term] if task.op == Op::Apart => {
                self.walk(term).unknown().and(self.walk(name).name())
            }
            _ => None,
        };
        let Some(name) = plain(task) else { return false };
        let mut others = agenda.tasks.iter().enumerate().filter(|(other, _)| *other != place);
        others.any(|(_, other)| other.wait == task.wait && plain(other) == Some(name))
    }

    /// Does all that needs no choice.
    pub fn settle(&mut self, agenda: &mut Agenda<'a>) -> Settled<'a> {
        let mut has_doubt = false;
        let mut place = agenda.tasks.len();
        while place > 0 && !self.is_spent() {
            place -= 1;
            match agenda.tasks[place] {
                Task { wait: Wait::For(unknown), .. } if !self.has_value(unknown) => continue,
                Task {
                    wait: Wait::Choice,
                    op: Op::Holds(_) | Op::Or { .. } | Op::Run(..) | Op::Outward(_),
                    ..
                } => continue,
                _ => {}
            }
            let task = agenda.tasks[place];
            match self.progress(agenda, &task) {
                Progress::Waits(wait)
                    if self.is_repeated(agenda, &Task { wait, ..task }, place) =>
                {
                    agenda.tasks.remove(place);
                    continue;
                }
                Progress::Waits(wait) => {
                    agenda.tasks[place].wait = wait;
                    continue;
                }
                Progress::Failed => return Settled::Failed(agenda.tasks.remove(place)),
                Progress::Becomes(new) => agenda.tasks[place] = new,
                Progress::Unknown => {
                    has_doubt = true;
                    agenda.tasks.remove(place);
                }
                Progress::Done => {
                    agenda.tasks.remove(place);
                }
            }
            agenda.collect(self, &task);
            place = agenda.tasks.len();
            self.terms.charge(1 + place / 8);
        }
        Settled::Quiet { has_doubt }
    }
}

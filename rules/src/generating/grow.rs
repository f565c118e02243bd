//! Growing a derivation: depth first, with a little backtracking.

use gainsay_kit::Choices;

use super::force::Force;
use crate::checking::{Agenda, Alternative, Engine, Mark, Settled, Task, Wait};
use crate::grammar::{ClassId, RelationId};
use crate::lowering::{Goal, Op};
use crate::terms::{Term, key};

/// Shrinking swaps the choices of derivations that have the same label.
const LABELS: [&str; 8] = ["j0", "j1", "j2", "j3", "j4", "j5", "j6", "j7"];
/// How far into a run a state may be picked.
const MOST_STATES: usize = 12;
const DEEPEST_DERIVATION: usize = 400;

pub struct Generator<'g, 'a> {
    pub engine: &'g mut Engine<'a>,
    pub choices: &'g mut Choices,
    pub agenda: Agenda<'a>,
    /// The sorts whose phrases are what the case is about, and may be large.
    pub large_sorts: &'g [ClassId],
    /// What the last failure was under: a goal that was asked, and a premise of its rule.
    pub failed: [Option<&'a Goal>; 2],
    /// The bound names that have a use.
    pub(super) used: Vec<Term<'a>>,
    /// For each judgment whose mix is drawn, where in `mixes` that starts.
    pub(super) mixed: Vec<(RelationId, usize)>,
    pub(super) mixes: Vec<u32>,
    points: Vec<Point<'a>>,
    alternatives: Vec<Alternative<'a>>,
    weights: Vec<u32>,
    /// The derivations whose choices have begun: depth, label, and first choice.
    stretches: Vec<(usize, &'static str, usize)>,
}

/// A point to which a failure goes back.
struct Point<'a> {
    task: Task<'a>,
    mark: Mark,
    /// Its alternatives and their weights are those from here to the next point's.
    first: usize,
    /// For a task that waits: what to force, and how often that may still be tried.
    force: Option<(Force, usize)>,
}

enum Advance {
    Finished,
    Failed,
    /// It has made a point, whose first alternative is to be taken.
    Chooses,
}

impl<'g, 'a> Generator<'g, 'a> {
    pub fn new(
        engine: &'g mut Engine<'a>,
        choices: &'g mut Choices,
        large_sorts: &'g [ClassId],
    ) -> Self {
        Generator {
            engine,
            choices,
            agenda: Agenda::generating(),
            large_sorts,
            failed: [None; 2],
            used: Vec::new(),
            mixed: Vec::new(),
            mixes: Vec::new(),
            points: Vec::new(),
            alternatives: Vec::new(),
            weights: Vec::new(),
            stretches: Vec::new(),
        }
    }

    /// Meets the tasks of the agenda, or gives up.
    pub fn grow(&mut self) -> bool {
        let mut setbacks = 40 + 4 * self.choices.size();
        let is_grown = loop {
            match self.advance() {
                _ if self.engine.is_spent() => break false,
                Advance::Finished => break true,
                Advance::Failed => setbacks -= 1,
                Advance::Chooses => {}
            }
            if !self.take_next(&mut setbacks) {
                break false;
            }
        };
        self.end_stretches(0);
        is_grown
    }

    fn advance(&mut self) -> Advance {
        match self.engine.settle(&mut self.agenda) {
            Settled::Quiet { has_doubt: false } if !self.engine.is_spent() => {}
            Settled::Quiet { .. } => return Advance::Failed,
            Settled::Failed(task) => {
                self.note_failure(task);
                return Advance::Failed;
            }
        }
        let tasks = &self.agenda.tasks;
        if let Some(place) = self.next_choice() {
            return match self.missing_environment(&tasks[place]) {
                Some((source, unknown)) => {
                    self.open_force(source.unwrap_or(place), Force::Invent(unknown))
                }
                None => self.open_choice(place),
            };
        }
        let is_blocked = |task: &Task<'a>| {
            matches!(task.wait, Wait::For(_))
                && task.op != Op::Used
                && !self.engine.is_harmless(task)
        };
        // What completes the inputs comes last, so that the rules have their say first.
        let blocked = tasks.iter().rposition(|task| is_blocked(task) && task.op != Op::Known);
        let postponed = tasks.iter().rposition(|task| task.wait == Wait::Choice);
        match (blocked.or_else(|| tasks.iter().rposition(is_blocked)), postponed) {
            (_, Some(place)) if self.awaits_its_start(&tasks[place]) => {
                self.open_force(place, Force::Complete(1))
            }
            (Some(place), _) => self.open_force(place, self.force_for(&tasks[place])),
            (None, Some(place)) => self.open_choice(place),
            (None, None) if tasks.iter().any(|task| task.op == Op::Used) => Advance::Failed,
            (None, None) => Advance::Finished,
        }
    }

    fn note_failure(&mut self, task: Task<'a>) {
        let parent = |task: &Task<'a>| Some(self.agenda.log.get(task.origin.inference?)?.task);
        for task in std::iter::successors(Some(task), parent) {
            if let Some(failed) = self.failed.get_mut(task.origin.depth) {
                *failed = task.goal.or(*failed);
            }
        }
    }

    fn open_force(&mut self, place: usize, force: Force) -> Advance {
        let (task, mark) = (self.agenda.tasks[place], self.agenda.mark(self.engine));
        self.points.push(Point {
            task,
            mark,
            first: self.alternatives.len(),
            force: Some((force, force.tries())),
        });
        Advance::Chooses
    }

    fn open_choice(&mut self, place: usize) -> Advance {
        let (task, first) = (self.agenda.tasks.remove(place), self.alternatives.len());
        if task.origin.depth < DEEPEST_DERIVATION && !self.has_passed_the_hole(&task) {
            let is_check = self.is_only_a_check(&task);
            self.engine.alternatives(&task, is_check, &mut self.alternatives);
        }
        if let Some(&Alternative::States(cursor)) = self.alternatives.get(first) {
            self.alternatives.pop();
            self.alternatives.extend(self.engine.first_states(cursor, MOST_STATES));
        }
        if self.alternatives.len() == first {
            self.note_failure(task);
            self.back_to_the_rule_of(&task);
            return Advance::Failed;
        }
        // The first alternative of a choice must be the simplest.
        self.alternatives[first..].sort_by_key(|alternative| match alternative {
            Alternative::Rule(rule) => {
                2 * rule.traits.recursions + usize::from(rule.traits.keeps_subject)
            }
            _ => 0,
        });
        for place in first..self.alternatives.len() {
            let weight = self.weight(&task, self.alternatives[place]);
            self.weights.push(weight);
        }
        if let Op::Holds(relation) = task.op {
            self.end_stretches(task.origin.depth);
            self.stretches.push((
                task.origin.depth,
                LABELS[relation % LABELS.len()],
                self.choices.start(),
            ));
        }
        let mark = self.agenda.mark(self.engine);
        self.points.push(Point { task, mark, first, force: None });
        Advance::Chooses
    }

    /// Whether all that is asked of a judgment is known, so that the compiled solver can answer.
    fn is_only_a_check(&self, task: &Task<'a>) -> bool {
        let Op::Holds(relation) = task.op else { return false };
        let asked = if self.engine.calculus.relations[relation].is_reduction {
            &task.args[..1]
        } else {
            task.args
        };
        self.engine.first_unknown(asked).is_none()
    }

    /// Whether the way to the hole has more entries in an environment than the hole may have.
    fn has_passed_the_hole(&self, task: &Task<'a>) -> bool {
        let Some(axiom) = task.given.filter(|axiom| task.op == Op::Holds(axiom.relation)) else {
            return false;
        };
        let length = |term: &Term<'a>| {
            let is_environment = self.is_environment(self.engine.walk(term));
            is_environment
                .then(|| self.engine.open_entries(term).ok().map(|entries| entries.len()))
                .flatten()
        };
        task.args
            .iter()
            .zip(axiom.args)
            .any(|(own, hole)| length(hole).is_some_and(|most| length(own) > Some(most)))
    }

    fn end_stretches(&mut self, depth: usize) {
        while let Some((_, label, start)) = self.stretches.pop_if(|(inner, ..)| *inner >= depth) {
            self.choices.end(label, start);
        }
    }

    /// Takes an alternative at the latest point that has one left.
    fn take_next(&mut self, setbacks: &mut usize) -> bool {
        while let Some(point) = self.points.last_mut().filter(|_| *setbacks > 0) {
            let (task, first) = (point.task, point.first);
            let weights = &mut self.weights[first..];
            let left = weights.iter().filter(|&&weight| weight > 0).count();
            if left == 0 && point.force.is_none_or(|(_, tries)| tries == 0) {
                self.give_up(&task);
                *setbacks -= 1;
                continue;
            }
            self.agenda.go_back(self.engine, point.mark);
            let is_taken = match &mut point.force {
                Some((force, tries)) => {
                    *tries -= 1;
                    let force = *force;
                    self.force(&task, force)
                }
                None => {
                    let only = weights.iter().position(|&weight| weight > 0).filter(|_| left == 1);
                    let place = only.unwrap_or_else(|| self.choices.weighted(weights));
                    weights[place] = 0;
                    self.take(&task, self.alternatives[first + place])
                }
            };
            if is_taken {
                return true;
            }
            self.note_failure(task);
            *setbacks -= 1;
        }
        false
    }

    /// Forgets the latest point, whose `task` has no alternative left.
    fn give_up(&mut self, task: &Task<'a>) {
        self.drop_points(self.points.len() - 1);
        self.back_to_the_rule_of(task);
    }

    /// When a premise cannot be met, its rule starts again, and then another is tried. Trying other
    /// leaves for the premises before it would seldom help.
    fn back_to_the_rule_of(&mut self, task: &Task<'a>) {
        let first_premise = task.origin.inference.map_or(0, |rule| rule + 1);
        let is_up_to_it = |point: &Point<'a>| point.mark.next_inference() <= first_premise;
        self.drop_points(self.points.partition_point(is_up_to_it));
    }

    fn drop_points(&mut self, kept: usize) {
        if let Some(point) = self.points.get(kept) {
            self.alternatives.truncate(point.first);
            self.weights.truncate(point.first);
            self.points.truncate(kept);
        }
    }

    pub(super) fn take(&mut self, task: &Task<'a>, alternative: Alternative<'a>) -> bool {
        let first_new = self.agenda.tasks.len();
        let mut smaller = Task { size: task.size.saturating_sub(1), ..*task };
        if let Alternative::Rule(rule) = alternative {
            smaller.size = task.size.saturating_sub(rule.traits.nodes);
            smaller.overdraft += u8::from(self.overdraws(task, rule));
        }
        if !self.engine.take(&mut self.agenda, &smaller, alternative) {
            return false;
        }
        match (alternative, task.op) {
            (Alternative::Rule(_), _) => self.share(&smaller, first_new),
            (Alternative::Values(&[entry]), Op::Lookup) if !entry.is_flexible() => {
                self.used.push(self.engine.walk(key(entry)));
            }
            _ => {}
        }
        true
    }
}

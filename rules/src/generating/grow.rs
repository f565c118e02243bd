//! Growing a derivation: depth first, with a little backtracking.

use gainsay_kit::Choices;

use super::force::Force;
use super::moves::Move;
use super::order::Next;
use super::reuse::Stock;
use super::style::Style;
use crate::checking::{Agenda, Alternative, Engine, Mark, Settled, Task};
use crate::grammar::{ClassId, RelationId};
use crate::lowering::{Goal, Op};
use crate::terms::Term;

/// Shrinking swaps the choices of derivations that have the same label.
const LABELS: [&str; 8] = ["j0", "j1", "j2", "j3", "j4", "j5", "j6", "j7"];

/// The failures that a rule is allowed, whatever its size.
const PATIENCE: usize = 5;

pub struct Generator<'g, 'a> {
    pub engine: &'g mut Engine<'a>,
    pub choices: &'g mut Choices,
    pub agenda: Agenda<'a>,
    /// The sorts whose phrases are what the case is about, and may be large.
    pub large_sorts: &'g [ClassId],
    /// About how many nodes the case should have.
    pub size: usize,
    /// What the last failure was under: a goal that was asked, and a premise of its rule.
    pub failed: [Option<&'a Goal>; 2],
    /// Whether the phrases are to be run, so that a value at the top would test little.
    pub is_run: bool,
    /// Whether it makes one phrase for another generator.
    pub(super) is_inner: bool,
    /// Whether to give up on a hypothesis that fails, since all will be begun anew. Otherwise the
    /// first one goes through its rules, and ends at the plainest.
    pub(super) may_start_again: bool,
    pub(super) style: Style,
    /// The place, from the oldest, of the entry that a focused case is about.
    pub(super) focus: Option<usize>,
    pub(super) stock: Stock<'a>,
    /// Each use of a bound name.
    pub(super) used: Vec<Term<'a>>,
    /// For each judgment whose mix is drawn, where in `mixes` that starts.
    pub(super) mixed: Vec<(RelationId, usize)>,
    pub(super) mixes: Vec<u32>,
    /// The moves of all points, and the weights of those that have not been tried.
    pub(super) moves: Vec<Move<'a>>,
    pub(super) weights: Vec<u32>,
    /// Room for the solver's alternatives.
    pub(super) alternatives: Vec<Alternative<'a>>,
    points: Vec<Point<'a>>,
    /// The work after which it ends each derivation as soon as it can, so as not to lose the case.
    hurries_at: u64,
    /// For each inference in the log, the failures under it.
    troubles: Vec<usize>,
    /// The derivations whose choices have begun: depth, label, and first choice.
    stretches: Vec<(usize, &'static str, usize)>,
}

/// A point to which a failure goes back.
struct Point<'a> {
    task: Task<'a>,
    mark: Mark,
    uses: usize,
    /// Whether another hypothesis has decided the subject of its task.
    is_led: bool,
    /// Its moves are those from here to the next point's.
    first: usize,
    /// For a task that waits: what to force, and how often that may still be tried.
    force: Option<(Force, usize)>,
}

enum Advance {
    Finished,
    Failed,
    /// It has made a point, whose first move is to be chosen.
    Chooses,
}

impl<'g, 'a> Generator<'g, 'a> {
    pub fn new(
        engine: &'g mut Engine<'a>,
        choices: &'g mut Choices,
        large_sorts: &'g [ClassId],
        size: usize,
    ) -> Self {
        Generator {
            engine,
            style: Style::draw(choices),
            choices,
            agenda: Agenda::generating(),
            large_sorts,
            size,
            failed: [None; 2],
            focus: None,
            is_run: false,
            is_inner: false,
            may_start_again: false,
            stock: Stock::default(),
            used: Vec::new(),
            mixed: Vec::new(),
            mixes: Vec::new(),
            moves: Vec::new(),
            weights: Vec::new(),
            alternatives: Vec::new(),
            points: Vec::new(),
            hurries_at: 0,
            troubles: Vec::new(),
            stretches: Vec::new(),
        }
    }

    /// Meets the tasks of the agenda, or gives up.
    pub fn grow(&mut self) -> bool {
        let mut setbacks = 40 + 4 * self.size;
        self.drop_points(0);
        self.hurries_at = self.engine.work_at_a_third();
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
        loop {
            match self.engine.settle(&mut self.agenda) {
                Settled::Quiet { has_doubt: false } if !self.engine.is_spent() => {}
                Settled::Quiet { .. } => return Advance::Failed,
                Settled::Failed(task) => {
                    self.note_failure(task);
                    return Advance::Failed;
                }
            }
            match self.next() {
                Next::Unfold(place, clause) => {
                    let call = Task { goal: None, ..self.agenda.tasks.remove(place) };
                    if !self.engine.take(&mut self.agenda, &call, Alternative::Rule(clause)) {
                        return Advance::Failed;
                    }
                }
                Next::Choose(place) => return self.open_choice(place),
                Next::Force(place, force) => {
                    self.open(self.agenda.tasks[place], self.moves.len(), Some(force));
                    return Advance::Chooses;
                }
                Next::Fail => return Advance::Failed,
                Next::Finish => return Advance::Finished,
            }
        }
    }

    /// Counts a failure against each rule that `task` is under. One that has had more than its size
    /// excuses is taken back: its goal may have no derivation, and there is no telling.
    fn note_failure(&mut self, mut task: Task<'a>) {
        self.troubles.resize(self.agenda.log.len(), 0);
        let mut hopeless = None;
        loop {
            if let Some(failed) = self.failed.get_mut(task.origin.depth) {
                *failed = task.goal.or(*failed);
            }
            let Some(place) = task.origin.inference.filter(|&place| place < self.troubles.len())
            else {
                break;
            };
            task = self.agenda.log[place].task;
            self.troubles[place] += 1;
            if self.troubles[place] > PATIENCE + 2 * task.growth.size && !self.was_forced(place) {
                hopeless = Some(place);
            }
        }
        if let Some(place) = hopeless {
            self.drop_points(
                self.points.partition_point(|point| point.mark.next_inference() <= place),
            );
        }
    }

    /// Whether the inference at `place` had a subject that was known, and so no real choice.
    fn was_forced(&self, place: usize) -> bool {
        let after = self.points.partition_point(|point| point.mark.next_inference() <= place);
        after.checked_sub(1).is_some_and(|point| self.points[point].is_led)
    }

    fn open(&mut self, task: Task<'a>, first: usize, force: Option<Force>) {
        let (mark, uses) = (self.agenda.mark(self.engine), self.used.len());
        let force = force.map(|force| (force, force.tries()));
        let is_led = self.is_led(&task);
        self.points.push(Point { task, mark, uses, is_led, first, force });
    }

    fn open_choice(&mut self, place: usize) -> Advance {
        let (mut task, first) = (self.agenda.tasks.remove(place), self.moves.len());
        if self.engine.terms.work() > self.hurries_at {
            task.growth.size = task.growth.size.min(1);
        }
        self.offer_moves(&task);
        if self.moves.len() == first {
            self.note_failure(task);
            self.back_to_the_rule_of(&task);
            return Advance::Failed;
        }
        if let Op::Holds(relation) = task.op {
            self.end_stretches(task.origin.depth);
            let label = LABELS[relation % LABELS.len()];
            self.stretches.push((task.origin.depth, label, self.choices.start()));
        }
        self.open(task, first, None);
        Advance::Chooses
    }

    fn end_stretches(&mut self, depth: usize) {
        while let Some((_, label, start)) = self.stretches.pop_if(|(inner, ..)| *inner >= depth) {
            self.choices.end(label, start);
        }
    }

    /// Makes a move at the latest point that has one left.
    fn take_next(&mut self, setbacks: &mut usize) -> bool {
        while let Some(point) =
            self.points.last_mut().filter(|_| *setbacks > 0 && !self.engine.is_spent())
        {
            let (task, first) = (point.task, point.first);
            let weights = &mut self.weights[first..];
            let left = weights.iter().filter(|&&weight| weight > 0).count();
            if left == 0 && point.force.is_none_or(|(_, tries)| tries == 0) {
                self.give_up(&task);
                *setbacks -= 1;
                continue;
            }
            self.agenda.go_back(self.engine, point.mark);
            self.used.truncate(point.uses);
            self.troubles.truncate(point.mark.next_inference());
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
                    self.make(&task, self.moves[first + place])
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

    /// Forgets the latest point, whose `task` has no move left.
    fn give_up(&mut self, task: &Task<'a>) {
        self.drop_points(self.points.len() - 1);
        self.back_to_the_rule_of(task);
    }

    /// When a premise cannot be met, its rule starts again, and then another is tried. Trying other
    /// leaves for the premises before it would seldom help.
    fn back_to_the_rule_of(&mut self, task: &Task<'a>) {
        if task.origin.inference.is_none() && self.may_start_again {
            // For a hypothesis, other values for what was made up last may do.
            let is_for_it =
                |point: &Point<'a>| point.force.is_some() && point.task.origin.depth == 0;
            let has_values = self.points.last().is_some_and(is_for_it);
            return self.drop_points(if has_values { self.points.len() } else { 0 });
        }
        let first_premise = task.origin.inference.map_or(0, |rule| rule + 1);
        let is_up_to_it = |point: &Point<'a>| point.mark.next_inference() <= first_premise;
        self.drop_points(self.points.partition_point(is_up_to_it));
    }

    fn drop_points(&mut self, kept: usize) {
        if let Some(point) = self.points.get(kept) {
            self.moves.truncate(point.first);
            self.weights.truncate(point.first);
            self.points.truncate(kept);
        }
    }
}

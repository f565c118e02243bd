//! Which task the generator goes on with.

use super::force::Force;
use super::grow::Generator;
use crate::checking::{By, Task, Wait};
use crate::lowering::{Op, Relation, Rule, Subject};
use crate::terms::Term;

/// Each place is one on the agenda.
pub enum Next<'a> {
    /// A call that waits is an abbreviation for this clause.
    Unfold(usize, &'a Rule),
    Choose(usize),
    Force(usize, Force),
    Fail,
    Finish,
}

impl<'a> Generator<'_, 'a> {
    /// What narrows the others comes first, and what they should decide comes last.
    pub(super) fn next(&self) -> Next<'a> {
        let tasks = &self.agenda.tasks;
        let last = |test: &dyn Fn(&Task<'a>) -> bool| tasks.iter().rposition(test);
        if let Some(next) =
            tasks.iter().enumerate().rev().find_map(|(p, task)| self.urgent(p, task))
        {
            return next;
        }
        let is_deferred = |task: &Task<'a>| task.wait == Wait::Choice && task.growth.is_deferred;
        if let Some(place) = self.next_choice().or_else(|| last(&is_deferred)) {
            let condition =
                (place + 1..tasks.len()).rfind(|&above| self.is_due(&tasks[above], &tasks[place]));
            return match condition {
                Some(above) => Next::Force(above, self.force_for(&tasks[above])),
                None => self.choice(place),
            };
        }
        let is_blocked = |task: &Task<'a>| {
            matches!(task.wait, Wait::For(_))
                && task.op != Op::Used
                && !self.engine.is_harmless(task)
        };
        // What completes the inputs comes last, so that the rules have their say first.
        let blocked =
            last(&|task| is_blocked(task) && task.op != Op::Known).or_else(|| last(&is_blocked));
        match (blocked, last(&|task| task.wait == Wait::Choice)) {
            (_, Some(place)) if self.awaits_its_start(&tasks[place]) => {
                Next::Force(place, Force::Complete(1))
            }
            (Some(place), _) => Next::Force(place, self.force_for(&tasks[place])),
            (None, Some(place)) => Next::Choose(place),
            (None, None) if tasks.iter().any(|task| task.op == Op::Used) => Next::Fail,
            (None, None) => Next::Finish,
        }
    }

    /// What to do for a task that waits, if the unknown in it should not be left to others.
    fn urgent(&self, place: usize, task: &Task<'a>) -> Option<Next<'a>> {
        match task.op {
            Op::Call(function) if function < self.engine.grammar.functions.len() => {
                match &self.engine.calculus.functions[function][..] {
                    [clause] if clause.is_abbreviation() => Some(Next::Unfold(place, clause)),
                    _ => None,
                }
            }
            Op::Substitute { .. } => {
                self.engine.is_to_be_inverted(&self.agenda, task).then_some(Next::Choose(place))
            }
            _ => None,
        }
    }

    /// Whether `task` is a condition that waits, and should be met before `next` is begun. Left to
    /// the end, one that fails would undo all that came after it.
    fn is_due(&self, task: &Task<'a>, next: &Task<'a>) -> bool {
        let by = || task.origin.inference.map(|place| self.agenda.log[place].by);
        let concludes = task.goal.is_some_and(|goal| goal.concludes);
        (matches!(task.op, Op::Call(_) | Op::Compare(..) | Op::Differ | Op::Not(_))
            || (task.op == Op::Extend && concludes))
            && matches!(by(), Some(By::Rule(rule)) if rule.subject == Subject::Judgment)
            && task.growth.turn <= next.growth.turn
            && (!concludes || next.origin.depth < task.origin.depth)
    }

    fn choice(&self, place: usize) -> Next<'a> {
        let task = &self.agenda.tasks[place];
        match self.missing_input(task) {
            Some((source, unknown)) => Next::Force(source.unwrap_or(place), Force::Invent(unknown)),
            None if self.is_to_be_run(task)
                && let Some(part) = self.open_input(task) =>
            {
                Next::Force(place, Force::Complete(part + 1))
            }
            None if self.engine.is_to_be_mentioned(task) => Next::Force(place, Force::Mention),
            None => Next::Choose(place),
        }
    }

    /// Whether `task` is a hypothesis about a phrase that another has made, and only has to be
    /// worked out, as a type is, or what a command does to a memory.
    pub(super) fn is_to_be_run(&self, task: &Task<'a>) -> bool {
        let is_algorithm = |relation: &Relation| {
            !relation.is_reduction
                && !relation.is_hard
                && !relation.environments.is_empty()
                && !relation.is_about_environment()
        };
        task.origin.depth == 0
            && task.given.is_none()
            && self.is_led(task)
            && !self.follows(task)
            && self.relation_of(task).is_some_and(is_algorithm)
    }

    /// The last part that is to be given to `task`, if not all of those are known. Where no premise
    /// computes, the rules can decide them instead.
    fn open_input(&self, task: &Task<'a>) -> Option<usize> {
        let relation = self.relation_of(task).filter(|relation| relation.computes)?;
        let given = relation.environments.iter().copied().filter(|part| part + 1 < task.args.len());
        let last = given.chain(relation.spelt.first().copied()).max()?;
        self.engine.first_unknown(&task.args[..=last]).map(|_| last)
    }

    fn follows(&self, task: &Task<'a>) -> bool {
        self.style.is_together && self.relation_of(task).is_some_and(|relation| !relation.computes)
    }

    fn is_ready(&self, task: &Task<'a>) -> bool {
        task.wait == Wait::Choice
            && (!task.growth.is_deferred || self.has_subject(task))
            && !self.awaits_its_subject(task)
            && !self.awaits_its_start(task)
    }

    /// The first premise of the latest rule, unless another of its premises is a side condition
    /// with something to go on. That then narrows what the others are asked.
    fn next_choice(&self) -> Option<usize> {
        let tasks = &self.agenda.tasks;
        let first = self.next_in_turn()?;
        let origin = tasks[first].origin;
        let siblings =
            (0..=first).rev().take_while(|&place| tasks[place].origin.depth >= origin.depth);
        let siblings = siblings.filter(|&place| std::ptr::eq(tasks[place].origin, origin));
        let is_led = tasks[first].growth.is_led;
        let narrows = |task: &Task<'a>| match is_led {
            true => self.is_determined(task),
            false => self.is_informed_aside(task),
        };
        let mut siblings = siblings.filter(|&place| self.is_ready(&tasks[place]));
        let branch = siblings
            .clone()
            .find(|&place| tasks[place].growth.asides == 0 && self.has_subject(&tasks[place]));
        siblings.find(|&place| narrows(&tasks[place])).or(branch.filter(|_| is_led)).or(Some(first))
    }

    /// Where hypotheses grow together, a later one follows each rule that an earlier one takes. So
    /// a clash between them shows at once, and is mended where it is.
    fn next_in_turn(&self) -> Option<usize> {
        let ready =
            self.agenda.tasks.iter().enumerate().rev().filter(|(_, task)| self.is_ready(task));
        let mut best: Option<(usize, u8)> = None;
        for (place, task) in ready {
            let turn = task.growth.turn;
            if !self.style.is_together || (turn > 0 && self.can_follow(task)) {
                return Some(place);
            }
            if best.is_none_or(|(_, first)| turn < first) {
                best = Some((place, turn));
            }
        }
        best.map(|(place, _)| place)
    }

    fn can_follow(&self, task: &Task<'a>) -> bool {
        match task.op {
            Op::Holds(_) if task.growth.asides == 0 => {
                self.has_subject(task) && (task.origin.depth > 0 || self.follows(task))
            }
            Op::Holds(_) if !task.growth.is_led => self.is_informed_aside(task),
            _ => task.origin.depth > 0 && self.is_determined(task),
        }
    }

    /// Whether `task` is a side condition that needs no guess.
    fn is_determined(&self, task: &Task<'a>) -> bool {
        match task.op {
            Op::Holds(relation) => {
                task.growth.asides > 0
                    && (task.args.iter().all(|arg| self.has_head(arg))
                        || self.engine.candidates(task, relation).count() <= 1)
            }
            op => !matches!(op, Op::Outward(_)),
        }
    }

    /// Whether `task` is a side condition of its rule, and has something to go on.
    fn is_informed_aside(&self, task: &Task<'a>) -> bool {
        let concluded = task.origin.inference.map(|place| self.agenda.log[place].task.op);
        match (concluded, task.op) {
            (Some(Op::Holds(concluded)), Op::Holds(own)) => {
                let relation = &self.engine.calculus.relations[own];
                let mut phrases = relation.spelt.iter().chain(&relation.results);
                let is_aside = !relation.reaches[concluded] || relation.environments.is_empty();
                is_aside && phrases.any(|&part| self.has_head(task.args[part]))
            }
            (Some(Op::Holds(_)), op) => !matches!(op, Op::Outward(_)),
            _ => false,
        }
    }

    /// Whether the subject of a judgment is to come from a run or a call that still waits.
    fn awaits_its_subject(&self, task: &Task<'a>) -> bool {
        let Op::Holds(relation) = task.op else { return false };
        let subject = task.args.get(self.engine.calculus.relations[relation].subject);
        let Some(subject) = subject.and_then(|subject| self.engine.walk(subject).unknown()) else {
            return false;
        };
        self.agenda.tasks.iter().any(|other| {
            let gives_it = |value: &&Term<'a>| self.engine.walk(value).unknown() == Some(subject);
            other.origin.depth == 0
                && matches!(other.op, Op::Run(..) | Op::Call(_) | Op::Substitute { .. })
                && other.args.last().filter(gives_it).is_some()
        })
    }

    /// Whether `task` is a hypothesis about a step from a phrase that another has begun. That is
    /// finished first, and the step is then only taken.
    pub(super) fn awaits_its_start(&self, task: &Task<'a>) -> bool {
        matches!(task.op, Op::Holds(relation) if self.engine.calculus.relations[relation].is_reduction)
            && task.origin.depth == 0
            && !self.agenda.log.is_empty()
            && self.has_head(task.args[0])
            && self.engine.first_unknown(&task.args[..1]).is_some()
    }
}

//! Which task the generator goes on with.

use super::grow::Generator;
use crate::checking::{Task, Wait};
use crate::lowering::Op;
use crate::terms::Term;

impl<'a> Generator<'_, 'a> {
    /// The task to go on with: the first premise of the latest rule, unless another of its premises
    /// is a side condition with something to go on. That then narrows what the others are asked.
    pub(super) fn next_choice(&self) -> Option<usize> {
        let (tasks, relations) = (&self.agenda.tasks, &self.engine.calculus.relations);
        let is_ready = |&place: &usize| {
            let task = &tasks[place];
            task.wait == Wait::Choice
                && !self.awaits_its_subject(task)
                && !self.awaits_its_start(task)
        };
        let first = (0..tasks.len()).rev().find(is_ready)?;
        let origin = tasks[first].origin;
        let Some(Op::Holds(concluded)) =
            origin.inference.map(|place| self.agenda.log[place].task.op)
        else {
            return Some(first);
        };
        let is_side_condition = |&place: &usize| match tasks[place].op {
            Op::Holds(relation) => {
                let has_head = |arg: &&Term<'a>| {
                    let arg = self.engine.walk(arg);
                    !arg.is_flexible() && !self.is_environment(arg)
                };
                !relations[relation].reaches[concluded]
                    && tasks[place].args.iter().any(|arg| has_head(&arg))
            }
            _ => true,
        };
        let siblings =
            (0..=first).rev().take_while(|&place| tasks[place].origin.depth >= origin.depth);
        let mut siblings =
            siblings.filter(|&place| std::ptr::eq(tasks[place].origin, origin)).filter(is_ready);
        siblings.find(is_side_condition).or(Some(first))
    }

    pub(super) fn is_environment(&self, term: Term<'a>) -> bool {
        self.engine.grammar[self.engine.terms.sort_of(term)].kind.is_environment()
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
            && !self.engine.walk(task.args[0]).is_flexible()
            && self.engine.first_unknown(&task.args[..1]).is_some()
    }
}

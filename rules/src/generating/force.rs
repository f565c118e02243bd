//! What the generator does when every task waits: it makes up a value, or runs a goal backward.

use super::grow::Generator;
use crate::checking::{Alternative, By, Task, Wait};
use crate::grammar::{FunctionId, Kind, ProductionId, Role};
use crate::lowering::{Op, Rule, Subject};
use crate::terms::Term;

#[derive(Clone, Copy)]
pub enum Force {
    /// Makes up a value for this unknown.
    Invent(usize),
    /// Makes up all the unknowns in so many of the task's first arguments.
    Complete(usize),
    /// The value of a call is known, so its arguments are taken from one of its clauses.
    Clause(FunctionId),
    /// The value of a substitution is known, so its phrase is taken to be that.
    Unchanged,
    /// An extended environment is known, so its newest entry is taken off.
    Newest,
    /// A name is to be free in a phrase, so it is put there.
    Mention,
}

impl Force {
    pub fn tries(self) -> usize {
        match self {
            Force::Invent(_) | Force::Complete(_) | Force::Mention => 3,
            Force::Clause(_) => 6,
            Force::Unchanged | Force::Newest => 1,
        }
    }
}

impl<'a> Generator<'_, 'a> {
    /// What gets `task` going.
    pub(super) fn force_for(&self, task: &Task<'a>) -> Force {
        let is_flexible = |place: usize| self.engine.walk(task.args[place]).is_flexible();
        let has_value = task.op.computes() && !is_flexible(task.args.len() - 1);
        match (task.op, task.wait) {
            (Op::Free, _) if is_flexible(1) => {
                self.unfinished_input(task).map_or(Force::Mention, Force::Invent)
            }
            (Op::Call(function), _)
                if (has_value || self.is_on_a_redex(task))
                    && task.growth.size > 0
                    && function < self.engine.grammar.functions.len() =>
            {
                Force::Clause(function)
            }
            (Op::Substitute { .. }, _) if has_value && is_flexible(0) => Force::Unchanged,
            (Op::Extend, _) if has_value && is_flexible(0) => Force::Newest,
            (Op::Known, _) | (_, Wait::New | Wait::Choice) => Force::Complete(task.args.len()),
            (Op::Run(..), Wait::For(unknown)) if self.source_of(unknown).0.is_none() => {
                Force::Complete(1)
            }
            (_, Wait::For(unknown)) => Force::Invent(self.source_of(unknown).1),
        }
    }

    /// Whether the call `task` is on the whole of a redex, so that its clauses are the kinds of redex.
    fn is_on_a_redex(&self, task: &Task<'a>) -> bool {
        let by = self.agenda.ancestors(task).next().map(|above| above.by);
        matches!(by, Some(By::Rule(rule)) if rule.subject == Subject::Step)
            && !self.has_head(task.args[0])
            && self.is_large(self.engine.class_of_flexible(task.args[0]))
    }

    /// An unknown of an input that has been begun. Those are finished before the phrase of `task`
    /// is made, so that it can have copies of them.
    fn unfinished_input(&self, task: &Task<'a>) -> Option<usize> {
        let mut begun = self.stock.inputs.iter().filter(|input| self.has_head(input));
        let unknown = begun.find_map(|input| self.engine.first_unknown(&[input]))?;
        Some(self.source_of(unknown).1)
            .filter(|&source| self.engine.walk(task.args[1]).unknown() != Some(source))
    }

    /// The unknown that `unknown` is computed from, through any tasks that wait, and the last such.
    fn source_of(&self, mut unknown: usize) -> (Option<usize>, usize) {
        let (tasks, mut source) = (&self.agenda.tasks, None);
        for _ in 0..tasks.len() {
            let computes_it = |task: &Task<'a>| {
                let value = task.args.last().filter(|_| task.op.computes());
                value.is_some_and(|value| self.engine.walk(value).unknown() == Some(unknown))
            };
            let place = tasks
                .iter()
                .rposition(|task| computes_it(task) && matches!(task.wait, Wait::For(_)));
            let Some(Wait::For(input)) = place.map(|place| tasks[place].wait) else { break };
            (source, unknown) = (place, input);
        }
        (source, unknown)
    }

    /// A judgment is grown in an environment whose keys are known, so that it can use them, and a
    /// context around a hole whose judgment has been computed. Gives the unknown that must have a
    /// value first, and the task that waits for it.
    pub(super) fn missing_input(&self, task: &Task<'a>) -> Option<(Option<usize>, usize)> {
        let Op::Holds(relation) = task.op else { return None };
        if let Some(axiom) =
            task.given.filter(|_| task.origin.depth == 0 && !self.agenda.log.is_empty())
        {
            let unknowns = axiom.args.iter().filter_map(|arg| self.engine.walk(arg).unknown());
            let mut sources = unknowns.map(|unknown| self.source_of(unknown));
            if let Some(computed) = sources.find(|(source, _)| source.is_some()) {
                return Some(computed);
            }
        }
        let relation = &self.engine.calculus.relations[relation];
        // The rules may make an environment themselves, as the subject or as a later part.
        let mut environments =
            relation.environments.iter().filter(|&&place| place < relation.subject);
        environments
            .find_map(|&place| self.engine.listed(task.args[place]).err())
            .map(|unknown| self.source_of(unknown))
    }

    /// Says whether the agenda, which has `task`, can go on.
    pub(super) fn force(&mut self, task: &Task<'a>, force: Force) -> bool {
        let value = task.args.last().copied();
        let is_possible = match (force, value) {
            (Force::Invent(unknown), _) => self.give_value(task, unknown),
            (Force::Clause(function), _) => return self.take_clause(task, function),
            (Force::Unchanged, Some(value)) => self.engine.unify(task.args[0], value),
            (Force::Newest, Some(value)) => {
                let parts = self.engine.walk(value).parts();
                !parts.is_empty() && self.engine.unify_all(task.args, parts)
            }
            (Force::Mention, _) => self.mention(task),
            (Force::Complete(count), _) => self.complete(task, count),
            (_, None) => false,
        };
        self.agenda.collect(self.engine, task);
        is_possible
    }

    fn complete(&mut self, task: &Task<'a>, count: usize) -> bool {
        while let Some(unknown) = self.engine.first_unknown(&task.args[..count]) {
            if !self.give_value(task, unknown) {
                return false;
            }
        }
        true
    }

    /// The call stays on the agenda, and is computed once its arguments are known: an earlier
    /// clause may match them.
    fn take_clause(&mut self, task: &Task<'a>, function: FunctionId) -> bool {
        let clauses = &self.engine.calculus.functions[function];
        let may_fit = |clause: &&Rule| {
            clause
                .head
                .iter()
                .zip(task.args)
                .all(|(pattern, arg)| self.engine.may_match(&clause.body, pattern, arg))
        };
        let fitting: Vec<_> = clauses.iter().filter(may_fit).collect();
        if let Some(call) =
            self.agenda.tasks.iter_mut().find(|call| std::ptr::eq(call.args, task.args))
        {
            call.growth.size = 0;
        }
        let (first_new, has_clause) = (self.agenda.tasks.len(), !fitting.is_empty());
        let is_taken = has_clause && {
            let clause = self.choices.pick(&fitting);
            self.take(&Task { goal: None, ..*task }, Alternative::Rule(clause))
        };
        for new in &mut self.agenda.tasks[first_new..] {
            new.growth.size = task.growth.size - 1;
        }
        is_taken
    }

    fn give_value(&mut self, task: &Task<'a>, unknown: usize) -> bool {
        let (grammar, class) = (self.engine.grammar, self.engine.class_of(unknown));
        let value = match grammar[class].kind {
            Kind::Builtin => return false,
            Kind::Names => self.name_for(task, self.engine.grammar.builtin_head(class, Role::Name)),
            _ => {
                let mut scope = self.scope_of(task, unknown);
                let mut inputs = self.stock.inputs.iter();
                let is_input =
                    inputs.any(|input| self.engine.walk(input).unknown() == Some(unknown));
                if is_input && let Some(changed) = self.changed_input(class) {
                    changed
                } else if is_input && !self.is_inner && self.is_large(class) {
                    self.lively(class, &mut scope)
                } else {
                    // Beside a redex, large phrases mostly just keep it from mattering.
                    let is_small = !is_input
                        && self.is_large(class)
                        && self.choices.bias(&[true, true, false]);
                    let size =
                        if is_small { self.choices.between(1, 3) } else { self.size_for(class) };
                    self.invent(class, size, &mut scope)
                }
            }
        };
        self.engine.unify(self.engine.terms.unknown(unknown), value)
    }

    /// A name that must be apart from something is fresh. Any other should often meet one in play.
    fn name_for(&mut self, task: &Task<'a>, head: ProductionId) -> Term<'a> {
        if matches!(task.op, Op::Take | Op::Apart | Op::Alike)
            || (task.op == Op::Extend && !self.choices.chance(1, 2))
        {
            return self.engine.terms.fresh(head, "");
        }
        let in_play = self.engine.leaves_in_play(&[], task, head);
        self.name(head, &in_play)
    }

    /// The names that a value for `unknown` should use: those that a substitution is about to replace
    /// in it, and those that are bound wherever it stands in the hypotheses.
    fn scope_of(&self, task: &Task<'a>, unknown: usize) -> Vec<Term<'a>> {
        let mut scope = None;
        let (grammar, class) = (self.engine.grammar, self.engine.class_of(unknown));
        let mut binders = grammar
            .productions
            .iter()
            .filter(|production| production.binds)
            .flat_map(|production| &production.parts);
        let may_be_bound =
            binders.any(|part| part.is_binder && grammar.can_hold(class, part.class));
        let derived =
            self.agenda.log.iter().filter(|_| may_be_bound).map(|inference| &inference.task);
        for part in derived.filter(|task| task.origin.depth == 0).flat_map(|task| task.args) {
            self.narrow_scope(part, unknown, &mut Vec::new(), &mut scope);
        }
        let replaced = task.args.iter().skip(1).step_by(2).map(|name| self.engine.walk(name));
        let replaced = replaced.filter(|_| matches!(task.op, Op::Substitute { .. }));
        scope.into_iter().flatten().chain(replaced).filter(|name| name.name().is_some()).collect()
    }

    /// Keeps in `scope` only what is bound around each place of `unknown` in `term`.
    fn narrow_scope(
        &self,
        term: Term<'a>,
        unknown: usize,
        around: &mut Vec<Term<'a>>,
        scope: &mut Option<Vec<Term<'a>>>,
    ) {
        let (engine, term) = (&*self.engine, self.engine.walk(term));
        if term.unknown() == Some(unknown) {
            let scope = scope.get_or_insert_with(|| around.clone());
            scope.retain(|name| around.iter().any(|binder| binder.is_name(name)));
        }
        if !term.is_open || term.is_flexible() || engine.is_spent() {
            return;
        }
        engine.terms.tick();
        for (place, part) in term.parts().iter().enumerate() {
            let outside = around.len();
            around.extend(engine.terms.binders(term, place).map(|binder| engine.walk(binder)));
            self.narrow_scope(part, unknown, around, scope);
            around.truncate(outside);
        }
    }
}

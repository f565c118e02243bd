//! Growing a derivation from the inside: a seed, and then one rule after another around it.
//!
//! Going down from a goal, a variable is used only where it happens to fit. Going outward, it is
//! taken apart, converted or passed on, and so is the result, until that fits the goal. The same
//! makes a value meet its elimination, and a context observe its hole.

use smallvec::SmallVec;

use super::grow::Generator;
use super::moves::Names;
use crate::checking::{Alternative, By, Growth, Inference, Origin, Task};
use crate::grammar::{RelationId, Role};
use crate::lowering::{Frame, Op, Pattern, Relation, Rule, Usage};
use crate::terms::{Parts, Term, key};

/// A rule to put around the judgment so far, which becomes its premise `frame`.
#[derive(Clone, Copy)]
pub struct Wrap<'a> {
    /// The judgment that `rule` concludes.
    pub relation: RelationId,
    pub rule: &'a Rule,
    pub frame: &'a Frame,
    /// The constant that its other premise is to be, such as a cast that is applied.
    pub constant: Option<&'a Rule>,
}

impl Wrap<'_> {
    /// Whether the work goes on in another premise, which is handed the result.
    fn hands_over(&self) -> bool {
        matches!(self.frame.usage, Usage::Opens | Usage::Binds | Usage::Passes)
            && self.frame.extensions.is_empty()
            && self.constant.is_none()
    }
}

impl<'a> Generator<'_, 'a> {
    /// A judgment of `relation` of which nothing is known.
    pub(super) fn unknown_judgment(&mut self, relation: &Relation) -> Parts<'a> {
        let parts = &self.engine.grammar[relation.head].parts;
        parts.iter().map(|part| self.engine.new_unknown(part.class)).collect()
    }

    /// The goal that `task` grows towards.
    pub(super) fn goal_of(&self, task: &Task<'a>) -> Task<'a> {
        self.agenda.log[task.origin.inference.expect("a seed is sown for a goal")].task
    }

    /// The place in the log of the judgment that `task` has so far.
    pub(super) fn so_far(&self, task: &Task<'a>) -> Option<usize> {
        self.agenda.log.iter().rposition(|inference| std::ptr::eq(inference.task.args, task.args))
    }

    /// How many entries of the hole's environments have no binder yet.
    pub(super) fn unbound(&self, task: &Task<'a>) -> usize {
        let goal = self.goal_of(task);
        goal.given.map_or(0, |_| self.entries(task).len().saturating_sub(self.entries(&goal).len()))
    }

    pub(super) fn may_close(&self, task: &Task<'a>) -> bool {
        let goal = self.goal_of(task);
        let mut pairs = task.args.iter().zip(goal.args);
        matches!(task.op, Op::Outward(id) if goal.op == Op::Holds(id))
            && self.unbound(task) == 0
            && pairs.all(|(own, wanted)| {
                std::ptr::eq(*own, *wanted) || self.engine.may_unify(own, wanted)
            })
    }

    /// Makes the judgment so far the one that was asked for.
    pub(super) fn close(&mut self, task: &Task<'a>) -> bool {
        let (goal, Some(last)) = (self.goal_of(task), self.so_far(task)) else { return false };
        self.agenda
            .log
            .push(Inference { task: Task { args: goal.args, ..*task }, by: By::Earlier(last) });
        self.engine.unify_all(goal.args, task.args)
    }

    pub(super) fn wrap(&mut self, task: &Task<'a>, wrap: Wrap<'a>) -> bool {
        let (id, Some(inner)) = (wrap.relation, self.so_far(task)) else { return false };
        let (left, is_overdrawn) = (
            task.growth.size.saturating_sub(wrap.rule.traits.nodes),
            task.growth.size == 0 && self.unbound(task) == 0,
        );
        let is_last = self.is_last(task, wrap, left);
        let beside = self.size_beside(task, wrap, left, is_last);
        if task.growth.is_stored && wrap.hands_over() {
            self.focus = Some(self.entries(task).len());
        }

        let args = self.unknown_judgment(&self.engine.calculus.relations[id]);
        let overdraft = task.growth.overdraft.saturating_add(is_overdrawn.into());
        let with = |op, size| Task {
            growth: Growth { size, overdraft, is_stored: false, ..task.growth },
            ..task.part(op, task.args)
        };
        let conclusion =
            Task { args: self.engine.terms.slice(&args), ..with(Op::Holds(id), beside) };
        let rest = Task { args: conclusion.args, ..with(Op::Outward(id), left - beside) };

        let first_new = self.agenda.tasks.len();
        if !self.conclude_from(&conclusion, wrap.rule, wrap.frame, inner) {
            return false;
        }
        self.share(&conclusion, wrap.rule, first_new);
        if let Some(constant) = wrap.constant
            && let Some(place) =
                self.agenda.tasks[first_new..].iter().position(|new| new.op == conclusion.op)
        {
            let premise = self.agenda.tasks.remove(first_new + place);
            if !self.take(&premise, Alternative::Rule(constant)) {
                return false;
            }
        }
        // The last rule is told the goal before its other premises are grown.
        if is_last && self.may_close(&rest) {
            return self.close(&rest);
        }
        self.agenda.tasks.insert(first_new, rest);
        true
    }

    /// Whether to end with `wrap`, if that can conclude the goal.
    fn is_last(&mut self, task: &Task<'a>, wrap: Wrap<'a>, left: usize) -> bool {
        let (goal, traits) = (self.goal_of(task), wrap.rule.traits);
        if wrap.hands_over() {
            return left <= 2 || task.growth.is_stored || self.choices.chance(3, 4);
        }
        let is_observed = goal.origin.depth == 0 && !self.has_results(&goal);
        left <= 1 && !is_observed && !traits.introduces && !traits.keeps_subject
    }

    /// How much of the size that is `left` the other premises of `wrap` get.
    fn size_beside(
        &mut self,
        task: &Task<'a>,
        wrap: Wrap<'a>,
        left: usize,
        is_last: bool,
    ) -> usize {
        let size = match wrap.hands_over() {
            _ if wrap.rule.traits.branches <= 1 => 0,
            _ if wrap.constant.is_some() => 1,
            true if is_last => left,
            // An argument is mostly small, so that there is room for what becomes of the result.
            false if self.results(task).any(|result| self.is_compound(result)) => {
                self.choices.choose([(8, 1), (8, 3), (4, 5), (2, left / 2)])
            }
            _ => 1 + self.choices.split(left).0,
        };
        size.min(left)
    }

    /// Takes `rule` for `conclusion`, with the inference at `inner` for the premise `frame`.
    fn conclude_from(
        &mut self,
        conclusion: &Task<'a>,
        rule: &'a Rule,
        frame: &Frame,
        inner: usize,
    ) -> bool {
        let (goals, derived) = (&rule.body.goals, self.agenda.log[inner].task.args);
        let results = &self.engine.calculus.relations[frame.relation].results;
        // A binder over the judgment takes the name of the entry that it makes.
        let mut environments = Parts::from_slice(derived);
        let mut names = Names::new();
        for &part in results {
            self.add_binders(&rule.body, &goals[frame.goal].args[part], derived[part], &mut names);
        }
        let mut taken_off: SmallVec<[[Term<'a>; 2]; 2]> = SmallVec::new();
        for extension in &frame.extensions {
            let list = self.engine.listed(environments[extension.part]).map(|list| list.parts());
            let Ok(&[older, entry]) = list else { return false };
            if let Pattern::Node(_, parts) = &goals[extension.goal].args[1]
                && let Pattern::Slot(slot) = parts[0]
            {
                names.push((slot, key(entry)));
            }
            environments[extension.part] = older;
            taken_off.push([older, entry]);
        }
        let first_new = self.agenda.tasks.len();
        if !self.engine.apply_rule(&mut self.agenda, conclusion, rule, &names) {
            return false;
        }
        let place_of = |generator: &Self, goal: usize| {
            let is_it =
                |task: &Task<'a>| task.goal.is_some_and(|own| std::ptr::eq(own, &goals[goal]));
            first_new
                + generator.agenda.tasks[first_new..]
                    .iter()
                    .position(is_it)
                    .expect("each goal has a task")
        };
        let premise = self.agenda.tasks.remove(place_of(self, frame.goal));
        self.agenda.log.push(Inference { task: premise, by: By::Earlier(inner) });
        let is_unified = self.engine.unify_all(premise.args, derived)
            && frame.extensions.iter().zip(taken_off).all(|(extension, parts)| {
                let args = self.agenda.tasks[place_of(self, extension.goal)].args;
                self.engine.unify_all(args, &parts)
            });
        is_unified && (frame.keeps_environments || self.empty_other_environments(premise.origin))
    }

    /// Where a rule joins environments, the others add nothing that would have to be bound too.
    fn empty_other_environments(&mut self, origin: &Origin<'a>) -> bool {
        let slots =
            origin.body.slots.iter().zip(origin.slots).filter(|(slot, _)| !slot.is_computed);
        for (slot, value) in slots {
            if !self.has_head(value)
                && let Some(empty) = self.engine.grammar.own(slot.class, Role::Empty)
                && !self.engine.unify(value, self.engine.terms.node(empty, &[]))
            {
                return false;
            }
        }
        true
    }
}

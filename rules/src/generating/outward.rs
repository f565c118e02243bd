//! Growing a derivation from the inside: a seed, and then one rule after another around it.
//!
//! Going down from a goal, a variable is used only where it happens to fit. Going outward, it is
//! taken apart, converted or passed on, and so is the result, until that fits the goal. The same
//! makes a value meet its elimination, and a context observe its hole.

use smallvec::SmallVec;

use super::grow::Generator;
use super::moves::{Move, Names, Seed};
use super::style::WHOLE;
use crate::checking::{Alternative, By, Growth, Inference, Origin, Task};
use crate::grammar::{Kind, RelationId};
use crate::lowering::{Frame, Op, Pattern, Relation, Rule, Usage};
use crate::terms::{Parts, Term, key};

/// How many rules may be put around a judgment once the size is spent.
const MOST_OVERDRAFT: u8 = 4;

impl<'a> Generator<'_, 'a> {
    /// `total` is the weight of the rules that could conclude `task`.
    pub(super) fn offer_seeds(&mut self, task: &Task<'a>, id: RelationId, total: u32) {
        let relation = &self.engine.calculus.relations[id];
        if !self.is_open_to_any_phrase(task, relation) {
            return;
        }
        if let Some(axiom) = task.given {
            let is_placed = |&part: &usize| self.engine.listed(axiom.args[part]).is_ok();
            if axiom.relation == id && relation.environments.iter().all(is_placed) {
                self.offer(total.saturating_mul(12).max(1), Move::Sow(Seed::Hole));
            }
            return;
        }
        let mut frames = relation.rules.iter().flat_map(|rule| &rule.frames);
        if relation.environments.is_empty() || !frames.any(|frame| frame.keeps_environments) {
            return;
        }
        let share =
            |sixteenths: u32| (total / WHOLE).saturating_mul(sixteenths).max(sixteenths.min(1));
        let size = task.growth.size;
        if self.style.is_focused && self.is_run && task.origin.depth == 0 && size >= 8 {
            self.offer_values(relation, id, share(16 * WHOLE));
        }
        let uses =
            match size {
                2.. if task.growth.is_stored && self.has_idle_variable(task, relation) => {
                    if size >= 7 { 8 } else { 4 * WHOLE }
                }
                2.. if task.growth.is_stored && !self.is_wanted(task, relation) => 4,
                2.. if self.focus.is_some() => 6 * WHOLE,
                0 | 1 => self.style.uses / 8,
                _ => self.style.uses,
            };
        if task.growth.overdraft == 0 {
            self.offer_variables(task, relation, share(uses));
        }
        if size >= 5 {
            let builds =
                self.style.builds * if self.is_run && task.origin.depth == 0 { 6 } else { 1 };
            self.offer_introductions(relation, id, share(builds));
        }
        if task.origin.depth == 0 && self.is_run && size >= 5 {
            self.offer(share(6), Move::Sow(Seed::Any));
        }
    }

    fn is_open_to_any_phrase(&self, task: &Task<'a>, relation: &Relation) -> bool {
        let is_open = |&part: &usize| {
            let unknown = self.engine.walk(task.args[part]).unknown();
            let kind =
                unknown.map(|unknown| self.engine.grammar[self.engine.class_of(unknown)].kind);
            matches!(kind, Some(Kind::Sort | Kind::Context))
        };
        !relation.is_reduction && !relation.is_formation() && relation.spelt.iter().all(is_open)
    }

    /// A variable is likelier if it has had few uses, and if the goal may come out of it.
    fn offer_variables(&mut self, task: &Task<'a>, relation: &Relation, total: u32) {
        let engine = &*self.engine;
        let subject = engine.grammar[relation.head].parts[relation.subject].class;
        let entries = self.entries_of(task, relation);
        let merit = |(age, &entry): (usize, &Term<'a>)| {
            let name = engine.walk(entry.parts().first().filter(|_| !entry.is_flexible())?);
            let parts = &entry.parts()[1..];
            let is_plain = parts.iter().all(|part| self.is_atom(part));
            let holds_goal = |part: &Term<'a>| {
                relation.results.iter().all(|&result| self.may_hold(part, task.args[result]))
            };
            let form = match parts.iter().any(holds_goal) {
                _ if is_plain => 1,
                _ if parts.iter().all(|part| !self.has_head(part)) => 4,
                true => 12,
                false => 8,
            };
            let need = if self.focus == Some(age) {
                6
            } else if self.uses(name) == 0 {
                2
            } else {
                1
            };
            engine.terms.has_head_of(name, subject).then_some((form * need, name))
        };
        let variables: SmallVec<[(u32, Term<'a>); 8]> =
            entries.iter().rev().enumerate().filter_map(merit).collect();
        // Variables with little merit get less than the whole share.
        let all = variables.iter().map(|(merit, _)| merit).sum::<u32>().max(12);
        for (merit, name) in variables {
            self.offer(
                (total / all).saturating_mul(merit).max(total.min(1)),
                Move::Sow(Seed::Variable(name)),
            );
        }
    }

    /// The entries of the environments of `task`, the newest first.
    fn entries_of(&self, task: &Task<'a>, relation: &Relation) -> Parts<'a> {
        let entries = |&part: &usize| self.engine.open_entries(task.args[part]).unwrap_or_default();
        relation.environments.iter().flat_map(entries).collect()
    }

    /// Whether `term` has the form of `pattern` with no unknown being given one.
    fn is_instance(&self, term: Term<'a>, pattern: &Pattern) -> bool {
        let Pattern::Node(_, parts) = pattern else { return true };
        let term = self.engine.walk(term);
        !term.is_flexible()
            && term.parts().iter().zip(parts).all(|(part, pattern)| self.is_instance(part, pattern))
    }

    /// Whether a variable that can be taken apart has had no use.
    fn has_idle_variable(&self, task: &Task<'a>, relation: &Relation) -> bool {
        self.entries_of(task, relation).iter().filter(|entry| !entry.is_flexible()).any(|entry| {
            self.uses(key(entry)) == 0
                && entry.parts()[1..].iter().any(|part| self.has_head(part) && !self.is_atom(part))
        })
    }

    fn is_atom(&self, term: Term<'a>) -> bool {
        let term = self.engine.walk(term);
        !term.is_flexible() && term.parts().is_empty()
    }

    /// Whether `part` may be `whole`, or stand in it.
    fn may_hold(&self, whole: Term<'a>, part: Term<'a>) -> bool {
        let whole = self.engine.walk(whole);
        self.engine.may_unify(whole, part)
            || (!whole.is_flexible()
                && whole.parts().iter().any(|inner| self.may_hold(inner, part)))
    }

    fn offer_introductions(&mut self, relation: &'a Relation, id: RelationId, total: u32) {
        let rules = relation
            .rules
            .iter()
            .filter(|rule| rule.traits.introduces && !rule.traits.needs_a_variable);
        let weights: SmallVec<[u32; 8]> =
            rules.clone().map(|rule| self.preference(id, rule)).collect();
        let all = weights.iter().sum::<u32>().max(1);
        for (rule, weight) in rules.zip(weights) {
            self.offer((total / all).saturating_mul(weight), Move::Sow(Seed::Built(rule)));
        }
    }

    /// Offers each rule whose result can be taken apart, for a value that is to be bound.
    fn offer_values(&mut self, relation: &'a Relation, id: RelationId, total: u32) {
        let has_parts = |rule: &&Rule| {
            let is_atom =
                |&part: &usize| rule.head[part].head().is_some() && !rule.head[part].has_parts();
            rule.traits.branches > 0
                && !rule.traits.needs_a_variable
                && !rule.traits.keeps_subject
                && !relation.results.iter().all(is_atom)
        };
        let rules = relation.rules.iter().filter(has_parts);
        // A rule with one premise gives a value for less.
        let weights: SmallVec<[u32; 8]> = rules
            .clone()
            .map(|rule| {
                self.preference(id, rule)
                    * if rule.traits.introduces || rule.traits.supplies { 4 } else { 1 }
                    * if rule.traits.branches == 1 { 2 } else { 1 }
            })
            .collect();
        let all = weights.iter().sum::<u32>().max(1);
        for (rule, weight) in rules.zip(weights) {
            self.offer((total / all).saturating_mul(weight), Move::Sow(Seed::Shared(rule)));
        }
    }

    /// A judgment of `relation` of which nothing is known.
    fn unknown_judgment(&mut self, relation: &Relation) -> Parts<'a> {
        let parts = &self.engine.grammar[relation.head].parts;
        parts.iter().map(|part| self.engine.new_unknown(part.class)).collect()
    }

    pub(super) fn sow(&mut self, goal: &Task<'a>, seed: Seed<'a>) -> bool {
        let (Op::Holds(id), Some(relation)) = (goal.op, self.relation_of(goal)) else {
            return false;
        };
        let (inference, depth) = (Some(self.agenda.log.len()), goal.origin.depth + 1);
        let origin = self.engine.terms.alloc(Origin { inference, depth, ..*goal.origin });
        self.agenda.log.push(Inference { task: *goal, by: By::Outward });

        let mut args = self.unknown_judgment(relation);
        for &part in &relation.environments {
            args[part] = goal.args[part];
        }
        let size = goal.growth.size;
        let own_size = match seed {
            Seed::Variable(_) | Seed::Hole => 1,
            Seed::Built(_) => 2 + self.choices.split(size * 2 / 5).0,
            Seed::Shared(_) => {
                self.choices.choose([(1, 2), (3, 4), (3, 7), (3, 9)]).min(size / 2 + 3)
            }
            Seed::Any => size * 3 / 4,
        };
        match (seed, goal.given) {
            (Seed::Variable(name), _) => {
                self.used.push(name);
                for &part in &relation.spelt[..1] {
                    args[part] = name;
                }
            }
            (Seed::Hole, Some(axiom)) => args = axiom.args.into(),
            _ => {}
        }
        let args = self.engine.terms.slice(&args);
        let task = |op, size| Task {
            growth: Growth {
                size,
                is_stored: matches!(seed, Seed::Built(_) | Seed::Shared(_)),
                ..goal.growth
            },
            ..Task::new(op, args, origin)
        };
        let mut outward = task(Op::Outward(id), size.saturating_sub(own_size));
        outward.growth.is_stored = matches!(seed, Seed::Shared(_));
        self.agenda.tasks.push(outward);
        let own = task(goal.op, own_size);
        match seed {
            Seed::Built(rule) | Seed::Shared(rule) => self.take(&own, Alternative::Rule(rule)),
            Seed::Hole => self.take(&Task { given: goal.given, ..own }, Alternative::Axiom),
            Seed::Variable(_) | Seed::Any => {
                self.agenda.tasks.push(own);
                true
            }
        }
    }

    /// The goal that `task` grows towards.
    fn goal_of(&self, task: &Task<'a>) -> Task<'a> {
        self.agenda.log[task.origin.inference.expect("a seed is sown for a goal")].task
    }

    /// The place in the log of the judgment that `task` has so far.
    fn so_far(&self, task: &Task<'a>) -> Option<usize> {
        self.agenda.log.iter().rposition(|inference| std::ptr::eq(inference.task.args, task.args))
    }

    /// How many entries the judgment so far has that its goal has not.
    fn unbound(&self, task: &Task<'a>, relation: &Relation) -> usize {
        let goal = self.goal_of(task);
        let length = |all: Term<'a>| self.engine.open_entries(all).map_or(0, |all| all.len());
        let more = |&part: &usize| length(task.args[part]).saturating_sub(length(goal.args[part]));
        if goal.given.is_some() { relation.environments.iter().map(more).sum() } else { 0 }
    }

    /// Whether there is something in the results of `task` to take apart.
    fn has_parts(&self, task: &Task<'a>, relation: &Relation) -> bool {
        relation
            .results
            .iter()
            .any(|&part| self.has_head(task.args[part]) && !self.is_atom(task.args[part]))
    }

    /// Whether `goal` asks for results of some form.
    fn is_wanted(&self, goal: &Task<'a>, relation: &Relation) -> bool {
        relation.results.iter().all(|&part| self.has_head(goal.args[part]))
    }

    fn may_close(&self, args: &[Term<'a>], goal: &Task<'a>) -> bool {
        args.iter()
            .zip(goal.args)
            .all(|(own, wanted)| std::ptr::eq(*own, *wanted) || self.engine.may_unify(own, wanted))
    }

    pub(super) fn offer_frames(&mut self, task: &Task<'a>, id: RelationId) {
        let (relation, goal) = (&self.engine.calculus.relations[id], self.goal_of(task));
        let Some(last) = self.so_far(task) else { return };
        let is_seed = Some(last) <= task.origin.inference.map(|sown| sown + 1);
        let is_variable = self.engine.walk(task.args[relation.subject]).name().is_some();
        let is_built = matches!(self.agenda.log[last].by, By::Rule(rule) if rule.traits.introduces);
        let has_parts = self.has_parts(task, relation);
        if task.growth.is_stored && !has_parts {
            return;
        }
        let (size, unbound) = (task.growth.size, self.unbound(task, relation));
        if unbound == 0 && self.may_close(task.args, &goal) {
            let is_wanted = self.is_wanted(&goal, relation);
            let is_observed = goal.origin.depth == 0;
            let weight = match size {
                _ if is_seed && !is_observed => 1,
                _ if has_parts && !is_wanted && (is_built || is_observed) => 40,
                0 | 1 => 20_000,
                // Whatever else is done with a plain result can only hide it.
                _ if goal.given.is_some() && !has_parts => 4000,
                2..=3 => 2000,
                4..=6 => 400,
                _ => 40,
            };
            self.offer(weight, Move::Close);
        }
        if task.growth.overdraft >= MOST_OVERDRAFT {
            return;
        }
        let first = self.moves.len();
        for rule in &relation.rules {
            for frame in &rule.frames {
                let premise = &rule.body.goals[frame.goal];
                let mut parts = premise.args.iter().zip(task.args);
                let is_in_place = match frame.extensions.len() {
                    0 => frame.keeps_environments || goal.given.is_some(),
                    entries => entries <= unbound,
                };
                if is_in_place
                    && parts.all(|(pattern, arg)| self.engine.may_match(&rule.body, pattern, arg))
                {
                    let weight = match frame.usage {
                        _ if !frame.extensions.is_empty() => {
                            if size <= 2 * unbound {
                                200
                            } else {
                                20
                            }
                        }
                        _ if rule.traits.keeps_subject => 0,
                        Usage::Binds if task.growth.is_stored && has_parts => 4000,
                        Usage::Passes if task.growth.is_stored && has_parts => 1000,
                        // A second name for a variable shows little.
                        Usage::Binds if is_variable => 2,
                        Usage::Passes if is_variable => 12,
                        Usage::Eliminates if is_built || has_parts => 120,
                        Usage::Eliminates => {
                            if size >= 1 {
                                30
                            } else {
                                4
                            }
                        }
                        Usage::Converts => {
                            if size >= 1 {
                                50
                            } else {
                                20
                            }
                        }
                        Usage::Binds if size >= 6 => {
                            if has_parts {
                                80
                            } else {
                                6
                            }
                        }
                        Usage::Passes if size >= 6 => {
                            if has_parts {
                                30
                            } else {
                                6
                            }
                        }
                        Usage::Binds | Usage::Passes => 5,
                        Usage::Keeps if size >= 3 => 4,
                        Usage::Keeps => 0,
                    };
                    let is_as_it_is = relation
                        .results
                        .iter()
                        .all(|&part| self.is_instance(task.args[part], &premise.args[part]));
                    let weight = (weight * self.preference(id, rule))
                        .div_ceil(if is_as_it_is || !has_parts { 1 } else { 6 });
                    self.offer(weight, Move::Wrap(rule, frame));
                }
            }
        }
        self.weigh_conversions(task, first);
    }

    pub(super) fn close(&mut self, task: &Task<'a>) -> bool {
        let Some(last) = self.so_far(task) else { return false };
        let goal = self.goal_of(task);
        self.agenda
            .log
            .push(Inference { task: Task { args: goal.args, ..*task }, by: By::Earlier(last) });
        self.engine.unify_all(goal.args, task.args)
    }

    pub(super) fn wrap(&mut self, task: &Task<'a>, rule: &'a Rule, frame: &'a Frame) -> bool {
        let (Op::Outward(id), Some(inner)) = (task.op, self.so_far(task)) else { return false };
        let (relation, goal) = (&self.engine.calculus.relations[id], self.goal_of(task));
        let args = self.unknown_judgment(relation);
        let args = self.engine.terms.slice(&args);

        let left = task.growth.size.saturating_sub(rule.traits.nodes);
        let goes_on_inside =
            matches!(frame.usage, Usage::Binds | Usage::Passes) && frame.extensions.is_empty();
        let is_last = match goes_on_inside {
            true => left <= 2 || task.growth.is_stored || self.choices.chance(3, 4),
            false => left <= 1 && !rule.traits.introduces && !rule.traits.keeps_subject,
        };
        let has_parts = self.has_parts(task, relation);
        if task.growth.is_stored && goes_on_inside {
            self.focus = Some(self.entries_of(task, relation).len());
        }
        let own_size = match rule.traits.branches {
            0 | 1 => 0,
            _ if is_last && goes_on_inside => left,
            // An argument is mostly small, so that there is room for what becomes of the result.
            _ if has_parts && !goes_on_inside => {
                self.choices.choose([(4, 1), (4, 3), (2, 5), (1, left / 2)]).min(left)
            }
            _ => (1 + self.choices.split(left).0).min(left),
        };
        let is_overdrawn = task.growth.size == 0
            && frame.extensions.is_empty()
            && self.unbound(task, relation) == 0;
        let growth = Growth {
            size: left - own_size,
            overdraft: task.growth.overdraft + u8::from(is_overdrawn),
            is_stored: false,
            ..task.growth
        };
        let rest = Task { growth, ..task.part(task.op, args) };
        let mut conclusion = rest.part(Op::Holds(id), args);
        (conclusion.growth.size, conclusion.growth.is_stored) = (own_size, false);

        let below = self.agenda.tasks.len();
        if !self.conclude_from(&conclusion, rule, frame, inner) {
            return false;
        }
        self.share(&conclusion, rule, below);
        if is_last
            && self.unbound(&rest, relation) == 0
            && self.may_close(args, &goal)
            && (goes_on_inside || goal.origin.depth > 0 || self.is_wanted(&goal, relation))
        {
            return self.close(&rest);
        }
        self.agenda.tasks.insert(below, rest);
        true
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
        let results = self.relation_of(conclusion).map_or(&[][..], |relation| &relation.results);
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
                && let Some(empty) =
                    self.engine.grammar.own(slot.class, crate::grammar::Role::Empty)
                && !self.engine.unify(value, self.engine.terms.node(empty, &[]))
            {
                return false;
            }
        }
        true
    }
}

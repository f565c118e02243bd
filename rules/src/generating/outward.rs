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
        let uses = match size {
            0 | 1 => self.style.uses / 8,
            2..=10 => self.style.uses,
            _ => self.style.uses / 3,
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
            self.offer(share(12), Move::Sow(Seed::Any));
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
        let environments = relation.environments.iter();
        let entries =
            environments.flat_map(|&part| engine.open_entries(task.args[part]).unwrap_or_default());
        let merit = |entry: Term<'a>| {
            let name = engine.walk(entry.parts().first().filter(|_| !entry.is_flexible())?);
            let parts = &entry.parts()[1..];
            let is_plain = parts.iter().all(|part| self.is_atom(part));
            let holds_goal = |part: &Term<'a>| {
                relation.results.iter().all(|&result| self.may_hold(part, task.args[result]))
            };
            let form = match parts.iter().any(holds_goal) {
                _ if is_plain => 1,
                true => 6,
                false => 3,
            };
            let need = if self.uses(name) == 0 { 2 } else { 1 };
            engine.terms.has_head_of(name, subject).then_some((form * need, name))
        };
        let variables: SmallVec<[(u32, Term<'a>); 8]> = entries.filter_map(merit).collect();
        // Variables with little merit get less than the whole share.
        let all = variables.iter().map(|(merit, _)| merit).sum::<u32>().max(6);
        for (merit, name) in variables {
            self.offer(
                (total / all).saturating_mul(merit).max(total.min(1)),
                Move::Sow(Seed::Variable(name)),
            );
        }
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
            growth: Growth { size, is_stored: matches!(seed, Seed::Built(_)), ..goal.growth },
            ..Task::new(op, args, origin)
        };
        self.agenda.tasks.push(task(Op::Outward(id), size.saturating_sub(own_size)));
        let own = task(goal.op, own_size);
        match seed {
            Seed::Built(rule) => self.take(&own, Alternative::Rule(rule)),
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
        let is_built = matches!(self.agenda.log[last].by, By::Rule(rule) if rule.traits.introduces);
        let has_parts = relation
            .results
            .iter()
            .any(|&part| self.has_head(task.args[part]) && !self.is_atom(task.args[part]));
        let (size, unbound) = (task.growth.size, self.unbound(task, relation));
        if unbound == 0 && self.may_close(task.args, &goal) {
            let is_wanted = self.is_wanted(&goal, relation);
            let is_observed = goal.origin.depth == 0;
            let weight = match size {
                _ if is_seed && !is_observed => 1,
                _ if has_parts && !is_wanted && (is_built || is_observed) => 40,
                0 | 1 => 20_000,
                2..=4 => 2000,
                _ if has_parts && !is_wanted => 200,
                _ => 800,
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
                                120
                            } else {
                                30
                            }
                        }
                        Usage::Passes if size >= 6 => {
                            if has_parts {
                                40
                            } else {
                                15
                            }
                        }
                        Usage::Binds | Usage::Passes => 10,
                        Usage::Keeps if size >= 3 => 4,
                        Usage::Keeps => 0,
                    };
                    let weight = weight * self.preference(id, rule);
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
            true => left <= 2 || self.choices.chance(3, 4),
            false => left <= 1 && !rule.traits.introduces && !rule.traits.keeps_subject,
        };
        let own_size = match rule.traits.branches {
            0 | 1 => 0,
            _ if is_last && goes_on_inside => left,
            _ => (1 + self.choices.split(left * 2 / 3).0).min(left),
        };
        let is_overdrawn = task.growth.size == 0
            && frame.extensions.is_empty()
            && self.unbound(task, relation) == 0;
        let growth = Growth {
            size: left - own_size,
            overdraft: task.growth.overdraft + u8::from(is_overdrawn),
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

//! Where a derivation that grows outward starts: at a variable, at a new value, or at the hole.

use smallvec::SmallVec;

use super::grow::Generator;
use super::moves::Move;
use super::style::{WHOLE, part_of};
use crate::checking::{Alternative, By, Growth, Inference, Origin, Task};
use crate::grammar::{Kind, RelationId};
use crate::lowering::{Op, Relation, Rule};
use crate::terms::{Term, key};

#[derive(Clone, Copy)]
pub enum Seed<'a> {
    /// A name, as the subject of this judgment.
    Variable(RelationId, Term<'a>),
    /// A phrase that this rule introduces.
    Built(&'a Rule),
    /// A phrase that this rule concludes, which is then bound, and used again and again.
    Shared(&'a Rule),
    /// Any derivation.
    Any,
    Hole,
}

type Merits<'a> = SmallVec<[(u32, Seed<'a>); 8]>;

impl<'a> Generator<'_, 'a> {
    /// `rules` is the weight of all the rules that could conclude `task`.
    pub(super) fn offer_seeds(&mut self, task: &Task<'a>, id: RelationId, rules: u32) {
        let relation = &self.engine.calculus.relations[id];
        if !self.is_open_to_any_phrase(task, relation) {
            return;
        }
        if let Some(axiom) = task.given {
            let is_listed = |&part: &usize| self.engine.listed(axiom.args[part]).is_ok();
            let mut environments =
                self.engine.calculus.relations[axiom.relation].environments.iter();
            if relation.kin.contains(&axiom.relation) && environments.all(is_listed) {
                self.offer(part_of(rules, 12 * WHOLE).max(1), Move::Sow(Seed::Hole));
            }
            return;
        }
        if relation.environments.is_empty() || self.style.is_plain {
            return;
        }
        let (size, is_program) = (task.growth.size, self.is_run && task.origin.depth == 0);
        if task.growth.overdraft == 0 {
            // Variables with little merit get less than the whole share.
            let (merits, share) = (self.variables(task, relation), self.share_of_uses(task));
            self.offer_shares(merits, 12, part_of(rules, share));
        }
        if size >= 5 {
            let share = self.style.builds * if is_program { 6 } else { 1 };
            let merits = self.introductions(id);
            self.offer_shares(merits, 1, part_of(rules, share));
        }
        if is_program && size >= 5 {
            self.offer(part_of(rules, 6), Move::Sow(Seed::Any));
        }
        if is_program && size >= 8 && self.style.is_focused {
            let merits = self.values(id);
            self.offer_shares(merits, 1, part_of(rules, 16 * WHOLE));
        }
    }

    fn is_open_to_any_phrase(&self, task: &Task<'a>, relation: &Relation) -> bool {
        let is_open = |&part: &usize| {
            let unknown = self.engine.walk(task.args[part]).unknown();
            let class = unknown.map(|unknown| self.engine.class_of(unknown));
            class.is_some_and(|class| {
                matches!(self.engine.grammar[class].kind, Kind::Sort | Kind::Context)
            })
        };
        !relation.is_reduction && !relation.is_formation() && relation.spelt.iter().all(is_open)
    }

    /// Divides `weight` among seeds by their merits, which count as `least` at least.
    fn offer_shares(&mut self, merits: Merits<'a>, least: u32, weight: u32) {
        let all: u64 = merits.iter().map(|(merit, _)| u64::from(*merit)).sum();
        for (merit, seed) in merits {
            let share = (u64::from(weight) * u64::from(merit)).div_ceil(all.max(least.into()));
            self.offer(share as u32, Move::Sow(seed));
        }
    }

    fn share_of_uses(&self, task: &Task<'a>) -> u32 {
        let is_idle = |entry: &Term<'a>| {
            self.uses(key(entry)) == 0
                && entry.parts()[1..].iter().any(|part| self.is_compound(part))
        };
        let is_stored = task.growth.is_stored;
        let has_idle = is_stored && self.entries(task).iter().any(is_idle);
        match task.growth.size {
            0 | 1 => part_of(self.style.uses, 2),
            // A value that is being built takes its form first, and then uses what it has bound.
            2..=6 if has_idle => 4 * WHOLE,
            _ if has_idle => 8,
            _ if is_stored => 4,
            _ if self.focus.is_some() => 6 * WHOLE,
            _ => self.style.uses,
        }
    }

    /// A variable is likelier if it can be taken apart, if the goal may come out of it, and if it
    /// has had no use.
    fn variables(&self, task: &Task<'a>, relation: &Relation) -> Merits<'a> {
        let may_be_subject = |name: Term<'a>, id: RelationId| {
            let kin = &self.engine.calculus.relations[id];
            self.engine
                .terms
                .has_head_of(name, self.engine.grammar[kin.head].parts[kin.spelt[0]].class)
        };
        let merit = |(age, &entry): (usize, &Term<'a>)| {
            let (name, parts) = (self.engine.walk(key(entry)), &entry.parts()[1..]);
            let holds_goal =
                |part: &Term<'a>| self.results(task).all(|goal| self.may_hold(part, goal));
            let form = match parts.iter().any(|part| self.is_compound(part)) {
                true if parts.iter().any(holds_goal) => 12,
                true => 8,
                false if parts.iter().all(|part| self.is_atom(part)) => 1,
                false => 4,
            };
            let need = match self.uses(name) {
                _ if self.focus == Some(age) => 6,
                0 => 2,
                _ => 1,
            };
            let id = relation.kin.iter().find(|&&id| may_be_subject(name, id))?;
            Some((form * need, Seed::Variable(*id, name)))
        };
        self.entries(task).iter().rev().enumerate().filter_map(merit).collect()
    }

    fn introductions(&mut self, id: RelationId) -> Merits<'a> {
        let rules = self.engine.calculus.relations[id].rules.iter();
        let rules = rules.filter(|rule| rule.traits.introduces && !rule.traits.needs_a_variable);
        rules.map(|rule| (self.preference(id, rule), Seed::Built(rule))).collect()
    }

    /// Each rule whose result may be worth binding. One with one premise gives that for less.
    fn values(&mut self, id: RelationId) -> Merits<'a> {
        let relation = &self.engine.calculus.relations[id];
        let may_be_compound = |rule: &&Rule| {
            let mut results = relation.results.iter().map(|&part| &rule.head[part]);
            let traits = rule.traits;
            (traits.branches > 0 && !traits.needs_a_variable && !traits.keeps_subject)
                && results.any(|result| result.head().is_none() || result.has_parts())
        };
        let merit = |rule: &Rule| match (
            rule.traits.introduces || rule.traits.supplies,
            rule.traits.branches,
        ) {
            (true, 1) => 8,
            (true, _) => 3,
            (false, _) => 2,
        };
        let rules = relation.rules.iter().filter(may_be_compound);
        rules.map(|rule| (self.preference(id, rule) * merit(rule), Seed::Shared(rule))).collect()
    }

    /// Puts `seed` on the agenda, and under it the task of going on from there to `goal`.
    pub(super) fn sow(&mut self, goal: &Task<'a>, seed: Seed<'a>) -> bool {
        let (Op::Holds(outer), relations) = (goal.op, &self.engine.calculus.relations) else {
            return false;
        };
        let id = match (seed, goal.given) {
            (Seed::Variable(id, _), _) => id,
            (Seed::Hole, Some(axiom)) => axiom.relation,
            _ => outer,
        };
        let (op, relation) = (Op::Holds(id), &relations[id]);
        let (inference, depth) = (Some(self.agenda.log.len()), goal.origin.depth + 1);
        let origin = self.engine.terms.alloc(Origin { inference, depth, ..*goal.origin });
        self.agenda.log.push(Inference { task: *goal, by: By::Outward });

        let mut args = self.unknown_judgment(relation);
        for (&part, &its) in relation.environments.iter().zip(&relations[outer].environments) {
            args[part] = goal.args[its];
        }
        match (seed, goal.given) {
            (Seed::Variable(_, name), _) => {
                self.used.push(name);
                args[relation.spelt[0]] = name;
            }
            (Seed::Shared(rule), _) if !rule.traits.introduces => self.give_a_form(id, &mut args),
            (Seed::Hole, Some(axiom)) => args = axiom.args.into(),
            _ => {}
        }
        let (args, size) =
            (self.engine.terms.slice(&args), self.size_of_seed(seed, goal.growth.size));
        let task = |op, size, is_stored| Task {
            growth: Growth { size, is_stored, ..goal.growth },
            ..Task::new(op, args, origin)
        };
        let (left, is_shared) =
            (goal.growth.size.saturating_sub(size), matches!(seed, Seed::Shared(_)));
        self.agenda.tasks.push(task(Op::Outward(id), left, is_shared));
        match seed {
            Seed::Built(rule) | Seed::Shared(rule) => {
                self.take(&task(op, size, true), Alternative::Rule(rule))
            }
            Seed::Hole => {
                self.take(&Task { given: goal.given, ..task(op, size, false) }, Alternative::Axiom)
            }
            Seed::Variable(..) | Seed::Any => {
                self.agenda.tasks.push(task(op, size, false));
                true
            }
        }
    }

    /// Makes the results among `args` those of some introduction, so that they can be taken apart.
    fn give_a_form(&mut self, id: RelationId, args: &mut [Term<'a>]) {
        let (relation, merits) = (&self.engine.calculus.relations[id], self.introductions(id));
        let weights: SmallVec<[u32; 8]> = merits.iter().map(|(merit, _)| *merit).collect();
        if let Some(&(_, Seed::Built(rule))) = merits.get(self.choices.weighted(&weights)) {
            let mut slots = vec![None; rule.body.slots.len()];
            for &part in relation.results.iter().filter(|&&part| rule.head[part].has_parts()) {
                args[part] = self.engine.instantiate(&rule.body, &mut slots, &rule.head[part]);
            }
        }
    }

    fn size_of_seed(&mut self, seed: Seed<'a>, size: usize) -> usize {
        match seed {
            Seed::Variable(..) | Seed::Hole => 1,
            Seed::Built(_) => 2 + self.choices.split(size * 2 / 5).0,
            Seed::Shared(_) => {
                self.choices.choose([(1, 2), (6, 4), (6, 7), (6, 9)]).min(size / 2 + 3)
            }
            Seed::Any => size * 3 / 4,
        }
    }
}

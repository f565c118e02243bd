//! Phrases and numbers that the case has already. Two that are drawn apart are seldom equal, and
//! many rules ask for just that.

use super::grow::Generator;
use super::moves::Move;
use super::style::{WHOLE, part_of};
use crate::checking::Task;
use crate::grammar::{ClassId, Kind, ProductionId, RelationId, Role};
use crate::lowering::Landmark;
use crate::terms::{Parts, Term};

const TRIES: usize = 4;
/// The copies of a larger phrase would be hard to shrink in step.
pub const LARGEST_REUSED: u32 = 16;

#[derive(Clone, Default)]
pub struct Stock<'a> {
    /// The inputs of the theorem, as far as they are known.
    pub inputs: &'a [Term<'a>],
    /// The phrases that have been made up.
    pub phrases: Vec<Term<'a>>,
    /// The numbers of the fixed inputs, and those that have been made up.
    pub numbers: Vec<Term<'a>>,
}

impl<'a> Generator<'_, 'a> {
    pub(super) fn take_stock(&mut self, inputs: impl Iterator<Item = Term<'a>>) {
        let mut waiting: Vec<Term<'a>> = inputs.collect();
        self.stock.inputs = self.engine.terms.slice(&waiting);
        while let Some(term) = waiting.pop() {
            let is_number = self.engine.grammar[term.head].role == Role::Number;
            self.stock.numbers.extend(is_number.then_some(term));
            waiting.extend(term.parts());
        }
    }

    /// Offers to aim a side condition at a phrase that is in play, as for a cast that goes back.
    pub(super) fn offer_aims(&mut self, task: &Task<'a>, id: RelationId, total: u32) {
        let relation = &self.engine.calculus.relations[id];
        let parts = &self.engine.grammar[relation.head].parts;
        let is_plain =
            !relation.is_reduction && (relation.environments.is_empty() || relation.is_formation());
        let is_outermost = match self.agenda.ancestors(task).next() {
            Some(above) => task.growth.asides > 0 && above.task.op != task.op,
            None => !self.agenda.log.is_empty(),
        };
        if !is_plain || !is_outermost || task.given.is_some() || task.growth.is_led {
            return;
        }
        // Where there are several results, the subject is what shows how they are related.
        let spelt = if relation.results.len() <= 1 { &relation.spelt[..] } else { &[] };
        let is_open =
            |&&part: &&usize| !self.has_head(task.args[part]) && !self.is_large(parts[part].class);
        if let Some(&part) = relation.results.iter().chain(spelt).find(is_open) {
            self.offer(part_of(total, self.style.reuse / 2), Move::Aim(part));
        }
    }

    pub(super) fn aim(&mut self, task: &Task<'a>, part: usize) -> bool {
        let class = self.engine.class_of_flexible(task.args[part]);
        self.agenda.tasks.push(*task);
        if let Some(phrase) = self.landmark(class, 2) {
            return self.engine.unify(task.args[part], phrase);
        }
        for _ in 0..TRIES {
            let log = &self.agenda.log;
            let args = match self.choices.chance(1, 2) || self.stock.inputs.is_empty() {
                true => log[log.len() - 1 - self.choices.below(log.len().min(12))].task.args,
                false => self.stock.inputs,
            };
            if let Some(phrase) = self.part_of_one(args, class) {
                return self.engine.unify(task.args[part], phrase);
            }
        }
        false
    }

    /// Once in `times`, a phrase of `class` that a rule spells out.
    fn landmark(&mut self, class: ClassId, times: u32) -> Option<Term<'a>> {
        let calculus = self.engine.calculus;
        let heads = &calculus.grammar[class].heads;
        let is_of_class =
            |own: &&Landmark| own.pattern.head().is_some_and(|head| heads.contains(head.index()));
        let all: Vec<&Landmark> = calculus.landmarks.phrases.iter().filter(is_of_class).collect();
        if all.is_empty() || !self.choices.chance(1, times) {
            return None;
        }
        let Landmark { relation, rule, pattern } = self.choices.pick(&all);
        let body = &calculus.relations[*relation].rules[*rule].body;
        let phrase = self.engine.instantiate(body, &mut vec![None; body.slots.len()], pattern);
        self.engine.terms.belongs(phrase, class).then_some(phrase)
    }

    /// One of `terms` that is of `class`, or a part of one that is.
    fn part_of_one(&mut self, mut terms: &'a [Term<'a>], class: ClassId) -> Option<Term<'a>> {
        let mut found = None;
        while found.is_none() || self.choices.chance(1, 4) {
            let engine = &*self.engine;
            let known =
                terms.iter().map(|term| engine.walk(term)).filter(|term| !term.is_flexible());
            let holders: Vec<Term<'a>> = known
                .filter(|term| {
                    !term.has_hole
                        && engine
                            .grammar
                            .can_hold(engine.terms.sort_of(term), engine.grammar.sort_of(class))
                })
                .collect();
            if holders.is_empty() {
                break;
            }
            let term = self.choices.pick(&holders);
            found = Some(term).filter(|term| self.engine.terms.has_head_of(term, class)).or(found);
            terms = term.parts();
        }
        found
    }

    /// Now and then, a phrase of `class` that the case has already, with no unknown in it and no
    /// bound name that is not in `scope`.
    pub(super) fn reused(&mut self, class: ClassId, scope: &[Term<'a>]) -> Option<Term<'a>> {
        let is_phrase = matches!(self.engine.grammar[class].kind, Kind::Sort | Kind::Subset);
        if !is_phrase || self.style.reuse == 0 || !self.choices.chance(self.style.reuse, WHOLE) {
            return None;
        }
        if let Some(phrase) = self.landmark(class, 8) {
            return Some(phrase);
        }
        let engine = &*self.engine;
        let is_of_class = |term: &Term<'a>| engine.terms.has_head_of(term, class);
        let inputs = self.stock.inputs.iter().map(|input| engine.walk(input));
        let inputs: Vec<Term<'a>> =
            inputs.filter(|input| !input.is_flexible()).filter(is_of_class).collect();
        let phrases: Vec<Term<'a>> =
            self.stock.phrases.iter().copied().filter(is_of_class).collect();
        let from = if phrases.is_empty() || (!inputs.is_empty() && self.choices.chance(1, 2)) {
            inputs
        } else {
            phrases
        };
        let phrase = engine.resolve(from.get(self.choices.below(from.len()))?);
        let mut free = Vec::new();
        if phrase.may_have_fresh_name() {
            engine.terms.free_names(phrase, &mut free);
        }
        let is_in_scope =
            |name: &Term<'a>| name.serial().is_none() || scope.iter().any(|own| own.is_name(name));
        let is_small = phrase.size <= LARGEST_REUSED;
        (is_small
            && !phrase.is_open
            && !phrase.has_hole
            && free.iter().all(is_in_scope)
            && engine.terms.belongs(phrase, class))
        .then_some(phrase)
    }

    /// Now and then, a number that the rules or the case have already, its neighbour or its negation.
    pub(super) fn reused_number(&mut self, head: ProductionId, least: i64) -> Option<Term<'a>> {
        if self.style.is_plain {
            return None;
        }
        let (written, stock) = (&self.engine.calculus.landmarks.numbers, &self.stock.numbers);
        let weights = [4, u32::from(!written.is_empty()), if stock.is_empty() { 0 } else { 2 }];
        let bits = match self.choices.weighted(&weights) {
            0 => return None,
            1 => self.choices.pick(written),
            _ => self.choices.pick(stock).value(),
        };
        let own = bits as i64;
        let near = self.choices.choose([
            (12, own),
            (2, own.wrapping_add(1)),
            (2, own.wrapping_sub(1)),
            (1, own.wrapping_neg()),
        ]);
        (near >= least).then(|| self.engine.terms.number(head, near as u64))
    }

    /// Often, another input of `class` with some of its parts left open again. A hypothesis that
    /// relates two inputs, such as two memories, is seldom met by two that are drawn apart.
    pub(super) fn changed_input(&mut self, class: ClassId) -> Option<Term<'a>> {
        let engine = &*self.engine;
        let is_environment = engine.grammar[class].kind.is_environment();
        let inputs = self.stock.inputs.iter().map(|input| engine.walk(input));
        let model = inputs
            .filter(|input| !input.is_flexible() && !input.has_hole)
            .find(|input| engine.terms.has_head_of(input, class))?;
        let is_taken =
            !self.style.is_plain && self.choices.chance(if is_environment { 6 } else { 1 }, 8);
        is_taken.then(|| self.changed(model))
    }

    fn changed(&mut self, model: Term<'a>) -> Term<'a> {
        let (grammar, model) = (self.engine.grammar, self.engine.walk(model));
        if model.is_flexible() || model.parts().is_empty() {
            return model;
        }
        let production = &grammar[model.head];
        let mut parts = Parts::from_slice(model.parts());
        for (place, part) in parts.iter_mut().enumerate() {
            let class = self.engine.terms.class_at(model, place);
            let is_leaf = self.engine.walk(part).parts().is_empty();
            let is_name = grammar[class].kind == Kind::Names;
            *part = match production.role != Role::Extended
                && !is_name
                && self.choices.chance(if is_leaf { 4 } else { 1 }, 8)
            {
                true => self.engine.new_unknown(class),
                false => self.changed(part),
            };
        }
        self.engine.terms.node(model.head, &parts)
    }
}

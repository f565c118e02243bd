//! The parts of a subject that no premise derives: variables, literals and annotations.

use smallvec::SmallVec;

use super::recipes::Action;
use super::{Assembler, Judgment, Making, Order, Room};
use crate::grammar::{ClassId, Kind, ProductionId, Role};
use crate::lowering::Slots;
use crate::terms::{Parts, Term};

/// How many values are tried where only conditions follow, and where premises do.
const CHEAP_TRIES: usize = 3;
const COSTLY_TRIES: usize = 2;
const LATEST_RESULTS: usize = 6;
const LARGEST_REUSED: u32 = 12;

type Candidates<'a> = SmallVec<[Term<'a>; 16]>;

impl<'a> Assembler<'_, '_, 'a> {
    /// Goes on with `rest` for some value of `slot`.
    pub(super) fn try_values(
        &mut self,
        making: &mut Making<'a>,
        slot: usize,
        rest: &'a [Action],
        room: Room,
    ) -> Option<Judgment<'a>> {
        let (class, before) = (making.rule.body.slots[slot].class, making.frame.state);
        let is_cheap = !rest.iter().any(|action| matches!(action, Action::Derive { .. }));
        let listed = if is_cheap { self.candidates(making, slot) } else { Candidates::new() };
        let first = if listed.len() > 1 { self.generator.choices.below(listed.len()) } else { 0 };
        let tries = match listed.len() {
            0 if is_cheap && making.recipe.is_asked_about(slot) => CHEAP_TRIES,
            0 if is_cheap => 1,
            0 => COSTLY_TRIES,
            all => all,
        };
        for tried in 0..tries {
            making.tries = making.tries.checked_sub(1)?;
            making.frame.state = before;
            let value = match listed.len() {
                0 => self.value_for(making, slot, tried),
                all => listed[(first + tried) % all],
            };
            making.frame.set(slot, value);
            if self.generator.engine.terms.belongs(value, class)
                && let Some(concluded) = self.perform(making, rest, room)
            {
                return Some(concluded);
            }
        }
        None
    }

    /// The values of `slot` that are worth going through one by one, if it has such: the variables of
    /// the scope, the indices up to its depth, or the few forms of a constant.
    fn candidates(&mut self, making: &Making<'a>, slot: usize) -> Candidates<'a> {
        let (grammar, order) = (self.generator.engine.grammar, making.order);
        let (class, mut found) = (making.rule.body.slots[slot].class, Candidates::new());
        match grammar[class].kind {
            _ if !making.recipe.is_asked_about(slot) => {}
            kind if making.recipe.looks_up && kind.is_number() => {
                let (terms, head) =
                    (&self.generator.engine.terms, grammar.builtin_head(class, Role::Number));
                found.extend((0..=order.binders as u64).map(|index| terms.number(head, index)));
            }
            _ if making.recipe.looks_up => {
                self.add_phrases_of_scope(order, class, &mut found);
                // A faulty lookup may find what is not there.
                if self.generator.choices.chance(1, 8) {
                    found.push(self.generator.invent(class, 1, &mut Vec::new()));
                }
            }
            Kind::Sort if grammar.heads(class).all(|head| grammar[head].parts.is_empty()) => {
                for head in grammar.heads(class).filter(|&head| grammar[head].role != Role::Hole) {
                    found.push(self.generator.with_head(head, &[], 1, &mut Vec::new(), None));
                }
                // Where some fail, a turn through a fixed order would favour those after them.
                for last in (1..found.len()).rev() {
                    found.swap(last, self.generator.choices.below(last + 1));
                }
            }
            _ => {}
        }
        found
    }

    fn add_phrases_of_scope(&self, order: Order<'a>, class: ClassId, found: &mut Candidates<'a>) {
        for part in order.scope() {
            self.add_phrases(part, class, found);
        }
    }

    /// Adds the outermost phrases of `class` in `term`.
    fn add_phrases(&self, term: Term<'a>, class: ClassId, found: &mut Candidates<'a>) {
        let terms = &self.generator.engine.terms;
        if terms.has_head_of(term, class) {
            return found.push(term);
        }
        if terms.grammar.can_hold(terms.sort_of(term), terms.grammar.sort_of(class)) {
            terms.tick();
            term.parts().iter().for_each(|part| self.add_phrases(part, class, found));
        }
    }

    fn value_for(&mut self, making: &mut Making<'a>, slot: usize, tried: usize) -> Term<'a> {
        let is_loose = tried % 2 == 1 || self.is_loose(making);
        let wish = self.wish_for_slot(making, slot, if is_loose { Slots::MAX } else { 0 });
        let mut in_play = Candidates::new();
        // What a constant is instantiated with is likely a part of what is wished of it.
        if wish.is_flexible()
            && (making.rule.traits.branches == 0 || self.generator.choices.chance(1, 2))
        {
            let outputs = &making.order.recipes.outputs;
            in_play.extend(outputs.iter().map(|&place| making.order.parts[place]));
        }
        self.completed(wish, making.rule.body.slots[slot].class, making.order, &in_play)
    }

    /// `wish`, with a phrase for each part that may be anything.
    fn completed(
        &mut self,
        wish: Term<'a>,
        class: ClassId,
        order: Order<'a>,
        near: &[Term<'a>],
    ) -> Term<'a> {
        if !wish.is_open {
            return wish;
        }
        if wish.is_flexible() {
            return self
                .in_play(class, order, near)
                .unwrap_or_else(|| self.new_phrase(class, order));
        }
        let mut parts = Parts::from_slice(wish.parts());
        for (place, part) in parts.iter_mut().enumerate() {
            *part = self.completed(
                part,
                self.generator.engine.terms.class_at(wish, place),
                order,
                near,
            );
        }
        self.generator.engine.terms.node(wish.head, &parts)
    }

    /// Often, a part of one of `near`, of a late result or of the scope.
    fn in_play(&mut self, class: ClassId, order: Order<'a>, near: &[Term<'a>]) -> Option<Term<'a>> {
        let mut wholes: Candidates<'a> =
            near.iter().copied().filter(|wish| !wish.is_flexible()).collect();
        let is_near = !wholes.is_empty();
        let (times, kind) =
            (if is_near { 13 } else { 6 }, self.generator.engine.grammar[class].kind);
        if !matches!(kind, Kind::Sort | Kind::Subset) || !self.generator.choices.chance(times, 16) {
            return None;
        }
        if !is_near {
            wholes.extend(self.results.iter().rev().take(LATEST_RESULTS).copied());
            self.add_phrases_of_scope(order, class, &mut wholes);
        }
        let choices = &mut *self.generator.choices;
        let mut phrase = *wholes.get(choices.below(wholes.len()))?;
        while !phrase.parts().is_empty()
            && (phrase.is_open
                || phrase.size > LARGEST_REUSED
                || choices.chance(if is_near { 3 } else { 1 }, 4))
        {
            let part = choices.pick(phrase.parts());
            if !phrase.is_open && !self.generator.engine.terms.has_head_of(part, class) {
                break;
            }
            phrase = part;
        }
        Some(phrase)
            .filter(|phrase| !phrase.is_open && self.generator.engine.terms.belongs(phrase, class))
    }

    /// Where a judgment says which phrases of `class` are well-formed in the scope, nearly always one
    /// of those.
    fn new_phrase(&mut self, class: ClassId, order: Order<'a>) -> Term<'a> {
        let size = self.generator.size_for(class);
        let formed = self.well_formed(
            class,
            Order { size, asides: order.asides.saturating_add(1), overdraft: 0, ..order },
        );
        formed.or_else(|| self.likely_result(class, size, order)).unwrap_or_else(|| {
            let mut names = Vec::new();
            let grammar = self.generator.engine.grammar;
            if order.recipes.binds_in(grammar, class) {
                for part in order.scope() {
                    self.generator.engine.terms.free_names(part, &mut names);
                }
            }
            self.generator.invent(class, size, &mut names)
        })
    }

    /// Nearly always, a phrase with only forms that rules conclude. No leaf might grant a wish for another.
    fn likely_result(&mut self, class: ClassId, size: usize, order: Order<'a>) -> Option<Term<'a>> {
        let (grammar, recipes) = (self.generator.engine.grammar, order.recipes);
        if recipes.binds_in(grammar, class)
            || grammar[class].kind != Kind::Sort
            || self.generator.choices.chance(1, 32)
        {
            return None;
        }
        self.with_forms(&recipes.results, class, size)
    }

    fn with_forms(
        &mut self,
        forms: &[ProductionId],
        class: ClassId,
        size: usize,
    ) -> Option<Term<'a>> {
        let grammar = self.generator.engine.grammar;
        let weight = |&form: &ProductionId| match grammar[form].parts.len() {
            _ if !grammar[class].heads.contains(form.index()) => 0,
            0 => 1,
            parts if parts < size => 8,
            _ => 0,
        };
        let weights: SmallVec<[u32; 8]> = forms.iter().map(weight).collect();
        let place = self.generator.choices.weighted(&weights);
        let form = *forms.get(place).filter(|_| weights[place] > 0)?;
        let (declared, mut parts) = (&grammar[form].parts, Parts::new());
        for part in declared {
            let share = (size - 1 + self.generator.choices.below(2) * 2) / declared.len();
            parts.push(self.with_forms(forms, part.class, share.min(size - 1))?);
        }
        Some(self.generator.engine.terms.node(form, &parts))
    }

    fn well_formed(&mut self, class: ClassId, order: Order<'a>) -> Option<Term<'a>> {
        let &(_, relation) = order.recipes.formations.iter().find(|(sort, _)| *sort == class)?;
        if self.generator.choices.chance(1, 32) {
            return None;
        }
        let subject = self.generator.engine.calculus.relations[relation].subject;
        let mut parts: Parts<'a> = order.scope().collect();
        parts.insert(subject, self.anything);
        let parts = self.generator.engine.terms.slice(&parts);
        Some(
            self.derive(Order {
                relation,
                recipes: self.recipes(relation),
                parts,
                class: ClassId::ANY,
                depth: order.depth + 1,
                ..order
            })?[subject],
        )
    }
}

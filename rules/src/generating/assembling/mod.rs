//! Cases from the compiled rules, with no unknowns, where a judgment is an algorithm.
//!
//! Unification can do little with a function: it must wait for the arguments, and then fails. Here
//! each part is finished before the next is begun, so a call, a lookup or a shift just runs. What a
//! premise should conclude is only a [wish](wishes).

mod leaves;
mod recipes;
mod spines;
mod wishes;

use smallvec::SmallVec;

pub use recipes::Recipes;

use self::recipes::{Action, Recipe};
use self::wishes::Wishes;
use super::grow::Generator;
use super::style::WHOLE;
use super::weights::{HEAVIEST, USUAL, by_size};
use crate::checking::Frame;
use crate::grammar::{ClassId, Kind, RelationId};
use crate::lowering::{Pattern, Rule};
use crate::terms::{Parts, Term};

/// How many rules are tried for one judgment, and how many derivations for one premise.
const RULE_TRIES: usize = 4;
const PREMISE_TRIES: usize = 2;
const LEAF_TRIES: usize = 12;
const MOST_OVERDRAFT: u8 = 1;
const DEEPEST: usize = 200;
/// A wish with more nodes is only taken apart, or it would be written again and again.
const BULKY: u32 = 14;

pub struct Assembler<'s, 'g, 'a> {
    generator: &'s mut Generator<'g, 'a>,
    /// The wish that anything meets.
    anything: Term<'a>,
    /// The results of the derivations so far.
    results: Vec<Term<'a>>,
    /// How often a derivation starts from its head, in sixteenths.
    spines: u32,
    /// How many more rules may fail.
    setbacks: usize,
}

/// A judgment that is to be derived.
#[derive(Clone, Copy)]
struct Order<'a> {
    relation: RelationId,
    /// Its scope, and a wish for each other part.
    parts: &'a [Term<'a>],
    /// What its subject must be, such as a value.
    class: ClassId,
    size: usize,
    depth: usize,
    /// How many rules above it have changed the scope.
    binders: usize,
    /// How many side conditions it is inside.
    asides: u8,
    /// How many rules above it went on when the size was spent, with no need to.
    overdraft: u8,
}

/// A rule on its way to a conclusion.
struct Making<'a> {
    order: Order<'a>,
    rule: &'a Rule,
    recipe: &'a Recipe,
    frame: Frame<'a>,
    wishes: Wishes<'a>,
    must_grant: bool,
    /// How many more values its leaves may be given.
    tries: usize,
}

/// What the premises that are still to come share.
#[derive(Clone, Copy)]
struct Room {
    size: usize,
    branches: usize,
}

type Judgment<'a> = &'a [Term<'a>];

impl<'s, 'g, 'a> Assembler<'s, 'g, 'a> {
    pub fn new(generator: &'s mut Generator<'g, 'a>) -> Self {
        let anything = generator.engine.terms.unknown(0);
        let spines = generator.choices.bias(&[2, 6, 12]);
        Assembler { generator, anything, results: Vec::with_capacity(32), spines, setbacks: 0 }
    }

    /// All the parts of a judgment of `relation`, of which those that are `given` are its scope.
    pub fn judgment(
        &mut self,
        relation: RelationId,
        given: &[Option<Term<'a>>],
    ) -> Option<Judgment<'a>> {
        let size = self.generator.size;
        let mut parts: Parts<'a> = given.iter().map(|part| part.unwrap_or(self.anything)).collect();
        if self.generator.is_run && self.generator.choices.chance(2, 3) {
            self.wish_for_plain_results(relation, &mut parts);
        }
        let parts = self.generator.engine.terms.slice(&parts);
        self.setbacks = 30 + 6 * size;
        let class = ClassId::ANY;
        self.derive(Order {
            relation,
            parts,
            class,
            size,
            depth: 0,
            binders: 0,
            asides: 0,
            overdraft: 0,
        })
    }

    fn recipes(&self, relation: RelationId) -> &'a Recipes {
        Recipes::of(self.generator.engine.calculus, relation)
    }

    fn derive(&mut self, mut order: Order<'a>) -> Option<Judgment<'a>> {
        let rules = &self.generator.engine.calculus.relations[order.relation].rules;
        let recipes = self.recipes(order.relation);
        if recipes.outputs.iter().any(|&place| order.parts[place].size > BULKY) {
            order.size = order.size.min(2);
        }
        let has_heads = recipes.has_constants || (order.binders > 0 && recipes.scope != 0);
        if order.size >= 3
            && order.class == ClassId::ANY
            && has_heads
            && self.generator.choices.chance(self.spines, WHOLE)
            && let Some(parts) = self.spine(order)
        {
            return Some(parts);
        }
        let first = self.generator.first_of_mix(order.relation);
        let weight = |(place, (rule, recipe)): (usize, (&'a Rule, &Option<Recipe>))| match recipe {
            Some(recipe)
                if self.may_grant(order, &recipes.outputs, rule) && self.has_class(order, rule) =>
            {
                self.weight(order, rule, recipe, self.generator.mixes[first + place])
            }
            _ => 0,
        };
        let mut weights: SmallVec<[u32; 16]> = SmallVec::new();
        for entry in rules.iter().zip(&recipes.rules).enumerate() {
            weights.push(weight(entry));
        }
        for _ in 0..RULE_TRIES {
            let is_stuck = weights.iter().all(|&weight| weight == 0) || order.depth > DEEPEST;
            if is_stuck || self.setbacks == 0 || self.generator.engine.is_spent() {
                break;
            }
            let place = self.generator.choices.weighted(&weights);
            weights[place] = 0;
            if let Some(parts) = self.apply(order, &rules[place], recipes.rules[place].as_ref()?) {
                return Some(parts);
            }
            self.setbacks = self.setbacks.saturating_sub(1);
        }
        None
    }

    #[inline]
    fn weight(&self, order: Order<'a>, rule: &'a Rule, recipe: &Recipe, mix: u32) -> u32 {
        let traits = &rule.traits;
        let mut weight = match traits.branches {
            _ if recipe.looks_up && order.binders == 0 => 0,
            _ if recipe.looks_up => 5 * by_size(0, order.size),
            // Such a rule would crowd out the others, and it mostly ends the run, as `blame` does.
            _ if recipe.grants_every_wish && mix <= USUAL => 0,
            _ if recipe.grants_every_wish => by_size(0, order.size).div_ceil(40),
            _ if self.overdraws(order, rule) => {
                u32::from(order.overdraft < MOST_OVERDRAFT && traits.branches == 1)
            }
            branches => by_size(branches, order.size),
        };
        weight = (weight * mix).saturating_mul(rule.weight.unwrap_or(1)).min(HEAVIEST);
        // At the top of a program, a value runs nothing.
        if traits.introduces && self.generator.is_run && order.depth == 0 {
            weight = weight.div_ceil(4);
        }
        if traits.twins > 0 { weight.div_ceil(1 + traits.twins) } else { weight }
    }

    #[inline]
    fn has_class(&self, order: Order<'a>, rule: &Rule) -> bool {
        let engine = &*self.generator.engine;
        order.class == ClassId::ANY || {
            let (subject, heads) = (
                engine.calculus.relations[order.relation].subject,
                &engine.grammar[order.class].heads,
            );
            match rule.head[subject] {
                Pattern::Slot(slot) => {
                    heads.meets(&engine.grammar[rule.body.slots[slot].class].heads)
                }
                ref pattern => pattern.head().is_some_and(|head| heads.contains(head.index())),
            }
        }
    }

    /// Whether `rule` goes on although the size is spent, and takes nothing of the wishes apart.
    fn overdraws(&self, order: Order<'a>, rule: &Rule) -> bool {
        let takes_apart =
            |(pattern, wish): (&Pattern, &Term<'a>)| pattern.has_parts() && !wish.is_flexible();
        (rule.traits.branches > 0 && order.size <= rule.traits.branches)
            && !rule.head.iter().zip(order.parts).any(takes_apart)
    }

    fn apply(
        &mut self,
        mut order: Order<'a>,
        rule: &'a Rule,
        recipe: &'a Recipe,
    ) -> Option<Judgment<'a>> {
        order.overdraft += u8::from(self.overdraws(order, rule));
        let mut making = self.begin(order, rule, recipe)?;
        let is_backward = recipe.backward.is_some() && self.generator.choices.chance(1, 3);
        let actions = recipe.backward.as_ref().filter(|_| is_backward).unwrap_or(&recipe.forward);
        let size = order.size.saturating_sub(rule.traits.nodes);
        self.perform(&mut making, actions, Room { size, branches: rule.traits.branches })
    }

    #[inline]
    fn begin(&self, order: Order<'a>, rule: &'a Rule, recipe: &'a Recipe) -> Option<Making<'a>> {
        self.generator.engine.terms.charge(4);
        let (frame, wishes) = (Frame::new(&rule.body, &[]), Wishes::new(&rule.body));
        let tries = LEAF_TRIES + order.binders;
        let mut making = Making { order, rule, recipe, frame, wishes, must_grant: true, tries };
        self.take_order(&mut making).then_some(making)
    }

    /// Whether `parts` are the premise with `patterns`.
    fn takes(&self, making: &mut Making<'a>, patterns: &'a [Pattern], parts: Judgment<'a>) -> bool {
        let (engine, mut pairs) = (&*self.generator.engine, patterns.iter().zip(parts));
        pairs.all(|(pattern, part)| engine.matches(&mut making.frame, pattern, part) == Ok(true))
    }

    fn perform(
        &mut self,
        making: &mut Making<'a>,
        actions: &'a [Action],
        room: Room,
    ) -> Option<Judgment<'a>> {
        match actions.split_first() {
            None => self.conclude(making),
            Some((Action::Check(step), rest)) => {
                let holds = self.generator.engine.meets(step, &mut making.frame);
                if holds { self.perform(making, rest, room) } else { None }
            }
            Some((&Action::Invent(slot), rest)) => self.try_values(making, slot, rest, room),
            Some((&Action::Derive { goal, relation }, rest)) => {
                self.try_derivations(making, (goal, relation), rest, room)
            }
        }
    }

    fn try_derivations(
        &mut self,
        making: &mut Making<'a>,
        (goal, relation): (usize, RelationId),
        rest: &'a [Action],
        room: Room,
    ) -> Option<Judgment<'a>> {
        let (patterns, before) = (&making.rule.body.goals[goal].args, making.frame.state);
        for tried in 0..PREMISE_TRIES {
            making.frame.state = before;
            let is_loose = tried > 0 || self.is_loose(making);
            let (order, room) = self.order_of(making, patterns, relation, room, is_loose);
            let Some(parts) = self.derive(order) else {
                if making.recipe.likenesses.is_empty() {
                    break;
                }
                continue;
            };
            if self.takes(making, patterns, parts)
                && let Some(concluded) = self.perform(making, rest, room)
            {
                return Some(concluded);
            }
            // A leaf would most likely be the same again.
            if order.size <= 1 && making.recipe.likenesses.is_empty() {
                break;
            }
        }
        None
    }

    /// What is asked of a premise, and the room that it leaves.
    fn order_of(
        &mut self,
        making: &mut Making<'a>,
        patterns: &'a [Pattern],
        relation: RelationId,
        mut room: Room,
        is_loose: bool,
    ) -> (Order<'a>, Room) {
        let (above, scope) = (making.order, self.recipes(relation).scope);
        let parts = self.wishes_for(making, patterns, is_loose);
        let is_new = |(place, part): (usize, &Term<'a>)| {
            scope >> place & 1 == 1 && above.parts.iter().all(|own| !std::ptr::eq(*own, *part))
        };
        let binders = above.binders + usize::from(parts.iter().enumerate().any(is_new));
        let class = match patterns[self.generator.engine.calculus.relations[relation].subject] {
            Pattern::Slot(slot) => self.narrowed(making.rule.body.slots[slot].class),
            _ => ClassId::ANY,
        };
        let order = Order { relation, parts, class, depth: above.depth + 1, binders, ..above };
        if !self.generator.engine.calculus.relations[relation].reaches[above.relation] {
            let size = self.generator.side_size() >> above.asides.min(4);
            return (
                Order { size, asides: above.asides.saturating_add(1), overdraft: 0, ..order },
                room,
            );
        }
        let choices = &mut *self.generator.choices;
        let size = match room.branches {
            0 | 1 => room.size,
            // A small premise is likely a variable or a constant, which the rule then takes apart.
            _ if choices.chance(1, 3) => 1,
            branches => 1 + choices.split(room.size.saturating_sub(branches) * 2 / branches).0,
        };
        room.size = room.size.saturating_sub(size);
        room.branches = room.branches.saturating_sub(1);
        (Order { size, ..order }, room)
    }

    fn narrowed(&self, class: ClassId) -> ClassId {
        if self.generator.engine.grammar[class].kind == Kind::Subset { class } else { ClassId::ANY }
    }

    fn conclude(&mut self, making: &mut Making<'a>) -> Option<Judgment<'a>> {
        let (engine, head) = (&*self.generator.engine, &making.rule.head);
        let (outputs, wishes) = (&self.recipes(making.order.relation).outputs, making.order.parts);
        let is_granted =
            |&place: &usize| self.has_granted(&mut making.frame, &head[place], wishes[place]);
        if making.must_grant && !outputs.iter().all(is_granted) {
            return None;
        }
        let parts = engine.build_all(&mut making.frame, head);
        self.results.extend(outputs.iter().map(|&place| parts[place]));
        Some(parts)
    }
}

//! Cases from the compiled rules, with no unknowns, where a judgment is an algorithm.
//!
//! Unification can do little with a function: it must wait for the arguments, and then fails. Here
//! each part is finished before the next is begun, so a call, a lookup or a shift just runs. What a
//! premise should conclude is only a [wish](wishes).

mod hypotheses;
mod leaves;
mod recipes;
mod spines;
mod weights;
mod wishes;

pub use recipes::Recipes;

use self::recipes::{Action, Recipe};
use self::weights::{Weights, overdraws};
use super::grow::Generator;
use super::style::WHOLE;
use crate::checking::{Frame, Values};
use crate::grammar::{ClassId, Kind, RelationId};
use crate::lowering::{Body, Pattern, Rule};
use crate::terms::Term;

/// How many rules are tried for one judgment, and how many derivations for one premise.
const RULE_TRIES: usize = 3;
const PREMISE_TRIES: usize = 2;
const LEAF_TRIES: usize = 8;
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
    /// Those of the hypotheses.
    concluded: Vec<Term<'a>>,
    /// How often a derivation starts from its head, in sixteenths.
    spines: u32,
    /// Whether it does without the rules that grant every wish, whatever their mix.
    is_sparing: bool,
    /// How many more rules may fail.
    setbacks: usize,
}

/// A judgment that is to be derived.
#[derive(Clone, Copy)]
struct Order<'a> {
    relation: RelationId,
    recipes: &'a Recipes,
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
    /// For each slot, what the wish for the conclusion says of it.
    wishes: Values<'a>,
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

impl<'a> Order<'a> {
    /// The parts that are its scope.
    fn scope(&self) -> impl Iterator<Item = Term<'a>> + use<'a> {
        let (scope, parts) = (self.recipes.scope, self.parts.iter().enumerate());
        parts.filter(move |(place, _)| scope >> place & 1 == 1).map(|(_, part)| *part)
    }
}

impl<'a> Making<'a> {
    #[inline(always)]
    fn new(order: Order<'a>, rule: &'a Rule, recipe: &'a Recipe) -> Making<'a> {
        let (frame, wishes) = (Frame::new(&rule.body, &[]), Values::default());
        let tries = LEAF_TRIES + order.binders;
        Making { order, rule, recipe, frame, wishes, must_grant: true, tries }
    }
}

impl<'s, 'g, 'a> Assembler<'s, 'g, 'a> {
    pub fn new(generator: &'s mut Generator<'g, 'a>) -> Self {
        let anything = generator.engine.terms.unknown(0);
        let styles = [(2, true), (2, false), (6, true), (6, false), (12, true), (12, false)];
        let (spines, is_sparing) = generator.choices.bias(&styles);
        Assembler {
            generator,
            anything,
            results: Vec::with_capacity(32),
            concluded: Vec::new(),
            spines,
            is_sparing,
            setbacks: 0,
        }
    }

    fn recipes(&self, relation: RelationId) -> &'a Recipes {
        Recipes::of(self.generator.engine.calculus, relation)
    }

    fn derive(&mut self, mut order: Order<'a>) -> Option<Judgment<'a>> {
        let rules = &self.generator.engine.calculus.relations[order.relation].rules;
        let recipes = order.recipes;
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
        let mut weights = Weights::new();
        self.weigh(&order, &mut weights);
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
            if rules[place].traits.branches > 0 {
                self.discourage(&order, place);
            }
        }
        None
    }

    fn apply(
        &mut self,
        mut order: Order<'a>,
        rule: &'a Rule,
        recipe: &'a Recipe,
    ) -> Option<Judgment<'a>> {
        order.overdraft += u8::from(overdraws(&order, rule));
        let mut making = Making::new(order, rule, recipe);
        if !self.take_order(&mut making) {
            return None;
        }
        let is_backward = recipe.backward.is_some() && self.generator.choices.chance(1, 3);
        let actions = recipe.backward.as_ref().filter(|_| is_backward).unwrap_or(&recipe.forward);
        let size = order.size.saturating_sub(rule.traits.nodes);
        self.perform(&mut making, actions, Room { size, branches: rule.traits.branches })
    }

    /// Whether `parts` are the premise with `patterns`.
    fn takes(&self, frame: &mut Frame<'a>, patterns: &'a [Pattern], parts: Judgment<'a>) -> bool {
        let (engine, mut pairs) = (&*self.generator.engine, patterns.iter().zip(parts));
        pairs.all(|(pattern, part)| engine.matches(frame, pattern, part) == Ok(true))
    }

    fn perform(
        &mut self,
        making: &mut Making<'a>,
        actions: &'a [Action],
        room: Room,
    ) -> Option<Judgment<'a>> {
        for (place, action) in actions.iter().enumerate() {
            let rest = &actions[place + 1..];
            match *action {
                Action::Check(ref step) => {
                    self.generator.engine.meets(step, &mut making.frame).then_some(())?
                }
                Action::Invent(slot) => return self.try_values(making, slot, rest, room),
                Action::Derive { goal, relation } => {
                    return self.try_derivations(making, (goal, relation), rest, room);
                }
            }
        }
        self.conclude(making)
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
            if self.takes(&mut making.frame, patterns, parts)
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
        let (above, recipes) = (making.order, self.recipes(relation));
        let parts = self.wishes_for(making, patterns, is_loose);
        let is_new = |(place, part): (usize, &Term<'a>)| {
            recipes.scope >> place & 1 == 1
                && above.parts.iter().all(|own| !std::ptr::eq(*own, *part))
        };
        let binders = above.binders + usize::from(parts.iter().enumerate().any(is_new));
        let class = self.class_of_subject(&making.rule.body, patterns, relation);
        let order =
            Order { relation, recipes, parts, class, depth: above.depth + 1, binders, ..above };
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

    /// The subset that the subject among `args` must be in, or else any class.
    fn class_of_subject(&self, body: &Body, args: &[Pattern], relation: RelationId) -> ClassId {
        let engine = &*self.generator.engine;
        let Pattern::Slot(slot) = args[engine.calculus.relations[relation].subject] else {
            return ClassId::ANY;
        };
        let class = body.slots[slot].class;
        if engine.grammar[class].kind == Kind::Subset { class } else { ClassId::ANY }
    }

    fn conclude(&mut self, making: &mut Making<'a>) -> Option<Judgment<'a>> {
        let (engine, head) = (&*self.generator.engine, &making.rule.head);
        let (outputs, wishes) = (&making.order.recipes.outputs, making.order.parts);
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

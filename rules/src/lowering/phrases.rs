//! Phrases to patterns, and formulas to goals.

use std::sync::Arc;

use super::body::{Arithmetic, Body, Goal, Op, Pattern, Slot, bit};
use super::names;
use crate::grammar::{ClassId, Form, Grammar, Kind, Phrase, ProductionId, Role};
use crate::reading::binding::replacements;

/// How `G, x:A` is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stance {
    /// It takes an environment apart.
    Matching,
    /// It extends one.
    Building,
}

pub struct Lowering<'g> {
    pub grammar: &'g Grammar,
    pub body: Body,
    /// The slots of the metavariables that are in scope.
    scope: Vec<usize>,
    /// The goals of the block that is being made.
    goals: Vec<usize>,
    source: Option<Arc<Phrase>>,
    pub concludes: bool,
    /// What `x fresh` keeps `x` out of.
    pub fresh_for: Vec<Pattern>,
    judgments: usize,
    is_nested: bool,
}

/// The metavariables of `phrase` that are under no `not`.
fn direct_metavariables<'p>(
    grammar: &Grammar,
    phrase: &'p Phrase,
    found: &mut Vec<(&'p str, ClassId)>,
) {
    found.extend(phrase.metavariable());
    if phrase.role(grammar) != Some(Role::Not) {
        for part in phrase.parts() {
            direct_metavariables(grammar, part, found);
        }
    }
}

impl<'g> Lowering<'g> {
    pub fn new(grammar: &'g Grammar) -> Lowering<'g> {
        Lowering {
            grammar,
            body: Body::default(),
            scope: Vec::new(),
            goals: Vec::new(),
            source: None,
            concludes: false,
            fresh_for: Vec::new(),
            judgments: 0,
            is_nested: false,
        }
    }

    /// Gives a slot to each new metavariable that `phrases` have outside every `not`.
    pub fn declare(&mut self, phrases: &[&Phrase], opens: impl Fn(&str) -> bool) {
        let mut found = Vec::new();
        for phrase in phrases {
            direct_metavariables(self.grammar, phrase, &mut found);
        }
        for (name, class) in found {
            if self.slot_of(name).is_none() {
                let is_opened = self.grammar[class].kind == Kind::Names && opens(name);
                self.add_metavariable(name, class, is_opened);
            }
        }
    }

    pub fn add_metavariable(&mut self, name: &str, class: ClassId, is_opened: bool) -> usize {
        let slot = self.body.slots.len();
        let opens = self.grammar.own(class, Role::Name).filter(|_| is_opened);
        self.body.slots.push(Slot { name: name.to_owned(), class, is_computed: false, opens });
        self.body.opened |= if is_opened { bit(slot) } else { 0 };
        self.scope.push(slot);
        slot
    }

    pub fn slot_of(&self, name: &str) -> Option<usize> {
        self.scope.iter().copied().find(|&slot| self.body.slots[slot].name == name)
    }

    /// The goals that have been made since this was last asked.
    pub fn take_goals(&mut self) -> Vec<usize> {
        std::mem::take(&mut self.goals)
    }

    pub fn set_source(&mut self, phrase: &Phrase) {
        self.source = Some(Arc::new(phrase.clone()));
    }

    pub fn goal(&mut self, op: Op, args: Vec<Pattern>) -> &mut Goal {
        let is_premise = matches!(op, Op::Holds(_) | Op::Given { .. }) && !self.is_nested;
        let ordinal = is_premise.then_some(self.judgments);
        self.judgments += usize::from(is_premise);
        let (place, needs) = (self.body.goals.len(), args.iter().map(Pattern::slots).collect());
        let (source, concludes) = (self.source.clone(), self.concludes);
        self.goals.push(place);
        self.body.goals.push(Goal {
            op,
            args,
            needs,
            source,
            concludes,
            is_for_unifying: false,
            ordinal,
        });
        &mut self.body.goals[place]
    }

    /// A new slot for `phrase`, and the goal that gives it its value from `args`.
    fn computed(&mut self, phrase: &Phrase, op: Op, mut args: Vec<Pattern>) -> Pattern {
        let (name, slot) = (phrase.text(self.grammar), Pattern::Slot(self.body.slots.len()));
        self.body.slots.push(Slot { name, class: phrase.sort, is_computed: true, opens: None });
        args.push(slot.clone());
        self.goal(op, args);
        slot
    }

    fn patterns(&mut self, phrases: &[Phrase], stance: Stance) -> Vec<Pattern> {
        phrases.iter().map(|phrase| self.pattern(phrase, stance)).collect()
    }

    fn own(&self, sort: ClassId, role: Role) -> ProductionId {
        self.grammar.own(sort, role).expect("a sort has the productions of its kind")
    }

    pub fn pattern(&mut self, phrase: &Phrase, stance: Stance) -> Pattern {
        let (grammar, phrase) = (self.grammar, phrase.bare());
        let (id, parts) = match &phrase.form {
            Form::Metavariable(name, class) => {
                let slot = self.slot_of(name);
                return Pattern::Slot(
                    slot.unwrap_or_else(|| self.add_metavariable(name, *class, false)),
                );
            }
            Form::Name(name) => {
                return Pattern::Name(self.own(phrase.sort, Role::Name), name.clone());
            }
            Form::Number(number) => {
                return Pattern::Number(self.own(phrase.sort, Role::Number), *number as u64);
            }
            Form::Node(id, parts) => (*id, parts),
        };
        let op = match grammar[id].role {
            Role::Entry => {
                let empty = Pattern::Node(self.own(phrase.sort, Role::Empty), Vec::new());
                let entry = self.entry(phrase, stance);
                return Pattern::Node(self.own(phrase.sort, Role::Extended), vec![empty, entry]);
            }
            Role::Append => return self.append(phrase, stance),
            Role::Substitute => return self.substitution(phrase),
            Role::Plug => {
                let op = Op::Plug { context: grammar.context_of(&parts[0]), after: None };
                let args = vec![
                    self.pattern(&parts[0], Stance::Building),
                    self.pattern(&parts[1], stance),
                ];
                return self.computed(phrase, op, args);
            }
            Role::Computed => {
                let mut args = Vec::new();
                let sum = self.arithmetic(&parts[0], &mut args);
                self.body.sums.push(sum);
                let op = Op::Compute(self.body.sums.len() - 1, self.own(phrase.sort, Role::Number));
                return self.computed(phrase, op, args);
            }
            Role::Remove => Op::Remove,
            Role::Call(function) => Op::Call(function),
            Role::Outcome(_) => Op::Call(grammar.function_of_outcome(id)),
            _ => return Pattern::Node(id, self.patterns(parts, stance)),
        };
        let args = self.patterns(parts, Stance::Building);
        self.computed(phrase, op, args)
    }

    fn entry(&mut self, phrase: &Phrase, stance: Stance) -> Pattern {
        match &phrase.bare().form {
            Form::Node(id, parts) => Pattern::Node(*id, self.patterns(parts, stance)),
            _ => self.pattern(phrase, stance),
        }
    }

    fn append(&mut self, phrase: &Phrase, stance: Stance) -> Pattern {
        let (older, newer) = (self.pattern(&phrase.parts()[0], stance), &phrase.parts()[1]);
        if newer.role(self.grammar) != Some(Role::Entry) {
            let op = if stance == Stance::Matching { Op::Divide } else { Op::Append };
            let newer = self.pattern(newer, stance);
            return self.computed(phrase, op, vec![older, newer]);
        }
        let entry = self.entry(newer, stance);
        match (stance, self.grammar[phrase.sort].kind, &entry) {
            (Stance::Matching, Kind::Environment, Pattern::Node(_, parts)) => {
                self.goal(Op::Absent, vec![parts[0].clone(), older.clone()]);
                Pattern::Node(self.own(phrase.sort, Role::Extended), vec![older, entry])
            }
            (Stance::Matching, ..) => self.computed(phrase, Op::Take, vec![older, entry]),
            (Stance::Building, ..) => self.computed(phrase, Op::Extend, vec![older, entry]),
        }
    }

    fn substitution(&mut self, phrase: &Phrase) -> Pattern {
        let mut args = vec![self.pattern(&phrase.parts()[0], Stance::Building)];
        let mut sorts = Vec::new();
        for [name, new] in replacements(self.grammar, &phrase.parts()[1]) {
            args.push(self.pattern(name, Stance::Building));
            args.push(self.pattern(new, Stance::Building));
            sorts.push(new.sort);
        }
        self.body.replaced.push(sorts);
        self.computed(
            phrase,
            Op::Substitute { sorts: self.body.replaced.len() - 1, at: phrase.sort },
            args,
        )
    }

    fn arithmetic(&mut self, phrase: &Phrase, args: &mut Vec<Pattern>) -> Arithmetic {
        match (&phrase.bare().form, phrase.role(self.grammar)) {
            (Form::Number(number), _) => Arithmetic::Literal(*number),
            (_, Some(Role::Arithmetic(operator))) => Arithmetic::Apply(
                operator,
                phrase.parts().iter().map(|part| self.arithmetic(part, args)).collect(),
            ),
            _ => {
                args.push(self.pattern(phrase, Stance::Building));
                Arithmetic::Argument(args.len() - 1)
            }
        }
    }

    pub fn formula(&mut self, formula: &Phrase) {
        let (grammar, formula) = (self.grammar, formula.bare());
        let (Some(role), parts) = (formula.role(grammar), formula.parts()) else { return };
        match role {
            Role::And => return parts.iter().for_each(|part| self.formula(part)),
            Role::Or => return self.disjunction(formula),
            Role::Not => return self.negation(formula),
            _ => self.set_source(formula),
        }
        let (op, args) = match role {
            Role::Given => self.given(parts),
            Role::Fresh => (Op::Apart, self.freshness(&parts[0])),
            Role::Lookup => (
                Op::Lookup,
                vec![
                    self.entry(&parts[0], Stance::Building),
                    self.pattern(&parts[1], Stance::Building),
                ],
            ),
            Role::Compare(comparison) => {
                let mut args = Vec::new();
                let sides =
                    [self.arithmetic(&parts[0], &mut args), self.arithmetic(&parts[1], &mut args)];
                self.body.sums.extend(sides);
                (Op::Compare(self.body.sums.len() - 2, comparison), args)
            }
            _ => (plain_op(role), self.patterns(parts, Stance::Building)),
        };
        self.goal(op, args);
    }

    fn given(&mut self, sides: &[Phrase]) -> (Op, Vec<Pattern>) {
        let relation = |side: &Phrase| match side.role(self.grammar) {
            Some(Role::Judgment(relation)) => relation,
            _ => unreachable!("`given` stands between two judgments"),
        };
        let op = Op::Given { judgment: relation(&sides[0]), axiom: relation(&sides[1]) };
        let mut args = self.patterns(sides[0].parts(), Stance::Building);
        args.extend(self.patterns(sides[1].parts(), Stance::Building));
        (op, args)
    }

    /// The name, and all that `name fresh` keeps it out of.
    fn freshness(&mut self, name: &Phrase) -> Vec<Pattern> {
        let own = self.pattern(name, Stance::Building);
        let Pattern::Slot(slot) = own else {
            return [own].into_iter().chain(self.fresh_for.clone()).collect();
        };
        let slots = &self.body.slots;
        let is_other_name = |&&other: &&usize| {
            let are_both_new = slots[slot].opens.is_some() && slots[other].opens.is_some();
            other != slot && slots[other].class == slots[slot].class && !are_both_new
        };
        let others = self.scope.iter().filter(is_other_name).map(|&other| Pattern::Slot(other));
        [own].into_iter().chain(self.exposed(slot, &self.fresh_for)).chain(others).collect()
    }

    /// The slots of `patterns` in which the name in the slot `name` would be free.
    pub fn exposed(&self, name: usize, patterns: &[Pattern]) -> Vec<Pattern> {
        let (mut found, mut waiting) = (Vec::new(), patterns.iter().collect::<Vec<&Pattern>>());
        while let Some(pattern) = waiting.pop() {
            match pattern {
                Pattern::Slot(slot) if !found.contains(pattern) => {
                    let classes = [*slot, name].map(|slot| self.body.slots[slot].class);
                    found.extend(
                        self.grammar.can_hold(classes[0], classes[1]).then(|| pattern.clone()),
                    );
                }
                Pattern::Node(id, parts) => {
                    for (part, declared) in parts.iter().zip(&self.grammar[*id].parts) {
                        let is_bound =
                            declared.binders.iter().any(|&b| parts[b] == Pattern::Slot(name));
                        waiting.extend((!declared.is_binder && !is_bound).then_some(part));
                    }
                }
                _ => {}
            }
        }
        found
    }

    fn block(&mut self, formula: &Phrase) -> Vec<usize> {
        let (outer, was_nested) = (self.take_goals(), std::mem::replace(&mut self.is_nested, true));
        self.formula(formula);
        self.is_nested = was_nested;
        std::mem::replace(&mut self.goals, outer)
    }

    fn disjunction(&mut self, formula: &Phrase) {
        let branches = formula.operands(self.grammar, Role::Or).into_iter();
        let blocks: Vec<Vec<usize>> = branches.map(|branch| self.block(branch)).collect();
        let op = Op::Or { first: self.body.blocks.len(), count: blocks.len() };
        self.body.blocks.extend(blocks);
        self.set_source(formula);
        self.goal(op, Vec::new());
    }

    fn negation(&mut self, formula: &Phrase) {
        let (grammar, inner) = (self.grammar, &formula.parts()[0]);
        let is_known = |part: &Phrase| {
            part.metavariable().is_some_and(|(name, _)| self.slot_of(name).is_some())
        };
        if inner.role(grammar) == Some(Role::Free) && inner.parts().iter().all(is_known) {
            // This can be said of a phrase that is not yet known, and need not wait.
            self.set_source(formula);
            let args = self.patterns(inner.parts(), Stance::Building);
            self.goal(Op::Apart, args);
            return;
        }
        let (outside, first_local) = (self.scope.len(), self.body.slots.len());
        self.declare(&[inner], |name| names::opens(grammar, name, &[], &[], &[inner]));
        let block = self.block(inner);
        self.scope.truncate(outside);
        let shared = self.body.slots_of(&block).into_iter().filter(|&slot| slot < first_local);
        let args = shared.map(Pattern::Slot).collect();
        self.body.blocks.push(block);
        self.set_source(formula);
        self.goal(Op::Not(self.body.blocks.len() - 1), args);
    }
}

/// The goal of a formula whose parts are its arguments.
fn plain_op(role: Role) -> Op {
    match role {
        Role::Judgment(relation) => Op::Holds(relation),
        Role::Run(relation, kind) => Op::Run(relation, kind),
        Role::Equal => Op::Equal,
        Role::Differ => Op::Differ,
        Role::Absent => Op::Absent,
        Role::Free => Op::Free,
        Role::Is(outcome) => Op::Is(outcome),
        _ => unreachable!("a definition is unfolded first, and nothing else is a formula"),
    }
}

impl Grammar {
    /// The class of what stands before the bracket in `E[M]`.
    pub fn context_of(&self, phrase: &Phrase) -> ClassId {
        let declared = match (phrase.metavariable(), phrase.role(self)) {
            (_, Some(Role::Call(function))) => Some(self.functions[function].result.1),
            (metavariable, _) => metavariable.map(|(_, class)| class),
        };
        // The argument of a definition may be any phrase with a hole.
        let of_its_sort =
            self.declared_classes().filter(|&class| self.includes(class, phrase.sort));
        let mut classes = declared.into_iter().chain(of_its_sort);
        classes.find(|&class| self[class].kind == Kind::Context).expect("only a context is filled")
    }

    /// The function that the production `id`, an `outcome(…)`, calls.
    pub fn function_of_outcome(&self, id: ProductionId) -> usize {
        let language = match self[id].role {
            Role::Outcome(Some(language)) => language,
            _ => self.languages_of(self[id].parts[0].class)[0],
        };
        self.functions.len() + language
    }
}

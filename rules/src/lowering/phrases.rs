//! Phrases to patterns, with a goal for each part that is computed.

use std::sync::Arc;

use super::body::{Arithmetic, Body, Goal, Op, Pattern, Slot, bit};
use crate::grammar::{ClassId, Form, Grammar, Kind, Phrase, ProductionId, Role};
use crate::reading::binding::replacements;

/// How `G, x:A` is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stance {
    /// It takes an environment apart.
    Matching,
    /// It extends one, but `G, G'` takes one apart.
    Splitting,
    /// It extends one.
    Building,
}

pub struct Lowering<'g> {
    pub grammar: &'g Grammar,
    pub body: Body,
    /// The slots of the metavariables that are in scope.
    pub(super) scope: Vec<usize>,
    /// The goals of the block that is being made.
    pub(super) goals: Vec<usize>,
    source: Option<Arc<Phrase>>,
    pub concludes: bool,
    /// What `x fresh` keeps `x` out of.
    pub fresh_for: Vec<Pattern>,
    judgments: usize,
    pub(super) is_nested: bool,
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

    pub(super) fn patterns(&mut self, phrases: &[Phrase], stance: Stance) -> Vec<Pattern> {
        phrases.iter().map(|phrase| self.pattern(phrase, stance)).collect()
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
                return Pattern::Name(
                    self.grammar.builtin_head(phrase.sort, Role::Name),
                    name.clone(),
                );
            }
            Form::Number(number) => {
                return Pattern::Number(
                    self.grammar.builtin_head(phrase.sort, Role::Number),
                    *number as u64,
                );
            }
            Form::Node(id, parts) => (*id, parts),
        };
        let op = match grammar[id].role {
            Role::Entry => {
                let empty =
                    Pattern::Node(self.grammar.builtin_head(phrase.sort, Role::Empty), Vec::new());
                let entry = self.entry(phrase, stance);
                return Pattern::Node(
                    self.grammar.builtin_head(phrase.sort, Role::Extended),
                    vec![empty, entry],
                );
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
                let op = Op::Compute(
                    self.body.sums.len() - 1,
                    self.grammar.builtin_head(phrase.sort, Role::Number),
                );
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

    pub(super) fn entry(&mut self, phrase: &Phrase, stance: Stance) -> Pattern {
        match &phrase.bare().form {
            Form::Node(id, parts) => Pattern::Node(*id, self.patterns(parts, stance)),
            _ => self.pattern(phrase, stance),
        }
    }

    fn append(&mut self, phrase: &Phrase, stance: Stance) -> Pattern {
        let (older, newer) = (self.pattern(&phrase.parts()[0], stance), &phrase.parts()[1]);
        if newer.role(self.grammar) != Some(Role::Entry) {
            let op = if stance == Stance::Building { Op::Append } else { Op::Divide };
            let newer = self.pattern(newer, stance);
            return self.computed(phrase, op, vec![older, newer]);
        }
        let entry = self.entry(newer, stance);
        match (stance, self.grammar[phrase.sort].kind, &entry) {
            (Stance::Matching, Kind::Environment, Pattern::Node(_, parts)) => {
                self.goal(Op::Absent, vec![parts[0].clone(), older.clone()]);
                Pattern::Node(
                    self.grammar.builtin_head(phrase.sort, Role::Extended),
                    vec![older, entry],
                )
            }
            (Stance::Matching, ..) => self.computed(phrase, Op::Take, vec![older, entry]),
            (Stance::Splitting | Stance::Building, ..) => {
                self.computed(phrase, Op::Extend, vec![older, entry])
            }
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

    pub(super) fn arithmetic(&mut self, phrase: &Phrase, args: &mut Vec<Pattern>) -> Arithmetic {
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

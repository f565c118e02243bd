//! Rules, the clauses of functions, and the lines of languages, which are clauses too.

use std::ops::Range;

use gainsay_kit::Outcome;

use super::body::{Body, Op, Pattern};
use super::frames::Frame;
use super::names;
use super::phrases::{Lowering, Stance};
use super::traits::Traits;
use crate::grammar::{Form, Grammar, Phrase, ProductionId, Role};
use crate::reading::{self, Language, LanguageLine};

/// What a rule concludes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Judgment,
    /// A step: its last part is built from the first.
    Step,
    /// A value, its last part, for the others.
    Value,
}

pub struct Rule {
    /// Empty for a clause that has none.
    pub name: &'static str,
    /// How reports count it, if they do.
    pub counted: Option<gainsay_kit::Rule>,
    pub subject: Subject,
    /// The parts of its conclusion.
    pub head: Vec<Pattern>,
    pub body: Body,
    pub goals: Vec<usize>,
    /// The places in the body of the goals that only compute its last part.
    pub building: Range<usize>,
    pub weight: Option<u32>,
    pub traits: Traits,
    pub frames: Vec<Frame>,
    /// The places of `head`, those that are only a slot first: they may give the name that a binder in
    /// another part must have.
    pub matching_order: Vec<usize>,
}

/// The parts of a rule as they are written.
struct Parts<'p> {
    subject: Subject,
    matched: Vec<&'p Phrase>,
    built: Option<&'p Phrase>,
    premises: Vec<&'p Phrase>,
}

impl Rule {
    pub fn of(grammar: &Grammar, written: &reading::Rule) -> Rule {
        let parts = written.conclusion.parts();
        let (subject, matched, built) = match written.owner {
            Role::Judgment(relation) if grammar.relations[relation].is_reduction => {
                (Subject::Step, &parts[..1], parts.get(1))
            }
            Role::Judgment(_) => (Subject::Judgment, parts, None),
            _ => (Subject::Value, parts[0].parts(), parts.get(1)),
        };
        let (matched, premises) = (matched.iter().collect(), written.premises.iter().collect());
        Rule {
            name: gainsay_kit::catalogue::intern(written.name.as_deref().unwrap_or_default()),
            weight: written.weight,
            ..lower(grammar, &Parts { subject, matched, built, premises })
        }
    }

    /// Whether this clause only puts its arguments together in another way.
    pub fn is_abbreviation(&self) -> bool {
        self.body.goals.iter().all(|goal| goal.op == Op::Apart)
    }

    /// A line of `language` as a clause for its program. With an `ending`, that is its value, and
    /// the line's phrase is the result.
    pub fn of_line(
        grammar: &Grammar,
        language: &Language,
        line: &LanguageLine,
        ending: Option<Outcome>,
    ) -> Rule {
        let (name, class) = language.program.clone();
        let form = Form::Metavariable(name, class);
        let program = Phrase { form, sort: grammar.sort_of(class), place: Default::default() };
        let (built, premises) = (line.phrase.as_ref(), line.condition.iter().collect());
        let mut rule = lower(
            grammar,
            &Parts { subject: Subject::Value, matched: vec![&program], built, premises },
        );
        if let Some(ending) = ending {
            let result = rule.head.split_off(1);
            rule.head.push(Pattern::Node(ProductionId::ending(ending), result));
        }
        rule
    }
}

fn lower(grammar: &Grammar, parts: &Parts<'_>) -> Rule {
    let Parts { subject, matched, built, premises } = parts;
    let mut lowering = Lowering::new(grammar);
    let all: Vec<&Phrase> = matched.iter().chain(built).chain(premises).copied().collect();
    lowering.declare(&all, |name| names::opens(grammar, name, matched, built.as_slice(), premises));

    lowering.concludes = true;
    let mut head = Vec::new();
    for (place, phrase) in matched.iter().enumerate() {
        let is_environment = |part: &&Phrase| grammar[part.sort].kind.is_environment();
        let stance = match subject {
            Subject::Value => Stance::Matching,
            _ if place == 0 => Stance::Matching,
            // As in `G; D1, D2 |- M N : B`, where sharing a key would undo linearity.
            _ if matched[..=place].iter().all(is_environment) => Stance::Splitting,
            _ => Stance::Building,
        };
        lowering.set_source(phrase);
        head.push(lowering.pattern(phrase, stance));
    }
    lowering.fresh_for = head.clone();

    lowering.concludes = false;
    for premise in premises {
        lowering.formula(premise);
    }

    lowering.concludes = true;
    let first_building = lowering.body.goals.len();
    if let Some(phrase) = built {
        lowering.set_source(phrase);
        head.push(lowering.pattern(phrase, Stance::Building));
    }
    let building = first_building..lowering.body.goals.len();
    keep_opened_names_fresh(&mut lowering, *subject);
    let mut matching_order: Vec<usize> = (0..head.len()).collect();
    matching_order.sort_by_key(|&place| head[place].head().is_some());
    Rule {
        name: "",
        counted: None,
        subject: *subject,
        head,
        goals: lowering.take_goals(),
        building,
        body: lowering.body,
        weight: None,
        traits: Traits::default(),
        frames: Vec::new(),
        matching_order,
    }
}

/// A name that is made when the rule is tried is new to all that is known by then. This keeps it
/// out of what becomes known later.
fn keep_opened_names_fresh(lowering: &mut Lowering<'_>, subject: Subject) {
    for slot in 0..lowering.body.slots.len() {
        let is_opened = lowering.body.slots[slot].opens.is_some();
        if !is_opened || lowering.slot_of(&lowering.body.slots[slot].name) != Some(slot) {
            continue;
        }
        let exposed = lowering.exposed(slot, &lowering.fresh_for);
        if !exposed.is_empty() {
            let goal = lowering
                .goal(Op::Apart, [Pattern::Slot(slot)].into_iter().chain(exposed).collect());
            goal.is_for_unifying = subject != Subject::Judgment;
            goal.source = None;
        }
    }
}

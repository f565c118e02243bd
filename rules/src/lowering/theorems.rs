//! Theorems, with their definitions unfolded, and questions.

use std::sync::OnceLock;

use gainsay_kit::catalogue::intern;

use super::body::{Body, Goal, Op, Pattern};
use super::names;
use super::phrases::Lowering;
use super::roles::Roles;
use crate::checking::Query;
use crate::generating::Lead;
use crate::grammar::{Form, Grammar, Phrase, Role};
use crate::reading::binding::is_only_bound;
use crate::reading::{Statement, Theory};

const CAUSE_BYTES: usize = 120;

pub struct Theorem {
    pub name: String,
    pub body: Body,
    /// The slots of the universal metavariables, in the order of their first mention.
    pub inputs: Vec<usize>,
    /// Those of them that the conclusions, or the `nontrivial` line, depend on.
    pub relevant: Vec<usize>,
    pub hypotheses: Vec<TheoremLine>,
    pub conclusions: Vec<TheoremLine>,
    pub nontrivial: Option<TheoremLine>,
    /// All the hypotheses, from the inputs that a generated case gives to the relevant ones.
    pub assumed: Query,
    /// All the conclusions, and the `nontrivial` line, about the relevant inputs.
    pub concluded: Query,
    pub interesting: Query,
    /// The slot of the context of each `given`.
    pub contexts: Vec<usize>,
    /// Whether checking the conclusions can fire a rule at all.
    pub conclusions_have_rules: bool,
    /// Whether it speaks of whole runs, which may not end.
    pub has_runs: bool,
    /// Whether a search may miss a derivation of a hypothesis, so that a case needs its proof.
    pub is_hard: bool,
    /// They are found once the judgments are known.
    pub roles: Roles,
    pub lead: OnceLock<Option<Lead>>,
}

pub struct TheoremLine {
    pub goals: Vec<usize>,
    /// All that its goals mention.
    pub slots: Vec<usize>,
    /// What is said of a case in which it fails.
    pub cause: &'static str,
}

/// An example, or what `ask` is asked.
pub struct Question {
    pub body: Body,
    pub goals: Vec<usize>,
    /// The slots of its unknowns.
    pub unknowns: Vec<usize>,
}

impl Question {
    pub fn of(grammar: &Grammar, formula: &Phrase) -> Question {
        let mut lowering = Lowering::new(grammar);
        lowering.declare(&[formula], |_| false);
        let unknowns: Vec<usize> = (0..lowering.body.slots.len()).collect();
        lowering.fresh_for = unknowns.iter().map(|&slot| Pattern::Slot(slot)).collect();
        lowering.formula(formula);
        Question { goals: lowering.take_goals(), body: lowering.body, unknowns }
    }
}

impl Theorem {
    /// The `compare` line of a language.
    pub fn of_comparison(theory: &Theory, line: &Phrase) -> Theorem {
        let mut hypotheses = Vec::new();
        line.walk(&mut |phrase| {
            if matches!(phrase.form, Form::Metavariable(..)) {
                hypotheses.push(phrase.clone());
            }
        });
        Theorem::of(
            theory,
            "compare",
            &Statement { hypotheses, conclusions: vec![line.clone()], nontrivial: None },
        )
    }

    pub fn of(theory: &Theory, name: &str, written: &Statement) -> Theorem {
        let (grammar, statement) = (&*theory.grammar, unfolded(theory, written));
        let mut lowering = Lowering::new(grammar);
        let inputs = declare(&mut lowering, &statement);
        let mut lower = |formula: &Phrase, kind: &str| {
            let fresh = formula.parts().first().and_then(Phrase::metavariable);
            let fresh = fresh.and_then(|(name, _)| lowering.slot_of(name));
            let others = inputs.iter().filter(|&&slot| Some(slot) != fresh);
            lowering.fresh_for = others.map(|&slot| Pattern::Slot(slot)).collect();
            lowering.formula(formula);
            let text = formula.text(grammar);
            let cause = intern(&format!(
                "the {kind} `{}` fails",
                gainsay_kit::abridged(&text, CAUSE_BYTES)
            ));
            let goals = lowering.take_goals();
            TheoremLine { slots: lowering.body.slots_of(&goals), goals, cause }
        };
        let mut hypotheses: Vec<TheoremLine> =
            statement.hypotheses.iter().map(|h| lower(h, "hypothesis")).collect();
        let conclusions: Vec<TheoremLine> =
            statement.conclusions.iter().map(|c| lower(c, "conclusion")).collect();
        let nontrivial = statement.nontrivial.as_ref().map(|formula| lower(formula, "line"));
        hypotheses.extend(freshness_of_bound_names(&mut lowering, &statement, &inputs));
        let body = lowering.body;
        let concluding: Vec<usize> =
            conclusions.iter().flat_map(|line| &line.goals).copied().collect();
        let mut conclusions_have_rules = false;
        body.visit_goals(&concluding, &mut |goal| {
            conclusions_have_rules |=
                matches!(goal.op, Op::Holds(_) | Op::Given { .. } | Op::Run(..) | Op::Call(_));
        });
        let judging: Vec<usize> =
            concluding.iter().chain(nontrivial.iter().flat_map(|l| &l.goals)).copied().collect();
        let mut relevant = body.slots_of(&judging);
        relevant.retain(|slot| inputs.contains(slot));
        let contexts = given_contexts(grammar, &body, &inputs);
        let is_run = |op| {
            matches!(op, Op::Run(..)) || matches!(op, Op::Call(f) if f >= grammar.functions.len())
        };
        let has_runs = body.goals.iter().any(|goal| is_run(goal.op));
        let name = name.to_owned();
        Theorem {
            name,
            body,
            inputs,
            assumed: Query::default(),
            concluded: Query::new(concluding, &relevant, &[]),
            interesting: Query::new(
                nontrivial.iter().flat_map(|l| l.goals.clone()).collect(),
                &relevant,
                &[],
            ),
            relevant,
            hypotheses,
            conclusions,
            nontrivial,
            contexts,
            conclusions_have_rules,
            has_runs,
            is_hard: false,
            roles: Roles::default(),
            lead: OnceLock::new(),
        }
    }

    pub fn input_called(&self, name: &str) -> Option<usize> {
        self.inputs.iter().copied().find(|&slot| self.body.slots[slot].name == name)
    }

    pub fn hypothesis_with(&self, goal: &Goal) -> Option<&TheoremLine> {
        let has_it = |line: &&TheoremLine| {
            line.goals.iter().any(|&own| std::ptr::eq(&self.body.goals[own], goal))
        };
        self.hypotheses.iter().find(has_it)
    }

    pub fn hypothesis_goals(&self) -> impl Iterator<Item = usize> + '_ {
        self.hypotheses.iter().flat_map(|line| &line.goals).copied()
    }
}

/// Gives each metavariable its slot. Gives the slots of the universal ones.
fn declare(lowering: &mut Lowering<'_>, statement: &Statement) -> Vec<usize> {
    let grammar = lowering.grammar;
    let hypotheses: Vec<&Phrase> = statement.hypotheses.iter().collect();
    let others: Vec<&Phrase> = statement.phrases().skip(hypotheses.len()).collect();
    let universals: Vec<&str> =
        hypotheses.iter().flat_map(|h| h.metavariables()).map(|(name, _)| name).collect();
    let opens = |name: &str| match universals.contains(&name) {
        true => {
            names::is_declared_fresh(grammar, name, &hypotheses)
                || is_only_bound(grammar, name, statement.phrases())
        }
        false => names::opens(grammar, name, &[], &[], &others),
    };
    lowering.declare(&hypotheses, opens);
    lowering.declare(&others, opens);
    let slots = &lowering.body.slots;
    (0..slots.len()).filter(|&slot| universals.contains(&slots[slot].name.as_str())).collect()
}

/// A name that is only in binders and their scopes is fresh: no input that stands outside those
/// scopes has it free.
fn freshness_of_bound_names(
    lowering: &mut Lowering<'_>,
    statement: &Statement,
    inputs: &[usize],
) -> Vec<TheoremLine> {
    let (grammar, mut lines) = (lowering.grammar, Vec::new());
    for &slot in inputs {
        let name = lowering.body.slots[slot].name.clone();
        if lowering.body.slots[slot].opens.is_none()
            || !is_only_bound(grammar, &name, statement.phrases())
        {
            continue;
        }
        let is_outside = |&&other: &&usize| {
            let other = &lowering.body.slots[other].name;
            *other != name
                && statement
                    .phrases()
                    .any(|phrase| names::stands_outside(grammar, other, &name, phrase))
        };
        let slots: Vec<usize> =
            [&slot].into_iter().chain(inputs.iter().filter(is_outside)).copied().collect();
        lowering.goal(Op::Apart, slots.iter().map(|&slot| Pattern::Slot(slot)).collect()).source =
            None;
        let cause = intern(&format!("the bound name `{name}` is not fresh"));
        lines.push(TheoremLine { goals: lowering.take_goals(), slots, cause });
    }
    lines
}

fn given_contexts(grammar: &Grammar, body: &Body, inputs: &[usize]) -> Vec<usize> {
    let givens =
        (0..body.goals.len()).filter(|&goal| matches!(body.goals[goal].op, Op::Given { .. }));
    let mut slots = body.slots_of(&givens.collect::<Vec<usize>>());
    slots.retain(|slot| {
        inputs.contains(slot) && grammar[body.slots[*slot].class].automaton.is_some()
    });
    slots
}

/// `statement`, with the body of each definition in its place.
fn unfolded(theory: &Theory, statement: &Statement) -> Statement {
    let grammar = &*theory.grammar;
    let mut whole = statement.clone();
    let definition_of = |(place, line): (usize, &Phrase)| match line.role(grammar) {
        Some(Role::Definition(definition)) => Some((place, definition)),
        _ => None,
    };
    while let Some((place, definition)) =
        whole.conclusions.iter().enumerate().find_map(definition_of)
    {
        let definition = &theory.definitions[definition];
        let arguments = whole.conclusions[place].parts().to_vec();
        let mut values: Vec<(String, Phrase)> =
            definition.parameters.iter().cloned().zip(arguments).collect();
        let mut taken: Vec<String> = whole
            .phrases()
            .flat_map(Phrase::metavariables)
            .map(|(name, _)| name.to_owned())
            .collect();
        let mut instance = |phrase: &Phrase| instance(phrase, &mut values, &mut taken);
        let Statement { hypotheses, conclusions, nontrivial } = &definition.statement;
        whole.hypotheses.extend(hypotheses.iter().map(&mut instance));
        let conclusions: Vec<Phrase> = conclusions.iter().map(&mut instance).collect();
        whole.conclusions.splice(place..=place, conclusions);
        whole.nontrivial = whole.nontrivial.or_else(|| nontrivial.as_ref().map(instance));
    }
    whole
}

/// `phrase` with `values` for its metavariables. One that has none gets a name that is not `taken`.
fn instance(
    phrase: &Phrase,
    values: &mut Vec<(String, Phrase)>,
    taken: &mut Vec<String>,
) -> Phrase {
    let form = match &phrase.form {
        Form::Metavariable(name, class) => {
            if let Some((_, value)) = values.iter().find(|(known, _)| known == name) {
                return value.clone();
            }
            let mut new = name.clone();
            while taken.contains(&new) {
                new.push('\'');
            }
            taken.push(new.clone());
            let value = Phrase { form: Form::Metavariable(new, *class), ..*phrase };
            values.push((name.clone(), value.clone()));
            return value;
        }
        Form::Node(id, parts) => {
            Form::Node(*id, parts.iter().map(|part| instance(part, values, taken)).collect())
        }
        form => form.clone(),
    };
    Phrase { form, ..*phrase }
}

//! Judgments, reductions, functions and languages, each under its boxed head.

use rustc_hash::FxHashMap;

use super::layout::{self, Bar, Row};
use super::{phrases, spelling};
use crate::grammar::{Grammar, Phrase, Production, ProductionId, Role};
use crate::reading::{Language, LanguageLine, Rule, Theory};

/// A longer name is cut, since it stands in a box beside its rule.
const LONGEST_NAME: usize = 120;

/// In the order in which the heads are declared.
pub fn figures(theory: &Theory) -> String {
    let grammar = &*theory.grammar;
    let mut rules_of: FxHashMap<ProductionId, Vec<&Rule>> = FxHashMap::default();
    for rule in &theory.rules {
        if let Some(head) = grammar.head_of(rule.owner) {
            rules_of.entry(head).or_default().push(rule);
        }
    }
    let heads = grammar.production_ids().filter(|&id| grammar.head_of(grammar[id].role).is_some());
    heads
        .map(|id| figure(grammar, &grammar[id], &rules_of.remove(&id).unwrap_or_default()))
        .collect()
}

fn figure(grammar: &Grammar, head: &Production, rules: &[&Rule]) -> String {
    let mut notation = phrases::production(grammar, head);
    let sign = match head.role {
        Role::Call(function) => {
            let result = spelling::variable(&grammar.functions[function].result.0);
            notation.push_str(&format!(r"\gap {{=}}\gap {result}"));
            Some("=".to_owned())
        }
        Role::Judgment(relation) if grammar.relations[relation].is_reduction => {
            Some(phrases::arrow(grammar, relation))
        }
        _ => None,
    };
    let (mut rows, mut inferences) = (Vec::new(), Vec::new());
    for rule in rules {
        let is_clause = matches!(head.role, Role::Call(_));
        match &sign {
            Some(sign) if is_clause || has_only_side_conditions(grammar, rule) => {
                rows.push(equation(grammar, sign, rule));
            }
            _ => inferences.push(inference(grammar, rule)),
        }
    }
    [layout::boxed_head(&notation), layout::table(&rows), layout::flowing(&inferences)].concat()
}

fn has_only_side_conditions(grammar: &Grammar, rule: &Rule) -> bool {
    let mut has_judgment = false;
    for premise in &rule.premises {
        premise.walk(&mut |part| {
            has_judgment |= matches!(part.role(grammar), Some(Role::Judgment(_) | Role::Run(..)));
        });
    }
    !has_judgment
}

fn name(rule: &Rule) -> String {
    spelling::prose(&gainsay_kit::abridged(rule.name.as_deref().unwrap_or(""), LONGEST_NAME))
}

fn inference(grammar: &Grammar, rule: &Rule) -> String {
    let premises: Vec<String> = rule.premises.iter().map(|p| phrases::phrase(grammar, p)).collect();
    let conclusion = phrases::phrase(grammar, &rule.conclusion);
    layout::inference(Bar::Single, &name(rule), &premises, &[conclusion])
}

fn equation(grammar: &Grammar, sign: &str, rule: &Rule) -> Row {
    let [left, right] = [0, 1].map(|side| phrases::phrase(grammar, &rule.conclusion.parts()[side]));
    Row {
        left,
        sign: sign.to_owned(),
        right: right + &conditions(grammar, &rule.premises),
        note: rule.name.as_ref().map(|_| format!(r"\textsc{{{}}}", name(rule))).unwrap_or_default(),
        ..Row::default()
    }
}

fn conditions(grammar: &Grammar, premises: &[Phrase]) -> String {
    let mut math = String::new();
    for (place, premise) in premises.iter().enumerate() {
        math.push_str(match place {
            0 => r"\penalty0\mskip30mu \connective{if}\wordgap ",
            _ => r"\clausegap \connective{and}\clausegap ",
        });
        let condition = phrases::phrase(grammar, premise);
        match premises.len() > 1 && premise.role(grammar) == Some(Role::Or) {
            true => math.push_str(&format!("({condition})")),
            false => math.push_str(&condition),
        }
    }
    math
}

/// The type of a program, and how it ends.
pub fn language(grammar: &Grammar, language: &Language) -> String {
    let row = |word: &str, line: &LanguageLine| {
        let mut row = Row { left: spelling::word(r"\connective", word), ..Row::default() };
        if let Some(phrase) = &line.phrase {
            row.left.push_str(&format!(r"\wordgap {}", phrases::phrase(grammar, phrase)));
        }
        if let Some(condition) = &line.condition {
            row.sign = r"\connective{if}".to_owned();
            row.right = phrases::phrase(grammar, condition);
        }
        row
    };
    let typing = language.typing.iter().map(|line| row("type", line));
    let endings = language.endings.iter().map(|(outcome, line)| row(outcome.word(), line));
    let rows: Vec<Row> = typing.chain(endings).collect();
    let id = spelling::word(r"\keyword", &language.id);
    let head = format!(r"{id}\wordgap {}", spelling::variable(&language.program.0));
    layout::boxed_head(&head) + &layout::table(&rows)
}

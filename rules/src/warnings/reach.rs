//! Rules that no check can come to.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Form, Grammar, Phrase, ProductionId, Role};
use crate::problem::Problem;
use crate::reading::{Document, Language, Rule, head_of};

/// One warning for each judgment or function, at its first rule.
pub fn unreached_rules(document: &Document) -> Vec<Problem> {
    let grammar = &*document.paper.grammar;
    let mut unreached: FxHashMap<ProductionId, Vec<&Rule>> = FxHashMap::default();
    for rule in &document.paper.rules {
        if let Some(head) = grammar.head_of(rule.owner) {
            unreached.entry(head).or_default().push(rule);
        }
    }
    let mut waiting = starting_points(document);
    while let Some(head) = waiting.pop() {
        for rule in unreached.remove(&head).unwrap_or_default() {
            add_heads(grammar, rule.phrases(), &mut waiting);
        }
    }
    unreached.values().filter_map(|rules| warning(grammar, rules)).collect()
}

fn starting_points(document: &Document) -> Vec<ProductionId> {
    let (paper, mut heads) = (&document.paper, Vec::new());
    let theorems = paper.theorems.iter().map(|theorem| &theorem.statement);
    let definitions = paper.definitions.iter().map(|definition| &definition.statement);
    let statements = theorems.chain(definitions).flat_map(|statement| statement.phrases());
    let languages = paper.languages.iter().flat_map(Language::phrases);
    add_heads(&paper.grammar, statements.chain(languages).chain(&document.examples), &mut heads);
    let known_rules: FxHashSet<_> = paper.rules.iter().map(Arc::as_ptr).collect();
    let known_theorems: FxHashSet<_> = paper.theorems.iter().map(Arc::as_ptr).collect();
    for theory in document.variants.iter().map(|variant| &variant.theory) {
        for rule in theory.rules.iter().filter(|rule| !known_rules.contains(&Arc::as_ptr(rule))) {
            add_heads(&theory.grammar, rule.phrases(), &mut heads);
        }
        for new in theory.theorems.iter().filter(|one| !known_theorems.contains(&Arc::as_ptr(one)))
        {
            add_heads(&theory.grammar, new.statement.phrases(), &mut heads);
        }
    }
    heads
}

/// Adds the head of each judgment and function that `phrases` mention.
fn add_heads<'p>(
    grammar: &Grammar,
    phrases: impl Iterator<Item = &'p Phrase>,
    heads: &mut Vec<ProductionId>,
) {
    for phrase in phrases {
        phrase.walk(&mut |part| {
            let Form::Node(id, _) = part.form else { return };
            heads.extend(match grammar[id].role {
                Role::Run(relation, _) => Some(grammar.relations[relation].head),
                role => grammar.head_of(role),
            });
        });
    }
}

fn warning(grammar: &Grammar, rules: &[&Rule]) -> Option<Problem> {
    let first = rules.iter().find(|rule| rule.place.source == 0)?;
    let head = head_of(grammar, first.owner);
    let noun = if matches!(first.owner, Role::Call(_)) { "clause" } else { "rule" };
    let message = match rules.len() {
        1 => format!("nothing reaches this {noun} of `{head}`"),
        count => format!("nothing reaches the {count} {noun}s of `{head}`"),
    };
    let help = "no theorem, definition, language, example or variant leads to it";
    Some(first.name_place.error(message).help(help))
}

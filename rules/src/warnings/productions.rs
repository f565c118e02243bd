//! Words in a production or a head that do not mean what they seem to.

use crate::grammar::{Class, Grammar, Kind, Production, Role, root_of};
use crate::problem::{Place, Problem};

pub fn doubtful_words(grammar: &Grammar) -> Vec<Problem> {
    let mut warnings = Vec::new();
    for production in &grammar.productions {
        let Some(place) = production.place else { continue };
        for item in 0..production.items.len() {
            warnings.extend(undeclared_root(grammar, production, item, place));
        }
        if production.role == Role::Constructor {
            let parts = production.items.iter().filter(|item| item.token.is_none());
            warnings.extend(subset_roots(grammar, parts.map(|part| part.text.as_str()), place));
        }
    }
    for class in grammar.declared_classes().map(|class| &grammar[class]) {
        let inclusions = class.inclusions.iter().map(|(root, _)| root.as_str());
        warnings.extend(subset_roots(grammar, inclusions, class.place));
        if class.automaton.as_ref().is_some_and(|automaton| !automaton.accepts_any()) {
            let problem = class.place.error("no context of this kind is finite, so none matches");
            warnings.push(problem.help("give it the pattern `[]`"));
        }
    }
    warnings
}

fn undeclared_root(
    grammar: &Grammar,
    production: &Production,
    item: usize,
    place: Place,
) -> Option<Problem> {
    if !production.is_plain_keyword(item) {
        return None;
    }
    let word = &production.items[item].text;
    let stem = root_of(word);
    let is_named = |class: &&Class| matches!(class.kind, Kind::Sort) && class.name == *word;
    let sort = grammar.classes.iter().find(is_named).filter(|_| stands_for_part(production, item));
    let advice = match sort.and_then(|sort| sort.roots.first()) {
        Some(root) => format!("a phrase of that sort is written `{root}`"),
        None if grammar.roots.contains_key(stem) => {
            format!("digits follow a root directly: `{stem}1`")
        }
        None if production.looks_like_root(item) => format!("declare the root `{stem}`"),
        None => return None,
    };
    let problem = place.error(format!("`{word}` looks like a metavariable, but is a keyword here"));
    Some(problem.help(format!("{advice}; or write `\"{word}\"` if it is meant as a keyword")))
}

/// A sort's name may be a constant, as `bool` is, or start or end a judgment, as in `A type`.
fn stands_for_part(production: &Production, item: usize) -> bool {
    let word = &production.items[item].text;
    let is_repeated = production.items.iter().filter(|other| other.text == *word).count() > 1;
    is_repeated || (production.role == Role::Constructor && item > 0)
}

fn subset_roots<'w>(
    grammar: &Grammar,
    words: impl Iterator<Item = &'w str>,
    place: Place,
) -> Option<Problem> {
    let mut classes = words.filter_map(|word| Some((word, &grammar[grammar.metavariable(word)?])));
    let (word, subset) = classes.find(|(_, class)| class.kind == Kind::Subset)?;
    let (sort, subset) = (&grammar[subset.sort].name, &subset.name);
    let message = format!("in a `sort`, `{word}` means any {sort}, not only the subset `{subset}`");
    let problem = place.error(message);
    Some(problem.help("let a rule or a subset restrict it, or make the subset a sort of its own"))
}

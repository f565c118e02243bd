//! The grammar as one table.

use super::layout::{self, Row};
use super::{phrases, spelling};
use crate::grammar::{Class, Grammar, Kind, Production, Role};

/// A production, and what it binds, in words.
struct Alternative {
    math: String,
    note: String,
}

pub fn figure(grammar: &Grammar) -> String {
    let mut classes: Vec<&Class> = grammar.declared_classes().map(|id| &grammar[id]).collect();
    classes.sort_by_key(|class| (class.place.source == 0, class.place));
    let rows: Vec<Row> = classes.into_iter().flat_map(|class| rows(grammar, class)).collect();
    layout::table(&rows)
}

/// Productions share a row, but for those that have a note.
fn rows(grammar: &Grammar, class: &Class) -> Vec<Row> {
    let roots: Vec<String> = class.roots.iter().map(|root| spelling::variable(root)).collect();
    let mut first =
        Row { label: spelling::prose(&class.name), left: roots.join(r",\gap "), ..Row::default() };
    match class.kind {
        Kind::Integers => (first.sign, first.right) = (r"\in".into(), r"\mathbb{Z}".into()),
        Kind::Naturals => (first.sign, first.right) = (r"\in".into(), r"\mathbb{N}".into()),
        Kind::Context if class.patterns.is_empty() => {
            let sort = spelling::word(r"\connective", &grammar[class.sort].name);
            first.right =
                format!(r"\connective{{any}}\wordgap {sort}\wordgap \connective{{with one hole}}");
        }
        Kind::Names => {}
        _ => first.sign = "::=".into(),
    }
    let mut rows = vec![first];
    for Alternative { math, note } in alternatives(grammar, class) {
        let last = rows.last_mut().expect("there is a first row");
        if last.right.is_empty() {
            (last.right, last.note) = (math, note);
        } else if last.note.is_empty() && note.is_empty() {
            last.right.push_str(&format!(r"\alt {math}"));
        } else {
            rows.push(Row { sign: r"\mid".into(), right: math, note, ..Row::default() });
        }
    }
    rows
}

fn alternatives(grammar: &Grammar, class: &Class) -> Vec<Alternative> {
    let plain = |math: String| Alternative { math, note: String::new() };
    let inclusions = class.inclusions.iter().map(|(root, _)| spelling::variable(root));
    let patterns = class.patterns.iter().map(|pattern| phrases::phrase(grammar, pattern));
    let mut alternatives: Vec<Alternative> = inclusions.chain(patterns).map(plain).collect();
    for production in class.productions.iter().map(|&id| &grammar[id]) {
        let math = phrases::production(grammar, production);
        match production.role {
            Role::Empty => alternatives.push(plain(math)),
            Role::Entry => {
                let older = spelling::variable(class.roots.first().map_or("", String::as_str));
                alternatives.push(plain(format!(r"{older},\gap {math}")));
            }
            Role::Constructor => alternatives.push(Alternative { math, note: binding(production) }),
            _ => {}
        }
    }
    alternatives
}

fn binding(production: &Production) -> String {
    let items = production.items.iter().filter(|item| item.token.is_none());
    let names: Vec<String> = items.map(|item| spelling::variable(&item.text)).collect();
    let mut notes = Vec::new();
    for (part, scope) in production.parts.iter().zip(&names) {
        let binders: Vec<&str> = part.binders.iter().map(|&place| names[place].as_str()).collect();
        if !binders.is_empty() {
            notes.push(format!("${}$ bound in ${scope}$", binders.join(r",\gap ")));
        }
    }
    notes.join("; ")
}

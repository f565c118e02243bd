//! Phrases and productions as mathematics, spaced as their productions are.

use super::spelling;
use crate::grammar::{Form, Grammar, Item, Operator, Phrase, Production, Role, RunKind, is_letter};

/// The LaTeX of a longer phrase is not put where it cannot break: in a script, or over a line.
const LONGEST_UNBROKEN: usize = 200;

/// An operator does not take these as its alias: in `★ = *` the type is meant, not the product.
const NO_OPERATORS: [&str; 5] = ["★", "⊥", "⊤", "⟨", "⟩"];

pub fn phrase(grammar: &Grammar, phrase: &Phrase) -> String {
    match &phrase.form {
        Form::Metavariable(name, _) | Form::Name(name) => spelling::variable(name),
        Form::Number(number) => format!("{{{number}}}"),
        Form::Node(id, parts) => {
            let parts = parts.iter().map(|part| self::phrase(grammar, part)).collect();
            filled(grammar, &grammar[*id], parts)
        }
    }
}

/// A production with its own metavariables.
pub fn production(grammar: &Grammar, production: &Production) -> String {
    let parts = production.items.iter().filter(|item| item.token.is_none());
    filled(grammar, production, parts.map(|part| spelling::variable(&part.text)).collect())
}

/// The token between the two sides of a reduction.
pub fn arrow(grammar: &Grammar, relation: usize) -> String {
    token(grammar, &grammar[grammar.relations[relation].head], 1)
}

fn filled(grammar: &Grammar, production: &Production, parts: Vec<String>) -> String {
    let mut items = 0..production.items.len();
    match production.role {
        Role::Computed if parts[0].len() <= LONGEST_UNBROKEN => {
            return format!(r"\underline{{{}}}", parts[0]);
        }
        Role::Computed => items.start += 1,
        // Without its `$(` and `)`.
        Role::Compare(_) => items = items.start + 2..items.end - 1,
        _ => {}
    }
    let (mut math, mut parts) = (String::new(), parts.into_iter());
    for place in items {
        let item = &production.items[place];
        let piece = match item.token {
            Some(_) => token(grammar, production, place),
            None => parts.next().unwrap_or_default(),
        };
        match place.checked_sub(1).map(|before| (before, script_mark(production, before))) {
            None => math.push_str(&piece),
            Some((_, Some(mark))) if piece.len() <= LONGEST_UNBROKEN => {
                math.push_str(&format!("{mark}{{{piece}}}"));
            }
            Some((_, Some(mark))) => {
                math.push_str(&format!("{}({piece})", spelling::token(&mark.to_string())));
            }
            Some((before, None)) => {
                math.push_str(space(production.role, &production.items[before], item));
                math.push_str(&piece);
            }
        }
    }
    math
}

/// The `^` or `_` with which the item at `place` raises or lowers the next, as in `<A => B>^l`.
fn script_mark(production: &Production, place: usize) -> Option<char> {
    let (item, next) = (&production.items[place], production.items.get(place + 1)?);
    let mark = item.text.chars().next_back().filter(|mark| matches!(mark, '^' | '_'))?;
    let is_opening = next.token.is_some() && next.text.ends_with(['(', '[', '{', '^', '_']);
    (item.token.is_some() && !next.is_spaced && !is_opening).then_some(mark)
}

fn space(role: Role, before: &Item, item: &Item) -> &'static str {
    let is_word = |item: &Item| item.token.is_some() && item.text.starts_with(is_letter);
    let are_doubled = before.text == item.text && matches!(item.text.as_str(), "[" | "]");
    match role {
        _ if !item.is_spaced && are_doubled => r"\!",
        _ if !item.is_spaced => r"\joint ",
        Role::Or if item.token.is_some() => r"\penalty0\mskip12mu ",
        Role::And | Role::Or | Role::Given => r"\clausegap ",
        _ if is_word(before) || is_word(item) => r"\wordgap ",
        _ => r"\gap ",
    }
}

fn token(grammar: &Grammar, production: &Production, place: usize) -> String {
    let text = production.items[place].text.as_str();
    if production.place.is_none() {
        return builtin_token(grammar, production.role, text);
    }
    let has_script = script_mark(production, place).is_some();
    let text = if has_script { &text[..text.len() - 1] } else { text };
    let is_operator = production.items.len() == 1 && production.level.is_some();
    let alias = grammar.tokens.own_symbol(text);
    let math = match alias.filter(|symbol| !(is_operator && NO_OPERATORS.contains(symbol))) {
        Some(symbol) => spelling::token(symbol),
        None if is_angle_bracket(production, place) => {
            spelling::token(&text.replace('<', "⟨").replace('>', "⟩"))
        }
        None if text == "/\\" && place == 0 => spelling::token("Λ"),
        None if text == "o" && production.parts.len() == 2 && place == 1 => spelling::token("∘"),
        None => spelling::token(text),
    };
    if has_script { math + "{}" } else { math }
}

/// Whether the item at `place` is one of a pair such as those of `M<A => B>`.
fn is_angle_bracket(production: &Production, place: usize) -> bool {
    let items = &production.items;
    let is_run_of = |item: &Item, c: char| {
        let text = item.text.trim_end_matches(['^', '_']);
        !text.is_empty() && text.chars().all(|other| other == c)
    };
    let opens = |place: usize| {
        is_run_of(&items[place], '<') && items.get(place + 1).is_some_and(|next| !next.is_spaced)
    };
    let closes = |place: usize| is_run_of(&items[place], '>') && !items[place].is_spaced;
    (opens(place) && (place..items.len()).any(closes)) || (closes(place) && (0..place).any(opens))
}

fn builtin_token(grammar: &Grammar, role: Role, text: &str) -> String {
    match role {
        Role::Run(relation, kind) => {
            let mark = match kind {
                RunKind::Any => "^{*}",
                RunKind::Some => "^{+}",
                RunKind::Finished => "^{!}",
                RunKind::Loops => r"\cdots",
            };
            format!("{{{{{}}}{mark}}}", arrow(grammar, relation))
        }
        Role::Lookup => spelling::token("∈"),
        Role::Absent => spelling::token("∉"),
        Role::Empty => spelling::token(grammar.tokens.own_symbol(text).unwrap_or("∅")),
        Role::Hole if grammar.owns_brackets => spelling::token("□"),
        Role::Hole => spelling::token(grammar.tokens.own_symbol(text).unwrap_or(text)),
        Role::Arithmetic(Operator::Multiply) => spelling::token("×"),
        _ if text.starts_with(is_letter) => spelling::word(r"\connective", text),
        _ => spelling::token(text),
    }
}

//! Where a metavariable for a name stands in a written phrase: bound, or free.

use crate::grammar::{Form, Grammar, Phrase, Role};

/// Whether `phrase` is the metavariable `name`.
pub fn is(phrase: &Phrase, name: &str) -> bool {
    phrase.metavariable().is_some_and(|(text, _)| text == name)
}

/// The names and the phrases of `x := N, y := L`.
pub fn replacements<'p>(grammar: &Grammar, list: &'p Phrase) -> Vec<[&'p Phrase; 2]> {
    let all = list.operands(grammar, Role::Replacements).into_iter();
    all.map(|replacement| [&replacement.parts()[0], &replacement.parts()[1]]).collect()
}

/// Whether some production in `phrase` binds `name`.
pub fn is_binder(grammar: &Grammar, name: &str, phrase: &Phrase) -> bool {
    let Form::Node(id, parts) = &phrase.form else { return false };
    let mut parts = parts.iter().zip(&grammar[*id].parts);
    parts.any(|(part, declared)| {
        (declared.is_binder && is(part, name)) || is_binder(grammar, name, part)
    })
}

/// Whether `name` stands in `phrase` other than as a binder, in the scope of one, or as what a
/// substitution replaces.
pub fn is_free(grammar: &Grammar, name: &str, phrase: &Phrase) -> bool {
    let Form::Node(id, parts) = &phrase.form else { return is(phrase, name) };
    if grammar[*id].role == Role::Replacement {
        return is_free(grammar, name, &parts[1]);
    }
    parts.iter().zip(&grammar[*id].parts).any(|(part, declared)| {
        let is_bound = declared.binders.iter().any(|&binder| is(&parts[binder], name));
        !declared.is_binder && !is_bound && is_free(grammar, name, part)
    })
}

/// Whether `phrases` have `name` in binders and their scopes, and nowhere else.
pub fn is_only_bound<'p>(
    grammar: &Grammar,
    name: &str,
    phrases: impl Iterator<Item = &'p Phrase>,
) -> bool {
    let phrases: Vec<&Phrase> = phrases.collect();
    phrases.iter().any(|phrase| is_binder(grammar, name, phrase))
        && !phrases.iter().any(|phrase| is_free(grammar, name, phrase))
}

//! Which metavariables for names are fresh, because nothing in their rule fixes them.

use crate::grammar::{Form, Grammar, Kind, Phrase, Role};
use crate::reading::binding::{is, is_binder, is_free, replacements};

/// Whether one of `premises` is `name fresh`.
pub fn is_declared_fresh(grammar: &Grammar, name: &str, premises: &[&Phrase]) -> bool {
    let conjuncts = premises.iter().flat_map(|premise| premise.operands(grammar, Role::And));
    conjuncts
        .into_iter()
        .any(|formula| formula.role(grammar) == Some(Role::Fresh) && is(&formula.parts()[0], name))
}

/// Whether `name` opens in a rule with `premises`, whose conclusion matches the phrases `matched`
/// and builds the phrases `built`.
pub fn opens(
    grammar: &Grammar,
    name: &str,
    matched: &[&Phrase],
    built: &[&Phrase],
    premises: &[&Phrase],
) -> bool {
    if matched.iter().any(|phrase| is_free(grammar, name, phrase)) {
        return false;
    }
    let mut all = matched.iter().chain(built).chain(premises);
    is_declared_fresh(grammar, name, premises)
        || (all.any(|phrase| is_binder(grammar, name, phrase))
            && !premises.iter().any(|premise| fixes(grammar, name, premise)))
}

/// Whether the metavariable `other` stands in `phrase` where `name` is neither bound nor replaced.
pub fn stands_outside(grammar: &Grammar, other: &str, name: &str, phrase: &Phrase) -> bool {
    let Form::Node(id, parts) = &phrase.form else { return is(phrase, other) };
    let is_replaced = grammar[*id].role == Role::Substitute
        && replacements(grammar, &parts[1]).iter().any(|[replaced, _]| is(replaced, name));
    parts.iter().zip(&grammar[*id].parts).skip(usize::from(is_replaced)).any(|(part, declared)| {
        !declared.binders.iter().any(|&binder| is(&parts[binder], name))
            && stands_outside(grammar, other, name, part)
    })
}

/// Whether `formula` says which name `name` is.
fn fixes(grammar: &Grammar, name: &str, formula: &Phrase) -> bool {
    let Form::Node(id, parts) = &formula.bare().form else { return false };
    match grammar[*id].role {
        Role::And | Role::Or => parts.iter().any(|part| fixes(grammar, name, part)),
        Role::Free => is(&parts[0], name),
        Role::Lookup => is(&parts[0].parts()[0], name),
        Role::Equal => parts.iter().any(|side| is(side, name)),
        Role::Judgment(_) => {
            let mut parts = parts.iter().zip(&grammar[*id].parts);
            parts.any(|(part, declared)| {
                grammar[declared.class].kind == Kind::Names && is(part, name)
            })
        }
        _ => false,
    }
}

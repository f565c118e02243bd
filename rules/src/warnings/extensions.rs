//! A theorem that says `G, x:A` where `G` may have `x`: the new entry then replaces the old one,
//! which a paper's convention on names rules out.

use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, Kind, Phrase, Role};
use crate::problem::Problem;
use crate::reading::{Statement, Theory};

pub fn unguarded_keys(theory: &Theory) -> Vec<Problem> {
    let grammar = &*theory.grammar;
    let mut warnings = Vec::new();
    for statement in theory.theorems.iter().map(|theorem| &theorem.statement) {
        let mut extensions = Vec::new();
        for formula in statement.phrases() {
            formula.walk(&mut |phrase| extensions.extend(Extension::of(grammar, phrase)));
        }
        let mut seen = FxHashSet::default();
        for Extension { older, key, entry } in extensions {
            if !seen.insert((key, older)) || is_guarded(grammar, statement, key, older) {
                continue;
            }
            let message = format!("`{older}` may have an entry for `{key}`, which this replaces");
            let help = format!("add the hypothesis `{key} notin {older}`, or `{key} fresh`");
            warnings.push(entry.place.error(message).help(help));
        }
    }
    warnings
}

struct Extension<'p> {
    /// The metavariable for the environment that is extended.
    older: &'p str,
    key: &'p str,
    entry: &'p Phrase,
}

impl<'p> Extension<'p> {
    /// A map is left out: to extend one is the usual way to update it.
    fn of(grammar: &Grammar, phrase: &'p Phrase) -> Option<Extension<'p>> {
        let (Some(Role::Append), [older, entry]) = (phrase.role(grammar), phrase.parts()) else {
            return None;
        };
        if grammar[phrase.sort].kind == Kind::Map || entry.role(grammar) != Some(Role::Entry) {
            return None;
        }
        let (key, _) = entry.parts().first()?.metavariable()?;
        let mut metavariables = older.metavariables().into_iter();
        let (older, _) = metavariables.find(|(_, class)| grammar[*class].kind.is_environment())?;
        Some(Extension { older, key, entry })
    }
}

fn is_guarded(grammar: &Grammar, statement: &Statement, key: &str, older: &str) -> bool {
    let mentions = |phrase: &Phrase, name: &str| phrase.metavariables().iter().any(|m| m.0 == name);
    statement.hypotheses.iter().any(|line| match (line.role(grammar), line.parts()) {
        (Some(Role::Fresh), [name]) => mentions(name, key),
        (Some(Role::Absent), [name, environment]) => {
            mentions(name, key) && mentions(environment, older)
        }
        (Some(Role::Not), [free]) if free.role(grammar) == Some(Role::Free) => {
            mentions(&free.parts()[0], key) && mentions(&free.parts()[1], older)
        }
        _ => false,
    })
}

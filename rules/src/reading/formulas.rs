//! Formulas, with the checks that a grammar cannot make.

use super::text::Text;
use crate::grammar::{ClassId, Form, Grammar, Phrase, Reader, Role, Words};
use crate::problem::Problem;

/// The solver keeps one bit for each metavariable and each computed phrase of a rule.
pub const MOST_METAVARIABLES: usize = 128;

/// A formula in which no definition stands.
pub fn formula(grammar: &Grammar, words: Words, text: Text<'_>) -> Result<Phrase, Problem> {
    let phrase = Reader::new(grammar, words).read(text, ClassId::FORMULA)?;
    check(grammar, &phrase)?;
    Ok(phrase)
}

/// A line below the bar of a theorem, which may be a definition as a whole.
pub fn conclusion(grammar: &Grammar, text: Text<'_>) -> Result<Phrase, Problem> {
    let phrase = Reader::new(grammar, Words::Rule).read(text, ClassId::FORMULA)?;
    match phrase.role(grammar) {
        Some(Role::Definition(_)) => {
            phrase.parts().iter().try_for_each(|part| check(grammar, part))?
        }
        _ => check(grammar, &phrase)?,
    }
    Ok(phrase)
}

/// Finds the first part of `phrase` that reads well but means nothing.
pub fn check(grammar: &Grammar, phrase: &Phrase) -> Result<(), Problem> {
    let fault = match phrase.role(grammar) {
        Some(Role::Definition(_)) => Some(
            "a definition may stand only as a whole line below the bar of a theorem; to assume \
                  a relation, declare it as a `judgment`",
        ),
        Some(Role::Given) => given_fault(grammar, phrase.parts()),
        Some(Role::Outcome(None)) => {
            let Form::Node(id, _) = phrase.bare().form else { return Ok(()) };
            let has_several = grammar.languages_of(grammar[id].parts[0].class).len() > 1;
            has_several.then_some("several languages have this sort: write `outcome(M, ID)`")
        }
        _ => None,
    };
    match fault {
        Some(fault) => Err(phrase.place.error(fault)),
        None => phrase.parts().iter().try_for_each(|part| check(grammar, part)),
    }
}

fn given_fault(grammar: &Grammar, sides: &[Phrase]) -> Option<&'static str> {
    let is_hole = |part: &Phrase| part.role(grammar) == Some(Role::Hole);
    let has_hole = sides[1].parts().iter().any(is_hole);
    (!has_hole).then_some("the judgment after `given` must be about the hole `[]`")
}

/// Fails if `phrases` are together too large for the solver.
pub fn check_size<'p>(
    grammar: &Grammar,
    phrases: impl Iterator<Item = &'p Phrase>,
) -> Result<(), String> {
    let (mut names, mut computed) = (Vec::new(), 0);
    for phrase in phrases {
        names.extend(phrase.metavariables());
        phrase.walk(&mut |part| {
            let Form::Node(id, _) = part.form else { return };
            let is_computed = matches!(
                grammar[id].role,
                Role::Call(_)
                    | Role::Substitute
                    | Role::Plug
                    | Role::Computed
                    | Role::Append
                    | Role::Remove
                    | Role::Outcome(_)
            );
            computed += usize::from(is_computed);
        });
    }
    names.sort_unstable();
    names.dedup();
    match names.len() + computed <= MOST_METAVARIABLES / 2 {
        true => Ok(()),
        false => Err(format!(
            "this has more than {} metavariables and computed phrases",
            MOST_METAVARIABLES / 2
        )),
    }
}

//! What a file may do, but is likely a slip. Only the file itself is judged: what it includes is
//! judged where it is checked, and a variant is faulty on purpose.

mod extensions;
mod productions;
mod reach;
mod twins;

use gainsay_kit::MAX_RULES;

use crate::problem::Problem;
use crate::reading::{Document, Theory};

pub fn find(document: &Document) -> Vec<Problem> {
    let paper = &document.paper;
    let mut warnings = reach::unreached_rules(document);
    warnings.extend(twins::lonely_metavariables(paper));
    warnings.extend(productions::doubtful_words(&paper.grammar));
    warnings.extend(extensions::unguarded_keys(paper));
    warnings.retain(|warning| warning.source == 0);
    warnings.extend(uncounted_rules(paper));
    warnings
}

fn uncounted_rules(theory: &Theory) -> Option<Problem> {
    let named = theory.rules.iter().filter(|rule| rule.name.is_some());
    let count = named.clone().count();
    let first = named.clone().nth(MAX_RULES)?;
    let message =
        format!("this file has {count} named rules, and reports count only the first {MAX_RULES}");
    Some(first.name_place.error(message).help("this rule and the later ones still take effect"))
}

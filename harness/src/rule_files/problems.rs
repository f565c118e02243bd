//! The problems of a rule file, each with its place and its text underlined.

use gainsay_reports::counted;
use gainsay_rules::Problems;

use crate::exit::{Failure, NEXT_ERROR, bad_input};
use crate::input::Source;

/// More than these come from a file that is no rule file at all, and nobody reads them.
const MOST_SHOWN: usize = 100;

/// A message for each problem. `shown` gives what to call a source, from its place and its name.
pub fn described(problems: &Problems, shown: impl Fn(usize, &str) -> String) -> Vec<String> {
    let mut sources = Vec::new();
    for (place, source) in problems.sources.iter().enumerate() {
        sources.push(Source { name: shown(place, &source.name), text: source.text.clone() });
    }
    let mut messages = Vec::new();
    for problem in problems.list.iter().take(MOST_SHOWN) {
        let underlined = sources[problem.source].error(problem.bytes.clone(), &problem.message);
        messages.push(match &problem.help {
            Some(help) => format!("{}\nhelp: {help}", underlined.message),
            None => underlined.message,
        });
    }
    let hidden = problems.list.len().saturating_sub(MOST_SHOWN);
    if hidden > 0 {
        messages.push(format!("and {}", counted(hidden as u64, "more problem", "more problems")));
    }
    messages
}

/// One failure that tells all of `problems`.
pub fn failure(problems: &Problems, shown: impl Fn(usize, &str) -> String) -> Failure {
    bad_input(described(problems, shown).join(NEXT_ERROR))
}

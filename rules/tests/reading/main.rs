//! Rule files as text: how they are read, warned of and typeset.

mod typesetting;
mod warnings;

use gainsay_rules::{Problems, RuleFile};

/// A small calculus to which a test adds lines, or in which it makes a slip.
const TINY: &str = include_str!("tiny.rules");

/// Loads `text`, beside which lie `others`, each with its path.
fn try_load_with(text: &str, others: &[(&str, &str)]) -> Result<RuleFile, Problems> {
    RuleFile::load("test.rules", text, &mut |path| {
        let found = others.iter().find(|(known, _)| *known == path);
        found.map(|(_, text)| (*text).to_owned()).ok_or("there is no such file".to_owned())
    })
}

fn try_load(text: &str) -> Result<RuleFile, Problems> {
    try_load_with(text, &[])
}

fn load(text: &str) -> RuleFile {
    try_load(text).unwrap_or_else(|problems| panic!("{problems}"))
}

/// [`TINY`] with the one occurrence of `old` replaced.
fn tiny_with(old: &str, new: &str) -> String {
    assert_eq!(TINY.matches(old).count(), 1, "{old}");
    TINY.replace(old, new)
}

/// Asserts that there is one problem for each of `expected`, with that underlined text and with
/// those words in its message or its help.
#[track_caller]
fn assert_problems(problems: &Problems, expected: &[(&str, &str)]) {
    assert_eq!(problems.list.len(), expected.len(), "{problems}");
    for (problem, (underlined, words)) in problems.list.iter().zip(expected) {
        let said = format!("{} {}", problem.message, problem.help.as_deref().unwrap_or_default());
        let text = &problems.sources[problem.source].text[problem.bytes.clone()];
        assert_eq!(text, *underlined, "{problems}");
        assert!(said.contains(words), "{words}: {problems}");
    }
}

//! Rule files as text: how they are read, warned of and typeset.

mod includes;
mod limits;
mod notation;
mod slips;
mod text;
mod typesetting;
mod warnings;

use gainsay_rules::{Answer, AskOptions, Problems, RuleFile};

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

/// Asserts that `text` has the `expected` errors, as [`assert_problems`] does.
#[track_caller]
fn fails(text: &str, expected: &[(&str, &str)]) {
    assert_problems(&try_load(text).err().expect("a faulty file"), expected);
}

/// Whether `formula` holds under `variant`. The answer must be known.
#[track_caller]
fn holds_under(file: &RuleFile, variant: Option<&str>, formula: &str) -> bool {
    let mut options = AskOptions::default();
    options.variant = variant.map(str::to_owned);
    match file.ask(formula, &options).unwrap_or_else(|problems| panic!("{formula}: {problems}")) {
        Answer::Yes { .. } => true,
        Answer::No(_) => false,
        Answer::Unknown => panic!("unknown: {formula}"),
    }
}

#[track_caller]
fn assert_answers(file: &RuleFile, yes: &[&str], no: &[&str]) {
    for formula in yes {
        assert!(holds_under(file, None, formula), "{formula}");
    }
    for formula in no {
        assert!(!holds_under(file, None, formula), "not {formula}");
    }
}

//! Rule files, from their text to their verdicts.

mod errors;

use gainsay_rules::{Problems, RuleFile, SHIPPED};
use serde_json::Value;

fn try_load(text: &str) -> Result<RuleFile, Problems> {
    RuleFile::load("test.rules", text, &mut |_| Err("there is no such file".to_owned()))
}

fn load(text: &str) -> RuleFile {
    try_load(text).unwrap_or_else(|problems| panic!("{problems}"))
}

/// The shipped file `id`, which may end in `.rules`.
fn shipped(id: &str) -> RuleFile {
    let id = id.trim_end_matches(".rules");
    load(SHIPPED.iter().find(|(known, _)| *known == id).expect("a shipped file").1)
}

fn rows(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

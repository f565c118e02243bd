//! Rule files, from their text to their verdicts.

mod asks;
mod claims;
mod derived;
mod errors;
mod meaning;
mod race;
mod search;
mod sharpness;
mod stories;
mod survivors;

use gainsay_kit::catalogue::{Subject, SuiteEntry};
use gainsay_kit::{Session, Stop, Texts, Verdict};
use gainsay_rules::{Answer, Problems, RuleFile, SHIPPED};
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

fn word(answer: &Answer) -> &'static str {
    match answer {
        Answer::Yes { .. } => "yes",
        Answer::No(_) => "no",
        Answer::Unknown => "unknown",
    }
}

fn subject<'s>(suite: &'s SuiteEntry, claim: &str, variant: Option<&str>) -> &'s dyn Subject {
    let variant =
        variant.map(|name| suite.variants.iter().find(|known| known.name == name).unwrap());
    suite.claims.iter().find(|known| known.info.name == claim).unwrap().subjects.under(variant)
}

fn verdict_word(verdict: &Verdict) -> &'static str {
    match verdict {
        Ok(_) => "holds",
        Err(Stop::Refuted(_)) => "refuted",
        Err(Stop::Rejected(_)) => "rejected",
        Err(Stop::Inconclusive) => "inconclusive",
    }
}

/// The verdict on a case, which must be the same whether or not it is explained.
fn verdict(
    suite: &SuiteEntry,
    claim: &str,
    variant: Option<&str>,
    inputs: &[(&str, &str)],
) -> &'static str {
    let texts: Texts =
        inputs.iter().map(|(name, text)| (name.to_string(), text.to_string())).collect();
    let [quiet, explained] = [Session::new, Session::explaining].map(|session| {
        let session = session(suite.info.fuel);
        let case = subject(suite, claim, variant).read(&session, &texts);
        verdict_word(&case.unwrap_or_else(|error| panic!("{texts:?}: {error}")).check())
    });
    assert_eq!(quiet, explained, "{texts:?}");
    quiet
}

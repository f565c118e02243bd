//! Cases with known verdicts.

use crate::{rows, shipped, verdict};

#[test]
fn each_listed_case_has_its_verdict() {
    let mut wrong = Vec::new();
    for row in rows(include_str!("../data/rules.claims.jsonl")) {
        let suite = shipped(row["file"].as_str().unwrap()).suite();
        let claim = row["claim"].as_str().unwrap().split_once('/').unwrap().1;
        let inputs = row["input"].as_object().unwrap().iter();
        let inputs: Vec<_> =
            inputs.map(|(name, text)| (name.as_str(), text.as_str().unwrap())).collect();
        let found = verdict(&suite, claim, row["variant"].as_str(), &inputs);
        if found != row["expect"] {
            wrong.push(format!("{}: {found}, not {}", row["id"], row["expect"]));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

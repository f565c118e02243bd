//! The models of the race: their bugs are real, the search finds them, and nothing falls without one.

use gainsay_kit::catalogue::SuiteEntry;
use gainsay_kit::engine::SessionControl;
use gainsay_kit::{Choices, Session};

use crate::search::{FUEL, on_a_deep_stack, search};
use crate::sharpness::assert_kills_its_mutants;
use crate::{load, rows, verdict};

macro_rules! models {
    ($($file:literal),*) => { [$(($file, include_str!(concat!("../../../benchmarks/rules/", $file)))),*] };
}

const MODELS: [(&str, &str); 8] = models![
    "stlc.rules",
    "poly-stlc.rules",
    "stlc-sub.rules",
    "rbtrees.rules",
    "list-machine.rules",
    "let-poly.rules",
    "etna-stlc.rules",
    "etna-fsub.rules"
];

fn falls(suite: &SuiteEntry, variant: Option<&str>, inputs: &[(&str, &str)]) -> bool {
    suite.claims.iter().any(|claim| verdict(suite, claim.info.name, variant, inputs) == "refuted")
}

#[test]
fn each_bug_has_a_witness_that_holds_without_it() {
    let witnesses = rows(include_str!("../../../benchmarks/rules/witnesses.jsonl"));
    assert_eq!(witnesses.len(), 68);
    for (file, text) in MODELS {
        let suite = load(text).suite();
        for variant in &suite.variants {
            let is_its =
                |row: &&serde_json::Value| row["file"] == file && row["variant"] == variant.name;
            let inputs =
                witnesses.iter().find(is_its).unwrap()["input"].as_object().unwrap().iter();
            let inputs: Vec<_> =
                inputs.map(|(name, text)| (name.as_str(), text.as_str().unwrap())).collect();
            assert!(falls(&suite, Some(variant.name), &inputs), "{file}: {}", variant.name);
            assert!(!falls(&suite, None, &inputs), "{file}: {}", variant.name);
        }
    }
}

#[test]
fn a_size_that_is_too_small_for_any_derivation_still_gives_cases() {
    on_a_deep_stack(|| {
        for (file, text) in MODELS {
            for claim in &load(text).suite().claims {
                let (mut session, mut choices) = (Session::new(FUEL), Choices::new());
                let is_met = |seed: &u64| {
                    session.reset();
                    choices.seed(*seed);
                    choices.draw(3);
                    claim.subjects.under(None).generate(&session, &mut choices).is_some()
                };
                let cases = (0..60).filter(is_met).count();
                assert!(cases >= 20, "{file}: {cases}");
            }
        }
    });
}

#[test]
fn no_model_raises_a_false_alarm_and_its_cases_do_something() {
    on_a_deep_stack(|| {
        for (file, text) in MODELS {
            let model = load(text);
            model.run_examples().unwrap_or_else(|problems| panic!("{problems}"));
            for claim in &model.suite().claims {
                let tally = search(claim.subjects.under(None), &mut Session::new(FUEL), 300);
                assert_eq!(tally.refuted, 0, "{file}");
                assert!(tally.nontrivial >= 150 && tally.inconclusive <= 15, "{file}: {tally:?}");
            }
        }
    });
}

#[test]
fn the_search_finds_each_bug() {
    on_a_deep_stack(|| {
        MODELS.iter().for_each(|(_, text)| assert_kills_its_mutants(&load(text).suite()))
    });
}

//! The checks that every suite passes. `suite_tests!` makes a test of each.

use std::collections::{BTreeMap, BTreeSet};

use gainsay::kit::{Session, Stop, VariantKind, Verdict};
use gainsay::{Case, Catalogue, Probe};
use gainsay_kit::catalogue::{Program, SuiteEntry};
use gainsay_kit::engine::SessionControl;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use serde_json::Value;

use crate::command::{Scratch, repository};

/// Declares the tests of the suite `$id`. The audit checks `audit_cases` cases of each claim, and
/// each variant must fall within `kill_cases` cases of some claim.
#[macro_export]
macro_rules! suite_tests {
    ($id:literal, audit_cases: $audit:expr, kill_cases: $kill:expr) => {
        #[test]
        fn generated_cases_round_trip_and_meet_their_hypotheses() {
            $crate::suite::generated_cases($id);
        }

        #[test]
        fn an_audit_is_neither_alarmed_nor_vacuous() {
            $crate::suite::audit($id, $audit);
        }

        #[test]
        fn no_setting_raises_an_alarm() {
            $crate::suite::settings($id);
        }

        #[test]
        fn each_faulty_variant_is_killed_and_shrinking_keeps_it_refuted() {
            $crate::suite::mutants($id, $kill);
        }

        #[test]
        fn each_erratum_has_a_case_file_and_no_model_refutes_more() {
            $crate::suite::findings_and_models($id, $audit / 4);
        }
    };
}

fn entry(id: &str) -> SuiteEntry {
    Catalogue::builtin().suites.into_iter().find(|suite| suite.info.id == id).unwrap()
}

fn rows(file: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(repository().join("tests/data").join(file)).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn assert_none(faults: Vec<String>) {
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}

/// Runs `work` on a stack that deep terms do not overflow.
pub fn on_deep_stack(work: impl FnOnce() + Send) {
    let thread = std::thread::Builder::new().stack_size(256 << 20);
    std::thread::scope(|scope| drop(thread.spawn_scoped(scope, work).unwrap()));
}

/// The word for a verdict.
pub fn word(verdict: &Verdict) -> &'static str {
    match verdict {
        Ok(_) => "holds",
        Err(Stop::Refuted(_)) => "refuted",
        Err(Stop::Rejected(_)) => "rejected",
        Err(Stop::Inconclusive) => "inconclusive",
    }
}

/// The verdict on one case, under a variant or with `""` under the paper's rules.
pub fn verdict(claim: &str, variant: &str, input: &[(&str, &str)]) -> Verdict {
    let probe = Probe::new(Catalogue::builtin(), claim).unwrap();
    let probe = if variant.is_empty() { probe } else { probe.variant(variant).unwrap() };
    probe.case(input.iter().copied()).check()
}

/// Every row of `tests/data/ID.programs.jsonl` gives its answer, and so does its printed form.
pub fn programs(id: &str) {
    on_deep_stack(|| {
        let (suite, mut faults) = (entry(id), Vec::new());
        for row in rows(&format!("{id}.programs.jsonl")) {
            let language = suite.languages.iter().find(|l| row["language"] == l.id).unwrap();
            let variant = row
                .get("variant")
                .map(|name| suite.variants.iter().find(|v| name == v.name).unwrap());
            let mut text = row["program"].as_str().unwrap().to_owned();
            for form in ["as given", "as printed"] {
                let session = Session::explaining(200_000);
                let fault = match language.interpreters.under(variant).load(&session, &text) {
                    Err(_) if row.get("type") == Some(&Value::Null) => None,
                    Err(error) => Some(error.to_string()),
                    Ok(program) => {
                        text = program.text();
                        program_fault(&row, program, &session)
                    }
                };
                faults.extend(fault.map(|fault| format!("{} {form}: {fault}", row["id"])));
            }
        }
        assert_none(faults);
    });
}

fn program_fault(row: &Value, program: &dyn Program, session: &Session) -> Option<String> {
    if row.get("type").is_some_and(|ty| !ty.as_str().is_some_and(|ty| program.has_type(ty))) {
        return Some(format!("the type is {:?}, not {}", program.ty(), row["type"]));
    }
    row.get("outcome")?;
    let (before, ending) = (session.steps(), program.run());
    let found = [
        ("outcome", ending.as_ref().map(|ending| ending.outcome().word()).into()),
        ("result", ending.and_then(|ending| ending.result()).into()),
        ("steps", row.get("steps").map(|_| session.steps() - before).into()),
    ];
    let wrong = found.into_iter().find(|(key, value): &(_, Value)| row[key] != *value);
    wrong.map(|(key, value)| format!("the {key} is {value}, not {}", row[key]))
}

/// Every row of `tests/data/ID.claims.jsonl` gives its verdict.
pub fn claims(id: &str) {
    let (mut probes, mut faults) = (BTreeMap::new(), Vec::new());
    for row in rows(&format!("{id}.claims.jsonl")) {
        let claim = row["claim"].as_str().unwrap();
        let probe = probes
            .entry(claim.to_owned())
            .or_insert_with(|| Probe::new(Catalogue::builtin(), claim).unwrap());
        let probe =
            row["variant"].as_str().map_or(probe.clone(), |name| probe.variant(name).unwrap());
        let input = row["input"].as_object().unwrap().iter();
        let verdict =
            probe.case(input.map(|(name, text)| (&**name, text.as_str().unwrap()))).check();
        if row["expect"] != word(&verdict) {
            faults.push(format!("{}: expected {}, found {verdict:?}", row["id"], row["expect"]));
        }
    }
    assert_none(faults);
}

pub fn generated_cases(id: &str) {
    on_deep_stack(|| {
        let (suite, mut runner) = (entry(id), TestRunner::deterministic());
        for claim in &suite.claims {
            let probe = Probe::new(Catalogue::builtin(), &claim.id).unwrap();
            for _ in 0..60 {
                let case: Case = probe.new_tree(&mut runner).unwrap().current();
                let verdict = case.check();
                assert_ne!(word(&verdict), "rejected", "{case}\n{verdict:?}");
                let file: toml::Table = case.to_string().parse().unwrap();
                let input = file["input"].as_table().unwrap().iter();
                let texts = input
                    .map(|(name, text)| (name.clone(), text.as_str().unwrap().into()))
                    .collect();
                let session = Session::new(0);
                assert_eq!(
                    claim.subjects.under(None).read(&session, &texts).unwrap().texts(),
                    texts
                );
            }
        }
    });
}

/// An audit is clean and not vacuous. A rule that only a model has must fire in an audit under it.
pub fn audit(id: &str, cases: u64) {
    let (suite, mut unfired) = (entry(id), unfired_in_audit(id, "", cases));
    for model in suite.variants.iter().filter(|variant| variant.kind == VariantKind::Model) {
        if !unfired.is_empty() {
            unfired =
                &unfired & &unfired_in_audit(id, &format!("--variant {} ", model.name), cases);
        }
    }
    assert_none(unfired.iter().map(|rule| format!("{rule} never fired")).collect());
}

fn unfired_in_audit(id: &str, flags: &str, cases: u64) -> BTreeSet<&'static str> {
    let (scratch, mut faults) = (Scratch::new(), Vec::new());
    let ran = scratch
        .run(&format!("audit {id} {flags}--cases {cases} --seed 1 --jobs 1 --out run --json"));
    for row in ran.exits(0).lines() {
        let [cases, nontrivial, inconclusive] =
            ["cases", "nontrivial", "inconclusive"].map(|key| row[key].as_u64().unwrap());
        let is_good = match row["expected"] == "refuted" {
            true => row["status"] == "refuted",
            false => nontrivial * 2 >= cases && inconclusive * 50 <= cases,
        };
        if !is_good {
            faults.push(row.to_string());
        }
    }
    let mut unfired: BTreeSet<&str> = entry(id).info.rules.iter().map(|rule| rule.name()).collect();
    for (_, rule, count) in gainsay_reports::read_rule_counts(&scratch.path("run")).unwrap() {
        unfired.retain(|name| count == 0 || *name != rule);
    }

    let record = gainsay_reports::Record::read(&scratch.path("run")).unwrap();
    let [bound, used] =
        [0, 1].map(|part| record.claims.iter().map(|c| c.tally.binders[part]).sum::<u64>());
    if used * 2 < bound {
        faults.push(format!("only {used} of {bound} variables are used"));
    }
    assert_none(faults);
    unfired
}

/// Scant fuel, odd sizes and the other strategies may leave a claim vacuous, but never refute it.
pub fn settings(id: &str) {
    // Loops are looked for from step 16 on, and runs that get more fuel are resumed.
    let settings =
        ["--fuel 1", "--fuel 16", "--size 1", "--strategy guided", "--strategy exhaustive"];
    let (scratch, mut faults) = (Scratch::new(), Vec::new());
    for flags in settings {
        let ran = scratch.run(&format!("audit {id} {flags} --cases 300 --seed 1 --jobs 1 --json"));
        let rows = ran.lines();
        assert_eq!(rows.len(), entry(id).claims.len());
        let alarms = rows.iter().filter(|row| {
            row["status"] == "error" || (row["status"] == "refuted" && row["expected"] == "holds")
        });
        faults.extend(alarms.map(|row| format!("{flags}: {row}")));
    }
    assert_none(faults);
}

pub fn mutants(id: &str, cases: u64) {
    let scratch = Scratch::new();
    let ran =
        scratch.run(&format!("mutants {id} --cases {cases} --seed 1 --jobs 1 --out run --json"));
    let trials = ran.lines();
    assert_none(
        trials.iter().filter(|trial| trial["killed"] != true).map(Value::to_string).collect(),
    );
    ran.exits(0);
    let replayed = scratch.run("replay run/counterexamples --json").exits(1).lines();
    assert_eq!(replayed.iter().filter(|line| line["verdict"] == "refuted").count(), trials.len());
}

pub fn findings_and_models(id: &str, cases: u64) {
    let (suite, scratch) = (entry(id), Scratch::new());
    for claim in suite.claims.iter().filter(|claim| claim.info.is_erratum) {
        let file = repository().join(format!("docs/findings/{id}-{}.toml", claim.info.name));
        let line =
            &scratch.run_with(&["replay", "--json", file.to_str().unwrap()]).exits(0).lines()[0];
        assert_eq!([&line["claim"], &line["verdict"]], [&*claim.id, "refuted"]);
        assert_eq!(line["variant"], Value::Null);
    }
    for model in suite.variants.iter().filter(|variant| variant.kind == VariantKind::Model) {
        scratch
            .run(&format!("audit {id} --variant {} --cases {cases} --seed 1 --jobs 1", model.name))
            .exits(0);
    }
}

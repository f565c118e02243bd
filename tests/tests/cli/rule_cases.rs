//! A rule file's cases hold their rules, and outlive the file.

use gainsay::{Catalogue, Probe};
use gainsay_tests::command::Scratch;

use crate::contents;
use crate::paper::{PAPER, break_base, broken_base, column, mend_base, paper, remove_paper};

const FIND: &str = "run/counterexamples/paper-preservation.toml";

/// The name and text of each source that a case file holds.
fn held_rules(case_file: &str) -> Vec<[String; 2]> {
    let table: toml::Table = case_file.parse().unwrap();
    assert_eq!(table["format"].as_integer(), Some(2));
    let source =
        |source: &toml::Value| ["name", "text"].map(|k| source[k].as_str().unwrap().into());
    table["rules"].as_array().unwrap().iter().map(source).collect()
}

fn refuted_paper() -> Scratch {
    let scratch = paper();
    break_base(&scratch);
    scratch.run("audit paper.rules --cases 500 --seed 1 --out run").exits(1);
    scratch
}

#[test]
fn a_case_replays_under_its_own_rules_unless_a_file_is_named() {
    let scratch = refuted_paper();
    let case = scratch.read(FIND);
    assert_eq!(held_rules(&case), [["paper.rules", PAPER], ["parts/base.rules", &broken_base()]]);
    assert!(case.contains(PAPER), "the text is not readable in {case}");

    mend_base(&scratch);
    scratch.run(&format!("replay {FIND} --rules paper.rules")).exits(0).says("holds");
    scratch.run("new other.rules").exits(0);
    scratch.run(&format!("replay {FIND} --rules other.rules")).exits(1).says("keeps its own rules");
    remove_paper(&scratch);
    scratch.run(&format!("replay {FIND}")).exits(1).says("R-Zero");
    scratch.run(&format!("replay {FIND} --latex")).exits(1).says(r"\end{document}");
}

#[test]
fn any_text_survives_the_case_file() {
    let scratch = paper();
    let text = format!("% ''' \"\"\" \\ \u{7f}\ttab\u{a0}λ\n{PAPER}% ends in a quote'");
    scratch.write("paper.rules", &text);
    scratch.run("audit paper.rules --variant any-order --cases 500 --seed 1 --out run").exits(1);
    assert_eq!(held_rules(&scratch.read("run/counterexamples/paper-progress.toml"))[0][1], text);
}

#[test]
fn cases_of_two_versions_replay_side_by_side() {
    let scratch = refuted_paper();
    let case = scratch.read(FIND);
    scratch.write("cases/1.toml", &case);
    scratch.write("cases/2.toml", case.replace("E[true]", "E[0]"));
    scratch.write("cases/3.toml", case.replace("E[true]", "E[)]"));
    scratch.write("cases/4.toml", case.replace("text = ", "txt = "));
    scratch.write("cases/5.toml", &case);
    let ran = scratch.run("replay cases --json").exits(2);
    let verdicts: Vec<_> = ran.lines().iter().map(|line| line["verdict"].clone()).collect();
    assert_eq!(verdicts, ["refuted", "holds", "rejected", "rejected", "refuted"]);
    ran.says("cases/3.toml, its copy of parts/base.rules:18:")
        .says("cases/4.toml: each `[[rules]]`");
}

#[test]
fn shrinking_keeps_the_rules_and_the_cause() {
    let scratch = paper();
    // Any smaller term that breaks the first conclusion breaks the second one instead.
    let theorem = "theorem odd\n  |- M : int\n  ===\n  M != zero (1 + 2)\n  M = zero N\n";
    scratch.write("paper.rules", format!("{PAPER}\n{theorem}"));
    let case = |term| format!("claim = 'paper/odd'\n[input]\nM = '{term}'");
    scratch.write("first.toml", case("zero (1 + 2)"));
    scratch.write("second.toml", case("1 + 2 + 3"));
    let mut small = Vec::new();
    for name in ["first.toml", "second.toml"] {
        let cause = column(&scratch, &format!("replay {name} --rules paper.rules"), "cause");
        let ran = scratch.run(&format!("shrink {name} --rules paper.rules")).exits(0);
        assert_eq!(held_rules(&ran.out).len(), 2);
        scratch.write("small.toml", &ran.out);
        assert_eq!(column(&scratch, "replay small.toml", "cause"), cause);
        assert_eq!(scratch.run("shrink small.toml").exits(0).out, ran.out);
        small.push(ran.out.parse::<toml::Table>().unwrap()["input"]["M"].clone());
    }
    assert_eq!(small, ["zero (1 + 2)", "0"].map(toml::Value::from));
}

#[test]
fn suspects_and_kills_hold_their_rules_too() {
    let scratch = paper();
    scratch.run("mutants paper.rules --cases 500 --seed 1 --out kills").exits(0);
    let theorem = "theorem ends\n  |- M : A\n  ===\n  M -->! V\n";
    scratch.write("paper.rules", format!("{PAPER}\n{theorem}"));
    scratch.run("audit paper.rules ends --fuel 3 --cases 200 --seed 1 --out run");
    remove_paper(&scratch);
    scratch.run("replay kills/counterexamples").exits(1).says("under any-order: refuted");
    scratch.run("report kills").exits(0);
    scratch.run("check kills/rules/paper/paper.rules").exits(0);
    assert_eq!(column(&scratch, "replay run/suspects", "verdict"), ["holds"; 3]);
}

#[test]
fn theorems_whose_names_differ_by_a_prime_keep_their_own_files() {
    let scratch = paper();
    let twin = "theorem preservation'\n  |- M : A\n  M --> N\n  ===\n  |- N : A\n";
    scratch.write("paper.rules", format!("{PAPER}\n{twin}"));
    break_base(&scratch);
    scratch.run("audit paper.rules --cases 500 --seed 1 --out run --corpus corpus").exits(1);
    for folder in ["run/counterexamples", "corpus"] {
        let mut claims = column(&scratch, &format!("replay {folder}"), "claim");
        claims.sort();
        assert_eq!(claims, ["paper/preservation", "paper/preservation'"]);
    }
}

#[test]
fn a_built_in_suite_keeps_its_format_beside_a_rule_file() {
    let scratch = paper();
    let audit = "audit coercions/simulation-as-stated --cases 200 --seed 1";
    scratch.run(&format!("{audit} --out alone")).exits(0);
    scratch.run(&format!("{audit} paper.rules --out both")).exits(0);
    let [alone, both] = ["alone", "both"].map(|run| {
        let summary = scratch.json(&format!("{run}/summary.json"));
        assert_eq!(summary["claims"][0].get("ways"), None);
        let (_, case) = contents(&scratch.path(run).join("counterexamples")).remove(0);
        (summary["format"].as_u64().unwrap(), String::from_utf8(case).unwrap())
    });
    assert_eq!([alone.0, both.0], [1, 2]);
    assert!(alone.1.starts_with("format = 1\n") && alone.1 == both.1);
}

#[test]
fn a_crate_loads_a_rule_file_and_probes_it() {
    let scratch = paper();
    let load = |catalogue| gainsay::load_rules(catalogue, scratch.path("paper.rules"));
    let probe = Probe::new(load(Catalogue::builtin()).unwrap(), "paper/progress").unwrap();
    let term = [("M", "4 + zero (1 + 2)")];
    assert!(!probe.case(term).is_refuted());
    let probe = probe.variant("any-order").unwrap();
    let bytes = |seed: u8| (0..200).map(|place: u8| place.wrapping_mul(seed)).collect::<Vec<u8>>();
    let mut cases = (1..100).filter_map(|seed| probe.case_from_bytes(&bytes(seed)));
    let case = cases.find(|case| case.is_refuted()).unwrap().shrunk();
    assert_eq!(case.input("M"), Some("zero 0"));
    assert!(probe.read(&case.to_string()).unwrap().is_refuted());
    case.save(scratch.path("finds")).unwrap();

    let error = |catalogue| load(catalogue).err().unwrap().to_string();
    assert!(error(load(Catalogue::default()).unwrap()).contains("the id `paper` is taken"));
    scratch.write("paper.rules", PAPER.replace("-->* 3", "-->* 4"));
    assert!(error(Catalogue::default()).contains("paper.rules:9:"));
    remove_paper(&scratch);
    scratch.run("replay finds").exits(1).says("under any-order: refuted");
}

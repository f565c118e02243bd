//! How rule files, and the things in them, are named on the command line.

use gainsay_tests::command::Scratch;

use crate::paper::{BASE, PAPER, column, paper};

const BOTH: [&str; 2] = ["paper/progress", "paper/preservation"];

#[test]
fn a_rule_file_is_a_pattern_that_further_ones_narrow() {
    let scratch = paper();
    scratch.write("COPY.RULES", PAPER);
    let claims = |patterns: &str| column(&scratch, &format!("list claims {patterns}"), "id");
    for whole in ["paper.rules", "COPY.RULES", "paper.rules ./paper.rules", "paper.rules *"] {
        assert_eq!(claims(whole), BOTH, "{whole}");
    }
    for narrowed in ["paper.rules progress", "PROGRESS paper.rules", "paper.rules */prog*"] {
        assert_eq!(claims(narrowed), ["paper/progress"], "{narrowed}");
    }
    assert_eq!(claims("paper.rules progress lists/stlc"), ["lists/stlc", "paper/progress"]);
    scratch.run("audit paper.rules progres").exits(2).says("did you mean `paper/progress`");
    assert_eq!(column(&scratch, "sample paper.rules -n 1", "claim"), BOTH);
    assert_eq!(column(&scratch, "sample paper.rules progress -n 1", "claim"), ["paper/progress"]);
}

#[test]
fn a_config_may_name_rule_files() {
    let scratch = paper();
    scratch.write("narrow.toml", "patterns = ['paper.rules', 'progress']\ncases = 20");
    scratch.write("beside.toml", "rules = ['paper.rules']\npatterns = 'paper'\ncases = 20");
    assert_eq!(column(&scratch, "audit --config narrow.toml", "claim"), ["paper/progress"]);
    assert_eq!(column(&scratch, "audit --config beside.toml", "claim"), BOTH);
}

#[test]
fn the_flag_puts_a_suite_beside_the_built_in_ones() {
    let scratch = paper();
    let mut expected = column(&scratch, "list claims", "id");
    expected.extend(BOTH.map(String::from));
    assert_eq!(column(&scratch, "list claims --rules paper.rules", "id"), expected);
    for line in ["--rules paper.rules audit paper", "audit --rules paper.rules paper"] {
        assert_eq!(column(&scratch, &format!("{line} --cases 20"), "claim"), BOTH);
    }
    assert_eq!(column(&scratch, "run --rules paper.rules sums -e 1+2", "result"), ["3"]);
}

#[test]
fn a_shipped_file_loads_only_when_it_is_named() {
    let scratch = Scratch::new();
    assert!(!column(&scratch, "list claims", "suite").contains(&"stlc".into()));
    assert!(!column(&scratch, "list claims *", "suite").contains(&"stlc".into()));
    let audited = scratch.run("audit --cases 1 --seed 1 --jobs 1 --json").lines();
    let mut audited: Vec<&str> = audited.iter().map(|row| row["claim"].as_str().unwrap()).collect();
    let mut listed = column(&scratch, "list claims", "id");
    audited.sort_unstable();
    listed.sort_unstable();
    assert_eq!(audited, listed);
    assert!(column(&scratch, "list claims STLC", "id").contains(&"stlc/eta".into()));
    assert_eq!(column(&scratch, "audit stlc/progress --cases 20", "claim"), ["stlc/progress"]);
    assert_eq!(column(&scratch, "sample stlc/progress -n 1", "claim"), ["stlc/progress"]);
    assert_eq!(column(&scratch, "explain stlc/no-else", "kind"), ["mutant"]);
    assert_eq!(column(&scratch, "explain references", "suite"), ["references"]);
    assert_eq!(column(&scratch, "run stlc/pcf -e 1+2", "result"), ["3"]);
    scratch.write("case.toml", "claim = 'stlc/progress'\n[input]\nM = '1 + 2'");
    assert_eq!(column(&scratch, "replay case.toml", "verdict"), ["holds"]);
}

#[test]
fn a_name_is_the_built_in_one_until_a_file_is_named() {
    let scratch = paper();
    assert_eq!(column(&scratch, "explain stlc", "suite"), ["lists"]);
    assert_eq!(column(&scratch, "run stlc -e 1", "language"), ["stlc"]);
    assert_eq!(column(&scratch, "explain any-order", "suite"), ["coherence"]);
    let under_variant = "audit --rules paper.rules --variant any-order --cases 200 --seed 1";
    assert_eq!(column(&scratch, under_variant, "claim"), BOTH);

    scratch.write("paper.rules", PAPER.replace("language sums", "language lambda-s"));
    scratch.run("run lambda-s -e zero(1)").exits(2);
    assert_eq!(column(&scratch, "run lambda-s --rules paper.rules -e zero(1)", "result"), ["0"]);

    scratch.write("paper.rules", PAPER.replace("suite paper", "suite stlc"));
    let claims = column(&scratch, "list claims stlc --rules paper.rules", "id");
    assert_eq!(claims, ["stlc/progress", "stlc/preservation"]);
}

#[test]
fn an_id_that_is_taken_is_an_error() {
    let scratch = paper();
    scratch.write("built-in.rules", PAPER.replace("suite paper", "suite Lists"));
    scratch.run("audit built-in.rules").exits(2).says("built-in.rules: the id `Lists` is taken");
    scratch.write("other.rules", PAPER.replace("Theorem 1", "Theorem 2"));
    scratch.run("audit paper.rules other.rules").exits(2).says("is taken by paper.rules");
}

#[test]
fn a_file_may_have_no_language_and_no_theorem_yet() {
    let scratch = Scratch::new();
    scratch.write("base.rules", BASE);
    scratch.run("check base.rules").exits(0);
    scratch.run("run base.rules -e 1").exits(2).says("base.rules has no language");
    scratch.run("audit base.rules").exits(2).says("no claim to audit");
    scratch.run("sample base.rules").exits(2).says("no theorem");
    scratch.write("base.rules", format!("{BASE}\nlanguage sums M\n  value when M -->! V\n"));
    assert_eq!(column(&scratch, "list languages base.rules", "id"), ["sums"]);
}

#[test]
fn a_theorem_that_a_variant_adds_is_audited_only_under_it() {
    let scratch = paper();
    let variant =
        "alternative more \"Says more.\"\n  theorem ends\n    |- M : A\n    ===\n    M -->! V\n";
    scratch.write("paper.rules", format!("{PAPER}\n{variant}"));
    let audit = "audit paper.rules --cases 50 --seed 1";
    assert_eq!(column(&scratch, audit, "claim"), BOTH);
    assert_eq!(column(&scratch, &format!("{audit} ends --variant more"), "status"), ["survived"]);
    assert_eq!(column(&scratch, "sample paper.rules -n 1", "claim"), BOTH);
    for line in ["audit paper.rules ends", "sample paper/ends --rules paper.rules"] {
        scratch.run(line).exits(2).says("paper/ends is stated only under --variant more");
    }
    scratch.run("mutants paper.rules --cases 500 --seed 1").exits(0);
    scratch.run("mutants paper.rules ends").exits(2).says("no claim that could kill");
}

#[test]
fn explain_prints_any_rule_as_it_is_written() {
    let scratch = paper();
    for line in ["paper.rules T-Add", "paper.rules t-add", "--rules paper.rules paper/T-Add"] {
        scratch.run(&format!("explain {line}")).exits(0).says("when |- M : int and |- N : int");
    }
    for line in ["stlc T-App", "stlc/T-App"] {
        scratch.run(&format!("explain {line}")).exits(0).says("G |- M N : B");
    }
    assert_eq!(column(&scratch, "explain paper.rules progress", "place"), ["Theorem 1"]);
    scratch.run("explain paper.rules").exits(0).says("A paper on sums").says("R-Zero");
    scratch.run("explain paper.rules T-Ad").exits(2).says("did you mean `T-Add`");
}

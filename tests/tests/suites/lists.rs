use gainsay_tests::command::Scratch;
use gainsay_tests::{suite, suite_tests};

suite_tests!("lists", audit_cases: 5000, kill_cases: 20_000);

#[test]
fn programs_give_their_answers() {
    suite::programs("lists");
}

#[test]
fn witnesses_fail_under_their_bugs_only() {
    suite::claims("lists");
}

#[test]
fn substitution_renames_as_redex_does() {
    let program = "((λ (b int) (λ (a int) a)) 0)";
    let run = |more: &[&str]| {
        Scratch::new().run_with(&[&["run", "stlc-sub", "--trace", "-e", program], more].concat())
    };
    run(&[]).says("(λ (a1 int) a1)");
    run(&["--variant", "stlc-sub-7"]).says("(λ (a1 int) a)");
}

#[test]
fn size_counts_atoms_and_brackets() {
    let scratch = Scratch::new();
    scratch.write(
        "c.toml",
        "claim = 'lists/poly-stlc'\n[input]\nterm = '((λ (a (list int)) a) [nil @ int])'",
    );
    assert_eq!(scratch.run("replay c.toml --json").lines()[0]["size"], 13);
}

use gainsay::Catalogue;
use gainsay::kit::Session;
use gainsay::kit::catalogue::Subject;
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

#[test]
fn a_find_under_p_rewrite_counts_only_if_the_right_substitution_passes() {
    let refutes = |subject: &dyn Subject, term: &str| {
        let session = Session::new(2000);
        let case = subject.read(&session, &vec![("term".into(), term.into())]).unwrap();
        suite::word(&case.check()) == "refuted"
    };
    let lists = Catalogue::builtin().suites.into_iter().find(|s| s.info.id == "lists").unwrap();
    let claim = lists.claims.iter().find(|claim| claim.id == "lists/stlc-sub").unwrap();
    let scratch = Scratch::new();
    for name in (1..=5).map(|number| format!("stlc-sub-{number}")) {
        let variant = lists.variants.iter().find(|variant| variant.name == name).unwrap();
        let baseline = claim.subjects.baseline(variant).unwrap();
        let captures = "(λ (a1 int) ((λ (b int) (λ (a (list int)) b)) a1))";
        assert!(refutes(baseline, captures) && !refutes(claim.subjects.under(None), captures));

        let hunt = format!("mutants lists --variant {name} --trials 5 --seed 1 --json");
        for trial in scratch.run(&hunt).exits(0).lines() {
            let term = trial["input"]["term"].as_str().unwrap();
            assert!(refutes(claim.subjects.under(Some(variant)), term));
            assert!(!refutes(baseline, term), "{name}: {term}");
        }
    }
}

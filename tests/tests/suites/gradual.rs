use gainsay_calculi::gradual::VARIANTS;
use gainsay_tests::command::Scratch;
use gainsay_tests::suite::{self, verdict, word};
use gainsay_tests::suite_tests;

suite_tests!("gradual", audit_cases: 1500, kill_cases: 20_000);

#[test]
fn programs_give_their_answers() {
    suite::programs("gradual");
}

#[test]
fn cases_give_their_verdicts() {
    suite::claims("gradual");
}

#[test]
fn graduality_alone_refutes_each_variant_that_lists_it() {
    let scratch = Scratch::new();
    for variant in VARIANTS.iter().filter(|variant| variant.refutes.contains(&"graduality")) {
        let flags = "--cases 60000 --seed 1 --jobs 1";
        scratch
            .run(&format!("audit gradual/graduality --variant {} {flags}", variant.name))
            .exits(1);
    }
}

#[test]
fn a_case_is_nontrivial_only_if_its_hole_is_reached() {
    let is_nontrivial = |m, context| {
        let input = [("law", "thunk"), ("M", m), ("context", context)];
        verdict("gradual/beta", "", &input).unwrap().nontrivial
    };
    for m in ["ret true", "err[F 2]", "loop[F 2]"] {
        assert!(is_nontrivial(m, "[]"));
        assert!(!is_nontrivial(m, "let t = thunk []; ret true"));
        assert!(!is_nontrivial(m, "bind x <- err[F 1]; []"));
        assert!(!is_nontrivial(m, "bind x <- loop[F 1]; []"));
    }
}

#[test]
fn the_code_of_a_cast_captures_no_variable() {
    // Every letter is free under the cast, so its binders have to look beyond the alphabet.
    let letters = || ('a'..='z').map(String::from);
    let env = letters().map(|x| format!("{x}:1")).collect::<Vec<_>>().join(", ");
    let uses: String = letters().map(|x| format!("split {x} to (). ")).collect();
    let term =
        format!("down[?? => 2 -> F 1] force up[U(2 -> F 1) => U ??] thunk {uses} \\k:2. ret a");
    for variant in ["", "scheme"] {
        let input = [("env", &*env), ("term", &*term)];
        assert_eq!(word(&verdict("gradual/translation-types", variant, &input)), "holds");
    }
}

#[test]
fn an_exponential_translation_is_inconclusive() {
    let term = "down[F 2 & F 2 => F 2 & F 2] ".repeat(70) + "{ret true, ret false}";
    assert_eq!(word(&verdict("gradual/translation-types", "", &[("term", &term)])), "inconclusive");
    let program = format!("fst {term}");
    let ran = Scratch::new().run_with(&["run", "gtt", "--json", "-e", &program]);
    assert_eq!(ran.lines()[0]["outcome"], "out-of-fuel");
}

#[test]
fn a_direct_run_is_shown_to_diverge() {
    let program = "let w = thunk \\x:mu X. U (X -> F 2). split x to roll f. force f let y = x; y;
                   force w roll[mu X. U (X -> F 2)] w";
    let held = verdict("gradual/simplify-behaviour", "", &[("program", program)]).unwrap();
    assert!(held.nontrivial);
}

#[test]
fn an_environment_has_distinct_names_and_value_types() {
    for env in ["x:1, x:1", "x:F 1", "x:X", "x:Bool"] {
        let input = [("env", env), ("term", "()")];
        assert_eq!(word(&verdict("gradual/translation-types", "", &input)), "rejected", "{env}");
    }
}

#[test]
fn compare_tells_programs_apart_deep_down_and_only_if_they_differ() {
    let dynamic = |b| format!("up[U(1 -> F(1 * U F 2)) => ?] thunk \\x:1. ret (x, thunk ret {b})");
    let stream = |b| {
        format!(
            "roll[nu Y. F 2 & Y] {{ret true, roll[nu Y. F 2 & Y] {{ret {b}, err[nu Y. F 2 & Y]}}}}"
        )
    };
    let programs: [(_, &dyn Fn(&'static str) -> String); 2] =
        [("gtt", &dynamic), ("cbpv", &stream)];
    for (language, program) in programs {
        let scratch = Scratch::new();
        scratch.write("yes", program("true"));
        scratch.write("no", program("false"));
        scratch.write("also-yes", program("if false then false else true"));
        scratch.run(&format!("compare {language} yes no --cases 500 --seed 1")).exits(1);
        scratch.run(&format!("compare {language} yes also-yes --cases 500 --seed 1")).exits(0);
    }
}

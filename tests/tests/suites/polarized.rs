use std::collections::BTreeSet;

use gainsay::kit::{Run, Session};
use gainsay::polarized::*;
use gainsay_tests::command::{Ran, Scratch, repository};
use gainsay_tests::suite::{verdict, word};
use gainsay_tests::{suite, suite_tests};
use serde_json::Value;

suite_tests!("polarized", audit_cases: 2000, kill_cases: 5000);

#[test]
fn programs_give_their_answers() {
    suite::programs("polarized");
}

#[test]
fn cases_give_their_verdicts() {
    suite::claims("polarized");
}

/// `run` refuses these programs, but the claims run terms like them.
#[test]
fn ill_typed_programs_give_their_outcomes_and_ill_formed_ones_do_not_parse() {
    let file = repository().join("tests/data/polarized.programs.jsonl");
    for line in std::fs::read_to_string(file).unwrap().lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        if !row["type"].is_null() || row.get("variant").is_some() {
            continue;
        }
        let languages = [Language::Polar, Language::Iso, Language::ByName, Language::ByValue];
        let language = languages.into_iter().find(|l| row["language"] == l.id()).unwrap();
        let cx = Cx { rules: &Rules::default(), session: &Session::new(500) };
        let Ok(scope) = parse_program(cx, language, row["program"].as_str().unwrap()) else {
            assert_eq!(row.get("outcome"), None, "{row}");
            continue;
        };
        let program = scope.signature.erased(cx);
        let mut run = Run::new(Evaluator::new(cx, program), "main", program.main().body);
        let ending = run.finish();
        assert_eq!(row["outcome"], ending.outcome().word(), "{row}");
        assert_eq!(row["result"], Value::from(ending.result()), "{row}");
        assert!(row.get("steps").is_none_or(|steps| *steps == run.steps()), "{row}");
    }
}

/// `type t0 = +{a: t1, ...}` and so on. The last name has the labels `last`.
fn ring(stem: &str, names: usize, labels: &str, last: &str) -> String {
    let declare = |place| {
        let labels = if place + 1 == names { last } else { labels };
        format!("type {stem}{place} = +{{a: {stem}{}{labels}}}\n", (place + 1) % names)
    };
    (0..names).map(declare).collect()
}

#[test]
fn rings_of_a_thousand_names_are_decided_on_a_small_stack() {
    let decide = || {
        let rings = [
            ring("t", 1000, ", b: 1", ", b: 1"),
            // With periods of 1,000 and 999, the path grows to 999,000 goals.
            ring("wide", 999, ", b: 1, c: 1", ", b: 1, c: 1"),
            ring("gap", 1000, ", b: 1", ""),
            ring("closed", 1000, "", ""),
            ring("exit", 1000, "", ", b: 1"),
        ];
        let cx = Cx { rules: &Rules::default(), session: &Session::new(0) };
        let mut scope = parse_signature(cx, Language::Polar, &rings.concat()).unwrap();
        let mut decider = Decider::new(cx, Language::Polar);
        let questions = "t0 <= wide0; wide0 <= t0; gap0 <= t0; t0 <= gap0; t1 <= gap1; \
                         closed0 <= 1; exit0 <= closed0; exit0 <= t0";
        let questions = scope.parse_questions(questions).unwrap().into_iter();
        questions.map(|(sub, sup)| decider.is_subtype(sub, sup)).collect::<Vec<_>>()
    };
    let answers = std::thread::Builder::new().stack_size(128 << 10).spawn(decide).unwrap().join();
    assert_eq!(answers.unwrap(), [true, false, true, false, false, true, false, true]);
}

#[test]
fn the_oracles_follow_a_long_ring_to_its_far_end() {
    let sig = ring("t", 1000, ", b: 1", ", b: 1") + &ring("gap", 1000, ", b: 1", "");
    let input = [("sig", &*sig), ("sub", "t0"), ("sup", "gap0")];
    assert_eq!(word(&verdict("polarized/positive-completeness", "", &input)), "holds");
    let sig = ring("exit", 1000, "", ", b: 1");
    let input = [("sig", &*sig), ("type", "exit0")];
    assert_eq!(word(&verdict("polarized/emptiness-completeness", "", &input)), "holds");
}

#[test]
fn a_function_that_passes_its_arguments_is_not_yet_a_member() {
    let with = |args| {
        let (ty, term) = ("+{a: 1, b: 1} -> up 1", r"\x. match x with {'a y => return y}");
        let input = [("type", ty), ("term", term), ("index", "5"), ("args", args)];
        word(&verdict("polarized/downward-closure", "", &input))
    };
    assert_eq!([with("'a ()"), with("'a (); 'b ()")], ["inconclusive", "rejected"]);
}

#[test]
fn a_term_that_doubles_at_each_call_is_inconclusive() {
    let sig = r"def f : 1 -> up 1 = \x. f (x, (x, (x, (x, (x, (x, (x, x)))))))";
    let input = [("sig", sig), ("type", "up 1"), ("term", "f ()"), ("index", "64")];
    assert_eq!(word(&verdict("polarized/downward-closure", "", &input)), "inconclusive");
}

#[test]
fn every_form_of_the_grammar_is_generated() {
    let shared = [
        "1 * ", "+{}", "+{a", "&{}", "&{a", " -> ", "()", "(), ", "'a ", "\\x", "{}", "{a = ",
        ".a", " : ", "{() =>", "with {(x", "with {'", " | '", "with {}",
    ];
    let polar = ["down ", "up ", "thunk ", "force ", "return ", "let "];
    let iso = ["mu r", "nu r", "fold '", "fold {", "unfold ", "{fold x"];
    let claims = [
        ("typing-soundness", &polar[..]),
        ("iso-simulation", &[polar, iso].concat()),
        ("cbn-typing", &[]),
        ("cbv-typing", &[]),
    ];
    for (claim, own) in claims {
        let mut missing: BTreeSet<_> = shared.iter().chain(own).collect();
        let sample = format!("sample polarized/{claim} -n 400 --seed 1 --json");
        for case in Scratch::new().run(&sample).exits(0).lines() {
            let text = case["input"].to_string();
            missing.retain(|form| !text.contains(**form));
        }
        assert!(missing.is_empty(), "{claim}: {missing:?}");
    }
}

#[test]
fn the_symbols_of_the_paper_are_read() {
    let program = "def main : ↓↑(μ a. ⊕{z: 1 ⊗ 1}) → ν b. ↑1 = \
                   λx. fold match (⟨⟩ : 1) with {⟨⟩ ⇒ return ⟨⟩}";
    let ran = Scratch::new().run_with(&["run", "polar-iso", "--json", "-e", program]);
    assert_eq!(ran.exits(0).lines()[0]["type"], "down up (mu a. +{z: 1 * 1}) -> nu b. up 1");
}

#[test]
fn a_printed_translation_is_a_program_of_polar_with_the_same_result() {
    let nat = "type nat = +{z: 1, s: nat}";
    let double = r"def double : nat -> nat = \n. match n with {'z u => n | 's m => 's 's (double m)}
                   def main : nat = double ('s 'z ())";
    let iso = "type nat = mu a. +{z: 1, s: a} def main : up nat = return fold 'z ()";
    let scratch = Scratch::new();
    for (language, program, result) in [
        ("polar-cbv", &*format!("{nat} {double}"), Value::from("'s 's 'z ()")),
        ("polar-cbn", &format!("{nat} {double}"), Value::Null),
        ("polar-iso", iso, "'fold_mu 'z ()".into()),
    ] {
        let text =
            scratch.run_with(&["run", language, "--to", "polar", "-e", program]).exits(0).out;
        let ran = scratch.run_with(&["run", "polar", "--json", "-e", &text]).exits(0).lines();
        assert_eq!([&ran[0]["outcome"], &ran[0]["result"]], [&"value".into(), &result]);
    }
}

fn compare(left: &str, right: &str) -> Ran {
    let scratch = Scratch::new();
    scratch.write("left", left);
    scratch.write("right", right);
    scratch.run("compare polar left right --cases 2000 --seed 1")
}

#[test]
fn contexts_follow_streams_and_pass_thunks_that_loop() {
    let stream = "type s = &{head: up +{no: 1, yes: 1}, tail: s}";
    let always = format!("{stream} def main : s = {{head = return 'yes (), tail = main}}");
    let until = |third: &str| {
        format!(
            "{stream} def rest : s = {{head = return {third} (), tail = main}}
             def main : &{{head: up +{{no: 1, yes: 1}}, tail: s}} =
               {{head = return 'yes (), tail = {{head = return 'yes (), tail = rest}}}}"
        )
    };
    compare(&always, &until("'no")).exits(1);
    compare(&always, &until("'yes")).exits(0);
    let function = |body| format!(r"def main : down up 1 -> up 1 = \x. {body}");
    compare(&function("force x"), &function("return ()")).exits(1);
    compare(&function("force x"), &function("let y = force x in force x")).exits(0);
}

#[test]
fn programs_whose_type_names_mean_different_types_are_not_compared() {
    let program = |ty| format!("type t = {ty} def main : up t = return 'a ()");
    compare(&program("+{a: 1}"), &program("+{a: 1, b: 1}")).exits(2);
}

//! A case counts as evidence only if it could have failed.

use gainsay::kit::{Observation, Run, Session, Stop, machine_agrees};
use gainsay_calculi::contracts;
use gainsay_tests::suite::verdict;

#[track_caller]
fn is_nontrivial(claim: &str, input: &[(&str, &str)]) -> bool {
    verdict(claim, "", input).unwrap().nontrivial
}

#[test]
fn a_variable_that_is_never_evaluated_tests_no_cotermination() {
    for claim in ["cotermination", "bisimulation-left", "bisimulation-right"] {
        let with = |e| is_nontrivial(&format!("contracts/{claim}"), &[("e", e), ("e1", "1 + 1")]);
        assert!(with("if true then x else 0"));
        assert!(with("<Int => {n:Int | n > x}>^l 1"));
        assert!(with(r"(fix f:Int -> Int. \n:Int. f x) 0"));
        assert!(!with("if true then 0 else x"));
        assert!(!with(r"(\y:{n:Int | n > x}. y) 3"));
        assert!(!with("<Int => {n:Int | false}>^l 1 + x"));
    }
}

#[test]
fn a_layer_that_is_never_tested_tests_no_conversion() {
    let with = |ty| {
        is_nontrivial("contracts/conversion", &[("type", ty), ("e1", "1 + 1"), ("value", "3")])
    };
    assert!(with("{m:{n:Int | n > 0} | m > x}"));
    assert!(!with("{m:{n:Int | n < 0} | m > x}"));
    assert!(!with("{n:Int | if true then true else n > x}"));
}

#[test]
fn a_client_that_ignores_its_arguments_tests_no_free_theorem() {
    let counter = |body| {
        let program = format!(r"/\A. \z:A. \next:A -> A. \get:A -> Int. {body}");
        is_nontrivial("contracts/free-counter", &[("program", &program)])
    };
    assert!(counter("get (next z)"));
    assert!(!counter("1 + 1"));
    let identity = |program| is_nontrivial("contracts/free-identity", &[("program", program)]);
    assert!(identity(r"/\A. \y:A. (\z:A. z) y"));
    assert!(!identity(r"(\n:{n:Int | false}. /\A. \y:A. y) (<Int => {n:Int | false}>^l 1)"));
}

#[test]
fn a_left_side_that_errs_tests_no_inequality() {
    let with = |m| {
        let input = [
            ("law", "value"),
            ("A", "1"),
            ("A'", "?"),
            ("M", m),
            ("context", "bind y <- []; ret true"),
        ];
        is_nontrivial("gradual/projection", &input)
    };
    assert!(with("ret up[1 => ?] ()"));
    assert!(!with("ret up[1 * 1 => ?] ((), ())"));
}

#[test]
fn an_annotation_that_is_never_run_tests_no_dynamic_guarantee() {
    let with = |precise: &str| {
        let loose = precise.replace("int", "*");
        is_nontrivial("coercions/dynamic-guarantee", &[("precise", precise), ("loose", &loose)])
    };
    assert!(with(r"(\x:int. x + 1) 1"));
    assert!(!with(r"if true then 0 else (\x:int. x + 1) 1"));
}

#[test]
fn derivations_that_differ_in_dead_code_test_no_coherence() {
    let with = |context| {
        let input = [
            ("left", r"\y:Nat. (\x:Nat. 0) ({base(Bool, Nat)} True)"),
            ("right", r"\y:Nat. (\x:Bool. 0) True"),
            ("context", context),
        ];
        is_nontrivial("coherence/subtyping", &input)
    };
    assert!(with("[] 1"));
    assert!(!with(r"(\f:Nat -> Nat. 0) []"));
}

#[test]
fn a_conclusion_that_is_neither_sure_nor_failing_is_undecided() {
    let with = |variant| {
        let program = r"def main : down up 1 -> up 1 = \x. force x";
        verdict("polarized/typing-soundness", variant, &[("program", program), ("index", "4")])
            .unwrap()
    };
    assert!(!with("").undecided);
    // Under this variant the term is no member, but no argument is given that shows it.
    let held = with("printed-function-index");
    assert!(held.undecided && !held.nontrivial);
}

#[test]
fn a_machine_gets_the_long_budget_against_a_run_that_is_said_to_diverge() {
    let against = |transitions_needed| {
        let cx = contracts::Cx { rules: &Default::default(), session: &Session::new(2000) };
        let program = contracts::parse_term(cx, r"(fix f:Int -> Int. \n:Int. f n) 0").unwrap();
        let mut stepper = Run::new(contracts::Evaluation(cx), "stepper", program);
        machine_agrees(&mut stepper, |budget| match budget < transitions_needed {
            true => Observation::OutOfFuel,
            false => Observation::Value(None),
        })
    };
    assert!(matches!(against(20_000), Err(Stop::Refuted(_))));
    assert!(against(u64::MAX).is_ok());
}

use std::collections::BTreeSet;

use gainsay_tests::command::{Ran, Scratch};
use gainsay_tests::suite::{verdict, word};
use gainsay_tests::{suite, suite_tests};

suite_tests!("coherence", audit_cases: 4000, kill_cases: 5000);

/// Two derivations of `(fix f(x). f x) 1` at `Nat[Nat]Nat`: a direct call, and one in CPS.
const DIRECT_LOOP: &str = "(fix f(x:Nat):Nat[Nat]Nat. f x) 1";
const CPS_LOOP: &str = "{lift(Nat -> Nat[Nat]Nat, id(Nat))} (fix f(x:Nat):Nat[Nat]Nat. f x) \
                        @ {lift(Nat, id(Nat))} 1";

#[test]
fn programs_give_their_answers() {
    suite::programs("coherence");
}

#[test]
fn cases_give_their_verdicts() {
    suite::claims("coherence");
}

#[test]
fn search_finds_the_erratum_on_each_of_ten_seeds() {
    let scratch = Scratch::new();
    for seed in 1..=10 {
        let audit = format!("audit coherence/lambda-effects --cases 20000 --seed {seed} --jobs 1");
        let rows = scratch.run(&format!("{audit} --json")).exits(0).lines();
        assert_eq!(rows[0]["status"], "refuted", "seed {seed}");
    }
}

#[test]
fn every_form_of_the_grammar_is_generated() {
    let mut missing = BTreeSet::from([
        "Bool", "Ord", "Top", "Unit", "=>", "]Nat", "id(", " o ", ") -> id", "top(", "base(",
        "lift(", ")[", "fix ", " + ", " * ", "pred ", "if0 ", "False", "True", "LT", "EQ", "GT",
        "()", "shift0 k", "<", " @ ", "@+", "@*", "\\!",
    ]);
    for claim in ["types", "target-safety"] {
        let sample = format!("sample coherence/{claim} -n 400 --seed 1 --json");
        for case in Scratch::new().run(&sample).exits(0).lines() {
            missing.retain(|form| !case["input"]["term"].as_str().unwrap().contains(form));
        }
    }
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn padding_with_identities_and_an_unreached_hole_are_trivial() {
    let nontrivial = |right, context| {
        let input = [("left", r"(\x:Nat. 0) 1"), ("right", right), ("context", context)];
        verdict("coherence/subtyping", "", &input).unwrap().nontrivial
    };
    let at_top = r"(\x:Top. 0) ({top(Nat)} 1)";
    assert!(nontrivial(at_top, "[]"));
    assert!(!nontrivial(at_top, "if0 0 then 1 else []"));
    assert!(!nontrivial(r"{id(Nat) -> id(Nat)} (\x:Nat. 0) ({id(Nat)} {id(Nat)} 1)", "[]"));
}

#[test]
fn a_loop_that_wraps_its_argument_is_inconclusive() {
    let wrapping = r"(fix f(g:Nat -> Nat):Nat. f (\x:Nat. g x)) (\x:Nat. x)";
    let input = [("language", "sub"), ("term", wrapping)];
    assert_eq!(word(&verdict("coherence/direct", "", &input)), "inconclusive");
}

#[test]
fn a_whole_program_does_not_capture_its_free_variables() {
    let (left, right) = (r"(\y:Nat. \x:Nat. y) x 1", r"(\y:Nat. \z:Nat. y) x 1");
    let input = [("env", "x:Nat"), ("left", left), ("right", right)];
    assert_eq!(word(&verdict("coherence/whole-programs", "", &input)), "holds");
}

fn compare(language: &str, left: &str, right: &str) -> Ran {
    let scratch = Scratch::new();
    scratch.write("left", left);
    scratch.write("right", right);
    scratch.run(&format!("compare {language} left right --cases 2000 --seed 1"))
}

#[test]
fn contexts_drop_functions_call_them_twice_and_tell_continuations_apart() {
    let endless = "(fix f(x:Nat):Nat -> Nat. f x) 0";
    compare("sub", endless, &format!(r"\y:Nat. {endless} y")).exits(1);
    compare("sub-target", r"\f:Nat -> Nat. f (f 0)", r"\f:Nat -> Nat. f 0").exits(1);
    compare("sub", r"\b:Bool. {base(Bool, Ord)} b", r"\b:Bool. LT").exits(1);
    let nested = |body| format!("shift0 k:Nat -> Nat. shift0 j:Nat -> Nat. {body}");
    compare("shift0", &nested("k (j 0)"), &nested("j (k 0)")).exits(1);
    compare("shift0-target", r"\!k:Nat -> Nat. k 1", r"\!k:Nat -> Nat. k (k 1)").exits(1);
}

#[test]
fn no_context_tells_a_direct_loop_from_one_in_cps() {
    compare("shift0", DIRECT_LOOP, CPS_LOOP).exits(0);
}

#[test]
fn programs_of_two_types_are_not_compared() {
    compare("shift0", "1", DIRECT_LOOP).exits(2).says("Nat[Nat]Nat");
}

#[test]
fn shrinking_takes_a_composed_proof_out_of_its_arrows() {
    let scratch = Scratch::new();
    let case = r"
        format = 1
        claim = 'coherence/effects'
        variant = 'trans-swapped'
        [input]
        left = '\x:Nat. \y:Nat. {lift(Nat, id(Nat))} 0'
        right = '''{(id(Nat) -> id(Nat) -> id(Nat)[id(Nat)]id(Nat))
                    o (id(Nat) -> id(Nat) -> lift(Nat, id(Nat)))} (\x:Nat. \y:Nat. 0)'''
        context = '[] 0 0 (\x:Nat. x)'";
    scratch.write("case.toml", case);
    let shrunk = scratch.run("shrink case.toml").exits(0).out;
    assert!(shrunk.contains("lift") && !shrunk.contains("id(Nat) ->"), "{shrunk}");
}

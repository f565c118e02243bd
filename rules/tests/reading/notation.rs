//! The parts of the notation that no shipped file uses mean what the manual says.

use gainsay_rules::{Answer, AskOptions, RuleFile};

use crate::{TINY, assert_answers, fails, holds_under, load};

fn features() -> RuleFile {
    load(include_str!("features.rules"))
}

#[test]
fn a_map_ignores_order_and_an_environment_does_not() {
    assert_answers(
        &features(),
        &["(l1 = 1, l2 = 2) = (l2 = 2, l1 = 1)", "(l1 = 1, l2 = 2, l1 = 3) = (l1 = 3, l2 = 2)"],
        &["(l1 = 1, l2 = 2) = (l2 = 1, l1 = 2)", "x:int, y:int = y:int, x:int"],
    );
}

#[test]
fn environments_are_joined_and_split() {
    assert_answers(
        &features(),
        &[
            "x:int, y:int, k:int splits into x:int and y:int, k:int",
            "x:int, y:int splits into G and G' and G = empty and G' = x:int, y:int",
            "G splits into x:int and y:int and G = x:int, y:int",
        ],
        &["x:int, y:int splits into y:int and G"],
    );
}

#[test]
fn a_key_is_taken_out_of_an_environment() {
    assert_answers(
        &features(),
        &[
            "without(x:int, y:int, x) = y:int",
            "x:int - y = x:int",
            "x:int, y:int - y, k:int = x:int, k:int",
        ],
        &["x:int in without(x:int, y:int, x)"],
    );
}

#[test]
fn division_rounds_down_and_quot_toward_zero() {
    assert_answers(
        &features(),
        &["divide(-7, 2) = -4 :: -3 :: 1 :: []", "divide(7, 2) = 3 :: 3 :: 1 :: []"],
        &["divide(1, 0) = M", "divide(1, 0) != 0", "i = $(1 - 2)"],
    );
}

#[test]
fn a_sign_before_digits_is_no_negation() {
    assert_answers(&features(), &["$(-7 / 2) = -4", "$(-(7 / 2)) = -3", "$(1 -2) = -1"], &[]);
    let text = "suite s\nintegers z\nnaturals n\nsort term M ::= n | -M\n";
    assert_answers(&load(text), &["-M = -(1) and -M = -1"], &[]);
}

#[test]
fn a_context_in_a_production_hides_its_hole() {
    assert_answers(
        &features(),
        &["1 + (throw <□ + 10> 2) ~> 2 + 10", "<□ + 1> :: 2 + 3 ~> <□ + 1> :: 5", "<□ + 1> = V"],
        &["<(1 + 2) + □> ~> M", "<□ + 1> = E"],
    );
}

#[test]
fn a_middle_part_before_another_takes_only_what_binds_tighter() {
    let text = format!("{TINY}sort term ::= ... | throw M N @right 9\n");
    assert_answers(
        &load(&text),
        &["throw x y 1 = throw (x) (y 1)", "throw x y + 1 = (throw x y) + 1"],
        &["throw x y 1 = throw (x y) 1"],
    );
    fails(&format!("{text}example throw 1 + 2 3 = M\n"), &[("throw 1 + 2 3 = M", "levels")]);
}

#[test]
fn a_conclusion_that_starts_with_not_is_no_negation() {
    let text = "suite s\nsort term M, N ::= true | false | not M @right 7\n\
        reduction M --> N\n  not true --> false --- Not\n\
        judgment M steps\n  M steps when M --> N --- Steps\n";
    assert_answers(&load(text), &["(not true) --> false", "not (true steps)"], &["true --> M"]);
    fails(&format!("{text}example not true steps\n"), &[("not true steps", "two readings")]);
}

#[test]
fn a_language_with_brackets_of_its_own_keeps_them_apart_from_the_hole() {
    assert_answers(&features(), &["1 + 2 :: [] ~> 3 :: []", "[] = V", "□ :: [] = E"], &["[] = E"]);
}

#[test]
fn aliases_and_quoted_tokens_are_tokens_like_any_other() {
    assert_answers(
        &features(),
        &["1 ⊕ 2 = 1 + 2", "⟨□⟩ = <□>", "int -o int -o int = int \"-o\" (int -o int)", "\"|\" = M"],
        &["int -o int -o int = (int -o int) -o int"],
    );
}

#[test]
fn subscripts_and_primes_are_digits_and_quotes() {
    assert_answers(&features(), &["τ₁′ = int and τ1' = int"], &["τ₁′ = int and τ1' = list int"]);
}

#[test]
fn a_usual_symbol_is_a_token_of_its_own_if_the_file_has_both() {
    let text = "suite s\nsort type A ::= int | A -> A @right 1 | A → A @right 1\n";
    assert_answers(&load(text), &["int → int = int → int"], &["int → int = int -> int"]);
}

#[test]
fn a_variant_changes_rules_and_may_add_a_theorem() {
    let file = features();
    assert!(holds_under(&file, Some("subtracts"), "3 + 3 ~> 0"));
    assert!(!holds_under(&file, None, "3 + 3 ~> 0"));
    let claims: Vec<String> =
        file.suite().claims.iter().map(|claim| claim.id.to_string()).collect();
    assert_eq!(claims, ["features/deterministic", "features/cancels"]);
}

#[test]
fn a_negative_operand_has_parentheses_only_where_its_sign_could_be_misread() {
    for (productions, written, printed) in [
        ("(M N)", "(f (-1))", "(f -1)"),
        ("(M N)", "((-1) (-2))", "(-1 -2)"),
        ("(M N) | (M -> N)", "(f (-1))", "(f -1)"),
        ("(M N) | M - N   @left 5", "(f (-1))", "(f (-1))"),
        ("(M N) | -M", "(f (-1))", "(f (-1))"),
        ("M N   @left 9", "f (-1)", "f (-1)"),
    ] {
        let file = load(&format!(
            "suite signs \"Signs\"\nintegers n\nsort term M, N ::= f | n | {productions}\n"
        ));
        let answer = file.ask(&format!("M = {written}"), &AskOptions::default());
        let Ok(Answer::Yes { solutions, .. }) = answer else { panic!("{productions}: {written}") };
        assert_eq!(solutions[0].values, [("M".to_owned(), printed.to_owned())], "{productions}");
        assert_answers(&file, &[&format!("{printed} = {written}")], &[]);
    }
}

//! What formulas mean, where no shipped file shows it, and that fuel never says no.

use gainsay_rules::{Answer, AskOptions, RuleFile};

use crate::{load, shipped, verdict, word};

/// Each line of `table` is an answer and then a formula.
fn check(file: &RuleFile, table: &str) {
    let mut options = AskOptions::default();
    options.fuel = Some(500);
    let rows = table.lines().filter_map(|line| line.trim().split_once(' '));
    let wrong = rows.filter_map(|(expected, formula)| {
        let answer =
            file.ask(formula, &options).unwrap_or_else(|problems| panic!("{formula}: {problems}"));
        (word(&answer) != expected).then(|| format!("{formula}: {}, not {expected}", word(&answer)))
    });
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn with_stlc(text: &str) -> RuleFile {
    load(&format!("suite test\ninclude stlc\n{text}"))
}

#[test]
fn a_search_that_does_not_end_is_unknown_and_decides_nothing_else() {
    let file = with_stlc(
        "function spin(n) = n\n  spin(n) = spin($(n + 1))\n\
         function second(n) = n\n  second(n) = 1 when spin(n) = 0\n  second(n) = 2\n\
         function guarded(n) = n\n  guarded(n) = 1 when spin(n) = 0 and n = 5\n  guarded(n) = 2\n\
         judgment far n\n  far n when far $(n + 1) --- Far\n\
         judgment either n\n  either n when far n --- Slow\n  either 0 --- Quick\n\
         judgment liar n\n  liar n when not liar n --- Liar\n",
    );
    check(
        &file,
        r"unknown spin(0) = 1
          unknown spin(0) != 1
          unknown not spin(0) = 1
          unknown second(0) = 2
          yes guarded(0) = 2
          unknown far 0
          unknown not far 0
          unknown liar 0
          yes either 0
          unknown either 1
          no far 0 and 1 = 2
          no 1 = 2 and far 0
          no spin(0) = 1 and empty |- 1 2 : A
          yes far 0 or 1 = 1
          yes 1 = 1 or far 0
          unknown far 0 or 1 = 2
          unknown outcome((fix f(x:int):int. 1 + f x) 0) is diverges
          unknown not (fix f(x:int):int. 1 + f x) 0 -->! V
          unknown $(n * n) = 2",
    );
}

#[test]
fn left_recursion_ends_where_the_answers_are_finite() {
    let file = with_stlc(
        "judgment n edge m\n  1 edge 2 --- A\n  2 edge 3 --- B\n  3 edge 1 --- C\n  4 edge 1 --- D\n\
         judgment n path m\n  n path m when n path n' and n' path m --- Join\n  n path m when n edge m --- Edge\n\
         reduction M ==> N\n  E[M] ==> E[N] when M ==> N --- Inside\n  M ==> N when M ~> N --- Here\n",
    );
    check(
        &file,
        "yes 4 path 3\n yes 1 path 1\n no 1 path 4\n no n path 4\n yes 1 + (2 + 3) ==>! 6\n no 6 ==> N",
    );
}

#[test]
fn a_value_is_unknown_unless_the_conditions_determine_it() {
    let file = with_stlc(
        "function some(M) = n\n  some(M) = n when M = n + m or M = m + n\n\
         function new(M) = M\n  new(M) = x when x fresh\n\
         function inner(M) = M\n  inner(\\x:A. M) = M\n",
    );
    check(
        &file,
        r"yes some(2 + 2) = 2
          unknown some(1 + 2) = 1
          no some(1) = n
          no some(1) != 1
          yes not some(1) = 1
          unknown new(1) = y
          yes inner(\x:int. 1) = 1
          unknown inner(\x:int. x) = x",
    );
}

#[test]
fn a_metavariable_that_is_only_under_nots_is_existential_under_each() {
    check(
        &shipped("stlc"),
        "yes not 1 + 1 = V and not 2 + 2 = V
         no not 1 = n and not 2 + 2 = n
         yes not not 1 = n
         yes not (1 = n and not 1 = n)
         no not (1 = n and not 2 = n)
         yes n = 2 and not 1 = n
         yes not 1 = n and n = 2",
    );
}

#[test]
fn division_rounds_down_and_quot_toward_zero() {
    check(
        &shipped("stlc"),
        "yes $(-7 quot 2) = -3 and $(7 quot -2) = -3 and $(7 / -2) = -4 and $(7 mod -2) = -1
         yes $(-9223372036854775808 / -1) = -9223372036854775808
         yes $(9223372036854775807 * 2 / 2) = 9223372036854775807
         yes $(9223372036854775807 * 9223372036854775807 * 9223372036854775807) = 9223372036854775807
         yes $(9223372036854775807 + 1 > 0)
         no $(1 quot 0) = n",
    );
}

#[test]
fn an_answer_does_not_depend_on_which_parts_are_given() {
    check(
        &shipped("references"),
        "yes ref 1 | empty --> K and K = l5 | l5 = 1
         yes K = l5 | l5 = 1 and ref 1 | empty --> K
         yes ref 1 | empty --> K1 and ref 1 | empty --> K2 and K1 = K2
         yes ref 1 | empty --> K1 and ref 1 | empty --> K2 and K1 != K2
         yes ref ref 1 | empty --> K1 and K1 -->! K2 and ref ref 1 | empty -->! K2
         no ref 1 | l = 0 --> K and K = l | l = 1
         no ref 1 | l = 0 -->* l | S",
    );
    check(
        &shipped("stlc"),
        r"yes C[x] = \y:int. y
          yes C[x] = \y:int. y and C = \x:int. []
          no C[x] = \y:int. 1
          yes E[M] = 1 + (2 + 3) and E = 1 + []
          yes \x:A. M = \y:int. y and M = x
          no \x:A. M = \y:int. x
          yes M --> 3 and M = 1 + 2
          yes empty |- M : int -> int",
    );
}

#[test]
fn a_binder_opens_fresh_unless_the_rule_fixes_its_name() {
    let file = with_stlc(
        "judgment M same N\n  \\x:A. M same \\x:B. N when M = N --- Same\n\
         judgment M opens N\n  \\x:A. M opens M --- Opens\n\
         function body(M, x) = M\n  body(\\x:A. M, x) = M\n\
         judgment M closes N\n  M closes \\x:int. M when x free in M --- Closes\n\
         function const(M) = M\n  const(M) = \\x:int. M\n",
    );
    check(
        &file,
        r"yes \x:int. x same \y:int -> int. y
          no \x:int. x same \y:int. x
          yes \x:int. 1 opens 1
          no \x:int. x opens N
          no \x:int. x opens x
          yes body(\x:int. x + f, y) = y + f
          no body(\x:int. x + y, y) = M
          yes x + y closes \f:int. f + y
          yes x + y closes \f:int. x + f
          no x + y closes \f:int. x + y
          yes const(x) = \y:int. x",
    );
}

#[test]
fn a_map_has_no_order_and_an_environment_splits_only_in_its_own() {
    let file = with_stlc(
        "map S ::= x ~ n\n\
         judgment S has n\n  S, x ~ n has n --- Has\n\
         judgment G newest A\n  G, x:A newest A --- Newest\n\
         judgment G starts G'\n  G1, G2 starts G1 --- Starts\n\
         judgment S holds S'\n  S1, S2 holds S1 --- Holds\n",
    );
    check(
        &file,
        "yes x ~ 1, y ~ 2 = y ~ 2, x ~ 1
         no x ~ 1, y ~ 2 = y ~ 1, x ~ 2
         yes x ~ n, y ~ m = y ~ 2, x ~ 1 and n = 1
         yes x ~ 1, y ~ 2 has 1
         no x ~ 1, y ~ 2 has 3
         no x:int -> int, y:int newest int -> int
         yes x:int, y:int starts x:int
         no x:int, y:int starts y:int
         yes x ~ 1, y ~ 2 holds y ~ 2
         yes G = x:int, y:int and G' = G - x and G', G = x:int, y:int
         yes (x:int, y:int) - f = x:int, y:int",
    );
}

#[test]
fn each_leading_environment_of_a_conclusion_is_split() {
    let file = load(
        "suite test\nnames x, y\nsort type A ::= int\nsort term M, N ::= x | (M, N)\nmap G, D ::= x:A\n\
         judgment G; D |- M\n  G; x:A |- x --- Linear\n  G; empty |- x when x:A in G --- Shared\n\
         \x20 G; D1, D2 |- (M, N) when G; D1 |- M and G; D2 |- N --- Pair\n",
    );
    check(
        &file,
        "yes empty; x:int, y:int |- (y, x)
         yes x:int; empty |- (x, x)
         no empty; x:int |- (x, x)",
    );
}

#[test]
fn a_polymorphic_typing_is_found_again_from_its_proof() {
    let suite = shipped("ml-callcc").suite();
    let term = r"callcc ((\x. \y. x) (let x = \y. fst (y 2) in x))";
    let proof = "T-Callcc(T-App(T-Abs(T-Abs(T-Var(I-Type))), T-LetPoly(T-Abs(T-Fst(T-App(T-Var(I-Type), \
        T-Int))), G-Forall(G-Forall(G-Done)), T-Var(I-Forall(I-Forall(I-Type))))))";
    let case = |ty| verdict(&suite, "safety", None, &[("M", term), ("A", ty), ("proof", proof)]);
    assert_eq!(case("(int -> (b * int) * (a -> int)) -> b * int"), "holds");
    assert_ne!(case("(int -> int * int) -> b"), "holds");
}

#[test]
fn a_context_may_not_hide_a_name_of_the_environment_on_the_way_to_its_hole() {
    check(
        &shipped("stlc"),
        r"yes empty |- \x:int. \y:int. [] : A given x:int, y:int |- [] : int
          no empty |- \x:int. \x:int. [] : A given x:int |- [] : int
          yes empty |- \x:int. (\x:int. x) [] : A given x:int |- [] : int
          no empty |- 1 : int given empty |- [] : int
          yes empty |- C : int given empty |- [] : int -> int",
    );
}

#[test]
fn a_name_that_a_theorem_has_only_in_binders_need_not_be_given() {
    let suite = with_stlc(
        "theorem constant\n  empty |- V : A\n  ===\n  empty |- (\\x:int. V) 1 ~ V : A\n\
         theorem eta\n  G |- \\x:A. M x : B\n  ===\n  G |- M : B\n\
         theorem two\n  A\n  ===\n  \\x:A. \\y:A. x != \\x:A. \\y:A. y\n\
         theorem open\n  empty |- \\x:A. M : B\n  ===\n  x:A |- M : B'\n",
    )
    .suite();
    assert_eq!(verdict(&suite, "constant", None, &[("V", "1"), ("C", "[] + 1")]), "holds");
    let eta = |function| {
        verdict(&suite, "eta", None, &[("G", "empty"), ("x", "y"), ("A", "int"), ("M", function)])
    };
    assert_eq!([eta(r"\f:int. f"), eta(r"\f:int. y")], ["holds", "rejected"]);
    assert_eq!(verdict(&suite, "two", None, &[("A", "int")]), "holds");
    assert_eq!(verdict(&suite, "open", None, &[("x", "y"), ("A", "int"), ("M", "y")]), "holds");
}

#[test]
fn an_outcome_with_two_results_or_a_fresh_name_is_unknown() {
    let file = load(
        "suite test\nnames l\nintegers n, m\nsort term M ::= l | n | new | coin\n\
         reduction M --> M'\n  new --> l when l fresh --- New\n  coin --> 0 --- Heads\n  coin --> 1 --- Tails\n\
         language all M\n  value n when M -->! n\n  value l when M -->! l\n\
         language opaque M\n  value when M -->! M'\n",
    );
    check(
        &file,
        "unknown outcome(coin, all) is value
         unknown outcome(new, all) = outcome(new, all)
         yes outcome(l, all) != outcome(l1, all)
         yes outcome(coin, opaque) = outcome(new, opaque)",
    );
}

#[test]
fn an_unknown_that_is_left_prints_as_a_blank() {
    let answer = shipped("ml-callcc").ask(r"empty |- \x. 1 : A", &AskOptions::default());
    let Ok(Answer::Yes { solutions, .. }) = answer else { panic!("it has a type") };
    assert_eq!(solutions[0].values, [("A".to_owned(), "_ -> int".to_owned())]);
}

#[test]
fn a_proof_is_only_a_hint() {
    let suite = shipped("references").suite();
    let case =
        |proof| verdict(&suite, "safety", None, &[("M", "1 + 1"), ("A", "Top"), ("proof", proof)]);
    assert_eq!(case("T-Sub(T-Add(T-Int, T-Int), S-Top)"), "holds");
    assert_eq!(case("T-Unit"), "holds");
    let forged = [("M", "1 + unit"), ("A", "Int"), ("proof", "T-Add(T-Int, T-Int)")];
    assert!(["rejected", "inconclusive"].contains(&verdict(&suite, "safety", None, &forged)));
}

#[test]
fn a_deep_run_builds_only_the_contexts_that_it_steps_in() {
    let sum = "(fix f(x:int):int. if0 x then 0 else 1 + f (x + -1)) 200 -->! 200";
    assert_eq!(
        shipped("stlc").ask(sum, &AskOptions::default()).map(|answer| word(&answer)).ok(),
        Some("yes")
    );
}

#[test]
fn a_name_that_a_step_makes_is_captured_by_no_binder_of_the_answer() {
    let file = load(
        "suite test\nnames x, y, z\nsort term M, N ::= x | new | (M N) | (λ x M)   @bind x in M\n\
         reduction M --> N\n  (M new) --> (M x) when x fresh --- New\n  ((λ x M) y) --> M[x := y] --- Beta\n\
         reduction M ~> N\n  new ~> (λ y x) when x fresh --- Make\n",
    );
    check(
        &file,
        r"no ((λ x (λ y x)) new) -->! (λ y y)
          yes ((λ x (λ y x)) new) -->! (λ y z)
          yes ((λ x (λ y x)) new) -->! (λ z y)
          no new ~> (λ y y)
          yes new ~> (λ z y)",
    );
}

#[test]
fn a_binder_opens_fresh_even_where_its_own_name_is_in_use() {
    let file = with_stlc(
        "function under(N, M) = M\n  under(N, \\x:A. M) = \\x:A. N M\n\
         function both(M) = M\n  both((\\x:A. M) (\\y:B. N)) = \\x:A. \\y:B. M N\n\
         reduction M ==> N\n  \\x:A. M ==> M --- Leak\n",
    );
    check(
        &file,
        r"yes under(x, \x:int. x) = \y:int. x y
          no under(x, \x:int. x) = \x:int. x x
          yes both((\x:int. x) (\x:int. x)) = \x:int. \y:int. x y
          yes x:int |- \x:int -> int. x 1 : (int -> int) -> int
          yes \x:int. x ==> y
          no \x:int. x + y ==> y + y",
    );
}

#[test]
fn a_call_that_is_answered_from_memory_keeps_its_own_names() {
    let file = with_stlc("function same(M) = M\n  same(M) = M\n");
    let formula =
        r"M = same(\x:int. x + 1) and N = same(\y:int. y + 1) and L = same(\x:int. y + 1)";
    let Answer::Yes { solutions, .. } = file.ask(formula, &AskOptions::default()).unwrap() else {
        panic!("{formula}")
    };
    let shown: Vec<&str> = solutions[0].values.iter().map(|(_, text)| text.as_str()).collect();
    assert_eq!(shown, [r"\x:int. x + 1", r"\y:int. y + 1", r"\x:int. y + 1"]);
}

#[test]
fn a_rule_with_more_slots_than_a_frame_holds_in_place_runs() {
    let parts: Vec<String> = (1..=20).map(|place| format!("M{place}")).collect();
    let file =
        with_stlc(&format!("function last(M) = M\n  last({}) = M20 M13 M1\n", parts.join(" + ")));
    let numbers: Vec<String> = (1..=20).map(|number| number.to_string()).collect();
    check(&file, &format!("yes last({}) = 20 13 1", numbers.join(" + ")));
}

#[test]
fn a_clause_that_applies_is_not_passed_over_because_its_value_is_undefined() {
    let file = with_stlc(
        "function inverse(n) = n\n  inverse(n) = $(12 / n) when $(n < 5)\n  inverse(n) = 7\n\
         function outer(n) = n\n  outer(n) = inverse(n)\n  outer(n) = 8\n\
         function asked(n) = n\n  asked(n) = m when inverse(n) = m\n  asked(n) = 9\n\
         judgment any A\n  any A --- Any\n\
         function unified(n) = n\n  unified(n) = $(12 / n) when any A\n  unified(n) = 7\n",
    );
    check(
        &file,
        r"yes inverse(4) = 3
          yes inverse(5) = 7
          no inverse(0) = n
          no outer(0) = n
          yes asked(0) = 9
          yes unified(4) = 3
          no unified(0) = n",
    );
}

#[test]
fn a_step_to_any_number_has_many_successors_in_a_question_and_some_in_a_theorem() {
    let file = load(
        "suite test\nnaturals n\nsort term M, N ::= n | any | wrong | next M\n\
         reduction M --> N\n  any --> next n --- Any\n  next 2 --> wrong --- Two\n\
         theorem safe\n  M -->* N\n  ===\n  N != wrong\n",
    );
    check(&file, "yes any -->* next 30");
    assert_eq!(verdict(&file.suite(), "safe", None, &[("M", "any")]), "refuted");
}

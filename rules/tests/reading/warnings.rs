//! What `check` warns of, and what it lets pass.

use gainsay_kit::MAX_RULES;
use gainsay_rules::{SHIPPED, STARTER};

use crate::{TINY, assert_problems, load, tiny_with, try_load_with};

#[track_caller]
fn warns(text: &str, expected: &[(&str, &str)]) {
    assert_problems(&load(text).warnings(), expected);
}

#[test]
fn the_starter_has_no_warning() {
    warns(STARTER, &[]);
    warns(TINY, &[]);
}

#[test]
fn the_shipped_files_have_only_the_warnings_that_they_earn() {
    for (id, text) in SHIPPED {
        let expected = match *id {
            "stlc" => vec![("x:A", "`x notin G`")],
            "coercion-passing" => ["G?p; i", "fail[G, p, H : A, B]", "g; G!", "U<<d>>", "u<<d>>"]
                .map(|production| (production, "not only the subset"))
                .to_vec(),
            _ => Vec::new(),
        };
        warns(text, &expected);
    }
}

#[test]
fn a_judgment_is_reached_only_from_something_that_is_checked() {
    let text = format!(
        "{TINY}judgment A ~ B\n  A ~ A --- Same\n  A ~ B when dom(A) = B --- Domain\n\
         function dom(A) = B\n  dom(A -> B) = A\n"
    );
    warns(&text, &[("Same", "the 2 rules of `A ~ B`"), ("dom(A -> B) = A", "this clause")]);
    for user in [
        "example int ~ int",
        "theorem same\n  A\n  ===\n  A ~ A",
        "definition A ok\n  ===\n  A ~ A",
        "language l M\n  type A when A ~ int",
        "mutant loose\n  G |- n : A when A ~ int --- T-Int",
    ] {
        warns(&format!("{text}{user}\n"), &[]);
    }
}

#[test]
fn a_run_reaches_its_reduction() {
    warns(&tiny_with("  M --> N\n", "  M -->* N\n"), &[]);
}

#[test]
fn an_included_file_is_not_judged() {
    let library = format!("{TINY}judgment A ~ B\n  A ~ A --- Same\n");
    let file = try_load_with("suite user\ninclude \"a.rules\"\n", &[("a.rules", &library)]);
    assert_problems(&file.unwrap().warnings(), &[]);
}

#[test]
fn a_metavariable_that_stands_once_beside_a_twin_is_a_slip() {
    warns(&tiny_with("  G |- N : A\n", "  G |- N : A1\n"), &[("A1", "did you mean `A`?")]);
    warns(&tiny_with("empty |- N : A", "empty |- N' : A"), &[("N'", "did you mean `N`?")]);
    warns(&tiny_with("E[M[x := V]]", "E[M'[x := V]]"), &[("M'", "did you mean `M`?")]);
}

#[test]
fn twins_that_one_line_tells_apart_are_meant() {
    warns(&tiny_with("--- R-Add\n", "--- R-Add\n  M1 + M2 --> M1 --- R-First\n"), &[]);
}

#[test]
fn a_keyword_may_look_like_a_root() {
    let with = |production: &str| tiny_with("x | n\n", &format!("x | n | {production}\n"));
    warns(&with("if L then M else N"), &[("if L then M else N", "declare the root `L`")]);
    warns(&with("fst M_1"), &[("fst M_1", "`M1`")]);
    warns(&with("fst term"), &[("fst term", "is written `M`")]);
    warns(&with("\"S\" M"), &[]);
    warns(&with("K[M]"), &[]);
}

#[test]
fn a_subset_means_its_whole_sort_in_a_sort() {
    warns(&format!("{TINY}sort cell c ::= box V\n"), &[("box V", "any term")]);
    warns(&format!("{TINY}sort cell c ::= V | none\n"), &[("cell c ::= V | none", "any term")]);
}

#[test]
fn a_context_without_an_end_matches_nothing() {
    let header = "F of term ::= F N | V F";
    warns(&format!("{TINY}context {header}\n"), &[(header, "give it the pattern `[]`")]);
}

#[test]
fn a_theorem_guards_the_key_by_which_it_extends() {
    let weakening = |guard: &str| {
        format!("{TINY}lemma weaken\n  G |- M : A\n  {guard}\n  ===\n  G, x:B |- M : A\n")
    };
    warns(&weakening("B"), &[("x:B", "`x notin G`")]);
    warns(&weakening("y notin G"), &[("x:B", "`x notin G`")]);
    warns(&weakening("x notin G"), &[]);
    warns(&weakening("x fresh"), &[]);
}

#[test]
fn rules_beyond_those_that_reports_count_still_load() {
    let with_rules = |count: usize| {
        let rules: String = (0..count).map(|n| format!("  {n} ok --- Ok{n}\n")).collect();
        format!("suite many\nintegers n\njudgment n ok\n{rules}example 0 ok\n")
    };
    warns(&with_rules(MAX_RULES), &[]);
    warns(&with_rules(MAX_RULES + 2), &[(&format!("Ok{MAX_RULES}"), "only the first 512")]);
}

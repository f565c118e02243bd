//! Mutants that are derived from the rules.

use std::collections::BTreeSet;

use gainsay_kit::{Choices, Session};
use gainsay_rules::{AskOptions, RuleFile, SHIPPED};

use super::{load, shipped, verdict, word};

const GRAMMAR: &str = r"suite test
names x, y
integers n, m
sort type A, B ::= int | A -> B   @right 1
sort term M, N ::= x | n | \x:A. M   @bind x in M
  | M N   @left 9
subset value V of term ::= n | \x:A. M
environment G ::= x:A
";

fn with_grammar(rest: &str) -> RuleFile {
    load(&format!("{GRAMMAR}{rest}"))
}

/// The ids of the mutants of `rule`, without its name.
fn ids(file: &RuleFile, rule: &str) -> Vec<String> {
    let mutants = file.mutants().into_iter().filter(|mutant| mutant.rule() == rule);
    mutants.map(|mutant| mutant.id()[rule.len() + 1..].to_owned()).collect()
}

fn diff(file: &RuleFile, id: &str) -> String {
    file.mutant(id).unwrap_or_else(|| panic!("no {id}")).diff()
}

#[test]
fn a_rule_has_these_mutants_and_no_repeats() {
    let expected = [
        "drop",
        "drop-premise-1",
        "drop-premise-2",
        "swap-A-B-in-premise-1",
        "new-G-in-premise-1",
        "replace-M-by-N-in-premise-1",
        "new-M-in-premise-1",
        "replace-A-by-B-in-premise-1",
        "new-A-in-premise-1",
        "replace-B-by-A-in-premise-1",
        "new-B-in-premise-1",
        "new-G-in-premise-2",
        "replace-N-by-M-in-premise-2",
        "new-N-in-premise-2",
        "replace-A-by-B-in-premise-2",
        "new-G-in-conclusion",
        "replace-M-by-N-in-conclusion",
        "replace-N-by-M-in-conclusion",
        "replace-B-by-A-in-conclusion",
    ];
    let stlc = shipped("stlc");
    assert_eq!(ids(&stlc, "T-App"), expected);
    // Each metavariable stands once, so a new one only renames it.
    assert_eq!(ids(&stlc, "T-Int"), ["drop"]);
    assert_eq!(ids(&stlc, "eta"), [""; 0]);
}

#[test]
fn each_operator_changes_the_answer_to_a_question() {
    let stlc = shipped("stlc");
    for (id, formula, before, after) in [
        ("R-Add/drop", "1 + 2 --> 3", "yes", "no"),
        ("T-App/drop-premise-2", r"empty |- (\x:int. x) (1 2) : int", "no", "yes"),
        ("T-App/swap-A-B-in-premise-1", r"empty |- (\x:int -> int. 1) 2 : A", "no", "yes"),
        ("T-Abs/swap-A-B-in-conclusion", r"empty |- \x:int -> int. 1 : int -> A", "no", "yes"),
        ("R-Add/replace-n.2-by-m-in-conclusion", "1 + 2 --> 4", "no", "yes"),
        ("T-If/new-A-in-premise-3", r"empty |- if0 0 then 1 else \x:int. x : int", "no", "yes"),
        ("R-Beta/widen-V", r"(\x:int. 0) (1 + 2) --> 0", "no", "yes"),
        ("value/drop-production-1", r"(\x:int. x) 1 --> 1", "yes", "no"),
        ("E/drop-production-2", "(1 + 2) + 3 --> 3 + 3", "yes", "no"),
        ("E/widen-V-in-production-3", "(1 + 2) + (3 + 4) --> (1 + 2) + 7", "no", "yes"),
    ] {
        let file = stlc.mutant(id).unwrap_or_else(|| panic!("no {id}")).load().unwrap();
        let mut options = AskOptions::default();
        assert_eq!(word(&file.ask(formula, &options).unwrap()), before, "{id}");
        options.variant = Some(id.into());
        assert_eq!(word(&file.ask(formula, &options).unwrap()), after, "{id}");
    }
}

#[test]
fn a_theorem_without_a_hypothesis_is_still_about_all_its_terms() {
    let (stlc, id) = (shipped("stlc"), "progress/drop-hypothesis-1");
    let suite = stlc.mutant(id).unwrap().load().unwrap().suite();
    assert_eq!(verdict(&suite, "progress", None, &[("M", "1 2")]), "rejected");
    assert_eq!(verdict(&suite, "progress", Some(id), &[("M", "1 2")]), "refuted");
    assert_eq!(
        diff(&stlc, id),
        "- empty |- M : A\n+ M   % with no condition\n  ==============\n  M = V or M --> N"
    );
}

#[test]
fn a_diff_shows_the_lines_that_change() {
    let stlc = shipped("stlc");
    assert_eq!(
        diff(&stlc, "T-App/drop-premise-2"),
        "  G |- M : A -> B\n- G |- N : A\n  --------------- T-App\n  G |- M N : B"
    );
    assert_eq!(diff(&stlc, "T-Int/drop"), "- G |- n : int   --- T-Int");
    assert_eq!(
        diff(&stlc, "E/widen-V-in-production-3"),
        "  context E of term ::= ...\n-   | V + E\n+   | M + E"
    );
}

#[test]
fn only_a_freshness_condition_that_a_binder_does_not_meet_is_dropped() {
    let file = with_grammar(
        r"judgment G |- M : A
  G |- \x:A. M : A -> B   when x notin G and G, x:A |- M : B   --- Abs
  G |- x : int            when x notin G                       --- Unbound
reduction M --> N
  \x:A. M x --> M                  when not x free in M   --- Eta
  (\x:A. M) N --> \x:A. M N        when not x free in N   --- Float
  n --> \x:int. n                  when x fresh           --- Wrap
  n --> x                          when x fresh           --- Name
theorem expansion
  G |- M : A -> B
  x fresh
  =========================
  G |- \x:A. M x : A -> B
theorem weakening
  G |- M : A
  x notin G
  ===============
  G, x:B |- M : A
",
    );
    for (id, is_derived) in [
        ("Abs/drop-premise-1", false),
        ("Abs/new-G-in-premise-1", false),
        ("Abs/drop-premise-2", true),
        ("Unbound/drop-premise-1", true),
        ("Eta/drop-premise-1", true),
        ("Float/drop-premise-1", false),
        ("Wrap/drop-premise-1", false),
        ("Name/drop-premise-1", true),
        ("expansion/drop-hypothesis-2", false),
        ("weakening/drop-hypothesis-2", true),
    ] {
        assert_eq!(file.mutant(id).is_some(), is_derived, "{id}");
    }
}

#[test]
fn ids_and_their_meaning_outlast_changes_to_other_rules() {
    let all = |file: &RuleFile| -> BTreeSet<(String, String)> {
        file.mutants().iter().map(|mutant| (mutant.id().to_owned(), mutant.diff())).collect()
    };
    let (head, clauses) = ("function arity(A) = n\n", "  arity(A -> B) = $(arity(B) + 1)\n");
    let before = all(&with_grammar(&format!("{head}{clauses}")));
    let more = "reduction M --> N\n  V N --> N   --- Skip\n";
    let after = all(&with_grammar(&format!("{more}{head}  arity(int) = 0\n{clauses}")));
    assert!(before.is_subset(&after) && before.len() < after.len());
    // Stored cases hold such ids.
    assert!(
        before.iter().any(|(id, _)| id == "arity.21177/replace-B.2-by-A-in-conclusion"),
        "{before:?}"
    );
}

#[test]
fn letter_case_matters_only_where_it_tells_two_ids_apart() {
    let file = shipped("coercion-passing");
    let found = |id: &str| file.mutant(id).map(|mutant| mutant.id().to_owned());
    assert_eq!(found("t-app/DROP").as_deref(), Some("T-App/drop"));
    for id in ["CT-Inj/new-g-in-premise-1", "CT-Inj/new-G-in-premise-1"] {
        assert_eq!(found(id).as_deref(), Some(id));
    }
    assert_eq!(found("ct-inj/new-g-in-premise-1"), None);
}

#[test]
fn included_rules_are_mutated_if_a_theorem_reaches_them() {
    let file = load(
        "suite test\ninclude stlc\njudgment M small\n  n small   --- Small\n\
         theorem far\n  M --> N\n  ===\n  M != N\ntheorem near\n  M ~> N\n  ===\n  M != N\n",
    );
    let reaching = |rule: &str| {
        let mutant = file.mutants().into_iter().find(|mutant| mutant.rule() == rule);
        mutant.map(|mutant| mutant.theorems().join(" "))
    };
    assert_eq!(reaching("R-Add").as_deref(), Some("near far"));
    assert_eq!(reaching("value").as_deref(), Some("near far"));
    assert_eq!(reaching("E").as_deref(), Some("far"));
    assert_eq!(reaching("Small").as_deref(), Some(""));
    assert_eq!(reaching("T-App"), None);
}

#[test]
fn a_class_with_nothing_left_does_not_load() {
    let file = with_grammar("context E of term ::= []\nsubset spine S of term ::= x | S N\n");
    for (id, why) in
        [("E/drop-production-1", "no production"), ("spine/drop-production-1", "finite")]
    {
        let problems = file.mutant(id).unwrap().load().err().unwrap();
        assert!(problems.list[0].message.contains(why), "{problems}");
    }
}

#[test]
fn every_mutant_of_a_shipped_file_has_its_own_id_and_runs() {
    for (name, text) in SHIPPED {
        let (mutants, mut ids) = (load(text).mutants(), BTreeSet::new());
        for mutant in &mutants {
            assert!(ids.insert(mutant.id()), "{name}: {}", mutant.id());
            assert!(mutant.diff().lines().any(|line| line.starts_with('-')), "{}", mutant.id());
            let Ok(file) = mutant.load() else { continue };
            let suite = file.suite();
            let is_nearest = |name: &str| mutant.theorems().first().is_none_or(|own| own == name);
            let claim = suite.claims.iter().find(|claim| is_nearest(claim.info.name)).unwrap();
            let (session, mut choices) = (Session::new(10), Choices::new());
            choices.seed(1);
            choices.draw(4);
            let subject = claim.subjects.under(suite.variants.last());
            if let Some(case) = subject.generate(&session, &mut choices) {
                case.check().ok();
            }
        }
        assert!(ids.len() > 100, "{name}");
    }
}

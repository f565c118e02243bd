//! What the derived search finds: the faults of each file, in contexts too, with small witnesses.

use gainsay_kit::catalogue::{Subject, SuiteEntry};
use gainsay_kit::engine::{SessionControl, Written};
use gainsay_kit::{Choices, Session, Stop, Texts, VariantKind};
use gainsay_rules::SHIPPED;

use crate::search::{FUEL, OTHERS, on_a_deep_stack, search};
use crate::{load, shipped, subject};

/// These take thousands of cases, or more. The benchmarks have them.
const SLOW: [&str; 6] = [
    "ml-callcc/unrestricted-let",
    "weak/ref-is-constructor",
    "weak/call-is-nonexpansive",
    "weak/let-hides-allocation",
    "flows/loop-not-raised",
    "flows/loop-forgets-level",
];
const MOST_DRAWS: u64 = 8000;
/// The draws in which an alternative must break nothing.
const CALM_DRAWS: u64 = 500;

/// The first refuted case, with the subjects taking turns.
fn first_find(subjects: &[&dyn Subject], draws: u64) -> Option<Texts> {
    let (mut session, mut choices) = (Session::new(FUEL), Choices::new());
    (0..draws).find_map(|seed| {
        subjects.iter().find_map(|subject| {
            session.reset();
            choices.seed(seed);
            choices.draw(12 + seed as usize % 30);
            let case = subject.generate(&session, &mut choices)?;
            matches!(case.check(), Err(Stop::Refuted(_))).then(|| case.texts())
        })
    })
}

pub fn assert_kills_its_mutants(suite: &SuiteEntry) {
    for variant in &suite.variants {
        let id = format!("{}/{}", suite.info.id, variant.name);
        let claims = suite.claims.iter().filter(|claim| !claim.info.is_erratum);
        let subjects: Vec<_> = claims.map(|claim| claim.subjects.under(Some(variant))).collect();
        let is_mutant = variant.kind == VariantKind::Mutant;
        if !SLOW.contains(&id.as_str()) {
            let find = first_find(&subjects, if is_mutant { MOST_DRAWS } else { CALM_DRAWS });
            assert_eq!(find.is_some(), is_mutant, "{id}: {find:?}");
        }
    }
}

#[test]
fn the_mutants_of_the_shipped_files_fall() {
    on_a_deep_stack(|| {
        SHIPPED.iter().for_each(|(_, text)| assert_kills_its_mutants(&load(text).suite()));
        let stlc = shipped("stlc").suite();
        assert!(first_find(&[subject(&stlc, "eta", None)], MOST_DRAWS).is_some());
    });
}

#[test]
fn the_mutants_of_calculi_of_other_shapes_fall() {
    on_a_deep_stack(|| {
        OTHERS.iter().for_each(|text| assert_kills_its_mutants(&load(text).suite()))
    });
}

#[test]
fn the_cases_of_the_shipped_files_do_something_and_fire_every_rule() {
    on_a_deep_stack(|| {
        for (id, text) in SHIPPED {
            let (suite, mut session) = (load(text).suite(), Session::new(FUEL));
            let (mut bound, mut used) = (0, 0);
            for claim in &suite.claims {
                let tally = search(claim.subjects.under(None), &mut session, 400);
                assert!(tally.cases >= 300, "{}: {tally:?}", claim.id);
                assert!(
                    2 * (tally.nontrivial + tally.refuted) >= tally.cases,
                    "{}: {tally:?}",
                    claim.id
                );
                assert!(20 * tally.inconclusive <= tally.cases, "{}: {tally:?}", claim.id);
                (bound, used) = (bound + tally.bound, used + tally.used);
            }
            assert!(3 * used >= bound && used < bound, "{id}: {used} of {bound}");
            let unfired = suite.info.rules.iter().filter(|rule| session.take_count(**rule) == 0);
            let unfired: Vec<&str> = unfired.map(|rule| rule.name()).collect();
            assert_eq!(unfired, suite.text.unwrap().unreached_rules(), "{id}");
            assert!(unfired.iter().all(|rule| rule.starts_with("T1-")), "{id}: {unfired:?}");
        }
    });
}

/// The size to which the suite itself shrinks a refuted case.
fn shrunk_size(file: &str, claim: &str, variant: &str, inputs: &[(&str, &str)]) -> usize {
    let (suite, session) = (shipped(file).suite(), Session::new(FUEL));
    let subject = subject(&suite, claim, Some(variant));
    let texts: Texts =
        inputs.iter().map(|(name, text)| (name.to_string(), text.to_string())).collect();
    let shrunk = subject.read(&session, &texts).unwrap().shrunk().unwrap();
    let case = subject.read(&session, &shrunk).unwrap();
    assert!(matches!(case.check(), Err(Stop::Refuted(_))), "{shrunk:?}");
    Written::of(case).size
}

#[test]
fn a_term_shrinks_together_with_its_translations() {
    let inputs = [
        ("G", "empty"),
        ("e", r"0 + 0 + (0 + (\x. x + x) 0) + (\x. \y. y) ((fix f(x). f 0) 0) 0"),
        ("M", r"0 + 0 + (0 + (\x. x + x) 0) + (\x. \y. y) ((fix f(x). f 0) 0) 0"),
        ("N", r"0 + 0 + (0 + (\x. x + x) 0) + (\x. \y. y) ({top} ((fix f(x). f 0) 0)) 0"),
        ("A", "Nat"),
        ("C", "[]"),
    ];
    assert!(shrunk_size("subtyping", "coherence", "top-discards", &inputs) <= 30);
}

#[test]
fn two_related_terms_shrink_at_the_same_places() {
    let inputs = [
        ("G", "empty"),
        ("e", r"fst (1 + (\x:int. x + 2 : int -> int) (3 + 4), (5, 6))"),
        ("e'", r"fst (1 + (\x:int. x + 2 : ?) (3 + 4), (5, 6))"),
        ("C", "[] + 7"),
    ];
    assert!(
        shrunk_size("graduality", "dynamic-guarantee", "functions-never-return", &inputs) <= 12
    );
}

#[test]
fn a_term_shrinks_together_with_its_proof() {
    let proof = "T-Add(T-App(T-Abs(T-Var), T-Int), T-Let(T-Ref(T-Add(T-Int, T-Int)), T-Seq(\
        T-Assign(T-Sub(T-Var, S-Trans(S-Refl, S-Ref(S-Top))), T-Sub(T-Abs(T-Var), S-Top)), \
        T-Add(T-Deref(T-Var), T-Add(T-Int, T-Int)))))";
    let term = r"(\y:Int. y) 4 + (let r = ref (1 + 2) in r := (\x:Unit. x); !r + (5 + 6))";
    let inputs = [("M", term), ("A", "Int"), ("proof", proof)];
    assert!(shrunk_size("references", "safety", "covariant-ref", &inputs) <= 11);
}

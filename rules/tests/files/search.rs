//! The derived generator: what it finds, and that it raises no false alarm.

use gainsay_kit::catalogue::{Subject, SuiteEntry};
use gainsay_kit::engine::{ChoicesControl, SessionControl, Written};
use gainsay_kit::{Choices, Session, Stop, VariantKind};
use gainsay_rules::{SHIPPED, STARTER};

use crate::{load, shipped, subject, verdict_word};

/// Calculi of other shapes than the shipped ones.
const OTHERS: [&str; 6] = [
    STARTER,
    include_str!("../data/calculi/control.rules"),
    include_str!("../data/calculi/imperative.rules"),
    include_str!("../data/calculi/linear.rules"),
    include_str!("../data/calculi/nameless.rules"),
    include_str!("../data/calculi/polymorphic.rules"),
];
const FUEL: u64 = 500;

#[derive(Debug, Default)]
struct Tally {
    cases: u64,
    nontrivial: u64,
    refuted: u64,
    bound: u64,
    used: u64,
}

/// Draws `draws` cases. Each must meet its hypotheses, and have the same verdict when it is read
/// back, unless fuel decides one of the two.
fn search(subject: &dyn Subject, session: &mut Session, draws: u64, stops: bool) -> Tally {
    let (mut tally, mut choices) = (Tally::default(), Choices::new());
    for seed in 0..draws {
        if stops && tally.refuted > 0 {
            break;
        }
        session.reset();
        choices.seed(seed);
        choices.draw(4 + seed as usize % 30);
        let Some(case) = session.uncounted(|| subject.generate(session, &mut choices)) else {
            continue;
        };
        let verdict = case.check();
        tally.cases += 1;
        tally.nontrivial += u64::from(verdict.as_ref().is_ok_and(|held| held.nontrivial));
        tally.refuted += u64::from(matches!(verdict, Err(Stop::Refuted(_))));
        if stops && tally.refuted == 0 {
            continue;
        }
        let Written { texts, binders, .. } = Written::of(case);
        (tally.bound, tally.used) = (tally.bound + binders.bound, tally.used + binders.used);
        let again =
            subject.read(session, &texts).unwrap_or_else(|error| panic!("{texts:?}: {error}"));
        assert_eq!(again.texts(), texts);
        let words = [verdict_word(&verdict), verdict_word(&again.check())];
        assert!(
            words[0] != "rejected" && (words[0] == words[1] || words.contains(&"inconclusive")),
            "{words:?}: {texts:?}"
        );
    }
    tally
}

fn on_a_deep_stack(work: impl FnOnce()) {
    stacker::grow(256 << 20, work);
}

fn assert_kills_every_mutant(suite: &SuiteEntry) {
    let mut session = Session::new(FUEL);
    for variant in &suite.variants {
        let claims = suite.claims.iter().filter(|claim| !claim.info.is_erratum);
        let mut tallies = claims
            .map(|claim| search(claim.subjects.under(Some(variant)), &mut session, 1000, true));
        let is_killed = tallies.any(|tally| tally.refuted > 0);
        assert_eq!(
            is_killed,
            variant.kind == VariantKind::Mutant,
            "{}/{}",
            suite.info.id,
            variant.name
        );
    }
}

#[test]
fn no_file_raises_a_false_alarm_and_no_theorem_is_vacuous() {
    on_a_deep_stack(|| {
        for text in SHIPPED.iter().map(|(_, text)| *text).chain(OTHERS) {
            let file = load(text);
            file.run_examples().unwrap_or_else(|problems| panic!("{problems}"));
            assert_eq!(file.suite().text.unwrap().unusable_rules(), [], "{}", file.id());
            for claim in file.suite().claims.iter().filter(|claim| !claim.info.is_erratum) {
                let tally = search(claim.subjects.under(None), &mut Session::new(FUEL), 300, false);
                assert!(tally.refuted == 0 && tally.nontrivial > 0, "{}: {tally:?}", claim.id);
            }
        }
    });
}

#[test]
fn the_search_of_stlc_is_sharp() {
    on_a_deep_stack(|| {
        let (suite, mut session) = (shipped("stlc").suite(), Session::new(FUEL));
        let (mut bound, mut used) = (0, 0);
        for claim in &suite.claims {
            let tally = search(claim.subjects.under(None), &mut session, 500, false);
            assert!(
                tally.cases >= 200 && 2 * tally.nontrivial >= tally.cases,
                "{}: {tally:?}",
                claim.id
            );
            assert!(2 * tally.used >= tally.bound, "{}: {tally:?}", claim.id);
            (bound, used) = (bound + tally.bound, used + tally.used);
        }
        assert!(bound > 1000 && used < bound);
        assert!(suite.info.rules.iter().all(|rule| session.take_count(*rule) > 0));
        assert_eq!(search(subject(&suite, "eta", None), &mut session, 5000, true).refuted, 1);
        assert_kills_every_mutant(&suite);
    });
}

#[test]
fn the_mutants_of_calculi_of_other_shapes_fall() {
    on_a_deep_stack(|| {
        OTHERS.iter().for_each(|text| assert_kills_every_mutant(&load(text).suite()))
    });
}

#[test]
fn a_case_is_a_function_of_its_choices_and_the_simplest_choices_give_one() {
    let suite = shipped("stlc").suite();
    for claim in &suite.claims {
        let (session, mut choices) = (Session::new(FUEL), Choices::new());
        let texts = |choices: &mut Choices| {
            claim.subjects.under(None).generate(&session, choices).map(|case| case.texts())
        };
        for seed in 0..30 {
            choices.seed(seed);
            choices.draw(20);
            let first = texts(&mut choices);
            choices.replay(&choices.recording().values.clone(), 20);
            assert_eq!(texts(&mut choices), first);
        }
        choices.replay(&[], 20);
        assert!(texts(&mut choices).is_some(), "{}", claim.id);
    }
}

#[test]
fn a_rule_that_the_generator_cannot_use_is_named_with_its_premise() {
    let file = load(
        "suite test\ninclude stlc\njudgment G |- M : A\n\
         \x20 G |- n + m : A -> B when n = m and n != m --- T-Never\n\
         theorem any\n  empty |- M : A\n  ===\n  M = M\n",
    );
    let warnings = file.warnings().to_string();
    assert!(
        warnings.contains("test.rules:4:") && warnings.contains("cannot use `T-Never`"),
        "{warnings}"
    );
    assert!(warnings.contains("`n != m`"), "{warnings}");
}

#[test]
fn made_up_names_meet_the_keys_of_a_map_and_the_binders_around_them() {
    let suite = load(
        "suite test\nnames x, y\nnames a\nintegers n\nmap S ::= x = n\n\
         sort type A, B ::= a | unit | mu a. A @bind a in A\n  | A -> B @right 1\n\
         function get(S, x) = n\n  get(S, x) = n when x = n in S\n  get(S, x) = 0\n\
         judgment A recursive\n  mu a. A recursive --- Mu\n\
         theorem zero\n  x\n  S\n  ===\n  get(S, x) = 0\n\
         theorem unused\n  B recursive\n  ===\n  B = mu a. A and not a free in A\n\
         theorem unfolds\n  mu a. A recursive\n  ===\n  A[a := unit] = A[a := unit -> unit]\n",
    )
    .suite();
    for claim in ["zero", "unused", "unfolds"] {
        let tally = search(subject(&suite, claim, None), &mut Session::new(FUEL), 100, false);
        assert!(tally.refuted >= 10, "{claim}: {tally:?}");
    }
}

#[test]
fn a_discard_names_the_hypothesis_that_could_not_be_met() {
    let suite = load(
        "suite test\ninclude stlc\ntheorem never\n  empty |- V : A\n  V --> N\n  ===\n  N = N\n",
    )
    .suite();
    let (session, mut choices) = (Session::new(FUEL), Choices::new());
    assert!(subject(&suite, "never", None).generate(&session, &mut choices).is_none());
    assert_eq!(session.discarded_for(), Some("the hypothesis `V --> N` fails"));
}

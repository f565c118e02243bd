//! The derived generator: its cases meet their hypotheses, and raise no false alarm.

use gainsay_kit::catalogue::Subject;
use gainsay_kit::engine::{ChoicesControl, SessionControl, Written};
use gainsay_kit::{Choices, Session, Stop};
use gainsay_rules::{SHIPPED, STARTER};

use crate::{load, shipped, subject, verdict_word};

/// Calculi of other shapes than the shipped ones.
pub const OTHERS: [&str; 11] = [
    STARTER,
    include_str!("../data/calculi/affine.rules"),
    include_str!("../data/calculi/control.rules"),
    include_str!("../data/calculi/flows.rules"),
    include_str!("../data/calculi/imperative.rules"),
    include_str!("../data/calculi/linear.rules"),
    include_str!("../data/calculi/nameless.rules"),
    include_str!("../data/calculi/packages.rules"),
    include_str!("../data/calculi/polymorphic.rules"),
    include_str!("../data/calculi/thunks.rules"),
    include_str!("../data/calculi/weak.rules"),
];
pub const FUEL: u64 = 500;

#[derive(Debug, Default)]
pub struct Tally {
    pub cases: u64,
    pub nontrivial: u64,
    pub refuted: u64,
    pub inconclusive: u64,
    pub bound: u64,
    pub used: u64,
}

/// Draws `draws` cases. Each must meet its hypotheses, and have the same verdict when it is read
/// back, unless fuel decides one of the two.
pub fn search(subject: &dyn Subject, session: &mut Session, draws: u64) -> Tally {
    let (mut tally, mut choices) = (Tally::default(), Choices::new());
    for seed in 0..draws {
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
        tally.inconclusive += u64::from(matches!(verdict, Err(Stop::Inconclusive)));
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

pub fn on_a_deep_stack(work: impl FnOnce()) {
    stacker::grow(256 << 20, work);
}

#[test]
fn no_file_raises_a_false_alarm_and_no_theorem_is_vacuous() {
    on_a_deep_stack(|| {
        for text in SHIPPED.iter().map(|(_, text)| *text).chain(OTHERS) {
            let file = load(text);
            file.run_examples().unwrap_or_else(|problems| panic!("{problems}"));
            assert_eq!(file.suite().text.unwrap().unusable_rules(), [], "{}", file.id());
            for claim in file.suite().claims.iter().filter(|claim| !claim.info.is_erratum) {
                let tally = search(claim.subjects.under(None), &mut Session::new(FUEL), 300);
                assert!(tally.refuted == 0 && tally.nontrivial > 0, "{}: {tally:?}", claim.id);
            }
        }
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
        let tally = search(subject(&suite, claim, None), &mut Session::new(FUEL), 100);
        assert!(tally.refuted >= 10, "{claim}: {tally:?}");
    }
}

#[test]
fn a_judgment_may_have_no_part_or_only_an_environment() {
    let suite = load(
        "suite test\nnames x\nsort type A ::= leaf | over A @right 1\nenvironment G ::= x:A\n\
         judgment ok\n  ok --- Now\n  ok when ok --- Later\n\
         judgment G fine\n  empty fine when ok --- Empty\n  G, x:A fine when G fine --- More\n\
         theorem leaves\n  ok\n  G fine\n  x:A in G\n  ===\n  A = leaf\n",
    )
    .suite();
    let tally = search(subject(&suite, "leaves", None), &mut Session::new(FUEL), 100);
    assert!(tally.refuted >= 10 && tally.refuted < tally.cases, "{tally:?}");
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

#[test]
fn rules_that_leave_a_number_open_cost_a_small_part_of_the_fuel() {
    let (_, stlc) = SHIPPED.iter().find(|(id, _)| *id == "stlc").unwrap();
    let open =
        "mutant open \"Any number will do.\"\n  if0 n then M else N ~> N when n7 != 0 --- R-Else\n";
    let suite = load(&format!("{stlc}\n{open}")).suite();
    on_a_deep_stack(|| {
        let (mut session, mut choices, mut inconclusive) =
            (Session::new(suite.info.fuel), Choices::new(), 0);
        for seed in 0..200 {
            session.reset();
            choices.seed(seed);
            choices.draw(20);
            let case =
                subject(&suite, "preservation", Some("open")).generate(&session, &mut choices);
            inconclusive +=
                u64::from(case.is_some_and(|case| matches!(case.check(), Err(Stop::Inconclusive))));
        }
        // The whole fuel is 125 of these for each of its steps.
        let work = session.take_work();
        assert!(inconclusive > 0 && work < 200 * 10 * suite.info.fuel, "{work}, {inconclusive}");
    });
}

#[test]
fn a_case_that_the_generator_has_tried_counts_what_a_check_of_it_would() {
    let suite = shipped("coercion-passing").suite();
    let (subject, mut choices) = (subject(&suite, "simulation", None), Choices::new());
    let counts = |session: &Session| {
        let rules: Vec<u64> =
            suite.info.rules.iter().map(|rule| session.take_count(*rule)).collect();
        (session.steps(), session.ways(), rules)
    };
    on_a_deep_stack(|| {
        for seed in 0..50 {
            let (drawn, read) = (Session::new(FUEL), Session::new(FUEL));
            choices.seed(seed);
            choices.draw(15);
            let Some(case) = drawn.uncounted(|| subject.generate(&drawn, &mut choices)) else {
                continue;
            };
            assert!(case.check().is_ok());
            let (counted, texts) = (counts(&drawn), drawn.uncounted(|| case.texts()));
            assert!(subject.read(&read, &texts).unwrap().check().is_ok());
            assert!(counted.1 > 0 && counted == counts(&read), "{texts:?}");
        }
    });
}

#[test]
fn a_theorem_about_open_terms_on_indices_finds_a_fault_of_shifting() {
    let text = include_str!("../../../benchmarks/rules/etna-stlc.rules");
    let open = "theorem open\n  G |- M : A\n  M ==> N\n  ===\n  G |- N : A\n";
    let suite = load(&format!("{text}\n{open}")).suite();
    on_a_deep_stack(|| {
        let refuted = |variant| {
            search(subject(&suite, "open", variant), &mut Session::new(FUEL), 1000).refuted
        };
        assert_eq!(refuted(None), 0);
        assert!(refuted(Some("shift_var_leq")) >= 5 && refuted(Some("subst_abs_no_shift")) >= 5);
    });
}

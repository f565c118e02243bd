use gainsay_calculi::contracts::{
    Cx, Entry, Rules, Scope, parse_scope, parse_term, parse_type, satisfies, well_formed,
};
use gainsay_kit::{Name, Session};
use gainsay_tests::command::Scratch;
use gainsay_tests::suite::{self, verdict, word};
use gainsay_tests::suite_tests;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

suite_tests!("contracts", audit_cases: 2000, kill_cases: 20_000);

#[test]
fn programs_give_their_answers() {
    suite::programs("contracts");
}

#[test]
fn cases_give_their_verdicts() {
    suite::claims("contracts");
}

fn with_paper_rules<T>(work: impl FnOnce(Cx<'_>) -> T) -> T {
    work(Cx { rules: &Rules::default(), session: &Session::explaining(2000) })
}

/// Predicates on `subject` and `y`, built with no knowledge of the suite's generators.
fn predicate(subject: &'static str) -> impl Strategy<Value = String> {
    let number =
        prop_oneof![8 => -3..=5i64, 1 => select(&[i64::MIN, i64::MAX - 1, i64::MAX, 63][..])];
    let variable = move || select(vec![subject, subject, "y"]);
    let shifted = prop_oneof![
        3 => variable().prop_map(str::to_owned),
        1 => (variable(), select(&["+ 1", "- 1", "+ 2", "* 2"][..])).prop_map(|(x, c)| format!("{x} {c}")),
    ]
    .boxed();
    let side = prop_oneof![2 => number.prop_map(|n| format!("({n})")), 1 => shifted.clone()];
    let comparison = select(&["<", "<=", ">", ">=", "==", "!="][..]);
    let atom = prop_oneof![
        12 => (shifted, comparison, side).prop_map(|(a, op, b)| format!("{a} {op} {b}")),
        2 => (select(&["prime?", "odd?"][..]), variable()).prop_map(|(op, x)| format!("{op} {x}")),
        1 => variable().prop_map(|x| format!("1 / <Int => {{d:Int | d != 0}}>^k {x} < 2")),
    ];
    atom.prop_recursive(2, 4, 2, |part| {
        (part.clone(), select(&["&&", "&&", "||"][..]), part)
            .prop_map(|(p, op, q)| format!("({p}) {op} ({q})"))
    })
}

#[test]
fn whatever_is_certified_holds_at_every_point_tried() {
    let points: Vec<i64> =
        (-7..=9).chain(61..=66).chain((0..3).flat_map(|d| [i64::MIN + d, i64::MAX - d])).collect();
    let (strategy, mut runner) =
        ((predicate("y"), predicate("n"), predicate("n")), TestRunner::deterministic());
    let (y, mut inhabited) = (Name::new("y"), 0);
    for _ in 0..6000 {
        let (fact, p, q) = strategy.new_tree(&mut runner).unwrap().current();
        inhabited += usize::from(with_paper_rules(|cx| {
            let ty = |x: &str, p: &str| parse_type(cx, &format!("{{{x}:Int | {p}}}")).unwrap();
            // The certifier sees `y` without its layer, as it would after erasing the cast.
            let (known, s, t) = (ty("y", &fact), ty("n", &p), ty("n", &q));
            if !cx.rules.subtyping.certifies(
                cx,
                Scope::EMPTY.with(cx, y, Entry::Variable(known)),
                s,
                t,
            ) {
                return false;
            }
            let (mut met, values) = (false, || points.iter().map(|n| cx.int(*n)));
            for at in values().filter(|at| satisfies(cx, at, known).unwrap()) {
                let [s, t] = [s, t].map(|ty| cx.subst(ty, y, at));
                for n in values().filter(|n| satisfies(cx, n, s).unwrap()) {
                    assert!(satisfies(cx, n, t).unwrap(), "{fact}; {p}; {q}; y = {at}, n = {n}");
                    met = true;
                }
            }
            met
        }));
    }
    assert!(inhabited >= 200, "only {inhabited} certified pairs had a point");
}

#[test]
fn the_certifier_is_neither_stronger_nor_weaker_than_documented() {
    let rows = [
        // A fact, whatever it is; but nothing is concluded from a disjunction.
        ("f:Int -> Int", "f n > 0 && odd? n", "f n > 0", true),
        ("", "n > 0 || n > 1", "n > 0", false),
        // The other part of a disjunction must be total.
        ("f:Int -> Int", "n > 0", "f n > 0 || n > 0", false),
        ("", "n > 0", "(if odd? n then n * n else 0) > 7 || n > 0", true),
        // Bounds are transitive, and exact at the ends of the range.
        ("y:Int, z:Int", "n > y && y > z", "n != z", true),
        ("y:Int", "n > y", "n - 1 >= y", true),
        ("y:Int", "n >= y", "n - 1 < y || n > y", false),
        ("", "true", "n <= 9223372036854775807", true),
        ("", "true", "n + 1 > n", false),
        ("", "n < 5", "1 + n > n", false),
        ("y:Int", "n > y && y > n", "false", true),
        ("", "n != 0 && n >= 0", "n > 0", false),
        // Closed predicates are run only if they are total.
        ("", "true", "prime? 7", true),
        ("", "true", r"(\b:Bool. b) true", false),
        // A small range is tried, under the facts about its variable alone.
        ("", "n >= 3 && n <= 7 && odd? n", "prime? n", true),
        ("", "n >= 3 && n <= 9 && odd? n", "prime? n", false),
        ("y:Int", "n >= 3 && n <= 4 && y == 3 && n != y", "n == 4", false),
    ];
    for (env, p, q, expected) in rows {
        let certified = with_paper_rules(|cx| {
            let g = parse_scope(cx, env).unwrap();
            let [s, t] = [p, q].map(|p| parse_type(cx, &format!("{{n:Int | {p}}}")).unwrap());
            well_formed(cx, g, s).and(well_formed(cx, g, t)).unwrap();
            cx.rules.subtyping.certifies(cx, g, s, t)
        });
        assert_eq!(certified, expected, "{env}: from {p} to {q}");
    }
}

#[test]
fn the_symbols_of_the_paper_read_as_their_ascii_forms() {
    let papers = "ΛA. λf:∀B. B → A. ⟨⟨{n:Int | true}, ⟨Int ⇒ Int⟩^k (⇑ m)⟩⟩^l";
    let ascii = r"/\A. \f:forall B. B -> A. <<{n:Int | true}, <Int => Int>^k (blame m)>>^l";
    with_paper_rules(|cx| assert_eq!(parse_term(cx, papers).unwrap().to_string(), ascii));
}

#[test]
fn a_selfified_type_that_explodes_is_inconclusive() {
    let ty = (0..40).fold("Int".to_owned(), |ty, _| format!("{{n:{ty} | true}}"));
    let input = [("context", "#1"), ("hole1", &*format!("<Int => {ty}>^l 0"))];
    assert_eq!(word(&verdict("contracts/selfification", "", &input)), "inconclusive");
}

#[test]
fn a_hole_without_its_term_is_rejected() {
    let input = [("context", "#1 (#3 0)"), ("hole1", "<Int => Int>^l")];
    assert_eq!(word(&verdict("contracts/reflexive-cast", "", &input)), "rejected");
    let input = [input[0], input[1], ("hole3", "<Int => Int>^k")];
    assert_eq!(word(&verdict("contracts/reflexive-cast", "", &input)), "holds");
}

#[test]
fn compare_tells_a_check_from_none_but_not_a_cast_from_its_expansion() {
    let scratch = Scratch::new();
    let ty = "{n:Int | n != 417}";
    scratch.write("checked", format!(r"\x:Int. <{ty} => Int>^k (<Int => {ty}>^l x)"));
    scratch.write("wrapped", format!(r"<{ty} -> Int => Int -> Int>^l <{ty} => Int>^k"));
    scratch.write("plain", r"\x:Int. x");
    scratch.run("compare fh checked plain --cases 5000 --seed 1").exits(1).says("417");
    scratch.run("compare fh checked wrapped --cases 2000 --seed 1").exits(0);
}

#[test]
fn explain_marks_what_is_not_the_papers_own() {
    let scratch = Scratch::new();
    scratch.run("explain contracts/upcast-elimination").exits(0).says("recovered");
    for claim in ["selfification", "cast-decomposition"] {
        scratch.run(&format!("explain contracts/{claim}")).exits(0).says("not about the paper");
    }
}

#[test]
fn a_polymorphic_counterexample_shrinks_to_its_core() {
    let scratch = Scratch::new();
    let case = r"
        format = 1
        claim = 'contracts/progress'
        variant = 'tsubst-skips-cast'
        input.program = '<forall A. A -> Int => forall A. A -> Int>^l (/\A. \x:A. 0) [Int] 0'";
    scratch.write("case.toml", case);
    scratch.run("shrink case.toml").exits(0).says(r"(/\A. <A => A>^l) [Int] 0");
}

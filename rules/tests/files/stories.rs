//! What is said of a counterexample, and of a question that fails.

use gainsay_kit::engine::SessionControl;
use gainsay_kit::{Session, Stop, Texts};
use gainsay_rules::{Answer, AskOptions};

use crate::{load, shipped, subject, try_load};

/// The cause, the sides and the runs of a case of `stlc` that is refuted.
fn story(claim: &str, variant: Option<&str>, inputs: &[(&str, &str)]) -> String {
    let (suite, session) = (shipped("stlc").suite(), Session::explaining(1000).tracing(10));
    let texts: Texts =
        inputs.iter().map(|(name, text)| (name.to_string(), text.to_string())).collect();
    let verdict = subject(&suite, claim, variant).read(&session, &texts).unwrap().check();
    let Err(Stop::Refuted(refutation)) = verdict else { panic!("{verdict:?}") };
    let mut lines = vec![refutation.cause.to_owned()];
    lines.extend(refutation.sides.iter().map(|(heading, text)| format!("{heading}: {text}")));
    for trace in session.take_evidence().traces {
        let steps = trace
            .steps
            .iter()
            .map(|step| format!("{} at {}, ", step.rule, &step.state[step.redex.clone()]));
        lines.push(format!("{}: {}{}", trace.title, steps.collect::<String>(), trace.last));
    }
    lines.join("\n")
}

#[test]
fn a_counterexample_shows_its_step_and_the_premise_that_fails() {
    let story = story(
        "preservation",
        Some("fix-forgets-itself"),
        &[("M", "1 + (fix f(x:int):int. f x) 0")],
    );
    assert_eq!(
        story,
        r"the conclusion `empty |- N : A` fails
with A: int
with N: 1 + f 0
because: empty |- 1 + f 0 : int   by T-Add needs
empty |- f 0 : int   by T-App needs
empty |- f : _ -> int   by T-Var needs
x:A in G   which fails since there is no such entry
  where x is f
  where A is _ -> int
  where G is empty
M --> N: R-Fix at (fix f(x:int):int. f x) 0, 1 + f 0"
    );
}

#[test]
fn a_counterexample_in_a_context_shows_both_runs() {
    let inputs = [
        ("G", "empty"),
        ("M", "(fix f(x:int):int -> int. f x) 0"),
        ("C", r"(\f:int -> int. 0) []"),
    ];
    assert_eq!(
        story("eta", None, &inputs),
        r"the conclusion `outcome(C[\x:A. M x]) = outcome(C[M])` fails
with A: int
with B: int
with x: x
because: outcome(C[\x:A. M x]) = outcome(C[M])   which fails
  where outcome(C[\x:A. M x]) is value 0
  where outcome(C[M]) is diverges
left: R-Beta at (\f:int -> int. 0) (\x:int. (fix f(x:int):int -> int. f x) 0 x), 0
right: R-Fix at (fix f(x:int):int -> int. f x) 0, (\f:int -> int. 0) ((fix f(x:int):int -> int. f x) 0)"
    );
}

#[test]
fn each_branch_of_a_conclusion_that_fails_has_its_reason() {
    assert_eq!(
        story("progress", Some("no-else"), &[("M", "1 + (if0 1 then 2 else 3)")]),
        r"the conclusion `M = V or M --> N` fails
with A: int
because: M = V   which fails
  where M is 1 + (if0 1 then 2 else 3)
1 + (if0 1 then 2 else 3) --> 1 + _   by R-Context needs
if0 1 then 2 else 3 ~> _   which no rule gives"
    );
}

#[test]
fn a_question_that_fails_leads_down_to_the_deepest_premise() {
    let answer = shipped("stlc").ask(r"empty |- \x:int. 1 + y : A", &AskOptions::default());
    let Ok(Answer::No(lines)) = answer else { panic!("it has no type") };
    assert_eq!(
        lines.join("\n"),
        r"empty |- \x:int. 1 + y : int -> int   by T-Abs needs
x:int |- 1 + y : int   by T-Add needs
x:int |- y : int   by T-Var needs
x:A in G   which fails since there is no such entry
  where x is y
  where A is int
  where G is x:int"
    );
}

#[test]
fn a_solution_has_its_derivation_with_the_premises_as_they_are_written() {
    let answer = shipped("stlc").ask(r"empty |- (\x:int. x) 1 : A", &AskOptions::default());
    let Ok(Answer::Yes { solutions, are_all: true }) = answer else { panic!("it has one type") };
    let [application] = &solutions[0].derivations[..] else { panic!("it is one judgment") };
    let premises: Vec<_> =
        application.premises.iter().map(|p| (p.rule, p.judgement.as_str())).collect();
    assert_eq!(
        premises,
        [("T-Abs", r"empty |- \x:int. x : int -> int"), ("T-Int", "empty |- 1 : int")]
    );
}

#[test]
fn a_premise_that_fails_is_shown_whole_and_with_the_value_that_it_computes() {
    let file = load(
        "suite test\nintegers n, m\n\
         judgment n bit\n  n bit when n = 0 or n = 1 --- Bit\n\
         judgment n doubles m\n  n doubles $(n + n) --- Double\n",
    );
    let why = |formula| match file.ask(formula, &AskOptions::default()) {
        Ok(Answer::No(lines)) => lines.join("\n"),
        _ => panic!("{formula} does not hold"),
    };
    assert_eq!(why("2 bit"), "2 bit   by Bit needs\nn = 0 or n = 1   which fails\n  where n is 2");
    assert!(
        why("2 doubles 5").ends_with("  where n is 2\n  so $(n + n) is 4\n  and not 5"),
        "{}",
        why("2 doubles 5")
    );
}

#[test]
fn a_goal_that_repeats_is_shown_once() {
    let file =
        load("suite test\nintegers n, m\njudgment n ends m\n  0 ends m when 0 ends m --- Again\n");
    let Ok(Answer::No(lines)) = file.ask("0 ends m", &AskOptions::default()) else {
        panic!("it never ends")
    };
    assert_eq!(lines, ["0 ends _   by Again needs", "0 ends _   which is asked for above"]);
}

#[test]
fn a_store_update_as_papers_write_it_is_not_taken_for_a_substitution() {
    let text = "suite test\nnames x\nintegers n\nmap S ::= x = n\njudgment S sets S'\n  S sets S[x -> 1] --- Set\n";
    let problems = try_load(text).err().unwrap().to_string();
    assert!(problems.contains("extend it, as in `S, x = n`"), "{problems}");
}

#[test]
fn subsumption_does_not_hide_the_premise_that_fails() {
    let file = load(
        "suite test\nsort type A, B ::= int | top\nsort term M ::= one | succ M | any\n\
         judgment A <: B\n  A <: top --- Top\n\
         judgment M : A\n  any : top --- Any\n  succ M : int when M : int --- Succ\n\
         \x20 M : B when M : A and A <: B --- Sub\n",
    );
    let Ok(Answer::No(lines)) = file.ask("succ any : A", &AskOptions::default()) else {
        panic!("it has no type")
    };
    assert!(
        lines.len() <= 4 && lines.last().unwrap().contains("<: int   which no rule gives"),
        "{lines:#?}"
    );
}

#[test]
fn a_binder_that_a_search_has_made_is_spelt_alike_in_its_premise() {
    let answer = shipped("stlc").ask("empty |- M : int -> int", &AskOptions::default());
    let Ok(Answer::Yes { solutions, .. }) = answer else { panic!("there are such terms") };
    let identity = solutions.iter().find(|solution| solution.values[0].1 == r"\x:int. x").unwrap();
    let abstraction = &identity.derivations[0];
    assert_eq!(abstraction.judgement, r"empty |- \x:int. x : int -> int");
    assert_eq!(abstraction.premises[0].judgement, "x:int |- x : int");
}

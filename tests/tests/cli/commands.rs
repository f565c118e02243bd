use gainsay_tests::command::Scratch;
use serde_json::json;

use crate::case_file;

#[test]
fn run_types_runs_traces_derives_and_translates() {
    let scratch = Scratch::new();
    scratch.write("p", r"(\f. f true) (\x:int. x + 1)");
    let answer =
        json!({ "language": "gtlc", "type": "*", "outcome": "blame", "result": "l5'", "steps": 9 });
    assert_eq!(scratch.run("run gtlc p --json").exits(0).lines(), [answer]);
    assert_eq!(scratch.run("run gtlc p --json --fuel 2").lines()[0]["outcome"], "out-of-fuel");
    scratch.run("run gtlc p --trace").says("R-Wrap [e]").says("^^^");
    scratch.run("run gtlc p --derivation").says("G-App").says("`- G-Abs");
    scratch.write("q", scratch.run("run gtlc p --to lambda-s1").exits(0).out);
    assert_eq!(scratch.run("run lambda-s1 q --json").lines()[0]["result"], "l5'");
    scratch.run("run lambda-s1 q --to gtlc").exits(2);
}

#[test]
fn an_error_shows_its_file_line_column_text_and_rule() {
    let scratch = Scratch::new();
    scratch.write("p", "-- λ\n(λx:int. x) true");
    let ran = scratch.run("run lambda-s p --json").exits(2).says("p:2:13: T-App").says("^^^^");
    assert_eq!(ran.lines()[0].get("type"), Some(&json!(null)));
    scratch.write("c.toml", case_file("simulation", "1 + )"));
    scratch.run("replay c.toml").exits(2).says("c.toml:4:13: expected");
}

#[test]
fn replay_gives_each_verdict_its_status_and_goes_on_past_a_bad_file() {
    let scratch = Scratch::new();
    scratch.write("cases/a.toml", "not toml");
    scratch.write("cases/b.toml", case_file("simulation", r"(\x:int. x) 5"));
    scratch.write("cases/c.toml", case_file("simulation", "1 + true"));
    let lines = scratch.run("replay cases --json").exits(2).lines();
    assert_eq!(
        lines.iter().map(|line| &line["verdict"]).collect::<Vec<_>>(),
        ["rejected", "holds", "rejected"]
    );
    scratch.run("replay cases/b.toml").exits(0);
    scratch
        .run("replay cases/b.toml --variant unoptimised --trace")
        .exits(1)
        .says("first disagreement");
    scratch.run("replay cases/b.toml --fuel 1 --latex").says(r"\lambda").says(r"\end{document}");
}

#[test]
fn shrink_serves_a_case_that_a_user_wrote() {
    let scratch = Scratch::new();
    let term = r"(\y:bool. if y then 7 * ((\x:int. x + 100) 41) else 3) (2 <= 30)";
    scratch.write("big.toml", case_file("simulation", term));
    scratch.run("shrink big.toml").exits(2).says("holds");
    scratch.write("small.toml", scratch.run("shrink big.toml --variant unoptimised").exits(0).out);
    assert!(
        scratch.run("replay small.toml --json").exits(1).lines()[0]["size"].as_u64().unwrap() <= 4
    );
}

#[test]
fn compare_separates_programs_and_never_calls_them_equivalent() {
    let scratch = Scratch::new();
    scratch.write("once", r"\f:int -> int. f 1");
    scratch.write("twice", r"\f:int -> int. f (f 1)");
    scratch.write("padded", r"\f:int -> int. 0 + f 1");
    scratch.write("number", "1");
    for language in ["gtlc", "lambda-s"] {
        scratch
            .run(&format!("compare {language} once twice --seed 1"))
            .exits(1)
            .says("[]")
            .says("left")
            .says("right");
        let ran = scratch
            .run(&format!("compare {language} once padded --cases 500"))
            .exits(0)
            .says("500 contexts");
        assert!(!ran.out.contains("equivalent"));
        scratch
            .run(&format!("compare {language} once number"))
            .exits(2)
            .says("(int -> int) -> int")
            .says("number: int");
    }
}

#[test]
fn a_variant_that_no_chosen_claim_can_see_survives() {
    let ran = Scratch::new()
        .run("mutants coercions/compose-* --variant unoptimised --cases 200 --trials 2 --json");
    assert_eq!(ran.exits(1).lines().iter().filter(|trial| trial["killed"] == false).count(), 2);
}

#[test]
fn every_listed_id_can_be_explained_and_every_command_has_examples() {
    let scratch = Scratch::new();
    for what in ["claims", "variants", "languages"] {
        for entry in scratch.run(&format!("list {what} lists --json")).exits(0).lines() {
            let id = entry["id"].as_str().unwrap().to_uppercase();
            assert_eq!(scratch.run(&format!("explain {id} --json")).exits(0).lines(), [entry]);
        }
    }
    let help = scratch.run("--help").exits(0).out;
    let commands = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.contains("help"));
    for command in commands
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
    {
        scratch
            .run(&format!("{command} --help"))
            .says(&format!("gainsay {command}"))
            .says("Examples:");
    }
    scratch.run("completions bash").exits(0).says("--keep-going");
    scratch.run("man").exits(0).says(".TH gainsay");
}

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use gainsay_tests::command::Scratch;

use crate::{contents, results};

#[test]
fn each_strategy_gives_the_same_results_on_any_number_of_threads() {
    let scratch = Scratch::new();
    for strategy in ["random", "guided", "exhaustive"] {
        let [one, five] = [1, 5].map(|jobs| {
            let claims = "coercions/*simulation* coercions/compose-assoc lists";
            let out = format!("{strategy}-{jobs}");
            scratch.run(&format!("audit {claims} --seed 3 --cases 1500 --strategy {strategy} --jobs {jobs} --out {out}")).exits(0);
            (results(&scratch, &out), scratch.read(&format!("{out}/rules.csv")))
        });
        assert_eq!(one, five, "{strategy}");
    }
}

#[test]
fn the_view_is_plain_when_piped_and_tells_errata_from_surprises() {
    let scratch = Scratch::new();
    let ran = scratch
        .run("audit coercions/simulation* --variant unoptimised --seed 1 --cases 500")
        .exits(1);
    assert!(ran.out.starts_with("seed 1\n") && !ran.out.contains('\u{1b}'));
    let ran = ran
        .says("known erratum coercions/simulation-as-stated")
        .says("COUNTEREXAMPLE coercions/simulation ");
    let replay = ran
        .out
        .lines()
        .rfind(|line| line.contains(" replay "))
        .unwrap()
        .split_once("gainsay-tests ")
        .unwrap()
        .1;
    scratch.run(replay).exits(1).says("refuted");
}

#[test]
fn a_fault_of_the_harness_stops_one_claim_and_says_how_to_repeat_it() {
    let scratch = Scratch::new();
    let ran = scratch.run(
        "audit faulty/*panics faulty/generator-errs faulty/sound --seed 1 --cases 2000 --out run",
    );
    let ran = ran.exits(3).says("divide by zero").says("no case today").says("the number is huge");
    let statuses: Vec<_> =
        results(&scratch, "run").iter().map(|row| row["status"].clone()).collect();
    assert_eq!(statuses, ["survived", "error", "error", "error"]);
    let repeat = ran.out.lines().find(|line| line.contains(" audit faulty/panics")).unwrap();
    scratch.run(repeat.split_once("gainsay-tests ").unwrap().1).exits(3).says("divide by zero");
}

#[test]
fn a_vacuous_claim_names_the_hypothesis_that_threw_its_cases_out() {
    Scratch::new()
        .run("audit faulty/vacuous --cases 10")
        .exits(3)
        .says("thrown out by: the number is huge");
}

#[test]
fn fuel_never_decides_and_the_smallest_undecided_cases_are_saved() {
    let scratch = Scratch::new();
    scratch.run("audit coercions/progress --fuel 5 --cases 300 --seed 1 --out run").exits(0);
    assert!(results(&scratch, "run")[0]["inconclusive"].as_u64().unwrap() > 100);
    scratch.run("replay run/suspects --fuel 5").exits(3).says("inconclusive");
    assert_eq!(scratch.run("replay run/suspects --json").exits(0).lines().len(), 3);
}

#[test]
fn no_run_overwrites_another() {
    let scratch = Scratch::new();
    scratch.run("audit lists --cases 50 --out run").exits(0);
    let before = contents(&scratch.path("run"));
    scratch.run("audit lists --cases 60 --out run").exits(2).says("holds a run already");
    scratch.run("mutants lists --out run").exits(2);
    assert_eq!(contents(&scratch.path("run")), before);
    (0..3).for_each(|_| drop(scratch.run("audit lists --cases 50").exits(0)));
    assert_eq!(scratch.path("gainsay-out").read_dir().unwrap().count(), 3);
}

#[test]
fn unknown_names_get_a_suggestion() {
    let scratch = Scratch::new();
    scratch.run("audit coercions/simulaton").exits(2).says("`coercions/simulation`");
    scratch.run("audit coercions --variant unoptimized").exits(2).says("`unoptimised`");
    scratch.run("audit lists --variant unoptimised").exits(2).says("another suite");
    scratch.run("run lamda-s1 -e 1").exits(2).says("`lambda-s1`");
    scratch.run("explain simulation").exits(2).says("`coercions/simulation`");
    assert!(!scratch.path("gainsay-out").exists());
}

#[test]
fn keep_going_keeps_the_smallest_find_of_each_cause() {
    let scratch = Scratch::new();
    scratch.run("audit faulty/two-causes --cases 10000 --seed 1 --keep-going --out run").exits(1);
    let row = &results(&scratch, "run")[0];
    assert_eq!(
        (&row["cases"], &row["finds"][0]["size"], &row["finds"][1]["size"]),
        (&10000.into(), &3.into(), &777.into())
    );
    assert!((900..1100).contains(&row["finds"][0]["count"].as_u64().unwrap()));
}

#[test]
fn an_exhaustive_search_ends_when_the_generator_has_no_more() {
    let scratch = Scratch::new();
    scratch
        .run("audit faulty/sound --strategy exhaustive --cases 5000 --out all")
        .exits(0)
        .says("all that the generator can make");
    assert_eq!(results(&scratch, "all")[0]["cases"], 1000);
    scratch
        .run("audit lists/stlc --strategy exhaustive --cases 400 --out some")
        .exits(0)
        .says("all up to choice size");
    let cases: Vec<String> = scratch
        .read("some/observations.jsonl")
        .lines()
        .map(|line| {
            serde_json::from_str::<serde_json::Value>(line).unwrap()["representation"].to_string()
        })
        .collect();
    assert_eq!(cases.iter().collect::<std::collections::BTreeSet<_>>().len(), cases.len());
}

#[test]
fn sample_prints_the_cases_of_the_audit_and_ends_quietly_without_a_reader() {
    let scratch = Scratch::new();
    scratch.run("audit coercions/simulation --seed 5 --cases 20 --out run").exits(0);
    let audited = scratch.read("run/observations.jsonl");
    let audited = audited
        .lines()
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["arguments"].take());
    let sampled = scratch.run("sample coercions/simulation --seed 5 -n 20 --json").exits(0).lines();
    assert!(audited.eq(sampled.iter().map(|line| line["input"].clone())));

    let mut command = scratch.command(&["sample", "lists/stlc", "--seed", "1", "-n", "1000000000"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn logs_have_spans_for_run_claim_and_shrink() {
    let ran = Scratch::new()
        .run("audit coercions/decomposition-as-stated --cases 99 -v --log-format json");
    let logs: Vec<serde_json::Value> =
        ran.err.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(
        ["run", "claim", "shrink"]
            .iter()
            .all(|name| logs.iter().any(|log| log["span"]["name"] == *name))
    );
}

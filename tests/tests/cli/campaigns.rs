use std::process::{Child, Command, Stdio};
use std::time::Duration;

use gainsay_tests::command::{Ran, Scratch};

use crate::{contents, results, signal, wait_until};

fn start(scratch: &Scratch, line: &str) -> Child {
    scratch.command(&line.split(' ').collect::<Vec<_>>()).stdout(Stdio::null()).spawn().unwrap()
}

#[test]
fn a_signal_ends_the_run_with_whole_reports_and_its_find_is_on_disk_before() {
    let scratch = Scratch::new();
    for name in ["INT", "TERM", "USR1"] {
        let mut child = start(
            &scratch,
            &format!("audit coercions/simulation* --time 1h --jobs 2 --out {name}"),
        );
        wait_until(|| {
            scratch
                .path(&format!("{name}/counterexamples/coercions-simulation-as-stated.toml"))
                .exists()
        });
        assert_eq!(signal(&mut child, name), Some(130));
        assert_eq!(scratch.json(&format!("{name}/summary.json"))["complete"], false);
        assert!(scratch.read(&format!("{name}/index.html")).contains("the run is unfinished"));
        scratch.run(&format!("replay {name}/counterexamples")).exits(0).says("refuted");
    }
}

#[test]
fn a_case_that_never_ends_does_not_hold_up_the_run() {
    let scratch = Scratch::new();
    scratch.run("audit faulty/stalls faulty/sound --time 0.5 --jobs 8 --out run").exits(3);
    assert_eq!(results(&scratch, "run")[1]["status"], "vacuous");
}

#[test]
fn a_run_that_is_stopped_and_killed_resumes_to_the_results_of_one_left_alone() {
    let scratch = Scratch::new();
    for strategy in ["random", "guided", "exhaustive"] {
        let audit = format!(
            "audit coercions/simulation* --keep-going --cases 6000 --seed 2 --jobs 2 --strategy {strategy}"
        );
        scratch.run(&format!("{audit} --out alone-{strategy}")).exits(0);
        for (milliseconds, name) in
            [(0, "KILL"), (60, "TERM"), (30, "KILL"), (90, "INT"), (120, "KILL")]
        {
            let mut child = start(&scratch, &format!("{audit} --resume --out {strategy}"));
            std::thread::sleep(Duration::from_millis(milliseconds));
            signal(&mut child, name);
        }
        scratch.run(&format!("{audit} --resume --out {strategy}")).exits(0);
        assert_eq!(results(&scratch, strategy), results(&scratch, &format!("alone-{strategy}")));
        assert_eq!(
            scratch.read(&format!("{strategy}/rules.csv")),
            scratch.read(&format!("alone-{strategy}/rules.csv"))
        );
    }
}

#[test]
fn progress_is_saved_as_it_goes_and_a_second_process_is_refused() {
    let scratch = Scratch::new();
    let mut child = start(&scratch, "audit lists/stlc --time 1h --jobs 1 --out run");
    wait_until(|| {
        scratch.path("run/summary.json").exists() && results(&scratch, "run")[0]["cases"] != 0
    });
    scratch.run("audit --resume --out run").exits(2).says("in use by another process");
    signal(&mut child, "KILL");
    scratch.run("report run").exits(0).says("unfinished");
}

#[test]
fn resuming_with_other_settings_or_another_version_changes_nothing() {
    let scratch = Scratch::new();
    scratch.run("audit lists --cases 50 --seed 1 --resume --out run").exits(0);
    scratch.write(
        "run/record.json",
        scratch.read("run/record.json").replacen("\"version\":\"", "\"version\":\"9", 1),
    );
    let before = contents(&scratch.path("run"));
    let ran = scratch.run("audit lists/stlc --cases 60 --seed 2 --resume --out run").exits(2);
    ran.says("cases is 50 there, and 60 here")
        .says("seed is 1")
        .says("version is 9")
        .says("the claims differ");
    assert_eq!(contents(&scratch.path("run")), before);
}

#[test]
fn a_write_that_fails_is_an_error_and_leaves_the_last_checkpoint_good() {
    let scratch = Scratch::new();
    let audit = ["audit", "lists", "--cases", "3000", "--seed", "1", "--resume", "--out", "run"];
    let mut limited = Command::new("sh");
    limited
        .args(["-c", "ulimit -f 40; exec \"$@\"", "sh"])
        .arg(scratch.command(&audit).get_program());
    Ran::of(limited.args(audit).current_dir(scratch.path("")))
        .exits(3)
        .says("record.json: cannot write");
    assert_eq!(scratch.json("run/record.json")["complete"], false);
    scratch.run_with(&audit).exits(0);
}

#[test]
fn a_corpus_replays_old_counterexamples_apart_and_skips_damaged_entries() {
    let scratch = Scratch::new();
    let audit = "audit coercions/compose-assoc --variant fail-right-wins --corpus corpus --seed 1";
    scratch.run(&format!("{audit} --cases 50000")).exits(1).says("loaded 0").says("added 1");
    scratch.write("corpus/torn.toml", "claim = ");
    scratch
        .run(&format!("{audit} --cases 1 --out again"))
        .exits(1)
        .says("loaded 1")
        .says("added 0")
        .says("torn.toml");
    let row = &results(&scratch, "again")[0];
    assert_eq!([&row["replayed"], &row["cases"]], [1, 0]);
    scratch
        .run("audit coercions/compose-assoc --corpus corpus --cases 50 --seed 1")
        .exits(0)
        .says("loaded 1");
}

#[test]
fn useful_cases_are_kept_and_pruning_twice_changes_nothing() {
    let scratch = Scratch::new();
    let audit = "audit coercions/progress --strategy guided --corpus corpus";
    scratch.run(&format!("{audit} --cases 300 --seed 1")).exits(0);
    let ran = scratch.run(&format!("{audit} --cases 3000 --seed 2")).exits(0);
    assert!(!ran.out.contains("loaded 0") && !ran.out.contains("pruned 0"), "{}", ran.out);
    scratch.run(&format!("{audit} --cases 9 --seed 3 --out last")).exits(0);
    let before = contents(&scratch.path("corpus"));
    scratch.run("audit --resume --out last --corpus corpus").exits(0).says("added 0, pruned 0");
    assert_eq!(contents(&scratch.path("corpus")), before);
    scratch.run("replay corpus").exits(0);
}

#[test]
fn flags_override_a_config_and_a_misspelt_key_is_an_error() {
    let scratch = Scratch::new();
    scratch.write(
        "night.toml",
        "patterns = ['LISTS/stlc']\ncases = 70\nseed = 4\nkeep_going = true\nstrategy = 'Guided'",
    );
    scratch.run("audit --config night.toml --cases 80 --out run").exits(0);
    let summary = scratch.json("run/summary.json");
    assert_eq!([&summary["seed"], &summary["claims"][0]["cases"]], [4, 80]);
    assert_eq!(summary["settings"]["keep_going"], true);
    scratch.write("night.toml", "stratgy = 'guided'");
    scratch.run("audit --config night.toml").exits(2).says("did you mean `strategy`");
    scratch.write("night.toml", "time = 'soon'");
    scratch.run("audit --config night.toml").exits(2).says("night.toml").says("soon");
}

use gainsay_tests::command::{Ran, Scratch};

use crate::results;

fn shards(scratch: &Scratch, audit: &str) {
    (0..3).for_each(|k| drop(scratch.run(&format!("{audit} --shard {k}/3 --out s{k}"))));
}

#[test]
fn merged_shards_give_the_results_of_one_process_in_any_order() {
    for more in ["--keep-going", "--keep-going --strategy exhaustive", ""] {
        let scratch = Scratch::new();
        let audit = format!("audit coercions/*simulation* --cases 1000 --seed 8 {more}");
        scratch.run(&format!("{audit} --out whole")).exits(0);
        shards(&scratch, &audit);
        scratch.run("merge s2 s0 s1 --out merged").exits(0);
        for (whole, merged) in results(&scratch, "whole").iter().zip(results(&scratch, "merged")) {
            // A shard cannot know that another has ended the search.
            if more.is_empty() && whole["status"] == "refuted" {
                assert_eq!(whole["finds"], merged["finds"]);
            } else {
                assert_eq!(*whole, merged);
            }
        }
    }
}

#[test]
fn missing_twice_given_and_foreign_shards_are_named() {
    let scratch = Scratch::new();
    shards(&scratch, "audit lists --cases 300 --seed 1");
    scratch.run("merge s0 s2 --out merged").exits(3).says("shard 1/3 is missing");
    assert_eq!(scratch.json("merged/summary.json")["complete"], false);
    scratch.run("merge s0 s1 s2 --out merged").exits(0);
    scratch.run("merge s0 s1 s1 --out twice").exits(2).says("s1").says("given twice");
    scratch.run("audit lists --cases 300 --seed 2 --shard 2/3 --out foreign");
    scratch.run("merge s0 s1 foreign --out mixed").exits(2).says("foreign").says("seed is 1");
    scratch.run("merge s0 s1 s2 --out s0").exits(2);
    scratch.write(
        "s2/record.json",
        scratch.read("s2/record.json").replace("\"complete\":true", "\"complete\":false"),
    );
    scratch.run("merge s0 s1 s2 --out early").exits(3).says("shard 2/3 is unfinished");
    scratch.run("audit --shard 0/2").exits(2).says("--seed");
    scratch.run("audit --shard 2/2 --seed 1").exits(2);
}

#[test]
fn diff_fails_only_for_something_new_and_bad() {
    let scratch = Scratch::new();
    let audit = "audit coercions/simulation* --seed 1";
    scratch.run(&format!("{audit} --cases 2000 --out good"));
    scratch.run(&format!("{audit} --cases 3 --out short"));
    scratch.run(&format!("{audit} --cases 2000 --variant unoptimised --out bad"));
    scratch.run("diff good good").exits(0).says("No changes");
    scratch.run("diff good bad").exits(1).says("new counterexample").says("survived -> refuted");
    scratch.run("diff bad good").exits(0).says("vanished counterexample");
    scratch.run("diff good short").exits(0).says("rules no longer reached");
    scratch.run("diff short good").exits(0).says("erratum found");
    for (run, seconds) in [("good", 1.0), ("short", 9.0)] {
        let mut summary = scratch.json(&format!("{run}/summary.json"));
        summary["claims"][1]["cpu_seconds"] = seconds.into();
        scratch.write(&format!("{run}/summary.json"), summary.to_string());
    }
    scratch.run("diff good short").exits(0).says("slower");
    scratch.run("diff good nowhere").exits(2).says("nowhere");
}

#[test]
fn submit_needs_sbatch_but_a_dry_run_does_not() {
    let scratch = Scratch::new();
    let submit = ["submit", "--shards", "4", "--out", "a 'b' $c", "--", "lists/*", "--cases", "9"];
    Ran::of(scratch.command(&submit).env("PATH", "")).exits(2).says("`sbatch` is not on the PATH");
    let ran = scratch
        .run_with(&[&["submit", "--dry-run", "--sbatch=--mem=1G"], &submit[1..]].concat())
        .exits(0);
    ran.says("--array=0-3")
        .says("afterany")
        .says("--signal=B:USR1")
        .says("--mem=1G")
        .says("--seed ");
    assert_eq!(scratch.path("").read_dir().unwrap().count(), 0);
    scratch.run("submit --shards 2 --out run -- lsits").exits(2).says("`lists`");
}

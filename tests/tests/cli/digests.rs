//! A run knows its rules, and is not mixed with one under others.

use gainsay_tests::command::{Ran, Scratch};
use serde_json::Value;

use crate::contents;

const AUDIT: &str = "audit faulty-ready --cases 100 --seed 1";

fn edited(scratch: &Scratch, line: &str) -> Ran {
    Ran::of(scratch.command(&line.split(' ').collect::<Vec<_>>()).env("EDITED_RULE", "1"))
}

fn digest(scratch: &Scratch, run: &str) -> Vec<Value> {
    scratch.json(&format!("{run}/record.json"))["claims"][0]["digest"].as_array().unwrap().clone()
}

fn change_record(scratch: &Scratch, run: &str, change: impl FnOnce(&mut Value)) {
    let file = format!("{run}/record.json");
    let mut record = scratch.json(&file);
    change(&mut record);
    scratch.write(&file, record.to_string());
}

#[test]
fn a_run_is_not_resumed_once_the_body_of_a_rule_has_changed() {
    let scratch = Scratch::new();
    scratch.run(&format!("{AUDIT} --out run")).exits(0);
    change_record(&scratch, "run", |record| record["complete"] = false.into());
    let before = contents(&scratch.path("run"));
    edited(&scratch, &format!("{AUDIT} --resume --out run"))
        .exits(2)
        .says("faulty-ready/machine behave differently");
    assert_eq!(contents(&scratch.path("run")), before);
    scratch.run(&format!("{AUDIT} --resume --out run")).exits(0);
}

#[test]
fn shards_under_different_rules_are_not_merged_in_any_order() {
    let scratch = Scratch::new();
    scratch.run(&format!("{AUDIT} --shard 0/3 --out s0")).exits(0);
    scratch.run(&format!("{AUDIT} --shard 1/3 --out s1")).exits(0);
    edited(&scratch, &format!("{AUDIT} --shard 2/3 --out s2")).exits(0);
    // A shard with no digest vouches for neither of the others.
    change_record(&scratch, "s0", |record| {
        record["claims"][0].as_object_mut().unwrap().remove("digest");
    });
    for order in ["s0 s1 s2", "s2 s0 s1", "s1 s2 s0"] {
        scratch
            .run(&format!("merge {order} --out merged"))
            .exits(2)
            .says("faulty-ready/machine behave differently");
    }
    scratch.run(&format!("{AUDIT} --shard 2/3 --out same")).exits(0);
    scratch.run("merge s0 s1 same --out merged").exits(0);
}

#[test]
fn a_run_with_no_digest_resumes() {
    let scratch = Scratch::new();
    scratch.run(&format!("{AUDIT} --out run")).exits(0);
    change_record(&scratch, "run", |record| {
        record["complete"] = false.into();
        record["claims"][0].as_object_mut().unwrap().remove("digest");
    });
    scratch.run(&format!("{AUDIT} --resume --out run")).exits(0);
}

#[test]
fn a_digest_hangs_on_the_rules_alone() {
    let scratch = Scratch::new();
    let audit = "audit coercions/simulation --cases 5";
    scratch.run(&format!("{audit} --seed 1 --jobs 1 --out one"));
    scratch.run(&format!("{audit} --seed 2 --size 9 --fuel 50 --strategy guided --out other"));
    scratch.run(&format!("{audit} --seed 1 --variant wrap-no-let --out varied"));
    let agree =
        |run| digest(&scratch, "one").iter().zip(digest(&scratch, run)).all(|(a, b)| *a == b);
    assert!(agree("other"));
    assert!(!agree("varied"));
}

/// Stored digests would otherwise be refused by another build, or on another machine.
#[test]
fn a_digest_is_the_same_everywhere() {
    let scratch = Scratch::new();
    scratch.run(&format!("{AUDIT} --out run")).exits(0);
    assert_eq!(digest(&scratch, "run")[4], "33eb44df6c5d0c72");
}

//! What users stored must open in every later release. Add a folder to `tests/data/stored` for each
//! new format, and never change an old one.

use gainsay_tests::command::{Scratch, repository};

fn copy_of(format: &str) -> Scratch {
    let (scratch, stored) = (Scratch::new(), repository().join("tests/data/stored").join(format));
    for (path, bytes) in crate::contents(&stored) {
        scratch.write(path.strip_prefix(&stored).unwrap().to_str().unwrap(), bytes);
    }
    scratch
}

#[test]
fn files_of_format_1_open_whole() {
    let scratch = copy_of("format-1");
    scratch
        .run("merge shard-0 shard-1 --out merged")
        .exits(1)
        .says("1 surprise; 1 known erratum confirmed");
    scratch.run("report shard-0").exits(0);
    scratch.run("report mutants").exits(0).says("1 of 1 variants killed");
    scratch.run("diff shard-0 merged").exits(0);
    assert_eq!(scratch.run("replay merged/counterexamples --json").exits(1).lines().len(), 2);
    scratch
        .run("audit coercions/simulation* --strategy guided --cases 50 --seed 1 --corpus corpus")
        .says("skipped 0");
}

#[test]
fn files_of_format_2_open_whole_without_their_rule_file() {
    let scratch = copy_of("format-2");
    scratch.run("merge shard-0 shard-1 --out merged").exits(1).says("1 surprise; 1 claim survived");
    assert_eq!(scratch.json("merged/summary.json")["claims"][0]["ways"], 16);
    scratch.run("report shard-0").exits(0);
    assert!(scratch.read("shard-0/index.html").contains("T-Zero"));
    scratch.run("report mutants").exits(0).says("1 of 1 variants killed");
    scratch.run("diff shard-0 merged").exits(0).says("No changes");
    let cases = "merged/counterexamples mutants/counterexamples corpus/counterexamples";
    let lines = scratch.run(&format!("replay {cases} --json")).exits(1).lines();
    assert_eq!(lines.iter().map(|line| &line["verdict"]).collect::<Vec<_>>(), ["refuted"; 3]);
    // The mutants were hunted before the fault that the other runs found was made.
    let audit = "audit mutants/rules/paper/paper.rules --strategy guided --cases 50 --seed 1";
    let ran = scratch.run(&format!("{audit} --corpus corpus")).exits(0);
    ran.says("(old counterexamples 1, useful cases 5), skipped 0");
}

#[test]
fn a_hunt_of_derived_mutants_opens_whole() {
    let scratch = copy_of("format-2");
    scratch.run("report derived").exits(0).says("1 killed, 1 survived");
    assert!(scratch.read("derived/index.html").contains("T-Zero/drop"));
    scratch.run("replay derived/counterexamples").exits(1).says("R-Zero/drop: refuted");
}

//! Long runs of a rule file, which is edited while they last.

use std::process::{Command, Stdio};

use gainsay_tests::command::{Ran, Scratch};

use crate::paper::{BASE, PAPER, break_base, mend_base, paper, remove_paper};
use crate::{contents, results, signal, wait_until};

const AUDIT: &str = "audit paper.rules --cases 400 --seed 1";

#[test]
fn shards_merge_without_the_file_to_the_results_of_one_process() {
    let scratch = paper();
    for strategy in ["random", "exhaustive"] {
        let audit = format!("{AUDIT} --strategy {strategy}");
        scratch.run(&format!("{audit} --out whole-{strategy}")).exits(0);
        for shard in 0..2 {
            scratch.run(&format!("{audit} --shard {shard}/2 --out {strategy}/{shard}")).exits(0);
        }
    }
    remove_paper(&scratch);
    for strategy in ["random", "exhaustive"] {
        scratch.run(&format!("merge {strategy} --out merged-{strategy}")).exits(0);
        let [merged, whole] = ["merged", "whole"].map(|run| format!("{run}-{strategy}"));
        let counts = |run: &str| {
            let rows = results(&scratch, run).into_iter();
            rows.map(|row| ["cases", "ways"].map(|key| row[key].as_u64().unwrap()))
                .collect::<Vec<_>>()
        };
        assert_eq!(counts(&merged), counts(&whole));
        assert!(counts(&merged).iter().all(|[cases, ways]| *cases > 0 && ways >= cases));
        let before = contents(&scratch.path(&merged));
        scratch.run(&format!("report {merged}")).exits(0);
        assert!(contents(&scratch.path(&merged)) == before);
    }
}

#[test]
fn other_rules_are_neither_merged_nor_resumed_and_diff_says_so() {
    let scratch = paper();
    scratch.run(&format!("{AUDIT} --shard 0/2 --out old")).exits(0);
    scratch.write("renamed.rules", PAPER);
    scratch.run("audit renamed.rules --resume --out old").exits(0);
    scratch.run("diff old old").exits(0).says("No changes");

    // No case behaves differently under this text.
    scratch.write("parts/base.rules", BASE.replace("integers n, m", "integers n, m, k"));
    scratch.run(&format!("{AUDIT} --shard 1/2 --out new")).exits(0);
    let (before, how) =
        (contents(&scratch.path("old")), "parts/base.rules first differs at line 2");
    scratch.run("audit paper.rules --resume --out old").exits(2).says(how);
    assert!(contents(&scratch.path("old")) == before);
    scratch.run("merge old new --out merged").exits(2).says(how);
    scratch.run("diff old new").exits(0).says("rules changed").says(how);
}

#[test]
fn an_interrupted_run_resumes_under_the_text_that_it_holds() {
    let scratch = paper();
    let audit = "audit paper.rules --cases 20000 --seed 1 --jobs 1";
    scratch.run(&format!("{audit} --out alone")).exits(0);
    let line = format!("{audit} --out run");
    let mut command = scratch.command(&line.split(' ').collect::<Vec<_>>());
    let mut child = command.stdout(Stdio::null()).spawn().unwrap();
    wait_until(|| scratch.path("run/summary.json").exists());
    std::thread::sleep(std::time::Duration::from_millis(30));
    signal(&mut child, "TERM");
    remove_paper(&scratch);
    scratch.run("audit --resume --out run").exits(0);
    assert_eq!(results(&scratch, "run"), results(&scratch, "alone"));
}

#[test]
fn a_corpus_is_replayed_under_each_version_and_loses_nothing() {
    let scratch = paper();
    let audit = |line: &str| {
        let before = contents(&scratch.path("corpus"));
        let ran = scratch.run(&format!("{line} --strategy guided --corpus corpus"));
        let after = contents(&scratch.path("corpus"));
        assert!(before.iter().all(|entry| after.contains(entry)), "{line} lost an entry");
        ran
    };
    scratch.write("corpus/.keep", "");
    break_base(&scratch);
    audit(AUDIT).exits(1);
    mend_base(&scratch);
    audit(AUDIT).exits(0).says("old counterexamples 1").says("skipped 0");
    audit("audit lists/stlc --cases 5").exits(0).says("skipped 0");

    scratch.write("paper.rules", format!("{PAPER}% A remark.\n"));
    break_base(&scratch);
    audit("audit paper.rules preservation --cases 1 --seed 2").exits(1).says("the corpus");

    scratch.write("parts/base.rules", BASE.replace("zero", "nil"));
    audit(AUDIT).exits(0).says("skipped an entry");
    scratch.run("replay corpus/counterexamples").exits(1);
}

/// Submits to a stand-in for `sbatch` that starts nothing.
fn submit(scratch: &Scratch, out: &str, audit: &str) {
    use std::os::unix::fs::PermissionsExt;
    scratch.write("bin/sbatch", "#!/bin/sh\necho 1\n");
    std::fs::set_permissions(scratch.path("bin/sbatch"), PermissionsExt::from_mode(0o755)).unwrap();
    let line = format!("submit --shards 1 --out {out} -- {audit} --cases 400 --seed 1");
    let mut command = scratch.command(&line.split(' ').collect::<Vec<_>>());
    Ran::of(command.env("PATH", scratch.path("bin"))).exits(0);
}

#[test]
fn submitted_tasks_read_a_copy_of_the_file_and_its_includes() {
    let scratch = paper();
    scratch.write("in/paper.rules", PAPER.replace("parts/", "../parts/"));
    scratch.write("patterns.toml", "patterns = ['in/paper.rules', 'progress']");
    scratch.write("rules.toml", "rules = 'in/paper.rules'\npatterns = 'paper/progress'");
    scratch.run("audit in/paper.rules progress --cases 400 --seed 1 --out whole").exits(0);
    let audits = [
        "in/paper.rules progress",
        "--rules in/paper.rules paper/progress",
        "--config patterns.toml",
        "--config rules.toml",
    ];
    for (place, audit) in audits.iter().enumerate() {
        submit(&scratch, &format!("run-{place}"), audit);
    }
    scratch.write("in/paper.rules", "no longer a rule file");
    remove_paper(&scratch);
    for run in (0..audits.len()).map(|place| format!("run-{place}")) {
        for script in ["task.sh", "merge.sh"] {
            let mut shell = Command::new("sh");
            shell.arg(scratch.path(&run).join("shards").join(script));
            Ran::of(shell.env("SLURM_ARRAY_TASK_ID", "0")).exits(0);
        }
        assert_eq!(results(&scratch, &run), results(&scratch, "whole"));
    }
    scratch.run("submit --shards 1 --out dry --dry-run -- stlc").exits(0).says("rules/stlc/");
    assert!(!scratch.path("dry").exists());
}

//! `mutants --derive`, and the ids of derived mutants in other commands.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use gainsay_tests::command::Scratch;
use serde_json::Value;

use super::signal;

const PAPER: &str = r"suite paper
integers n, m
sort type A ::= int | bool
sort term M, N ::= n | true | M + N   @left 5
subset value V of term ::= n | true

judgment M : A
  n : int       --- T-Int
  true : bool   --- T-True

  M : int
  N : int
  ----------- T-Add
  M + N : int

reduction M --> N
  n + m --> $(n + m)                   --- R-Add
  M + N --> M' + N   when M --> M'     --- R-Left
  V + N --> V + N'   when N --> N'     --- R-Right

judgment M small
  n small   --- Small

theorem progress
  M : A
  ================
  M = V or M --> N

erratum steps
  M : A
  =======
  M --> N
";

const DERIVE: &str = "mutants paper.rules --derive --cases 60 --seed 1";
const CAVEAT: &str = "no theorem needs this detail, or that the search is too weak";

fn with_paper(more: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("paper.rules", format!("{PAPER}\n{more}"));
    scratch
}

fn row<'r>(rows: &'r [Value], id: &str) -> &'r Value {
    rows.iter().find(|row| row["variant"] == id).unwrap_or_else(|| panic!("no {id}"))
}

#[test]
fn the_terminal_shows_survivors_as_diffs_and_what_needs_each_premise() {
    let ran = with_paper("").run(DERIVE).exits(1).says(CAVEAT).says(" killed, ");
    let ran = ran.says("\nR-Add\n").says("    + n + m --> $(m + m)   --- R-Add\n");
    let ran = ran.says("Small/drop  (no theorem can reach this rule)").says("changed rule fired");
    let needed = ran.out.lines().find(|line| line.starts_with("T-Add/drop-premise-2")).unwrap();
    assert!(needed.contains("progress") && needed.ends_with("N : int"), "{needed}");
}

#[test]
fn the_result_repeats_on_any_number_of_threads() {
    let scratch = with_paper("");
    let [one, three] = [1, 3].map(|jobs| {
        let mut rows = scratch.run(&format!("{DERIVE} --json --trials 2 --jobs {jobs}")).lines();
        for row in &mut rows {
            row["cpu_seconds"].take();
            row["shrink_seconds"].take();
        }
        rows
    });
    assert_eq!(one, three);
    assert_eq!((&one[1]["trial"], &one[1]["seed"]), (&1.into(), &2.into()));
    let killed = row(&one, "T-Add/drop-premise-2");
    assert_eq!((&killed["killed"], &killed["outcome"]), (&true.into(), &"killed".into()));
    assert_eq!((&killed["claim"], &killed["rule"]), (&"paper/progress".into(), &"T-Add".into()));
    assert!(killed["diff"].as_str().unwrap().contains("\n- N : int\n"));
    let survivor = row(&one, "R-Add/swap-n-m-in-conclusion");
    assert_eq!((&survivor["outcome"], &survivor["cases"]), (&"survived".into(), &60.into()));
    assert!(survivor["fired"].as_u64().unwrap() > 0);
    assert_eq!(row(&one, "Small/drop")["cases"], 0);
}

#[test]
fn each_kill_replays_and_holds_without_its_mutant() {
    let scratch = with_paper("");
    let rows = scratch.run(&format!("{DERIVE} --json --out run")).exits(1).lines();
    let kills = rows.iter().filter(|row| row["killed"] == true).count();
    let verdicts = |flags: &str| {
        let replayed = scratch.run(&format!("replay run/counterexamples --json {flags}")).lines();
        assert_eq!(replayed.len(), kills);
        replayed.iter().filter(|line| line["verdict"] == "refuted").count()
    };
    assert!(kills > 10);
    assert_eq!([verdicts(""), verdicts("--rules paper.rules")], [kills; 2]);
    assert_eq!(verdicts("--variant none"), 0);
    let case = row(&rows, "T-Add/drop-premise-2")["counterexample"].as_str().unwrap();
    scratch.run(&format!("shrink run/{case}")).exits(0).says("T-Add/drop-premise-2");

    let files = ["run/index.html", "run/mutants.csv", "run/mutants.json"];
    let written = files.map(|name| scratch.read(name));
    assert!(written[0].contains(CAVEAT) && written[0].contains(case));
    assert_eq!(written[1].lines().count(), 1 + rows.len());
    assert_eq!(scratch.json("run/mutants.json")["trials"], Value::from(rows));
    std::fs::remove_file(scratch.path(files[0])).unwrap();
    scratch.run("report run").exits(0).says("derived mutants");
    assert_eq!(files.map(|name| scratch.read(name)), written);
}

#[test]
fn a_theorem_that_falls_anyway_kills_nothing() {
    let scratch = with_paper("theorem numbers\n  M : A\n  ===\n  A = int\n");
    let ran = scratch.run(&format!("{DERIVE} --json")).says("paper/numbers falls with no mutant");
    assert!(ran.lines().iter().all(|row| row["claim"] != "paper/numbers"));
    scratch.run(&format!("{DERIVE} --variant T-Add/drop-premise-2")).exits(3).says("1 killed");
}

#[test]
fn nonsense_is_counted_apart_and_is_no_survivor() {
    let scratch = Scratch::new();
    scratch.write(
        "paper.rules",
        "suite paper\nsort term M, N ::= z | s M\ncontext E of term ::= []\n\
         judgment M ok\n  M ok   --- Ok\n\
         function flip(M) = N\n  flip(z) = z   --- Zero\n  flip(s M) = s flip(M)   --- Next\n\
         theorem total\n  M ok\n  ===\n  flip(E[M]) = N\n",
    );
    for (id, reason) in [
        ("Ok/drop", "no case is found that meets the hypotheses of paper/total"),
        ("E/drop-production-1", "it does not load"),
        ("Next/new-M-in-conclusion", "nothing determines `M`"),
    ] {
        let ran = scratch.run(&format!("{DERIVE} --variant {id}")).exits(0);
        ran.says("0 killed, 0 survived, 1 nonsense").says(reason);
    }
    scratch.run("audit paper.rules --variant E/drop-production-1").exits(2).says("does not load");
    let looping = "mutants stlc/beta-value --derive --cases 20 --seed 1 --json \
                   --variant R-Context/replace-M-by-N-in-conclusion";
    assert_eq!(scratch.run(looping).exits(0).lines()[0]["outcome"], "nonsense");
}

#[test]
fn a_derived_id_is_a_variant_in_every_command() {
    let (scratch, variant) = (Scratch::new(), "--variant R-Add/replace-n.2-by-m-in-conclusion");
    let with = |command: &str| scratch.run(&format!("{command} {variant}"));
    with("run stlc/pcf -e 1+2 --json").exits(0).says(r#""result":"4""#);
    with("ask stlc 1+2-->N").exits(0).says("N = 4");
    with("sample stlc progress -n 1").exits(0);
    with("sample stlc/progress -n 1").exits(0);
    with("mutants stlc --cases 20").exits(1).says("0 of 1 variants killed");
    scratch.run("explain stlc T-App/drop-premise-2").exits(0).says("- G |- N : A");
    scratch.run("explain stlc/T-App/drop-premise-2").exits(0).says("loses its premise 2");

    let audit = "audit --variant stlc/t-app/drop-premise-2 --cases 100 --seed 1 --out run";
    scratch.run(audit).exits(1).says("COUNTEREXAMPLE stlc/progress");
    scratch.run("replay run/counterexamples").exits(1).says("under T-App/drop-premise-2");
    scratch.run("audit --resume --out run").exits(1);
    scratch.run("report run").exits(0);
    assert!(!scratch.run("list variants stlc").exits(0).out.contains("T-App"));
}

#[test]
fn what_cannot_be_derived_is_bad_input() {
    let scratch = Scratch::new();
    for (command, message) in [
        ("audit stlc --variant T-App/drop-premis-2", "did you mean `T-App/drop-premise-2`?"),
        ("ask stlc 1=1 --variant T-Ap/drop", "did you mean `T-App/drop`?"),
        ("mutants stlc --derive --variant T-Int/drop-premise-1", "unknown variant"),
        ("mutants stlc --derive --variant no-else", "is not derived"),
        ("mutants stlc/eta --derive", "no theorem that could kill"),
        ("mutants lists --derive", "`lists` is written in Rust"),
        ("mutants --derive", "needs a rule file"),
    ] {
        scratch.run(command).exits(2).says(message);
    }
}

#[test]
fn a_signal_keeps_the_kills_and_calls_no_mutant_a_survivor() {
    let scratch = with_paper("");
    let line = "mutants paper.rules --derive --time 1h --seed 1 --out run -v";
    let mut command = scratch.command(&line.split(' ').collect::<Vec<_>>());
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut log = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(log.any(|line| line.contains("round=2")));
    let drain = std::thread::spawn(|| log.count());
    assert_eq!(signal(&mut child, "INT"), Some(130));
    drain.join().unwrap();
    let record = scratch.json("run/mutants.json");
    let rows = record["trials"].as_array().unwrap();
    assert_eq!(row(rows, "T-Add/drop-premise-2")["killed"], true);
    assert!(rows.iter().all(|row| row["outcome"] != "survived" || row["cases"] == 0));
    scratch.run("report run").exits(0).says("unfinished");
}

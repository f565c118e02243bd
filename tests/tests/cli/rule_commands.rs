//! Each command on a rule file.

use gainsay_tests::command::{Ran, Scratch};
use serde_json::json;

use crate::paper::{BASE, PAPER, column, paper, remove_paper};

fn ask(scratch: &Scratch, file: &str, formula: &str, flags: &str) -> Ran {
    let words = ["ask", file, formula].into_iter().chain(flags.split_whitespace());
    scratch.run_with(&words.collect::<Vec<_>>())
}

#[test]
fn check_says_what_a_file_holds() {
    let scratch = paper();
    let ran = scratch.run("check paper.rules").exits(0).says("1 example holds");
    ran.says("parts/base.rules").says("progress, preservation").says("any-order").says("sums");
    scratch.run("check stlc").exits(0).says("2 examples hold");
}

#[test]
fn ask_answers_yes_no_or_unknown() {
    let scratch = paper();
    let ask = |formula, flags| ask(&scratch, "paper.rules", formula, flags);
    ask("|- 1 + 2 : A", "").exits(0).says("A = int").says("T-Add").says("`- T-Int");
    ask("|- 1 + true : A", "").exits(1).says("no").says("true : int");
    ask("zero 1 --> M", "").exits(0);
    ask("zero 1 --> M", "--variant Any-Order").exits(1);
    ask("zero 1 --> M", "--variant any-ordr").exits(2).says("did you mean `any-order`");
    ask("1 + ) --> M", "").exits(2).says("<formula>:1:5: ").says("^");

    let answer = |formula, flags, status| {
        let line = ask(formula, flags).exits(status).lines().remove(0);
        json!([line["answer"], line["solutions"]])
    };
    assert_eq!(answer("-1 + 3 --> M", "--json", 0), json!(["yes", [{ "M": "2" }]]));
    assert_eq!(answer("1 --> M", "--json", 1), json!(["no", []]));
    assert_eq!(answer("1 + 1 + 1 + 1 -->! M", "--json --fuel 1", 3), json!(["unknown", []]));
    let count = |flags| answer("1 + 1 + 1 -->* M", flags, 0)[1].as_array().unwrap().len();
    assert_eq!([count("--json"), count("--json -n 2")], [3, 2]);
}

#[test]
fn new_names_the_suite_after_the_file_and_overwrites_nothing() {
    let scratch = Scratch::new();
    for (line, suite) in [
        ("in/my-paper.rules", "my-paper"),
        ("copy.rules --from STLC", "copy"),
        ("stlc.rules --from stlc", "stlc"),
        ("lists.rules", "starter"),
        ("manifest.rules", "starter"),
        ("v1.2.rules", "starter"),
    ] {
        scratch.run(&format!("new {line}")).exits(0);
        let file = line.split(' ').next().unwrap();
        assert_eq!(column(&scratch, &format!("explain {file}"), "id"), [suite]);
    }
    scratch.run("audit in/my-paper.rules --cases 100 --seed 1").exits(0);
    scratch.write("mine.rules", "my notes");
    scratch.run("new mine.rules").exits(2).says("exists already");
    assert_eq!(scratch.read("mine.rules"), "my notes");
    scratch.run("new notes.txt").exits(2).says(".rules");
    scratch.run("new other.rules --from stcl").exits(2).says("stlc");
}

#[test]
fn typeset_prints_a_document() {
    let scratch = paper();
    scratch.run("typeset paper.rules").exits(0).says("T-Zero").says(r"\end{document}");
    scratch.run("typeset stlc").exits(0).says("T-Fix");
}

#[test]
fn run_types_runs_traces_and_derives() {
    let scratch = paper();
    scratch.write("program", "zero 5 + 2");
    let answer =
        json!({ "language": "sums", "type": "int", "outcome": "value", "result": "2", "steps": 2 });
    assert_eq!(scratch.run("run paper.rules program --json").exits(0).lines(), [answer]);
    scratch.run("run paper.rules program --trace").exits(0).says("R-Zero").says("0 + 2");
    scratch.run("run paper.rules program --derivation").exits(0).says("|- T-Zero");
    let under_variant = "run paper.rules program --variant any-order";
    assert_eq!(column(&scratch, under_variant, "outcome"), ["stuck"]);
    scratch.run("run paper.rules -e 1+true").exits(2);
}

#[test]
fn compare_separates_programs() {
    let scratch = paper();
    scratch.write("once", r"\f:int -> int. f 1");
    scratch.write("twice", r"\f:int -> int. f (f 1)");
    scratch.write("padded", r"\f:int -> int. 0 + f 1");
    let compare = |other| scratch.run(&format!("compare stlc/pcf once {other} --seed 1"));
    compare("twice --cases 5000").exits(1).says("[]").says("R-Beta");
    compare("padded --cases 200").exits(0).says("200 contexts");
    scratch.run("compare paper.rules once twice").exits(2).says("no `compare` line");
}

/// A language with a store, which is observed through its numbers.
const STATEFUL: &str = "suite stateful\ninclude references\ncontext C of term\n\
    language observed M\n  type A when empty |- M : A\n  value n when M | empty -->! n | S\n\
    \x20 diverges when M | empty -->...\n  compare empty |- M ~ N : A\n\
    definition G |- M ~ N : A\n  empty |- C : Int given G |- [] : A\n  ===\n\
    \x20 outcome(C[M], observed) = outcome(C[N], observed)\n";

#[test]
fn derived_contexts_use_constants_failing_arguments_and_a_result_twice() {
    let scratch = paper();
    scratch.write("stateful.rules", STATEFUL);
    for (language, left, right) in [
        ("stlc/pcf", r"\x:int. if0 x + -1234 then 1 else 0", r"\x:int. 0"),
        ("manifest/manifest", r"\x:Int. x > 41", r"\x:Int. x > 42"),
        ("stlc/pcf", r"\f:int -> int. (\x:int. 0) (f 0)", r"\f:int -> int. 0"),
        ("graduality/casts", r"\f:int -> int. 0", r"\f:int -> int. (\x:int. 0) (f 1)"),
        ("subtyping/coerced", r"\x. x + 1", r"\x. x + x"),
        ("observed", r"let r = ref 0 in \x:Unit. (r := !r + 1; !r)", r"\x:Unit. 1"),
    ] {
        scratch.write("left", left);
        scratch.write("right", right);
        let command =
            format!("compare {language} left right --rules stateful.rules --seed 1 --cases 5000");
        scratch.run(&command).exits(1).says("tells the programs apart");
    }
}

#[test]
fn conform_keeps_the_rules_beside_what_it_saves() {
    let scratch = paper();
    let program = scratch.command(&[""]).get_program().to_string_lossy().into_owned();
    let relay = "import json, subprocess, sys\nfor line in sys.stdin:\n  \
        subprocess.run(sys.argv[1:] + ['--json', '-e', json.loads(line)['program']])";
    let conform = |out, theirs| {
        let ours = ["conform", "paper.rules", "--cases", "30", "--seed", "1", "--timeout", "60"];
        let rest = ["--out", out, "--", "python3", "-c", relay, &program, "run", theirs];
        scratch.run_with(&[&ours[..], &rest].concat())
    };
    conform("same", "paper.rules").exits(0).says("No disagreement");
    scratch.write("theirs/paper.rules", PAPER);
    scratch.write("theirs/parts/base.rules", BASE.replace("E[0]", "E[7]"));
    let ran = conform("run", "theirs/paper.rules").exits(1).says("the results differ");

    remove_paper(&scratch);
    let (_, command) = ran.out.lines().find_map(|l| l.split_once("gainsay-tests ")).unwrap();
    assert_eq!(column(&scratch, command, "result"), ["0"]);
}

#[test]
fn each_strategy_finds_a_fault() {
    let scratch = paper();
    for strategy in ["random", "guided", "exhaustive"] {
        let audit = format!("audit paper.rules --cases 300 --seed 1 --strategy {strategy}");
        assert_eq!(column(&scratch, &audit, "status"), ["survived", "survived"]);
        let under_variant = format!("{audit} --variant any-order");
        assert_eq!(column(&scratch, &under_variant, "status"), ["refuted", "survived"]);
    }
}

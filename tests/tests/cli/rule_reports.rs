//! What a reader is told of a rule file's run.

use crate::paper::{BASE, PAPER, break_base, paper};

#[test]
fn a_counterexample_explains_itself_in_each_report() {
    let scratch = paper();
    break_base(&scratch);
    let audit = "audit paper.rules preservation --cases 500 --seed 1 --out run";
    let terminal = scratch.run(audit).exits(1).out;
    for report in [terminal, scratch.read("run/summary.md"), scratch.read("run/index.html")] {
        let (_, story) = report.split_once("zero 0").unwrap();
        for part in ["true : int", "R-Zero"] {
            assert!(story.contains(part), "no {part:?} in {story}");
        }
    }
}

#[test]
fn a_long_run_is_cut_short_unless_a_trace_is_asked_for() {
    let scratch = paper();
    let theorem = "theorem small\n  |- M : int\n  M -->! n\n  ===\n  $(n < 50)\n";
    scratch.write("paper.rules", format!("{PAPER}\n{theorem}"));
    let sum = ["1"; 51].join(" + ");
    scratch.write("case.toml", format!("claim = 'paper/small'\n[input]\nM = '{sum}'"));
    let steps = |flags| {
        let ran = scratch.run(&format!("replay case.toml --rules paper.rules {flags}")).exits(1);
        ran.out.matches("R-Add").count()
    };
    assert_eq!([steps(""), steps("--trace")], [20, 50]);
}

#[test]
fn reports_count_the_rules_and_name_those_that_are_out_of_reach() {
    let scratch = paper();
    let rule = "  |- true : int    when true = 1   --- T-Never\n\nreduction";
    scratch.write("parts/base.rules", BASE.replace("\nreduction", rule));
    let terminal = scratch.run("audit paper.rules --cases 500 --seed 1 --out run").exits(0).out;
    for report in [terminal, scratch.read("run/summary.md"), scratch.read("run/index.html")] {
        for part in ["6 of 7 rules fired. Never fired: T-Never.", "cannot use T-Never:"] {
            assert!(report.contains(part), "no {part:?} in {report}");
        }
    }
    assert!(scratch.read("run/rules.csv").contains("paper/progress,T-Never,0\n"));
    scratch.run("check paper.rules").exits(0).says("T-Never");
}

#[test]
fn reports_tell_the_rules_that_no_theorem_leads_to_from_those_that_did_not_fire() {
    let scratch = paper();
    let lemma = "suite sums\ninclude stlc\nlemma some-step\n  n\n  ===\n  n + n ~> M\n";
    scratch.write("sums.rules", lemma);
    let ran = scratch.run("audit sums.rules --cases 50 --seed 1").exits(0);
    ran.says("1 of 5 rules fired. Never fired: R-Beta,").says("No theorem leads to 8 more: T-Int,");
}

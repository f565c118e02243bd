//! Audits that report while they run: `--watch`, and one with no flags.

use std::fs::{self, File};
use std::process::Child;

use gainsay_tests::command::Scratch;

use crate::paper::{BASE, PAPER, break_base, broken_base, mend_base, paper};
use crate::{signal, wait_until};

/// A command that is still running, with both its streams in one file.
struct Running<'s> {
    scratch: &'s Scratch,
    child: Child,
    /// How many bytes of the output have been awaited.
    seen: usize,
}

impl<'s> Running<'s> {
    fn start(scratch: &'s Scratch, line: &str) -> Running<'s> {
        let log = File::create(scratch.path("log")).unwrap();
        let mut command = scratch.command(&line.split(' ').collect::<Vec<_>>());
        let child = command.stdout(log.try_clone().unwrap()).stderr(log).spawn().unwrap();
        Running { scratch, child, seen: 0 }
    }

    /// Waits for `text`, and gives what came between the last awaited text and it.
    #[track_caller]
    fn until(&mut self, text: &str) -> String {
        let unseen = || self.scratch.read("log").split_off(self.seen);
        wait_until(|| unseen().contains(text));
        let before = unseen().split(text).next().unwrap().to_owned();
        self.seen += before.len() + text.len();
        before
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
        if std::thread::panicking() {
            eprintln!("{}", self.scratch.read("log"));
        }
    }
}

#[test]
fn a_counterexample_is_shown_while_the_search_goes_on() {
    let scratch = paper();
    let mut audit = Running::start(&scratch, "audit paper.rules --variant any-order --time 1h");
    audit.until("COUNTEREXAMPLE paper/progress");
    assert!(audit.until("replay").contains("zero 0"));
    assert_eq!(signal(&mut audit.child, "INT"), Some(130));
    audit.until("refuted above: paper/progress");
}

#[test]
fn each_saving_is_audited_with_the_old_counterexamples_first() {
    let scratch = paper();
    let mut watch = Running::start(&scratch, "audit paper.rules preservation --watch --cases 300");
    assert!(watch.until("Watching").contains("No surprises"));
    break_base(&scratch);
    assert!(watch.until("Watching").contains("COUNTEREXAMPLE"));

    scratch.write("draft", PAPER.replace("include", "inclde"));
    fs::rename(scratch.path("draft"), scratch.path("paper.rules")).unwrap();
    assert!(watch.until("Watching").contains("paper.rules:2:1"));
    scratch.write("paper.rules", PAPER);
    assert!(watch.until("Watching").contains("the corpus"));

    fs::remove_file(scratch.path("parts/base.rules")).unwrap();
    assert!(watch.until("Watching").contains("cannot read parts/base.rules"));
    mend_base(&scratch);
    let last = watch.until("Watching");
    assert!(last.contains("old counterexamples 1") && last.contains("No surprises"), "{last}");
    assert_eq!(signal(&mut watch.child, "TERM"), Some(130));

    let runs: Vec<_> = scratch.path("gainsay-out").read_dir().unwrap().flatten().collect();
    assert_eq!(runs.len(), 1);
    assert_eq!(runs[0].path().join("counterexamples").read_dir().unwrap().count(), 0);
    scratch.run("replay gainsay-out").exits(1).says("refuted");
}

#[test]
fn a_saving_ends_an_audit_that_is_under_way() {
    let scratch = paper();
    scratch.write("parts/base.rules", BASE.replace("sort type", "srot type"));
    let mut watch =
        Running::start(&scratch, "audit paper.rules preservation --watch --time 1h --out run");
    assert!(watch.until("Watching").contains("parts/base.rules:3:1"));
    mend_base(&scratch);
    watch.until("seed");
    scratch.write("parts/draft", broken_base());
    fs::rename(scratch.path("parts/draft"), scratch.path("parts/base.rules")).unwrap();
    assert!(watch.until("Watching").contains("1 surprise"));
    mend_base(&scratch);
    watch.until("old counterexamples 1");
    assert_eq!(signal(&mut watch.child, "INT"), Some(130));
    assert_eq!(scratch.json("run/summary.json")["complete"], false);
}

#[test]
fn a_watch_needs_a_file() {
    let scratch = paper();
    scratch.run("audit lists --watch").exits(2).says("needs a rule file");
    scratch.run("audit absent.rules --watch").exits(2).says("absent.rules");
    scratch.run("audit paper.rules --watch --resume --out run").exits(2);
    scratch.run("audit stlc/progress --watch --cases 20").exits(0).says("audited once");
}

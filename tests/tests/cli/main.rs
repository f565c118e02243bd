//! The command line and the library, as their users meet them.

mod audit;
mod campaigns;
mod catalogue;
mod commands;
mod conform;
mod digests;
mod files;
mod library;
mod paper;
mod reports;
mod rule_campaigns;
mod rule_cases;
mod rule_commands;
mod rule_derived;
mod rule_errors;
mod rule_names;
mod rule_reports;
mod rule_watch;
mod shards;
mod stored;

use std::process::{Child, Command};
use std::time::Duration;

use gainsay_tests::command::Scratch;
use serde_json::Value;

/// The rows of a run without their times, and the text of its counterexamples.
fn results(scratch: &Scratch, run: &str) -> Vec<Value> {
    let mut rows =
        scratch.json(&format!("{run}/summary.json"))["claims"].as_array().unwrap().clone();
    for row in &mut rows {
        row["cpu_seconds"].take();
        for find in row["finds"].as_array_mut().unwrap() {
            find["text"] =
                scratch.read(&format!("{run}/{}", find["counterexample"].as_str().unwrap())).into();
        }
    }
    rows
}

/// Every file below `folder`, with its bytes.
fn contents(folder: &std::path::Path) -> Vec<(std::path::PathBuf, Vec<u8>)> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let read = |path: std::path::PathBuf| match path.is_dir() {
        true => contents(&path),
        false => vec![(path.clone(), std::fs::read(path).unwrap())],
    };
    paths.into_iter().flat_map(read).collect()
}

#[track_caller]
fn wait_until(condition: impl Fn() -> bool) {
    let is_met = (0..12_000).any(|_| {
        condition() || {
            std::thread::sleep(Duration::from_millis(5));
            false
        }
    });
    assert!(is_met, "waited a minute in vain");
}

fn signal(child: &mut Child, name: &str) -> Option<i32> {
    Command::new("sh").arg("-c").arg(format!("kill -{name} {}", child.id())).status().unwrap();
    child.wait().unwrap().code()
}

fn case_file(claim: &str, term: &str) -> String {
    format!("format = 1\nclaim = \"coercions/{claim}\"\n[input]\nterm = '{term}'\n")
}

//! The command line and the library, as their users meet them.

mod audit;
mod campaigns;
mod catalogue;
mod commands;
mod conform;
mod digests;
mod files;
mod library;
mod reports;
mod shards;
mod stored;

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

fn case_file(claim: &str, term: &str) -> String {
    format!("format = 1\nclaim = \"coercions/{claim}\"\n[input]\nterm = '{term}'\n")
}

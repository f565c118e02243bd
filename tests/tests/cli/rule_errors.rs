//! Rule files as people save them, and faulty ones.

use gainsay::kit::MAX_TEXT_BYTES;

use crate::paper::{BASE, PAPER, paper};

fn utf_16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// `text` in each encoding and line ending.
fn forms(text: &str) -> [Vec<u8>; 5] {
    let windows_1252 = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
    [
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        format!("\u{feff}{text}").into(),
        utf_16(text),
        windows_1252,
    ]
}

#[test]
fn a_file_and_its_include_read_the_same_in_every_encoding_and_line_ending() {
    let scratch = paper();
    let [paper, base] = [PAPER, BASE].map(|text| format!("% Café\n{text}"));
    scratch.write("paper.rules", &paper);
    scratch.write("parts/base.rules", &base);
    let audit = "audit paper.rules --cases 20 --seed 1 --out run --resume";
    scratch.run(audit).exits(0);
    for (paper, base) in forms(&paper).into_iter().zip(forms(&base)) {
        scratch.write("paper.rules", paper);
        scratch.write("parts/base.rules", base);
        // A run is resumed only under the very same text.
        scratch.run(audit).exits(0);
    }
}

#[test]
fn all_errors_come_at_once_under_paths_that_open() {
    let scratch = paper();
    scratch.write("in/paper.rules", PAPER.replace("  M --> N\n  ===", "  M --> ) N\n  ==="));
    for base in forms(&BASE.replace("|- true : bool", "|- true : boool")) {
        scratch.write("in/parts/base.rules", base);
        let ran = scratch.run("check in/paper.rules").exits(2);
        let ran = ran.says("error: in/paper.rules:18:9: ").says("18 |   M --> ) N");
        ran.says("error: in/parts/base.rules:12:13: ").says("^^^^^").says("help: ");
    }
}

#[test]
fn an_error_is_shown_briefly_in_any_line() {
    let scratch = paper();
    let long = "1 + ".repeat(300);
    for (line, place) in [
        ("example\t1\t+ ) -->* 3".to_owned(), "paper.rules:24:13: "),
        ("theorem wide \"定理\" \"é\" )".to_owned(), "paper.rules:24:23: "),
        (format!("example {long}) {long}1 -->* 3"), "paper.rules:24:1209: "),
        ("x".repeat(500_000), "paper.rules:24:1: "),
    ] {
        scratch.write("paper.rules", format!("{PAPER}{line}"));
        let ran = scratch.run("check paper.rules").exits(2).says(place).says("^");
        assert!(ran.err.len() < 2000, "{} bytes for {place}", ran.err.len());
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    let scratch = paper();
    scratch.run("audit absent.rules").exits(2).says("cannot read absent.rules");
    scratch.run("check absent").exits(2).says("ml-callcc");
    scratch.run("check lists").exits(2).says("`lists` has no rule file");
    scratch.write("parts/base.rules", format!("{BASE}%{}", "x".repeat(MAX_TEXT_BYTES)));
    scratch.run("check paper.rules").exits(2).says("parts/base.rules:1:1: ").says("at most");
    scratch.write("parts/base.rules", "%".repeat(9 * MAX_TEXT_BYTES));
    scratch.run("check paper.rules").exits(2).says("paper.rules:2:").says("limit of 8 MiB");
    scratch.write("parts/base.rules", "\0\0\0\u{1}\0");
    scratch.run("check paper.rules").exits(2).says("parts/base.rules: the file is not text");
    scratch.write("paper.rules", PAPER.replace("parts/base", "parts/absent"));
    scratch.run("check paper.rules").exits(2).says("paper.rules:2:").says("parts/absent.rules");
}

#[test]
fn a_failing_example_stops_a_search_but_not_a_question() {
    let scratch = paper();
    scratch.write("paper.rules", PAPER.replace("-->* 3", "-->* 4"));
    for line in [
        "check paper.rules",
        "audit paper.rules --cases 10 --out run",
        "mutants paper.rules --cases 10 --out run",
        "sample paper.rules progress",
        "compare paper.rules a b",
        "conform paper.rules --out run -- cat",
        "submit --shards 2 --out run --dry-run -- paper.rules",
    ] {
        scratch.run(line).exits(2).says("paper.rules:9:");
        assert!(!scratch.path("run").exists(), "{line}");
    }
    scratch.run("run paper.rules -e 1+2").exits(0);
    scratch.run_with(&["ask", "paper.rules", "1 + 2 --> M"]).exits(0).says("M = 3");
}

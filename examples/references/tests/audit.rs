use std::process::Command;

fn audit(name: &str, more: &[&str]) -> (Option<i32>, String) {
    let out = format!("{}/references-{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::remove_dir_all(&out).ok();
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-references"));
    let output = command
        .args(["audit", "--cases", "20000", "--seed", "1", "--out", &out])
        .args(more)
        .output()
        .unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn the_planted_rule_is_found_and_shrunk() {
    let (status, report) = audit("planted", &[]);
    assert_eq!(status, Some(1), "{report}");
    let term = report.lines().find(|line| line.trim_start().starts_with("term")).unwrap();
    assert!(term.contains("ref top") && term.matches("let").count() <= 3, "{term}");
}

#[test]
fn invariant_references_survive() {
    let (status, report) = audit("repaired", &["--variant", "invariant"]);
    assert_eq!(status, Some(0), "{report}");
}

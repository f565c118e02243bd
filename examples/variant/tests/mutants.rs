use std::process::Command;

#[test]
fn the_new_variant_is_killed() {
    let arguments =
        ["mutants", "--variant", "unchecked-result", "--cases", "1000", "--seed", "1", "--json"];
    let output =
        Command::new(env!("CARGO_BIN_EXE_example-variant")).args(arguments).output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains(r#""killed":true"#));
}

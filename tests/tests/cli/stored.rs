//! What users stored must open in every later release. Add a folder to `tests/data/stored` for each
//! new format, and never change an old one.

use gainsay_tests::command::{Scratch, repository};

#[test]
fn files_of_format_1_open_whole() {
    let (scratch, stored) = (Scratch::new(), repository().join("tests/data/stored/format-1"));
    for (path, bytes) in crate::contents(&stored) {
        scratch.write(path.strip_prefix(&stored).unwrap().to_str().unwrap(), bytes);
    }
    scratch
        .run("merge shard-0 shard-1 --out merged")
        .exits(1)
        .says("1 surprise; 1 known erratum confirmed");
    scratch.run("report shard-0").exits(0);
    scratch.run("report mutants").exits(0).says("1 of 1 variants killed");
    scratch.run("diff shard-0 merged").exits(0);
    assert_eq!(scratch.run("replay merged/counterexamples --json").exits(1).lines().len(), 2);
    scratch
        .run("audit coercions/simulation* --strategy guided --cases 50 --seed 1 --corpus corpus")
        .says("skipped 0");
}

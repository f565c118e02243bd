//! A small paper in two rule files, for the tests of rule files to edit.

use gainsay_tests::command::Scratch;

pub const BASE: &str = r#"suite base "Sums"
integers n, m
sort type A ::= int | bool
sort term M, N, L ::= n | true
  | zero M            @right 9
  | M + N             @left 5
subset value V of term ::= n | true
context E of term ::= [] | E + N | V + E | zero E

judgment |- M : A
  |- n : int                                         --- T-Int
  |- true : bool                                     --- T-True
  |- M + N : int   when |- M : int and |- N : int    --- T-Add
  |- zero M : int  when |- M : int                   --- T-Zero

reduction M --> N
  E[n + m] --> E[$(n + m)]   --- R-Add
  E[zero n] --> E[0]         --- R-Zero
"#;

pub const PAPER: &str = r#"suite paper "A paper on sums"
include "parts/base.rules"

language sums M
  type A     when |- M : A
  value n    when M -->! n
  value      when M -->! V

example 1 + 2 -->* 3

theorem progress "Theorem 1" "A well-typed term is a value or takes a step."
  |- M : A
  ================
  M = V or M --> N

theorem preservation
  |- M : A
  M --> N
  ========
  |- N : A

mutant any-order "Nothing gives zero."
  drop R-Zero
"#;

/// The step of `BASE` that [`break_base`] replaces, and what it puts there.
const SOUND_STEP: &str = "E[zero n] --> E[0]   ";
const UNSOUND_STEP: &str = "E[zero n] --> E[true]";

/// A folder with `paper.rules`, whose theorems hold, and the file that it includes.
pub fn paper() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("paper.rules", PAPER);
    mend_base(&scratch);
    scratch
}

/// The included file with a step that changes the type, so that `preservation` fails.
pub fn broken_base() -> String {
    assert!(BASE.contains(SOUND_STEP));
    BASE.replace(SOUND_STEP, UNSOUND_STEP)
}

pub fn break_base(scratch: &Scratch) {
    scratch.write("parts/base.rules", broken_base());
}

pub fn mend_base(scratch: &Scratch) {
    scratch.write("parts/base.rules", BASE);
}

pub fn remove_paper(scratch: &Scratch) {
    std::fs::remove_file(scratch.path("paper.rules")).unwrap();
    std::fs::remove_dir_all(scratch.path("parts")).unwrap();
}

/// The value of `key` in each JSON line that the command prints.
pub fn column(scratch: &Scratch, line: &str, key: &str) -> Vec<String> {
    let ran = scratch.run(&format!("{line} --json"));
    assert!(ran.status < 2, "{line}: {}", ran.err);
    ran.lines().iter().map(|entry| entry[key].as_str().unwrap().to_owned()).collect()
}

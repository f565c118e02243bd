//! Slips that people make. Each gives one error, which underlines it and says what to write.

use crate::{TINY, assert_problems, fails, tiny_with, try_load};

/// Each slip is some text of the tiny calculus, its replacement, what is underlined, and some words
/// of the error.
#[track_caller]
fn each_is_one_error(slips: &[[&str; 4]]) {
    for &[old, new, underlined, words] in slips {
        let problems = try_load(&tiny_with(old, new)).err();
        assert_problems(&problems.unwrap_or_else(|| panic!("{new} loads")), &[(underlined, words)]);
    }
}

#[test]
fn in_declarations() {
    each_is_one_error(&[
        ["\"A tiny calculus\"", "“Tiny”", "“Tiny”", "straight"],
        ["\"A tiny calculus\"", "\"Tiny", "\"Tiny", "not closed"],
        ["suite tiny \"A tiny calculus\"", " suite tiny", "suite tiny", "first column"],
        ["names x, y", "names x y", "names x y", "commas"],
        ["integers n, m", "numbers n, m", "numbers n, m", "the keywords are"],
        ["judgment", "judgement", "judgement", "`judgment`"],
        ["sort type A, B ::= int", "A, B ::= int", "A, B ::= int", "`sort term M, N ::= …`"],
        ["B ::= int", "B := int", "sort type A, B := int", "`::=`"],
        ["\nreduction", "\n// steps\nreduction", "// steps", "`%`"],
        ["\nreduction", "\nexample\n  1 --> 2\nreduction", "1 --> 2", "has no body"],
        ["judgment G |- M : A\n", "", "G |- n : int   --- T-Int", "under a `judgment`"],
        ["judgment G", "  judgment G", "judgment G |- M : A", "first column"],
        ["M, N ::=", "M ::=", "M --> N", "`N` is no metavariable"],
    ]);
}

#[test]
fn in_productions() {
    each_is_one_error(&[
        ["  | M + N   @left 5", "| M + N @left 5", "| M + N @left 5", "indent it"],
        ["N   @left 5", "N left 5", "M + N left 5", "`@left 5`"],
        ["N   @left 5", "N@left 5", "M + N@left 5", "after a space"],
        ["x | n\n", "x|n\n", "n", "a space on each side"],
        ["x | n\n", "x | n | (M)\n", "(M)", "need no production"],
        ["@left 9\n", "@left 9\n  | N M @left 9\n", "N M", "declared twice"],
        ["\\x:A. M   @", "\\x:T. M   @", "A", "`T` in `\\x:T. M` is a keyword"],
        ["judgment G |- M : A", "judgment G |- M : T", "int", "no such root"],
        ["G ::= x:A", "G ::= empty | G, x:A", "empty", "list only the entries"],
        ["[] | E N", "[] | [.] N", "[", "the hole is `[]`"],
        ["@left 9\n", "@left 9\n  | μy. M @bind y in M\n", "y", "write `μ y`"],
        ["V of term", "V of M", "M", "`term`"],
    ]);
}

#[test]
fn in_bars() {
    let bar = "--------------- T-App";
    each_is_one_error(&[
        ["--- T-Int", "-- T-Int", "--", "three or more `-`"],
        ["--- T-Int", "--- (T-Int)", "--- (T-Int)", "no brackets"],
        ["when x:A in G   --- T-Var", "--- T-Var when x:A in G", "when x:A in G", "before the bar"],
        [bar, "===== T-App", "=====", "three or more `-`"],
        [bar, "───── T-App", "─────", "three or more `-`"],
        [bar, "T-App -----", "T-App -----", "`--- T-App`"],
        ["T-App\n", "T-App\n\n", bar, "on the next line"],
        ["  G |- N : A\n", "  G |- N : A\n\n", "G |- M : A -> B", "no blank line"],
        ["$(n + m)]   --- R-Add", "$(n % m)] --- R-Add", "E[n + m] --> E[$(n", "`mod`"],
        ["==========", "-----", "-----", "three or more `=`"],
        ["  empty |- N : A", "empty |- N : A", "empty |- N : A", "indent it"],
    ]);
}

#[test]
fn in_formulas() {
    let (lookup, conclusion, substitution) = ("x:A in G", "G |- M N : B", "M[x := V]");
    each_is_one_error(&[
        ["when x:A", "if x:A", "if", "follow `when`"],
        [lookup, "G(x) = A", "(", "`x:A in G`"],
        [lookup, "x not in G", "not", "`notin`"],
        [lookup, "x:A in G && x fresh", "&&", "`and`"],
        [lookup, "A == B", "=", "one `=`"],
        [lookup, "n < m", "<", "`$(n <= m)`"],
        ["B\n  G |- N : A", "B    G |- N : A", "G", "a line of its own"],
        [conclusion, "G |- MN : B", "MN", "`M N`"],
        [conclusion, "G |- M_1 N : B", "M_1", "`M1`"],
        [conclusion, "G |- M’ N : B", "’", "a prime"],
        [conclusion, "G |- M N : Int", "Int", "`int`"],
        [conclusion, "G |- M N : B // app", "//", "`%`"],
        [substitution, "[V/x]M", "[V/x]", "`[x := V]`"],
        [substitution, "M{x := V}", "{x := V}", "`[x := V]`"],
        [substitution, "M[x := A]", "x := A", "a type cannot replace `x`"],
        [substitution, "M[x := V", "[", "not closed"],
        ["empty |- N : A", "exists B. empty |- N : B", "exists", "existential already"],
        ["empty |- N : A", "outcome(N) is value", "outcome", "needs a `language`"],
    ]);
}

#[test]
fn a_missing_token_is_expected_even_if_it_is_a_keyword() {
    let text = tiny_with("x | n\n", "x | n | if M then M else N\n") + "example 1 = (if 1 then 2)\n";
    fails(&text, &[(")", "`else`")]);
}

#[test]
fn independent_errors_come_at_once() {
    let text = tiny_with("@right 1", "@rihgt 1")
        .replace("calculus\"", "calculus")
        .replace("--- T-Int", "---")
        .replace("G |- M N : B", "G |- M N : T")
        .replace("theorem", "theorm")
        .replace("empty |- N : A", "empty |- (N : A")
        + "example 1 -->\nmutant m\n  E[x] --> A --- R-Beta\n";
    let problems = try_load(&text).err().unwrap();
    let lines: Vec<usize> = problems.list.iter().map(|p| problems.position(p).0).collect();
    assert_eq!(lines, [1, 5, 15, 25, 31, 35, 36, 38], "{problems}");
}

#[test]
fn an_undeclared_root_is_reported_once() {
    let rules =
        "judgment A ok\n  T ok --- One\n  T1 -> T' ok when T1 ok --- Two\n  U ok --- Three\n";
    fails(&format!("{TINY}{rules}"), &[("T", "no root `T`"), ("U", "no root `U`")]);
}

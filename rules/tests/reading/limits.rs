//! Files that are too large, too deep or too ambiguous get a clear answer.

use crate::{TINY, fails, load, try_load};

#[track_caller]
fn is_refused(text: &str, words: &str) {
    let problems = try_load(text).err().expect("a faulty file");
    let messages: Vec<&str> = problems.list.iter().map(|p| p.message.as_str()).collect();
    assert!(matches!(messages[..], [only] if only.contains(words)), "{messages:?}");
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
fn a_sort_needs_a_finite_phrase() {
    let text = "suite s\nsort stream s ::= cons s\nsubset long l of stream ::= cons cons s\n";
    fails(text, &[("stream s ::= cons s", "no stream is finite")]);
    is_refused(&format!("{TINY}subset sum U of term ::= U + U\n"), "no sum is finite");
}

#[test]
fn sorts_may_include_each_other() {
    let text = "suite s\nsort one a ::= b | u\nsort two b ::= a | v\nexample a = v\n";
    assert_eq!(load(text).run_examples().unwrap(), 1);
}

#[test]
fn a_wildly_ambiguous_grammar_is_an_error() {
    let grammar = "suite s\nsort t M ::= a | a M | a M M | a M a | M M @left 0 | M a M @left 0\n";
    is_refused(&format!("{grammar}example M = a a a\n"), "two readings");
    is_refused(&format!("{grammar}example M = {}\n", "a ".repeat(300)), "too many readings");
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth| format!("{TINY}example {}1{} = 1\n", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(load(&nested(1900)).run_examples().unwrap(), 1);
    is_refused(&nested(100_000), "more than 2000 deep");
    is_refused(&format!("{TINY}example {}1 = 1\n", "not ".repeat(50_000)), "more than 2000 deep");
    is_refused(&format!("{TINY}example {}1 = 1\n", "1 + ".repeat(3000)), "more than 2000 deep");
}

#[test]
fn a_very_long_word_is_read() {
    let word = format!("M{}{}", "1".repeat(200_000), "'".repeat(200_000));
    is_refused(&format!("{TINY}example {word} : A\n"), "found `:`");
}

#[test]
fn a_file_has_a_size_and_a_number_of_sorts_at_most() {
    is_refused(&format!("{TINY}%{}\n", " ".repeat(1 << 20)), "1048576 bytes at most");
    let sorts =
        |count| format!("suite s\n{}", lines(count, |n| format!("sort s{n} s{n}x ::= k\n")));
    assert!(try_load(&sorts(1000)).is_ok());
    is_refused(&sorts(1010), "1000 sorts");
}

#[test]
fn subsets_that_name_each_other_have_a_size_at_most() {
    let chain = lines(900, |n| format!("subset u{n} u{n}x of term ::= u{}x | {n} + N\n", n + 1));
    is_refused(&format!("{TINY}{chain}subset end u900x of term ::= n\n"), "200000 nodes");
}

#[test]
fn variants_share_a_bound_on_their_memory() {
    let rules = lines(5000, |n| format!("  {n} ok --- R{n}\n"));
    let variants = lines(2000, |n| format!("mutant m{n}\n  drop R{n}\n"));
    is_refused(&format!("suite s\nintegers n\njudgment n ok\n{rules}{variants}"), "128 MB");
}

#[test]
fn only_the_first_hundred_errors_are_given() {
    let examples = lines(5000, |_| "example 1 -->\n".to_owned());
    assert_eq!(try_load(&format!("{TINY}{examples}")).err().unwrap().list.len(), 100);
}

#[test]
fn a_context_recurs_one_way() {
    let header = "F of term ::= [] | F + N | F[[] N]";
    fails(&format!("{TINY}context {header}\n"), &[(header, "not both ways")]);
}

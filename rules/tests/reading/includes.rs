//! Files that include others.

use crate::{TINY, assert_answers, assert_problems, fails, load, try_load_with};

const PAIRS: &str = "include \"../tiny.rules\"\nsort term ::= ... | (M, N)\n\
    subset value ::= ... | (V, V')\ncontext E ::= ... | (E, N) | (V, E)\n";
const NEGATION: &str = "include \"./tiny.rules\"\nsort term L ::= ... | neg L @right 10\n\
    reduction M --> N\n  E[neg n] --> E[$(0 - n)] --- R-Neg\n";

#[test]
fn a_file_that_two_others_include_is_read_once_and_both_add_to_it() {
    let text = "suite both\ninclude \"more/pairs.rules\"\ninclude \"neg.rules\"\n";
    let others = [("tiny.rules", TINY), ("more/pairs.rules", PAIRS), ("neg.rules", NEGATION)];
    let file = try_load_with(text, &others).unwrap();
    let names: Vec<&str> = file.sources().iter().map(|source| source.name.as_str()).collect();
    assert_eq!(names, ["test.rules", "more/pairs.rules", "tiny.rules", "neg.rules"]);
    assert_answers(&file, &["(1 + 2, neg 4) -->! (3, -4)", "(1, 2) = V"], &["(1, neg 2) = V"]);
}

#[test]
fn a_shipped_file_is_included_without_its_theorems_examples_and_variants() {
    let text = "suite mine\ninclude stlc\ntheorem progress\n  M\n  ===\n  M = M\n\
        mutant no-else\n  drop R-Then\n";
    let file = load(text);
    assert_eq!((file.id(), file.run_examples().unwrap()), ("mine", 0));
    assert_answers(&file, &["if0 1 then 2 else 3 --> 3"], &[]);
    assert!(!file.typeset().contains("preservation"));
}

#[test]
fn a_circle_of_includes_is_one_error_that_shows_it() {
    let others = [("a.rules", "include \"b.rules\"\n"), ("b.rules", "include \"test.rules\"\n")];
    let problems = try_load_with("suite s\ninclude \"a.rules\"\n", &others).err().unwrap();
    let circle = "test.rules includes a.rules includes b.rules includes test.rules";
    assert_problems(&problems, &[("\"test.rules\"", circle)]);
    assert!(problems.to_string().starts_with("b.rules:1:9: "), "{problems}");
}

#[test]
fn a_missing_file_is_the_only_error_whatever_it_is_called() {
    for name in ["\"other.rules\"", "\"quote.rules\""] {
        fails(&format!("suite s\ninclude {name}\nexample 1 --> 2\n"), &[(name, "no such file")]);
    }
    fails("suite s\ninclude stcl\nexample 1 --> 2\n", &[("stcl", "did you mean `stlc`?")]);
}

#[test]
fn an_addition_needs_something_to_add_to() {
    let header = "terms ::= ... | unit";
    fails(&format!("suite s\ninclude stlc\nsort {header}\n"), &[(header, "none of this name")]);
    fails("suite s\ninclude stlc\nsort term P ::= unit\n", &[("term", "`... |`")]);
}

#[test]
fn includes_that_never_end_are_cut_off() {
    let text = "include \"deeper/next.rules\"\n";
    let problems = gainsay_rules::RuleFile::load("test.rules", text, &mut |_| Ok(text.to_owned()));
    assert_problems(&problems.err().unwrap(), &[("\"deeper/next.rules\"", "100 files at most")]);
}

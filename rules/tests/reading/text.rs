//! A file reads the same however its lines end and whatever its white space is.

use gainsay_rules::SHIPPED;

use crate::{TINY, load, tiny_with, try_load};

/// `text` as other editors would save it.
fn respellings(text: &str) -> [String; 7] {
    [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        format!("\u{feff}{text}"),
        text.replace("\n    ", "\n\t\t").replace("\n  ", "\n\t").replace("   ", "\t"),
        text.replace(' ', "\u{a0}"),
        text.replace('\n', " \t\n"),
        text.trim_end().to_owned(),
    ]
}

#[test]
fn each_shipped_file_reads_the_same_in_every_spelling() {
    for (id, text) in SHIPPED {
        let expected = load(text).typeset();
        for (way, other) in respellings(text).iter().enumerate() {
            assert!(load(other).typeset() == expected, "{id}, in spelling {way}");
        }
    }
}

#[test]
fn an_error_has_the_same_line_and_column_in_every_spelling() {
    let text = tiny_with("suite tiny", "suite ti.ny").replace("integers n, m", "integers n m");
    for other in respellings(&text) {
        let problems = try_load(&other).err().unwrap();
        let positions: Vec<_> = problems.list.iter().map(|p| problems.position(p)).collect();
        assert_eq!(positions, [(1, 9), (3, 1)], "{other:?}");
    }
}

#[test]
fn comments_continuations_and_usual_symbols_change_nothing() {
    let expected = load(TINY).typeset();
    for (old, new) in [
        ("  G |- N : A\n", "% between premises\n  G |- N : A % \"\n"),
        ("  G |- M : A -> B\n  G |- N : A\n", "  G |- M : A -> B\n  and G |- N : A\n"),
        ("G |- x : A   when", "G |- x : A\n    when"),
        ("V] --> E[M", "V] \\ % it goes on\n --> E[M"),
        ("G |- \\x:A. M : A -> B", "G ⊢ λx:A. M : A → B"),
        ("x:A in G", "x:A ∈ G"),
        ("empty |- M", "∅ ⊢ M"),
        ("::= []", "::= | □"),
        ("G, x:A |- M : B", "G,x : A|-M:B"),
    ] {
        assert!(load(&tiny_with(old, new)).typeset() == expected, "{new}");
    }
}

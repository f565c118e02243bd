//! The LaTeX of a file.

use std::path::Path;
use std::process::Command;

use gainsay_rules::{SHIPPED, STARTER};

use crate::{TINY, load};

const AWKWARD: &str = include_str!("awkward.rules");

/// The document's body without white space, and without the commands that only make space.
fn bare_body(text: &str) -> String {
    let latex = load(text).typeset();
    let body: String =
        latex.split_once(r"\begin{document}").unwrap().1.split_whitespace().collect();
    [r"\gap", r"\wordgap", r"\joint"].iter().fold(body, |body, space| body.replace(space, ""))
}

fn shipped(id: &str) -> &'static str {
    SHIPPED.iter().find(|(known, _)| *known == id).unwrap().1
}

/// Formulas, tables and a word, each far wider than a page.
fn wide() -> String {
    let (sum, word) = (vec!["M"; 150].join(" + "), "w".repeat(300));
    let premises = "  G |- M + N + M + N : A -> B\n".repeat(9);
    format!(
        "{TINY}judgment M ok\n{premises}  G |- {sum} : A\n  --- Wide\n  {sum} ok\n\
         function {word}(M) = N\n  {word}({sum}) = {sum} when {sum} ok --- {word}\n"
    )
}

#[test]
fn a_rule_has_its_premises_its_name_and_its_conclusion() {
    let rule = r"\infer\singlebar{T-Abs}{\formula{{G}{,}{x}{:}{A}{\vdash}{M}{:}{B}}}";
    let conclusion = r"{\formula{{G}{\vdash}{\lambda}{x}{:}{A}{.}{M}{:}{A}{\rightarrow}{B}}}";
    assert!(bare_body(TINY).contains(&format!("{rule}{conclusion}")));
}

#[test]
fn symbols_are_those_of_a_paper() {
    for (text, math) in [
        (shipped("graduality"), r"{e_{\textrm{1}}}{e_{\textrm{2}}}{\sqsubseteq}{e'_{\textrm{1}}}"),
        (shipped("graduality"), r"{M}{\langle}{A}{\Rightarrow}{B}{\rangle}"),
        (shipped("manifest"), r"{T}{\rangle}{}^{{l}}"),
        (shipped("manifest"), r"{x}{>}{n}"),
        (shipped("subtyping"), r"{[}\!{[}{A}{]}\!{]}"),
        (shipped("coercion-passing"), r"{\Psi}{[}{\Gamma}{\vdash}"),
        (shipped("coercion-passing"), r"\overset{\keyword{e}}{\longrightarrow}"),
        (shipped("references"), r"\keyword{let}{x}{=}{M}\keyword{in}{N}"),
        (shipped("references"), r"{x}{:}{A}{\in}{G}"),
        (AWKWARD, r"\codepoint{2603}"),
    ] {
        assert!(bare_body(text).contains(math), "{math}");
    }
}

#[test]
fn every_rule_and_theorem_of_a_file_is_there() {
    let body = bare_body(shipped("stlc"));
    let names = ["T-Int", "T-Fix", "T-If", "R-Beta", "R-Else", "R-Context", "progress", "(eta,"];
    for name in names {
        assert_eq!(body.matches(name).count(), 1, "{name}");
    }
}

#[test]
fn any_text_becomes_ascii_with_balanced_braces() {
    let latex = load(AWKWARD).typeset();
    assert!(latex.is_ascii());
    assert_eq!(latex.matches(r"\end{document}").count(), 1);
    let unescaped = latex.replace(r"\{", "").replace(r"\}", "");
    assert_eq!(unescaped.matches('{').count(), unescaped.matches('}').count());
}

#[test]
#[ignore = "needs pdflatex"]
fn each_document_compiles_and_stays_on_its_pages() {
    let wide = wide();
    let others = [("starter", STARTER), ("awkward", AWKWARD), ("wide", &wide)];
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    for (id, text) in SHIPPED.iter().copied().chain(others) {
        std::fs::write(folder.join(format!("{id}.tex")), load(text).typeset()).unwrap();
        let mut pdflatex = Command::new("pdflatex");
        pdflatex.args(["-interaction=nonstopmode", "-halt-on-error", id]).current_dir(folder);
        let output = pdflatex.output().expect("pdflatex runs");
        let log = std::fs::read(folder.join(format!("{id}.log"))).unwrap();
        let log = String::from_utf8_lossy(&log);
        let is_clean = !log.contains("Overfull") && !log.contains("Missing character");
        assert!(output.status.success() && is_clean, "{id}: {log}");
    }
}

//! A file as a LaTeX document that needs only the base packages and fonts.

mod layout;
mod phrases;
mod semantics;
mod spelling;
mod statements;
mod symbols;
mod syntax;

use crate::reading::Document;

const PREAMBLE: &str = include_str!("preamble.tex");

pub fn latex(document: &Document) -> String {
    let (theory, grammar) = (&document.paper, &*document.paper.grammar);
    let title = spelling::prose(&document.title);
    let languages: String =
        theory.languages.iter().map(|language| semantics::language(grammar, language)).collect();
    let body = [
        format!("\\begin{{center}}\\Large{{}}{title}\\end{{center}}\n"),
        layout::section("Syntax", &syntax::figure(grammar)),
        layout::section("Rules", &semantics::figures(theory)),
        layout::section("Programs", &languages),
        layout::section("Definitions", &statements::definitions(theory)),
        layout::section("Theorems", &statements::theorems(theory)),
    ];
    let body = layout::folded(&body.concat());
    format!("{PREAMBLE}\n\\begin{{document}}\n{body}\\end{{document}}\n")
}

//! The claims of *Reasoning About Polymorphic Manifest Contracts*.

mod contextual;
mod cotermination;
mod evaluation;
mod inputs;
mod language;
mod parametricity;
mod simpler;
mod soundness;
mod substitution;

use gainsay_calculi::contracts::{Rules, VARIANTS, rule::RULES};

use crate::kit::Suite;

/// What a reader must know of every claim that is printed in the paper.
const EXTENDED: &str = "`if`, `fix`, `Int` and the operators are extensions: a counterexample \
                        that needs one of them says nothing about the paper.";

const NOTATION: &[(&str, &str)] = &[
    ("/\\", "\\Lambda "),
    ("forall", "\\forall "),
    ("blame", "{\\Uparrow}"),
    ("<->", "\\leftrightarrow "),
    ("&&", "\\land "),
    ("||", "\\lor "),
    ("|", "\\mid "),
    ("!=", "\\neq "),
];

/// The `contracts` suite.
pub fn suite() -> Suite<Rules> {
    Suite::new("contracts", RULES)
        .paper("Reasoning About Polymorphic Manifest Contracts", "Sekiyama, Igarashi")
        .notation(NOTATION)
        .comparable(language::Fh)
        .claims(evaluation::claims())
        .claims(cotermination::claims())
        .claims(substitution::claims())
        .claims(soundness::claims())
        .claims(contextual::claims())
        .claims(parametricity::claims())
        .claims([evaluation::machine()])
        .variants(VARIANTS)
}

//! Definitions and theorems, each with its hypotheses above a double bar.

use super::layout::{self, Bar};
use super::{phrases, spelling};
use crate::grammar::{Grammar, Phrase};
use crate::reading::{Statement, Theorem, Theory};

const HOW_TO_READ: &str = "The metavariables above a double bar are universal, and those only below \
                           it existential.\n";

pub fn definitions(theory: &Theory) -> String {
    let grammar = &*theory.grammar;
    let mut latex = String::new();
    for (&head, definition) in grammar.definitions.iter().zip(theory.definitions.iter()) {
        latex.push_str(&layout::boxed_head(&phrases::production(grammar, &grammar[head])));
        latex.push_str(&figure(grammar, &definition.statement));
    }
    latex
}

pub fn theorems(theory: &Theory) -> String {
    let all = theory.theorems.iter().map(|one| theorem(&theory.grammar, one));
    match theory.theorems.is_empty() {
        true => String::new(),
        false => HOW_TO_READ.to_owned() + &all.collect::<String>(),
    }
}

fn theorem(grammar: &Grammar, theorem: &Theorem) -> String {
    let label = match theorem.label.as_str() {
        "" => theorem.keyword[..1].to_uppercase() + &theorem.keyword[1..],
        label => spelling::prose(label),
    };
    let remark = if theorem.is_erratum() { ", expected to be false" } else { "" };
    let (name, words) = (spelling::prose(&theorem.name), spelling::prose(&theorem.words));
    let heading = format!("\n\\statement{{{label}}}{{ ({name}{remark})}}{{{words}}}\n");
    heading + &figure(grammar, &theorem.statement)
}

fn figure(grammar: &Grammar, statement: &Statement) -> String {
    let math = |formulas: &[Phrase]| -> Vec<String> {
        formulas.iter().map(|formula| phrases::phrase(grammar, formula)).collect()
    };
    let (hypotheses, conclusions) = (math(&statement.hypotheses), math(&statement.conclusions));
    layout::flowing(&[layout::inference(Bar::Double, "", &hypotheses, &conclusions)])
}

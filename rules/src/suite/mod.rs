//! A file as the harness sees it: a suite with claims, variants and languages.

#[cfg(test)]
mod agreement;
mod case;
mod check;
mod claim;
mod drawn;
mod language;
mod phrases;
mod simpler;
mod smallest;
mod story;

use std::sync::Arc;

use gainsay_kit::catalogue::{
    ClaimInfo, Comparer, Interpreter, LanguageEntry, SuiteEntry, VariantEntry, intern,
};

use crate::file::{Loaded, Rules};
use crate::grammar::Phrase;
use crate::lowering;
use crate::reading::{Statement, Theorem, Theory};
use claim::Claim;
use language::Language;
pub use phrases::Sorts;

pub fn entry(loaded: &Arc<Loaded>) -> SuiteEntry {
    let document = &loaded.document;
    let variants = document.variants.iter().map(|v| VariantEntry::new(&v.name, v.kind, &v.about));
    let mut suite = SuiteEntry::new(loaded.info, variants);
    suite.text = Some(loaded.clone());
    let theories = [&document.paper]
        .into_iter()
        .chain(document.variants.iter().map(|variant| &variant.theory));
    for (theory, theorem) in
        theories.flat_map(|theory| theory.theorems.iter().map(move |theorem| (theory, theorem)))
    {
        if suite.claims.iter().all(|known| known.info.name != theorem.name) {
            let name = &theorem.name;
            suite.add_claim(claim_info(theory, theorem), |set| {
                Box::new(Claim::new(Rules::new(loaded, set), name))
            });
        }
    }
    for (place, language) in document.paper.languages.iter().enumerate() {
        let under = |set| Language { rules: Rules::new(loaded, set), place };
        let class = &document.paper.grammar[language.program.1];
        suite.languages.push(LanguageEntry {
            id: intern(&language.id),
            about: intern(&format!("a program is {} of `{}`", class.described(), document.id)),
            targets: &[],
            interpreters: suite.by_variant(|set| Box::new(under(set)) as Box<dyn Interpreter>),
            comparers: language
                .compare
                .as_ref()
                .map(|_| suite.by_variant(|set| Box::new(under(set)) as Box<dyn Comparer>)),
        });
    }
    suite
}

fn claim_info(theory: &Theory, theorem: &Theorem) -> ClaimInfo {
    let Statement { hypotheses, conclusions, nontrivial } = &theorem.statement;
    let text = |lines: &[Phrase]| {
        lines
            .iter()
            .map(|line| format!("`{}`", line.text(&theory.grammar)))
            .collect::<Vec<String>>()
            .join(" and ")
    };
    let statement = match (theorem.words.as_str(), hypotheses.is_empty()) {
        ("", true) => format!("{}.", text(conclusions)),
        ("", false) => format!("If {}, then {}.", text(hypotheses), text(conclusions)),
        (words, _) => words.to_owned(),
    };
    let lowered = lowering::Theorem::of(theory, &theorem.name, &theorem.statement);
    let evidence = match (nontrivial, lowered.contexts.is_empty()) {
        (Some(formula), true) => text(std::slice::from_ref(formula)),
        (Some(formula), false) => {
            format!("{}, and the run reaches the hole", text(std::slice::from_ref(formula)))
        }
        (None, false) => "the run reaches the hole".to_owned(),
        (None, true) if lowered.conclusions_have_rules => {
            "a rule fires in checking the conclusions".to_owned()
        }
        (None, true) => "the hypotheses are met".to_owned(),
    };
    let mut info = ClaimInfo::new(&theorem.name);
    info.place = intern(&theorem.label);
    info.statement = intern(&statement);
    info.nontrivial = intern(&evidence);
    info.is_erratum = theorem.is_erratum();
    info
}

//! A file as it is written, read against its grammar. Every later stage starts from this.

use std::sync::Arc;

use gainsay_kit::{Outcome, VariantKind};

use crate::grammar::{ClassId, Grammar, Phrase, Role};
use crate::problem::Place;

#[derive(Clone)]
pub struct Document {
    pub id: String,
    pub title: String,
    pub paper: Theory,
    pub examples: Vec<Phrase>,
    pub variants: Vec<Variant>,
}

/// All that a variant can change, or that rests on it.
#[derive(Clone)]
pub struct Theory {
    pub grammar: Arc<Grammar>,
    /// The rules of all judgments and the clauses of all functions, in their order.
    pub rules: Vec<Arc<Rule>>,
    pub theorems: Vec<Arc<Theorem>>,
    /// In the order of `Grammar::definitions`.
    pub definitions: Arc<Vec<Definition>>,
    /// In the order of `Grammar::languages`.
    pub languages: Arc<Vec<Language>>,
}

/// A rule, or a clause of a function.
pub struct Rule {
    /// Only a clause may have none.
    pub name: Option<String>,
    /// The `Role::Judgment` or the `Role::Call` that it is about.
    pub owner: Role,
    pub premises: Vec<Phrase>,
    /// For a clause, a phrase of `Role::Clause`, whose parts are the call and its value.
    pub conclusion: Phrase,
    pub weight: Option<u32>,
    /// All its lines.
    pub place: Place,
    pub name_place: Place,
}

/// The body of a theorem or a definition.
#[derive(Clone)]
pub struct Statement {
    /// Formulas, and metavariables that stand alone.
    pub hypotheses: Vec<Phrase>,
    pub conclusions: Vec<Phrase>,
    pub nontrivial: Option<Phrase>,
}

#[derive(Clone)]
pub struct Theorem {
    pub name: String,
    /// `theorem`, `lemma` or `erratum`.
    pub keyword: &'static str,
    /// Its place in the paper, and its statement in words. Either may be empty.
    pub label: String,
    pub words: String,
    pub statement: Statement,
    pub place: Place,
}

pub struct Definition {
    /// The metavariables of its head.
    pub parameters: Vec<String>,
    pub statement: Statement,
}

pub struct Language {
    pub id: String,
    /// The metavariable for the program.
    pub program: (String, ClassId),
    pub typing: Option<LanguageLine>,
    pub endings: Vec<(Outcome, LanguageLine)>,
    pub compare: Option<Phrase>,
}

pub struct LanguageLine {
    pub phrase: Option<Phrase>,
    pub condition: Option<Phrase>,
}

#[derive(Clone)]
pub struct Variant {
    pub name: String,
    pub kind: VariantKind,
    pub about: String,
    /// The paper's, with the changes made.
    pub theory: Theory,
}

impl Theorem {
    pub fn is_erratum(&self) -> bool {
        self.keyword == "erratum"
    }
}

impl Rule {
    /// Its conclusion and its premises.
    pub fn phrases(&self) -> impl Iterator<Item = &Phrase> {
        [&self.conclusion].into_iter().chain(&self.premises)
    }
}

impl Statement {
    pub fn phrases(&self) -> impl Iterator<Item = &Phrase> {
        self.hypotheses.iter().chain(&self.conclusions).chain(&self.nontrivial)
    }
}

impl Language {
    pub fn phrases(&self) -> impl Iterator<Item = &Phrase> {
        let lines = self.typing.iter().chain(self.endings.iter().map(|(_, line)| line));
        lines.flat_map(|line| line.phrase.iter().chain(&line.condition)).chain(&self.compare)
    }
}

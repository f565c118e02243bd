//! What mutants are derived from: a rule, a clause, a subset, a context or a theorem.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::grammar::{ClassId, Grammar, Kind, Phrase, Role};
use crate::problem::{Place, Problem};
use crate::reading::{self, Rule, Statement, Theorem, Theory, formulas};

#[derive(Clone, Copy)]
pub enum Piece {
    /// A place in `Theory::rules`.
    Rule(usize),
    /// A subset or a context.
    Class(ClassId),
    /// A place in `Theory::theorems`.
    Theorem(usize),
}

/// The phrases of a piece that a mutant may change.
#[derive(Clone)]
pub struct Lines {
    /// Premises, productions or hypotheses.
    pub items: Vec<Phrase>,
    /// Only a rule has one here.
    pub conclusion: Option<Phrase>,
}

impl Lines {
    pub fn phrases(&self) -> impl Iterator<Item = &Phrase> {
        self.conclusion.iter().chain(&self.items)
    }
}

/// Each piece of `paper` with the name that starts the ids of its mutants. An erratum is none.
pub fn pieces(paper: &Theory) -> Vec<(Piece, String)> {
    let grammar = &*paper.grammar;
    let classes = grammar.declared_classes().filter_map(|id| match grammar[id].kind {
        Kind::Subset => Some((Piece::Class(id), grammar[id].name.clone())),
        Kind::Context => Some((Piece::Class(id), grammar[id].roots.first()?.clone())),
        _ => None,
    });
    let rules = paper.rules.iter().enumerate().map(|(place, rule)| {
        (Piece::Rule(place), rule.name.clone().unwrap_or_else(|| name_of_clause(grammar, rule)))
    });
    let theorems = paper.theorems.iter().enumerate().filter(|(_, theorem)| !theorem.is_erratum());
    let theorems = theorems.map(|(place, theorem)| (Piece::Theorem(place), theorem.name.clone()));
    let mut pieces: Vec<(Piece, String)> = classes.chain(rules).chain(theorems).collect();
    // Pieces of two kinds may share a name, since the rest of their ids tells them apart.
    let mut taken = FxHashSet::default();
    for (piece, name) in &mut pieces {
        while !taken.insert((piece.item(), name.clone())) {
            name.push('\'');
        }
    }
    pieces
}

/// The function's first word and a hash of the clause, so that no other clause has a say in it.
/// Stored cases hold this name: it must be the same in every release.
fn name_of_clause(grammar: &Grammar, clause: &Rule) -> String {
    let head = grammar.head_of(clause.owner).map(|head| &grammar[head]);
    let word = head.and_then(|head| {
        let place = (0..head.items.len()).find(|&item| head.is_plain_keyword(item))?;
        Some(head.items[place].text.as_str())
    });
    let text: String = clause.phrases().map(|phrase| phrase.text(grammar) + "&").collect();
    let bytes = text.bytes().filter(|&byte| byte != b' ');
    let fnv = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{}.{:05x}", word.unwrap_or("clause"), bytes.fold(0x811c_9dc5, fnv) >> 12)
}

impl Piece {
    /// What one of its [`Lines::items`] is called.
    pub fn item(self) -> &'static str {
        match self {
            Piece::Rule(_) => "premise",
            Piece::Class(_) => "production",
            Piece::Theorem(_) => "hypothesis",
        }
    }

    pub fn place(self, paper: &Theory) -> Place {
        match self {
            Piece::Rule(place) => paper.rules[place].name_place,
            Piece::Class(class) => paper.grammar[class].place,
            Piece::Theorem(place) => paper.theorems[place].place,
        }
    }

    pub fn lines(self, paper: &Theory) -> Lines {
        let (items, conclusion) = match self {
            Piece::Rule(place) => {
                (&paper.rules[place].premises, Some(paper.rules[place].conclusion.clone()))
            }
            Piece::Class(class) => (&*paper.grammar[class].patterns, None),
            Piece::Theorem(place) => (&paper.theorems[place].statement.hypotheses, None),
        };
        Lines { items: items.clone(), conclusion }
    }

    /// `paper` with `lines` for this piece. A rule takes `name`, and without lines is dropped.
    pub fn replaced(
        self,
        paper: &Theory,
        name: &str,
        lines: Option<Lines>,
    ) -> Result<Theory, Problem> {
        let (mut theory, here) = (paper.clone(), self.place(paper));
        match (self, lines) {
            (Piece::Rule(place), None) => drop(theory.rules.remove(place)),
            (Piece::Rule(place), Some(lines)) => {
                let rule =
                    Rule { name: Some(name.into()), ..with_lines(&paper.rules[place], lines) };
                formulas::check_size(&paper.grammar, rule.phrases()).map_err(|e| here.error(e))?;
                theory.rules[place] = Arc::new(rule);
            }
            (Piece::Class(class), Some(lines)) if !lines.items.is_empty() => {
                Arc::make_mut(&mut theory.grammar).set_patterns(class, lines.items)?;
            }
            (Piece::Theorem(place), Some(lines)) => {
                let old = &*paper.theorems[place];
                let statement = Statement { hypotheses: lines.items, ..old.statement.clone() };
                if let Some(problem) =
                    reading::existential_argument(&paper.grammar, &statement, &[])
                {
                    return Err(problem);
                }
                theory.theorems[place] = Arc::new(Theorem { statement, ..old.clone() });
            }
            _ => return Err(here.error(format!("`{name}` has no production left"))),
        }
        Ok(theory)
    }
}

pub fn with_lines(rule: &Rule, lines: Lines) -> Rule {
    let conclusion = lines.conclusion.unwrap_or_else(|| rule.conclusion.clone());
    Rule { name: rule.name.clone(), premises: lines.items, conclusion, ..*rule }
}

/// The place of the first part that is on the right of `conclusion`: a step's or a call's result,
/// or what follows the first phrase of a judgment that is no environment.
pub fn start_of_right(grammar: &Grammar, conclusion: &Phrase) -> usize {
    let is_environment = |part: &&Phrase| grammar[part.sort].kind.is_environment();
    match conclusion.role(grammar) {
        Some(Role::Judgment(relation)) if !grammar.relations[relation].is_reduction => {
            1 + conclusion.parts().iter().take_while(is_environment).count()
        }
        _ => 1,
    }
}

//! Telling when two versions of a piece say the same: up to the names of their metavariables, the
//! order and repetition of their lines, and the sides of an `=` or a `!=`.

use super::piece::{Lines, Piece};
use crate::grammar::{ClassId, Form, Grammar, Phrase, ProductionId, Role};
use crate::reading::Theory;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// Its class, and its number if it has one.
    Metavariable(ClassId, Option<usize>),
    Name(String),
    Number(i128),
    Node(ProductionId),
}

/// Versions with one key say the same. The converse may fail where premises are much alike.
pub fn key(paper: &Theory, piece: Piece, lines: &Lines) -> Vec<Vec<Symbol>> {
    let mut numbering = Numbering { grammar: &paper.grammar, names: Vec::new() };
    let mut items: Vec<&Phrase> = lines.items.iter().collect();
    match piece {
        Piece::Rule(_) => lines.conclusion.iter().for_each(|phrase| numbering.add(phrase)),
        Piece::Theorem(place) => {
            paper.theorems[place].statement.conclusions.iter().for_each(|line| numbering.add(line));
        }
        Piece::Class(_) => items.clear(),
    }
    while let Some(least) = (0..items.len()).min_by_key(|&place| numbering.symbols(items[place])) {
        numbering.add(items.remove(least));
    }
    let mut key: Vec<Vec<Symbol>> =
        lines.items.iter().map(|item| numbering.symbols(item)).collect();
    key.sort_unstable();
    key.dedup();
    key.extend(lines.conclusion.iter().map(|conclusion| numbering.symbols(conclusion)));
    key
}

struct Numbering<'p> {
    grammar: &'p Grammar,
    names: Vec<&'p str>,
}

impl<'p> Numbering<'p> {
    fn add(&mut self, phrase: &'p Phrase) {
        for (name, _) in phrase.metavariables() {
            if !self.names.contains(&name) {
                self.names.push(name);
            }
        }
    }

    fn symbols(&self, phrase: &Phrase) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        self.write(phrase, &mut symbols);
        symbols
    }

    fn write(&self, phrase: &Phrase, out: &mut Vec<Symbol>) {
        match &phrase.bare().form {
            Form::Metavariable(name, class) => {
                let number = self.names.iter().position(|known| known == name);
                out.push(Symbol::Metavariable(*class, number));
            }
            Form::Name(name) => out.push(Symbol::Name(name.clone())),
            Form::Number(number) => out.push(Symbol::Number(*number)),
            Form::Node(id, parts) => {
                out.push(Symbol::Node(*id));
                if matches!(self.grammar[*id].role, Role::Equal | Role::Differ) {
                    let mut sides = [&parts[0], &parts[1]].map(|side| self.symbols(side));
                    sides.sort_unstable();
                    out.extend(sides.into_iter().flatten());
                } else {
                    parts.iter().for_each(|part| self.write(part, out));
                }
            }
        }
    }
}

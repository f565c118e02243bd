//! Which theorems a change to a piece can make false.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::piece::Piece;
use crate::grammar::{ClassId, Form, Grammar, Kind, Phrase, ProductionId, Role};
use crate::reading::{Statement, Theory};

/// Something that a phrase mentions, and whose meaning other phrases give.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Notion {
    /// A judgment or a function.
    Head(ProductionId),
    Class(ClassId),
    Definition(usize),
    Language(usize),
}

/// For each theorem that is no erratum: its place, and in how many steps it leads to each notion.
pub struct Reach(Vec<(usize, FxHashMap<Notion, usize>)>);

impl Reach {
    pub fn of(paper: &Theory) -> Reach {
        let (grammar, leads) = (&*paper.grammar, leads(paper));
        // Any phrase may hold a context that is a part of a production.
        let parts = grammar.productions.iter().flat_map(|production| &production.parts);
        let held = parts.map(|part| part.class).filter(|&c| grammar[c].kind == Kind::Context);
        let held: Vec<Notion> = held.map(Notion::Class).collect();
        let theorems = paper.theorems.iter().enumerate().filter(|(_, t)| !t.is_erratum());
        let distances = theorems.map(|(place, theorem)| {
            let first = mentions(grammar, deciding(&theorem.statement)).into_iter();
            let mut waiting: VecDeque<_> = first.chain(held.clone()).map(|n| (n, 0)).collect();
            let mut distances = FxHashMap::default();
            while let Some((notion, distance)) = waiting.pop_front() {
                if *distances.entry(notion).or_insert(usize::MAX) > distance {
                    distances.insert(notion, distance);
                    let next = leads.get(&notion).into_iter().flatten();
                    waiting.extend(next.map(|&next| (next, distance + 1)));
                }
            }
            (place, distances)
        });
        Reach(distances.collect())
    }

    /// The names of the theorems that lead to `piece`, the nearest first.
    pub fn theorems(&self, paper: &Theory, piece: Piece) -> Vec<String> {
        let notion = match piece {
            Piece::Theorem(place) => return vec![paper.theorems[place].name.clone()],
            Piece::Class(class) => Some(Notion::Class(class)),
            Piece::Rule(place) => paper.grammar.head_of(paper.rules[place].owner).map(Notion::Head),
        };
        let reaching = self.0.iter().filter_map(|(place, all)| Some((*all.get(&notion?)?, *place)));
        let mut reaching: Vec<(usize, usize)> = reaching.collect();
        reaching.sort_unstable();
        reaching.into_iter().map(|(_, place)| paper.theorems[place].name.clone()).collect()
    }
}

/// A `nontrivial` line refutes nothing.
fn deciding(statement: &Statement) -> impl Iterator<Item = &Phrase> {
    statement.hypotheses.iter().chain(&statement.conclusions)
}

/// For each notion, those that its own phrases mention.
fn leads(paper: &Theory) -> FxHashMap<Notion, Vec<Notion>> {
    let (grammar, mut leads) = (&*paper.grammar, FxHashMap::<Notion, Vec<Notion>>::default());
    for rule in &paper.rules {
        if let Some(head) = grammar.head_of(rule.owner) {
            leads.entry(Notion::Head(head)).or_default().extend(mentions(grammar, rule.phrases()));
        }
    }
    for class in grammar.declared_classes() {
        leads.insert(Notion::Class(class), mentions(grammar, grammar[class].patterns.iter()));
    }
    for (place, definition) in paper.definitions.iter().enumerate() {
        leads.insert(Notion::Definition(place), mentions(grammar, deciding(&definition.statement)));
    }
    for (place, language) in paper.languages.iter().enumerate() {
        let endings = language.endings.iter();
        let phrases = endings.flat_map(|(_, line)| line.phrase.iter().chain(&line.condition));
        let mut mentioned = mentions(grammar, phrases);
        mentioned.push(Notion::Class(language.program.1));
        leads.insert(Notion::Language(place), mentioned);
    }
    leads
}

fn mentions<'p>(grammar: &Grammar, phrases: impl Iterator<Item = &'p Phrase>) -> Vec<Notion> {
    let mut found = Vec::new();
    for phrase in phrases {
        phrase.walk(&mut |part| match part.form {
            Form::Metavariable(_, class) => found.push(Notion::Class(class)),
            Form::Node(id, _) => found.extend(match grammar[id].role {
                Role::Run(relation, _) => Some(Notion::Head(grammar.relations[relation].head)),
                Role::Definition(place) => Some(Notion::Definition(place)),
                Role::Outcome(named) => {
                    let by_sort = || grammar.languages_of(grammar[id].parts[0].class).pop();
                    named.or_else(by_sort).map(Notion::Language)
                }
                role => grammar.head_of(role).map(Notion::Head),
            }),
            Form::Name(_) | Form::Number(_) => {}
        });
    }
    found
}

//! The grammar of one file: its classes of phrases and their productions, the built-in ones among
//! them, and the parser that reads text against it.

mod automaton;
mod bits;
mod builtins;
mod chart;
mod class;
mod classes;
mod complaint;
mod declare;
mod facts;
mod habits;
mod header;
mod heads;
mod notation;
mod offers;
mod parser;
mod patterns;
mod phrase;
mod production;
mod readings;
mod seeds;
mod shared;
mod tokens;

use std::ops::{Index, IndexMut};

pub use automaton::{Automaton, Frame, States, Transition};
pub use class::{Class, ClassId, Kind, Shape};
pub use declare::{GrammarOutcome, declare};
pub use parser::{Reader, Words};
pub use phrase::{Form, Phrase};
pub use production::{
    Comparison, Edge, Ends, FunctionId, Item, Level, Operator, Part, Production, ProductionId,
    RelationId, Role, RunKind,
};
use rustc_hash::FxHashMap;
pub use shared::Shared;
pub use tokens::{Tokens, is_in_word, is_letter, root_of};

/// A variant that adds to a grammar adds at the end of each list, so every id keeps its meaning.
#[derive(Clone, Default)]
pub struct Grammar {
    pub classes: Vec<Class>,
    pub productions: Shared<Vec<Production>>,
    pub tokens: Shared<Tokens>,
    pub roots: Shared<FxHashMap<String, ClassId>>,
    /// The bytes of the longest root.
    longest_root: usize,
    /// The head of each judgment and reduction.
    pub relations: Shared<Vec<Relation>>,
    pub functions: Shared<Vec<Function>>,
    pub definitions: Vec<ProductionId>,
    /// The id of each language, and the class of its programs.
    pub languages: Vec<(String, ClassId)>,
    offers: Shared<offers::Offers>,
    /// Whether `[]` is a phrase of the file's own, so that the hole is `□`.
    pub owns_brackets: bool,
}

#[derive(Clone, Copy)]
pub struct Relation {
    pub head: ProductionId,
    pub is_reduction: bool,
}

#[derive(Clone)]
pub struct Function {
    pub head: ProductionId,
    /// The metavariable after the `=` of its head, and its class.
    pub result: (String, ClassId),
}

impl Grammar {
    /// The class of the metavariable `word`: a root, then any digits, then any primes.
    pub fn metavariable(&self, word: &str) -> Option<ClassId> {
        let unprimed = word.trim_end_matches('\'');
        let shortest = unprimed.trim_end_matches(|c: char| c.is_ascii_digit()).len();
        let mut ends = (shortest..=word.len().min(self.longest_root)).rev();
        ends.find_map(|end| self.roots.get(&word[..end]).copied())
    }

    /// The whole sort of `class`.
    pub fn sort_of(&self, class: ClassId) -> ClassId {
        self[class].sort
    }

    /// Whether each phrase of the sort of `inner` may stand where one of `outer`'s may.
    pub fn includes(&self, outer: ClassId, inner: ClassId) -> bool {
        self[self.sort_of(outer)].includes.contains(self.sort_of(inner).index())
    }

    pub fn are_related(&self, a: ClassId, b: ClassId) -> bool {
        self.includes(a, b) || self.includes(b, a)
    }

    /// The classes that the file declares.
    pub fn declared_classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (ClassId::FIRST_DECLARED..self.classes.len()).map(ClassId::new)
    }

    pub fn production_ids(&self) -> impl Iterator<Item = ProductionId> + use<> {
        (0..self.productions.len()).map(ProductionId::new)
    }

    /// The productions that the phrases of `class` can start with.
    pub fn heads(&self, class: ClassId) -> impl Iterator<Item = ProductionId> + '_ {
        self[class].heads.iter().map(ProductionId::new)
    }

    /// The head of `owner`, if that is a judgment or a function.
    pub fn head_of(&self, owner: Role) -> Option<ProductionId> {
        match owner {
            Role::Judgment(relation) => Some(self.relations[relation].head),
            Role::Call(function) => Some(self.functions[function].head),
            _ => None,
        }
    }

    /// The first production of `class` itself that has `role`.
    pub fn own(&self, class: ClassId, role: Role) -> Option<ProductionId> {
        let productions = &self[self.sort_of(class)].productions;
        productions.iter().copied().find(|&production| self[production].role == role)
    }

    /// As [`Grammar::own`], for a production that every class of its kind has.
    pub fn builtin_head(&self, class: ClassId, role: Role) -> ProductionId {
        self.own(class, role).expect("a class has the productions of its kind")
    }

    /// Whether a phrase of `class` can hold a name of the class `kind`.
    pub fn can_hold(&self, class: ClassId, kind: ClassId) -> bool {
        let is_nameless = self[class].is_listed && self[kind].kind == Kind::Names;
        class == ClassId::ANY
            || (!is_nameless && self[self.sort_of(class)].reaches.contains(kind.index()))
    }

    /// The language whose programs are phrases of `sort`, or else all that include it.
    pub fn languages_of(&self, sort: ClassId) -> Vec<usize> {
        let those = |fits: &dyn Fn(ClassId) -> bool| -> Vec<usize> {
            (0..self.languages.len()).filter(|&place| fits(self.languages[place].1)).collect()
        };
        let exact = those(&|class| self.sort_of(class) == self.sort_of(sort));
        if exact.is_empty() { those(&|class| self.includes(class, sort)) } else { exact }
    }
}

impl Index<ClassId> for Grammar {
    type Output = Class;

    fn index(&self, id: ClassId) -> &Class {
        &self.classes[id.index()]
    }
}

impl IndexMut<ClassId> for Grammar {
    fn index_mut(&mut self, id: ClassId) -> &mut Class {
        &mut self.classes[id.index()]
    }
}

impl Index<ProductionId> for Grammar {
    type Output = Production;

    fn index(&self, id: ProductionId) -> &Production {
        &self.productions[id.index()]
    }
}

//! All the rules of the paper, or of one variant, ready to run.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::body::{Body, Op};
use super::landmarks::Landmarks;
use super::roles::Roles;
use super::rules::Rule;
use super::theorems::Theorem;
use super::traits;
use crate::checking::{Mode, Query};
use crate::generating::Recipes;
use crate::grammar::{Grammar, ProductionId, RelationId, Role};
use crate::reading::Theory;

/// A judgment with more parts has no compiled modes.
const MOST_COMPILED_PARTS: usize = 8;

pub struct Calculus {
    pub grammar: Arc<Grammar>,
    pub relations: Vec<Relation>,
    /// The clauses of each function, and then the endings of each language.
    pub functions: Vec<Vec<Rule>>,
    /// For each of those, its clauses compiled, once it is called.
    pub compiled_functions: Vec<OnceLock<Mode>>,
    pub languages: Vec<Language>,
    pub theorems: Vec<Theorem>,
    pub landmarks: Landmarks,
}

/// A judgment or a reduction.
pub struct Relation {
    pub head: ProductionId,
    pub is_reduction: bool,
    pub rules: Vec<Rule>,
    /// The part that tells its rules apart best.
    pub subject: usize,
    /// The parts that a derivation spells out rule by rule: the subject, and any translation.
    pub spelt: Vec<usize>,
    /// The parts that are environments.
    pub environments: Vec<usize>,
    /// The other parts, such as a type.
    pub results: Vec<usize>,
    /// For each relation, whether its derivations can be part of this one's.
    pub reaches: Vec<bool>,
    /// Itself, and then the judgments that it leads to and that lead back, in the same environments:
    /// those of values and of computations, say.
    pub kin: Vec<RelationId>,
    /// Whether a search may fail to find a derivation that there is.
    pub is_hard: bool,
    /// Whether a premise of its rules has a value that must be computed, as in a big step.
    pub computes: bool,
    /// For each set of known parts, its rules compiled, once they are called so.
    pub modes: Vec<OnceLock<Mode>>,
    /// The parts from which it computes the others, with the subject, once that is asked.
    pub scope: OnceLock<Option<u32>>,
    pub recipes: OnceLock<Recipes>,
}

pub struct Language {
    /// The `type` line, as a clause.
    pub typing: Option<Rule>,
    /// The `compare` line, as a theorem with no hypothesis of its own.
    pub comparison: Option<Theorem>,
}

impl Calculus {
    /// `counted` are the rules that reports know.
    pub fn new(theory: &Theory, counted: &[gainsay_kit::Rule]) -> Calculus {
        let grammar = &*theory.grammar;
        let counted: FxHashMap<&str, gainsay_kit::Rule> =
            counted.iter().map(|rule| (rule.name(), *rule)).collect();
        let mut relations: Vec<Relation> = grammar
            .relations
            .iter()
            .map(|r| Relation::new(grammar, r.head, r.is_reduction))
            .collect();
        let mut functions: Vec<Vec<Rule>> = grammar.functions.iter().map(|_| Vec::new()).collect();
        for written in &theory.rules {
            let mut rule = Rule::of(grammar, written);
            rule.counted = counted.get(rule.name).copied();
            match written.owner {
                Role::Judgment(relation) => relations[relation].rules.push(rule),
                Role::Call(function) => functions[function].push(rule),
                _ => {}
            }
        }
        traits::find(grammar, &mut relations);
        let with_roles = |theorem: Theorem| {
            let hypotheses: Vec<usize> = theorem.hypothesis_goals().collect();
            let is_hard = |&goal: &usize| match theorem.body.goals[goal].op {
                Op::Holds(id) | Op::Given { judgment: id, .. } => relations[id].is_hard,
                _ => false,
            };
            let roles = Roles::of(grammar, &relations, &theorem.body, &theorem.inputs, &hypotheses);
            Theorem {
                is_hard: hypotheses.iter().any(is_hard),
                assumed: Query::new(hypotheses, &roles.generated, &theorem.relevant),
                roles,
                ..theorem
            }
        };
        let mut languages = Vec::new();
        for language in theory.languages.iter() {
            let endings = language.endings.iter();
            functions.push(
                endings
                    .map(|(ending, line)| Rule::of_line(grammar, language, line, Some(*ending)))
                    .collect(),
            );
            languages.push(Language {
                typing: language
                    .typing
                    .as_ref()
                    .map(|line| Rule::of_line(grammar, language, line, None)),
                comparison: language
                    .compare
                    .as_ref()
                    .map(|line| with_roles(Theorem::of_comparison(theory, line))),
            });
        }
        let theorems = theory
            .theorems
            .iter()
            .map(|t| with_roles(Theorem::of(theory, &t.name, &t.statement)))
            .collect();
        let landmarks = Landmarks::of(&relations);
        Calculus {
            grammar: theory.grammar.clone(),
            relations,
            compiled_functions: functions.iter().map(|_| OnceLock::new()).collect(),
            functions,
            languages,
            theorems,
            landmarks,
        }
    }

    /// The names of the rules and clauses that checking a theorem cannot come to.
    pub fn unreached_rules(&self) -> Vec<&'static str> {
        let mut relations: Vec<Option<&[Rule]>> =
            self.relations.iter().map(|relation| Some(&relation.rules[..])).collect();
        let mut functions: Vec<Option<&[Rule]>> =
            self.functions.iter().map(|clauses| Some(&clauses[..])).collect();
        let mut waiting: Vec<&Body> = self.theorems.iter().map(|theorem| &theorem.body).collect();
        while let Some(body) = waiting.pop() {
            for goal in &body.goals {
                let rules = match goal.op {
                    Op::Holds(id) | Op::Run(id, _) | Op::Given { judgment: id, .. } => {
                        relations[id].take()
                    }
                    Op::Call(function) => functions[function].take(),
                    _ => None,
                };
                waiting.extend(rules.unwrap_or_default().iter().map(|rule| &rule.body));
            }
        }
        let left = relations.into_iter().chain(functions).flatten().flatten();
        left.map(|rule| rule.name).filter(|name| !name.is_empty()).collect()
    }

    /// The place among `functions` of the outcome in `language`.
    pub fn outcome_function(&self, language: usize) -> usize {
        self.grammar.functions.len() + language
    }
}

impl Relation {
    fn new(grammar: &Grammar, head: ProductionId, is_reduction: bool) -> Relation {
        let parts = grammar[head].parts.len();
        let modes = if parts <= MOST_COMPILED_PARTS { 1 << parts } else { 0 };
        let modes = (0..modes).map(|_| OnceLock::new()).collect();
        let is_environment =
            |&part: &usize| grammar[grammar[head].parts[part].class].kind.is_environment();
        Relation {
            head,
            is_reduction,
            rules: Vec::new(),
            subject: 0,
            spelt: Vec::new(),
            environments: (0..parts).filter(is_environment).collect(),
            results: Vec::new(),
            reaches: Vec::new(),
            kin: Vec::new(),
            is_hard: false,
            computes: false,
            modes,
            scope: OnceLock::new(),
            recipes: OnceLock::new(),
        }
    }

    pub fn is_about_environment(&self) -> bool {
        self.environments.contains(&self.subject)
    }

    /// Whether it only says of one phrase that it is well-formed.
    pub fn is_formation(&self) -> bool {
        !self.is_reduction && self.results.is_empty() && self.spelt.len() == 1
    }
}

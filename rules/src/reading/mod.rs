//! From the texts of a file to a [`Document`], or to all of its independent errors.

mod bars;
pub mod binding;
mod declarations;
mod document;
pub mod formulas;
mod includes;
mod languages;
mod lines;
mod rules;
mod statements;
mod text;

use std::sync::Arc;

pub use declarations::{Declaration, Keyword, block};
pub use document::{Document, Language, LanguageLine, Rule, Statement, Theorem, Theory, Variant};
use gainsay_kit::catalogue::RuleSource;
pub use includes::{Fetch, Included, shipped_text};
pub use languages::compared_programs;
pub use lines::Line;
pub use rules::{head_of, rules};
use rustc_hash::FxHashSet;
pub use statements::{existential_argument, id_and_strings, theorem};
pub use text::{Text, glyphs};

use crate::grammar::{self, Grammar, GrammarOutcome, ProductionId, Role, Words};
use crate::mutating;
use crate::problem::{MOST_PROBLEMS, Place, Problem, Problems};

/// Reads the file `first`. Gives its sources too.
pub fn read(
    first: RuleSource,
    fetch: &mut Fetch<'_>,
) -> Result<(Document, Vec<RuleSource>), Problems> {
    let mut problems = Vec::new();
    let files = includes::Files::gather(first, fetch, &mut problems);
    let mut has_all_text = !files.lacks_text;
    let mut declarations = Vec::new();
    for lines in &files.lines {
        let found = declarations::declarations(lines, &mut problems);
        has_all_text &= !found.lacks_grammar;
        let all = found.list.into_iter();
        declarations.extend(all.filter(|d| d.place.source == 0 || !d.keyword.stays_home()));
    }
    let document = has_all_text.then(|| document(&declarations, &mut problems)).flatten();
    match document {
        Some(document) if problems.is_empty() => Ok((document, files.sources)),
        _ => {
            let mut problems = Problems::new(files.sources, problems);
            problems.list.truncate(MOST_PROBLEMS);
            Err(problems)
        }
    }
}

fn document(declarations: &[Declaration<'_>], problems: &mut Vec<Problem>) -> Option<Document> {
    let suite = suite(declarations).map_err(|problem| problems.push(problem));
    let mut grammar = Grammar::new();
    let GrammarOutcome { heads, is_broken } =
        grammar::declare(&mut grammar, declarations, problems);
    if is_broken {
        return None;
    }
    let before = problems.len();
    let paper = theory(Arc::new(grammar), declarations, &heads, problems);
    let has_all_rules = problems.len() == before;
    let (mut examples, mut variants) = (Vec::new(), Vec::new());
    let mut variant_ids = Names::new("variants");
    let mut copies = mutating::Copies::default();
    for declaration in declarations {
        match declaration.keyword {
            _ if problems.len() >= MOST_PROBLEMS => break,
            Keyword::Example => match example(&paper.grammar, declaration.head) {
                Ok(example) => examples.push(example),
                Err(problem) => problems.push(problem),
            },
            Keyword::Mutant | Keyword::Alternative => {
                let Some(variant) = mutating::variant(&paper, has_all_rules, declaration, problems)
                else {
                    continue;
                };
                problems
                    .extend(variant_ids.add(&variant.name.to_lowercase(), declaration.place).err());
                if let Err(message) = copies.add(&paper, &variant.theory) {
                    problems.push(declaration.place.error(message));
                    break;
                }
                variants.push(variant);
            }
            _ => {}
        }
    }
    let (id, title) = suite.ok()?;
    Some(Document { id, title, paper, examples, variants })
}

/// An `example`, or what `ask` is asked.
pub fn example(grammar: &Grammar, text: Text<'_>) -> Result<grammar::Phrase, Problem> {
    formulas::formula(grammar, Words::Question, text)
}

fn suite(declarations: &[Declaration<'_>]) -> Result<(String, String), Problem> {
    let mut suites = declarations.iter().filter(|d| d.keyword == Keyword::Suite);
    let Some(first) = suites.next() else {
        let problem = Place::default().error("this file has no `suite` line");
        return Err(
            problem.help("start it with a line such as `suite paper \"The paper's title\"`")
        );
    };
    if let Some(second) = suites.next() {
        return Err(second.place.error("a file has one `suite` line"));
    }
    let (id, mut strings) = id_and_strings(first, 1)?;
    let title = strings.pop().unwrap_or_else(|| id.clone());
    Ok((id, title))
}

fn theory(
    grammar: Arc<Grammar>,
    declarations: &[Declaration<'_>],
    heads: &[Option<ProductionId>],
    problems: &mut Vec<Problem>,
) -> Theory {
    let (mut rules, mut theorems) = (Vec::new(), Vec::new());
    let (mut definitions, mut languages) = (Vec::new(), Vec::new());
    let mut defined = Names::new("definitions");
    for (declaration, head) in declarations.iter().zip(heads) {
        match (declaration.keyword, head.map(|head| (head, grammar[head].role))) {
            _ if problems.len() >= MOST_PROBLEMS => break,
            (_, Some((head, Role::Definition(_)))) => {
                problems.extend(defined.add(&grammar[head].notation(), declaration.place).err());
                definitions.extend(statements::definition(&grammar, head, declaration, problems));
            }
            (_, Some((_, owner))) => {
                let lines: Vec<&Line> = declaration.body.iter().collect();
                rules.extend(
                    rules::rules(&grammar, Some(owner), &lines, problems).into_iter().map(Arc::new),
                );
            }
            (Keyword::Language, _) => {
                languages.push(languages::language(&grammar, declaration, problems))
            }
            (keyword, _) if keyword.is_theorem() => {
                theorems.extend(theorem(&grammar, declaration, problems).map(Arc::new));
            }
            _ => {}
        }
    }
    if definitions.len() == grammar.definitions.len() {
        problems.extend(statements::circular_definition(&grammar, &definitions));
    }
    let (mut rule_names, mut theorem_ids) = (Names::new("rules"), Names::new("theorems"));
    for rule in &rules {
        problems.extend(
            rule.name.as_ref().and_then(|name| rule_names.add(name, rule.name_place).err()),
        );
    }
    for theorem in &theorems {
        problems.extend(theorem_ids.add(&theorem.name.to_lowercase(), theorem.place).err());
    }
    Theory {
        grammar,
        rules,
        theorems,
        definitions: Arc::new(definitions),
        languages: Arc::new(languages),
    }
}

/// Names of which no two may be the same.
pub struct Names {
    of: &'static str,
    taken: FxHashSet<String>,
}

impl Names {
    pub fn new(of: &'static str) -> Names {
        Names { of, taken: FxHashSet::default() }
    }

    pub fn add(&mut self, name: &str, place: Place) -> Result<(), Problem> {
        match self.taken.insert(name.to_owned()) {
            true => Ok(()),
            false => Err(place.error(format!("two {} are called `{name}`", self.of))),
        }
    }
}

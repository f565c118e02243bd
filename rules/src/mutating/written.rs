//! The variants that a file spells out: `mutant` and `alternative`.

use std::sync::Arc;

use gainsay_kit::VariantKind;

use crate::grammar::{self, Grammar, GrammarOutcome, ProductionId, Role};
use crate::problem::{MOST_PROBLEMS, Problem};
use crate::reading::{self, Declaration, Keyword, Line, Names, Rule, Text, Theory, Variant};

/// The body of a variant, by the kinds of its lines.
#[derive(Default)]
struct Changes<'t> {
    declarations: Vec<Declaration<'t>>,
    drops: Vec<Text<'t>>,
    rule_lines: Vec<&'t Line>,
}

/// Reads a variant of `paper`. Unless that `has_all_rules`, a rule that is dropped may be one that
/// did not read, and is no further error.
pub fn variant(
    paper: &Theory,
    has_all_rules: bool,
    declaration: &Declaration<'_>,
    problems: &mut Vec<Problem>,
) -> Option<Variant> {
    let head = reading::id_and_strings(declaration, 1).map_err(|problem| problems.push(problem));
    if declaration.body.is_empty() {
        problems.push(declaration.place.error("this variant changes nothing: it has no body"));
    }
    let changes = sort_lines(&paper.grammar, declaration.body, problems);
    let mut theory = paper.clone();
    let heads = change_grammar(&mut theory, &changes.declarations, problems)?;
    for (inner, head) in changes.declarations.iter().zip(heads) {
        match head {
            Some(head) => replace_function(&mut theory, head, inner, problems),
            None if inner.keyword.is_theorem() => replace_theorem(&mut theory, inner, problems),
            None => {}
        }
    }
    for &name in &changes.drops {
        if problems.len() >= MOST_PROBLEMS {
            return None;
        }
        problems.extend(drop_rule(&mut theory, name).err().filter(|_| has_all_rules));
    }
    let rules = reading::rules(&theory.grammar, None, &changes.rule_lines, problems);
    replace_rules(&mut theory, rules, problems);
    let (name, mut strings) = head.ok()?;
    let kind = if declaration.keyword == Keyword::Mutant {
        VariantKind::Mutant
    } else {
        VariantKind::Model
    };
    Some(Variant { name, kind, about: strings.pop().unwrap_or_default(), theory })
}

fn sort_lines<'t>(
    grammar: &Grammar,
    mut lines: &'t [Line],
    problems: &mut Vec<Problem>,
) -> Changes<'t> {
    let mut changes = Changes::default();
    while let Some(line) = lines.first() {
        let (word, rest) = line.text().split_id();
        // A language may have such a word of its own, and a rule may start with it.
        let is_rule =
            grammar.tokens.is_keyword(&word.to_string()) && line.text().split_at("---").is_some();
        let mut length = 1;
        match Keyword::of(word) {
            None if word.is("drop") && !is_rule && rest.split_id().1.is_empty() => {
                changes.drops.push(rest)
            }
            Some(keyword) if !is_rule && may_change(keyword) => {
                let block = reading::block(lines);
                changes.declarations.push(Declaration::new(keyword, block));
                length = block.len();
            }
            Some(_) if !grammar.tokens.is_keyword(&word.to_string()) => {
                let help =
                    "it may hold rules, `drop`, `subset`, `context`, `function` and `theorem`";
                problems.push(word.error(format!("a variant cannot hold a `{word}`")).help(help));
                length = reading::block(lines).len();
            }
            _ => changes.rule_lines.push(line),
        }
        lines = &lines[length..];
    }
    changes
}

fn may_change(keyword: Keyword) -> bool {
    keyword.is_theorem()
        || matches!(keyword, Keyword::Subset | Keyword::Context | Keyword::Function)
}

/// Gives the head of each declaration that is a function.
fn change_grammar(
    theory: &mut Theory,
    declarations: &[Declaration<'_>],
    problems: &mut Vec<Problem>,
) -> Option<Vec<Option<ProductionId>>> {
    if declarations.iter().all(|declaration| declaration.keyword.is_theorem()) {
        return Some(vec![None; declarations.len()]);
    }
    let GrammarOutcome { heads, is_broken } =
        grammar::declare(Arc::make_mut(&mut theory.grammar), declarations, problems);
    (!is_broken).then_some(heads)
}

fn replace_function(
    theory: &mut Theory,
    head: ProductionId,
    declaration: &Declaration<'_>,
    problems: &mut Vec<Problem>,
) {
    let owner = theory.grammar[head].role;
    let lines: Vec<&Line> = declaration.body.iter().collect();
    theory.rules.retain(|rule| rule.owner != owner);
    let clauses = reading::rules(&theory.grammar, Some(owner), &lines, problems);
    theory.rules.extend(clauses.into_iter().map(Arc::new));
}

fn replace_theorem(
    theory: &mut Theory,
    declaration: &Declaration<'_>,
    problems: &mut Vec<Problem>,
) {
    let Some(theorem) = reading::theorem(&theory.grammar, declaration, problems) else { return };
    match theory.theorems.iter_mut().find(|known| known.name == theorem.name) {
        Some(known) => *known = Arc::new(theorem),
        None => theory.theorems.push(Arc::new(theorem)),
    }
}

fn place_of(theory: &Theory, name: &str) -> Option<usize> {
    theory.rules.iter().position(|rule| rule.name.as_deref() == Some(name))
}

fn drop_rule(theory: &mut Theory, name: Text<'_>) -> Result<(), Problem> {
    if name.is_empty() {
        return Err(name.error("expected the name of a rule after `drop`"));
    }
    let Some(place) = place_of(theory, &name.to_string()) else {
        let names = theory.rules.iter().filter_map(|rule| rule.name.as_deref());
        return Err(name
            .error(format!("no rule is called `{name}`"))
            .suggest(&name.to_string(), names));
    };
    theory.rules.remove(place);
    Ok(())
}

/// Each rule takes the place of the one of its name. New clauses go in front, in their order.
fn replace_rules(theory: &mut Theory, rules: Vec<Rule>, problems: &mut Vec<Problem>) {
    let (mut names, mut new_clauses) = (Names::new("rules"), 0);
    for rule in rules {
        let name = rule.name.clone().unwrap_or_default();
        problems.extend(names.add(&name, rule.name_place).err());
        match (place_of(theory, &name), rule.owner) {
            (Some(place), _) => theory.rules[place] = Arc::new(rule),
            (None, Role::Call(_)) => {
                theory.rules.insert(new_clauses, Arc::new(rule));
                new_clauses += 1;
            }
            (None, _) => theory.rules.push(Arc::new(rule)),
        }
    }
}

//! Theorems and definitions.

use super::bars::{false_double_bar, is_double_bar};
use super::declarations::Declaration;
use super::document::{Definition, Statement, Theorem};
use super::formulas;
use super::text::Text;
use crate::grammar::{Form, Grammar, Phrase, ProductionId, Role, Words};
use crate::problem::{MOST_PROBLEMS, Problem};

/// The id at the start of `head`, and the strings after it, of which there may be `most`.
pub fn id_and_strings(
    declaration: &Declaration<'_>,
    most: usize,
) -> Result<(String, Vec<String>), Problem> {
    let (id, mut rest) = declaration.head.split_id();
    if !id.chars().any(char::is_alphanumeric) {
        let keyword = declaration.keyword.word();
        return Err(declaration.place.error(format!("expected an id after `{keyword}`")));
    }
    let mut strings = Vec::new();
    while let Some((string, more)) = rest.split_quoted().filter(|_| strings.len() < most) {
        strings.push(string.to_string());
        rest = more;
    }
    let help = match rest.at(0) {
        None => return Ok((id.to_string(), strings)),
        Some('“' | '„' | '‘' | '\'') => "the quotes are straight and double: `\"`",
        Some('"') => return Err(rest.error("this text in quotes is one too many")),
        Some(_) => "an id has only letters, digits, `-`, `_` and `'`",
    };
    Err(rest.error("expected a text in quotes, or the end of the line").help(help))
}

pub fn theorem(
    grammar: &Grammar,
    declaration: &Declaration<'_>,
    problems: &mut Vec<Problem>,
) -> Option<Theorem> {
    let head = id_and_strings(declaration, 2).map_err(|problem| problems.push(problem));
    let statement = statement(grammar, declaration, &[], problems)?;
    let (name, strings) = head.ok()?;
    let string = |place: usize| strings.get(place).cloned().unwrap_or_default();
    let (keyword, place) = (declaration.keyword.word(), declaration.place);
    Some(Theorem { name, keyword, label: string(0), words: string(1), statement, place })
}

pub fn definition(
    grammar: &Grammar,
    head: ProductionId,
    declaration: &Declaration<'_>,
    problems: &mut Vec<Problem>,
) -> Option<Definition> {
    let parts = grammar[head].items.iter().filter(|item| item.token.is_none());
    let parameters: Vec<String> = parts.map(|item| item.text.clone()).collect();
    let is_repeated = |&(place, name): &(usize, &String)| parameters[..place].contains(name);
    if let Some((_, name)) = parameters.iter().enumerate().find(is_repeated) {
        problems.push(declaration.head.error(format!("this head has two parts `{name}`")));
    }
    let statement = statement(grammar, declaration, &parameters, problems)?;
    Some(Definition { parameters, statement })
}

fn statement(
    grammar: &Grammar,
    declaration: &Declaration<'_>,
    parameters: &[String],
    problems: &mut Vec<Problem>,
) -> Option<Statement> {
    let lines: Vec<Text<'_>> = declaration.body.iter().map(|line| line.text()).collect();
    let Some(bar) = lines.iter().position(|&line| is_double_bar(line)) else {
        let help = "write the hypotheses, if there are any, then `===`, then the conclusions";
        let missing = declaration.place.error("this has no bar of `=` signs").help(help);
        problems.push(false_double_bar(&lines).unwrap_or(missing));
        return None;
    };
    let before = problems.len();
    let mut statement =
        Statement { hypotheses: Vec::new(), conclusions: Vec::new(), nontrivial: None };
    for (place, &line) in lines.iter().enumerate().filter(|(place, _)| *place != bar) {
        if problems.len() >= MOST_PROBLEMS {
            return None;
        }
        let added = match place < bar {
            true => hypothesis(grammar, line).map(|more| statement.hypotheses.extend(more)),
            false => add_conclusion(grammar, line, &mut statement),
        };
        problems.extend(added.err());
    }
    if problems.len() > before {
        return None;
    }
    if statement.conclusions.is_empty() {
        problems.push(lines[bar].error("a conclusion must follow this bar"));
    }
    if let Err(message) = formulas::check_size(grammar, statement.phrases()) {
        problems.push(declaration.place.error(message));
    }
    problems.extend(existential_argument(grammar, &statement, parameters));
    (problems.len() == before).then_some(statement)
}

fn hypothesis(grammar: &Grammar, line: Text<'_>) -> Result<Vec<Phrase>, Problem> {
    let word = line.to_string();
    if let Some(class) = grammar.metavariable(&word) {
        let (sort, place) = (grammar.sort_of(class), line.place());
        return Ok(vec![Phrase { form: Form::Metavariable(word, class), sort, place }]);
    }
    let formula = formulas::formula(grammar, Words::Rule, line)?;
    Ok(formula.operands(grammar, Role::And).into_iter().cloned().collect())
}

fn add_conclusion(
    grammar: &Grammar,
    line: Text<'_>,
    statement: &mut Statement,
) -> Result<(), Problem> {
    let (word, rest) = line.split_id();
    if !word.is("nontrivial") {
        statement.conclusions.push(formulas::conclusion(grammar, line)?);
        return Ok(());
    }
    match statement.nontrivial.replace(formulas::formula(grammar, Words::Rule, rest)?) {
        None => Ok(()),
        Some(_) => {
            Err(line.error("there is a `nontrivial` line already").help("join the two by `and`"))
        }
    }
}

/// A definition's hypotheses join the theorem's, so its arguments must be known there.
pub fn existential_argument(
    grammar: &Grammar,
    statement: &Statement,
    parameters: &[String],
) -> Option<Problem> {
    let universals: Vec<_> = statement.hypotheses.iter().flat_map(Phrase::metavariables).collect();
    let is_universal = |name: &str| {
        universals.iter().any(|(known, _)| *known == name)
            || parameters.iter().any(|known| known == name)
    };
    let is_definition = |line: &&Phrase| matches!(line.role(grammar), Some(Role::Definition(_)));
    statement.conclusions.iter().filter(is_definition).find_map(|line| {
        let is_fresh =
            |name: &str| super::binding::is_only_bound(grammar, name, statement.phrases());
        let mut names = line.metavariables().into_iter().map(|(name, _)| name);
        let name = names.find(|name| !is_universal(name) && !is_fresh(name))?;
        let problem =
            line.place.error(format!("`{name}` is in no hypothesis, but a definition is about it"));
        Some(
            problem.help(format!(
                "to make it universal, write `{name}` alone on a line above the bar"
            )),
        )
    })
}

/// The first definition that stands, through others, in its own body.
pub fn circular_definition(grammar: &Grammar, definitions: &[Definition]) -> Option<Problem> {
    const MOST_UNFOLDINGS: usize = 20;
    (0..definitions.len()).find_map(|first| {
        let mut waiting = vec![first];
        for _ in 0..MOST_UNFOLDINGS {
            for line in &definitions[waiting.pop()?].statement.conclusions {
                if let Some(Role::Definition(inner)) = line.role(grammar) {
                    waiting.push(inner);
                }
            }
        }
        let place = grammar[grammar.definitions[first]].place?;
        Some(
            place.error(format!("this definition rests on itself, or on {MOST_UNFOLDINGS} others")),
        )
    })
}

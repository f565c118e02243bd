//! The lines of a `language`.

use gainsay_kit::Outcome;

use super::declarations::Declaration;
use super::document::{Language, LanguageLine};
use super::formulas;
use super::text::Text;
use crate::grammar::{ClassId, Grammar, Phrase, Reader, Role, Words};
use crate::problem::Problem;

const WORDS: [&str; 6] = ["type", "value", "blame", "error", "diverges", "compare"];

pub fn language(
    grammar: &Grammar,
    declaration: &Declaration<'_>,
    problems: &mut Vec<Problem>,
) -> Language {
    let (id, root) = declaration.head.split_id();
    let class = grammar.metavariable(&root.to_string()).unwrap_or_default();
    let program = (root.to_string(), class);
    let mut language =
        Language { id: id.to_string(), program, typing: None, endings: Vec::new(), compare: None };
    for line in declaration.body {
        problems.extend(add_line(grammar, line.text(), &mut language).err());
    }
    if let Err(message) = formulas::check_size(grammar, language.phrases()) {
        problems.push(declaration.place.error(message));
    }
    problems.extend(check_comparison(grammar, &language).err());
    language
}

fn add_line(grammar: &Grammar, text: Text<'_>, language: &mut Language) -> Result<(), Problem> {
    let (word, rest) = text.split_id();
    let outcome = match word.to_string().as_str() {
        "type" if language.typing.is_none() => {
            let line = line(grammar, rest, language.program.1)?;
            line.phrase
                .as_ref()
                .ok_or_else(|| text.error("expected a type, as in `type A when …`"))?;
            language.typing = Some(line);
            return Ok(());
        }
        "compare" if language.compare.is_none() => {
            language.compare = Some(formulas::conclusion(grammar, rest)?);
            return Ok(());
        }
        "type" | "compare" => {
            return Err(word.error(format!("a language has one `{word}` line at most")));
        }
        "value" => Outcome::Value,
        "blame" => Outcome::Blame,
        "error" => Outcome::Error,
        "diverges" => Outcome::Diverges,
        other => {
            let problem =
                text.error(format!("a line of a language starts with {}", WORDS.join(", ")));
            return Err(problem.suggest(other, WORDS.into_iter()));
        }
    };
    let line = line(grammar, rest, language.program.1)?;
    if let (Outcome::Error | Outcome::Diverges, Some(phrase)) = (outcome, &line.phrase) {
        return Err(phrase.place.error(format!("`{word}` has no result: expected `when`")));
    }
    language.endings.push((outcome, line));
    Ok(())
}

/// `PHRASE when FORMULA`. A phrase that reads in several sorts has the program's, if it can.
fn line(grammar: &Grammar, text: Text<'_>, program: ClassId) -> Result<LanguageLine, Problem> {
    let (phrase, condition) = match text.split_at("when") {
        Some((phrase, condition)) => {
            (phrase, Some(formulas::formula(grammar, Words::Rule, condition)?))
        }
        None => (text, None),
    };
    if phrase.is_empty() {
        return Ok(LanguageLine { phrase: None, condition });
    }
    let reader = Reader::new(grammar, Words::Rule);
    let phrase = reader.read(phrase, program).or_else(|_| reader.read(phrase, ClassId::ANY))?;
    formulas::check(grammar, &phrase)?;
    Ok(LanguageLine { phrase: Some(phrase), condition })
}

/// The metavariables of the `compare` line that stand for the two programs.
pub fn compared_programs<'l>(
    grammar: &Grammar,
    language: &Language,
    formula: &'l Phrase,
) -> Vec<&'l str> {
    let mut programs: Vec<&str> = Vec::new();
    for (name, class) in formula.metavariables() {
        if grammar.sort_of(class) == grammar.sort_of(language.program.1)
            && !programs.contains(&name)
        {
            programs.push(name);
        }
    }
    programs
}

fn check_comparison(grammar: &Grammar, language: &Language) -> Result<(), Problem> {
    let Some(formula) = &language.compare else { return Ok(()) };
    if !matches!(formula.role(grammar), Some(Role::Definition(_))) {
        return Err(formula
            .place
            .error("`compare` needs a `definition`, such as contextual equivalence"));
    }
    match compared_programs(grammar, language, formula).len() {
        2 => Ok(()),
        _ => Err(formula.place.error("`compare` needs two metavariables of the program's sort")),
    }
}

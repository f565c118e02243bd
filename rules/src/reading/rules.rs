//! The rules of a judgment, and the clauses of a function.

use super::document::Rule;
use super::formulas;
use super::lines::Line;
use super::text::Text;
use crate::grammar::{ClassId, Grammar, Phrase, Reader, Role, Words, is_letter};
use crate::problem::{Place, Problem};

const HEAVIEST: u32 = 1000;

/// A rule whose lines are told apart, but not yet read.
struct Written<'t> {
    premises: Vec<Text<'t>>,
    conclusion: Text<'t>,
    /// From its dashes to the end of their line.
    bar: Option<Text<'t>>,
    place: Place,
}

/// The rules in `lines`. Without an `owner` they are a variant's, and may be about anything.
pub fn rules(
    grammar: &Grammar,
    owner: Option<Role>,
    lines: &[&Line],
    problems: &mut Vec<Problem>,
) -> Vec<Rule> {
    let may_be_unnamed = matches!(owner, Some(Role::Call(_)));
    let written = tell_apart(lines, may_be_unnamed, problems);
    written.iter().filter_map(|rule| read(grammar, owner, rule, problems)).collect()
}

/// The place of the dashes before a rule's name.
fn bar_of(line: Text<'_>) -> Option<usize> {
    let is_bar = |&start: &usize| {
        let stands_apart = start == 0 || line.at(start - 1) == Some(' ');
        let end = if stands_apart { line.skip(start, |c| c == '-') } else { start };
        end >= start + 3 && line.at(end).is_none_or(|c| c == ' ' || is_letter(c))
    };
    line.unquoted().filter(is_bar).last()
}

fn tell_apart<'t>(
    lines: &[&'t Line],
    may_be_unnamed: bool,
    problems: &mut Vec<Problem>,
) -> Vec<Written<'t>> {
    let mut rules = Vec::new();
    let mut loose: Vec<Text<'t>> = Vec::new();
    let mut end_loose = |loose: &mut Vec<Text<'t>>, rules: &mut Vec<Written<'t>>| {
        if let (false, Some(first)) = (may_be_unnamed, loose.first()) {
            let help = "a rule has a bar with a name, `--- NAME`, under its premises or at the end of \
                        its one line, and no blank line inside";
            problems.push(first.error("this line belongs to no rule").help(help));
            loose.clear();
        }
        rules.extend(loose.drain(..).map(|line| short_form(line, None, line.place())));
    };
    let mut unfinished = Vec::new();
    let mut lines = lines.iter().peekable();
    while let Some(line) = lines.next() {
        let text = line.text();
        let bar = bar_of(text);
        if line.follows_blank || bar.is_some_and(|start| start > 0) {
            end_loose(&mut loose, &mut rules);
        }
        match bar {
            None => loose.push(text),
            Some(0) => {
                let premises = std::mem::take(&mut loose);
                let Some(conclusion) = lines.next_if(|next| !next.follows_blank) else {
                    unfinished.push(text.error("the conclusion must follow on the next line"));
                    continue;
                };
                let conclusion = conclusion.text();
                let place = premises.first().unwrap_or(&text).place().to(conclusion.place());
                let mut rule = short_form(conclusion, Some(text), place);
                rule.premises.splice(..0, premises);
                rules.push(rule);
            }
            Some(start) => {
                rules.push(short_form(text.slice(0, start), Some(text.after(start)), text.place()));
            }
        }
    }
    end_loose(&mut loose, &mut rules);
    problems.extend(unfinished);
    rules
}

fn short_form<'t>(text: Text<'t>, bar: Option<Text<'t>>, place: Place) -> Written<'t> {
    match text.split_at("when") {
        Some((conclusion, premises)) => {
            Written { premises: vec![premises], conclusion, bar, place }
        }
        None => Written { premises: Vec::new(), conclusion: text, bar, place },
    }
}

fn read(
    grammar: &Grammar,
    owner: Option<Role>,
    written: &Written<'_>,
    problems: &mut Vec<Problem>,
) -> Option<Rule> {
    let before = problems.len();
    let label = written.bar.map(label).transpose().map_err(|problem| problems.push(problem));
    let mut premises = Vec::new();
    for &text in &written.premises {
        match formulas::formula(grammar, Words::Rule, text) {
            Ok(formula) => {
                premises.extend(formula.operands(grammar, Role::And).into_iter().cloned())
            }
            Err(problem) => problems.push(problem),
        }
    }
    let concluded = conclusion(grammar, owner, written.conclusion);
    let (owner, conclusion) = concluded.map_err(|problem| problems.push(problem)).ok()?;
    let label = label.ok()?;
    let rule = Rule {
        name: label.map(|(name, _)| name.to_string()),
        owner,
        premises,
        conclusion,
        weight: label.and_then(|(_, weight)| weight),
        place: written.place,
        name_place: label.map_or(written.place, |(name, _)| name.place()),
    };
    if let Err(message) = formulas::check_size(grammar, rule.phrases()) {
        problems.push(rule.name_place.error(message));
    }
    (problems.len() == before).then_some(rule)
}

/// The name and the weight after a bar.
fn label(bar: Text<'_>) -> Result<(Text<'_>, Option<u32>), Problem> {
    let (name, rest) = bar.after(bar.skip(0, |c| c == '-')).trim().split_id();
    if name.is_empty() {
        let problem = bar.error("this bar needs the name of its rule after it");
        return Err(problem.help("a name has letters, digits, `-`, `_` and `'`"));
    }
    if rest.is_empty() {
        return Ok((name, None));
    }
    let weight = rest.to_string().strip_prefix("@weight").and_then(|n| n.trim().parse().ok());
    match weight.filter(|&weight| weight <= HEAVIEST) {
        Some(weight) => Ok((name, Some(weight))),
        None => Err(rest.error(format!(
            "only `@weight` with a number up to {HEAVIEST} may follow the name of a rule"
        ))),
    }
}

fn conclusion(
    grammar: &Grammar,
    owner: Option<Role>,
    text: Text<'_>,
) -> Result<(Role, Phrase), Problem> {
    let mut reader = Reader::new(grammar, Words::Rule);
    reader.owner = owner;
    let phrase = reader.read(text, ClassId::CONCLUSION)?.bare().clone();
    formulas::check(grammar, &phrase)?;
    let subject = if phrase.sort == ClassId::CLAUSE { &phrase.parts()[0] } else { &phrase };
    let about = subject.role(grammar).unwrap_or(Role::Clause);
    match owner.filter(|&owner| owner != about) {
        None => Ok((about, phrase)),
        Some(owner) => {
            let [owner, about] = [owner, about].map(|role| head_of(grammar, role));
            let problem =
                text.error(format!("this is about `{about}`, but stands under `{owner}`"));
            Err(problem.help("move it under its own head, or declare that head again above it"))
        }
    }
}

/// The notation of the judgment or function `owner`.
pub fn head_of(grammar: &Grammar, owner: Role) -> String {
    grammar.head_of(owner).map(|head| grammar[head].notation()).unwrap_or_default()
}

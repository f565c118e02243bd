//! The rules of a judgment, and the clauses of a function.

use super::bars::{bar_of, loose_lines};
use super::document::Rule;
use super::formulas;
use super::lines::Line;
use super::text::Text;
use crate::grammar::{ClassId, Grammar, Phrase, Reader, Role, Words};
use crate::problem::{MOST_PROBLEMS, Place, Problem};

const NAMES: &str = "a name has only letters, digits, `-`, `_` and `'`, and no brackets around it";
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
    let mut rules = Vec::new();
    for rule in &written {
        if problems.len() >= MOST_PROBLEMS {
            break;
        }
        rules.extend(read(grammar, owner, rule, problems));
    }
    rules
}

fn tell_apart<'t>(
    lines: &[&'t Line],
    may_be_unnamed: bool,
    problems: &mut Vec<Problem>,
) -> Vec<Written<'t>> {
    let mut rules = Vec::new();
    let mut loose: Vec<Text<'t>> = Vec::new();
    let mut end_loose = |loose: &mut Vec<Text<'t>>, rules: &mut Vec<Written<'t>>| {
        if !may_be_unnamed && !loose.is_empty() {
            problems.push(loose_lines(loose));
            loose.clear();
        }
        rules.extend(loose.drain(..).map(|line| short_form(line, None, line.place())));
    };
    let mut unfinished = Vec::new();
    let mut lines = lines.iter().peekable();
    while let Some(line) = lines.next() {
        let text = line.text();
        let bar = bar_of(text);
        if let Some(start) = bar.filter(|&start| has_name_in_front(text, start)) {
            let help = format!("write `--- {}`", text.slice(0, start).trim());
            unfinished.push(text.error("the name of a rule follows its bar").help(help));
            loose.clear();
            lines.next_if(|next| !next.follows_blank);
            continue;
        }
        if line.follows_blank || bar.is_some_and(|start| start > 0) {
            end_loose(&mut loose, &mut rules);
        }
        match bar {
            None => loose.push(text),
            Some(0) => {
                let premises = std::mem::take(&mut loose);
                let Some(conclusion) = lines.next_if(|next| !next.follows_blank) else {
                    unfinished.push(text.error("the conclusion must follow on the next line"));
                    lines.next_if(|next| bar_of(next.text()).is_none());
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

/// Whether `line` is such as `T-App -----`, with its dashes at `bar`.
fn has_name_in_front(line: Text<'_>, bar: usize) -> bool {
    let (name, rest) = line.slice(0, bar).trim().split_id();
    !name.is_empty() && rest.is_empty() && line.skip(bar, |c| c == '-') == line.len()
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
        if problems.len() >= MOST_PROBLEMS {
            return None;
        }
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
        return Err(problem.help(NAMES));
    }
    if rest.is_empty() {
        return Ok((name, None));
    }
    let weight = rest.to_string().strip_prefix("@weight").and_then(|n| n.trim().parse().ok());
    match weight.filter(|&weight| weight <= HEAVIEST) {
        Some(weight) => Ok((name, Some(weight))),
        None => {
            let problem = rest.error(format!(
                "only `@weight` with a number up to {HEAVIEST} may follow the name of a rule"
            ));
            Err(match rest.split_id().0.is("when") {
                true => problem.help("`when` and its premises stand before the bar"),
                false if rest.at(0) == Some('@') => problem,
                false => problem.help(NAMES),
            })
        }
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

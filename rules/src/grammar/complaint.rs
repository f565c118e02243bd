//! Saying why a text has no reading, or two, in the file's own words.

use super::chart::{Chart, DEEPEST_NESTING, Expected, Overflow};
use super::{ClassId, Form, Grammar, Kind, Phrase, Reader, Role, Words, is_in_word};
use crate::problem::{Problem, nearest};
use crate::reading::Text;

const MOST_LISTED: usize = 8;
const LONGEST_READING: usize = 300;

pub fn overflow(text: Text<'_>, overflow: Overflow) -> Problem {
    match overflow {
        Overflow::TooDeep => text.error(format!("this is nested more than {DEEPEST_NESTING} deep")),
        Overflow::TooMany => text
            .error("this is too long, or has too many readings, to be read")
            .help("add parentheses, or give its productions levels"),
    }
}

pub fn ambiguity(grammar: &Grammar, readings: &[Phrase; 2]) -> Problem {
    let mut texts = readings.each_ref().map(|reading| with_parentheses(grammar, reading));
    if texts[0] == texts[1] {
        let (one, other) = first_difference(&readings[0], &readings[1]);
        texts = [one, other].map(|phrase| match (&phrase.form, phrase.role(grammar)) {
            (Form::Node(id, _), Some(Role::Judgment(_) | Role::Call(_) | Role::Definition(_))) => {
                format!("`{}` as in `{}`", phrase.text(grammar), grammar[*id].notation())
            }
            _ => format!("`{}` as {}", phrase.text(grammar), grammar[phrase.sort].described()),
        });
    }
    let [one, other] = texts.map(|text| gainsay_kit::abridged(text, LONGEST_READING));
    let problem = readings[0].place.error(format!("this has two readings: {one} and {other}"));
    problem.help("add parentheses, or tell the productions apart by levels or by tokens")
}

/// `phrase` with parentheses around each part that has parts.
fn with_parentheses(grammar: &Grammar, phrase: &Phrase) -> String {
    fn inner(grammar: &Grammar, whole: &Phrase) -> String {
        whole.text_with(grammar, &mut |part| {
            let is_compound = !part.parts().is_empty() && !std::ptr::eq(part, whole);
            is_compound.then(|| format!("({})", inner(grammar, part.bare())))
        })
    }
    format!("`{}`", inner(grammar, phrase.bare()))
}

fn first_difference<'p>(one: &'p Phrase, other: &'p Phrase) -> (&'p Phrase, &'p Phrase) {
    if let (Form::Node(a, parts), Form::Node(b, others)) = (&one.form, &other.form)
        && a == b
        && let Some((one, other)) = parts.iter().zip(others).find(|(a, b)| a.sort != b.sort)
    {
        return first_difference(one, other);
    }
    (one, other)
}

/// The likeliest reason first.
pub fn no_reading(chart: &Chart<'_>, wanted: ClassId) -> Problem {
    foreign_substitution(chart)
        .or_else(|| undeclared_word(chart))
        .or_else(|| open_parenthesis(chart.text))
        .or_else(|| large_number(chart))
        .or_else(|| against_levels(chart, wanted))
        .unwrap_or_else(|| unexpected(chart))
}

/// `M[V/x]` or `M[x -> V]`, as other papers write it.
fn foreign_substitution(chart: &Chart<'_>) -> Option<Problem> {
    let text = chart.text;
    let open = (0..=chart.farthest).rfind(|&place| matches!(text.at(place), Some('[' | '{')))?;
    let close = text.skip(open, |c| !matches!(c, ']' | '}'));
    let inside = text.slice(open + 1, close);
    let is_name = |word: &Text<'_>| {
        let grammar = chart.reader.grammar;
        grammar
            .metavariable(&word.to_string())
            .is_some_and(|class| grammar[class].kind == Kind::Names)
    };
    let backwards = inside.split_at("/").map(|(new, name)| (name, new));
    let forwards = ["|->", "->", "↦", "←"].iter().find_map(|arrow| inside.split_at(arrow));
    let (name, new) =
        [backwards, forwards].into_iter().flatten().find(|(name, _)| is_name(name))?;
    let problem = text.slice(open, close + 1).error("substitution is not written this way");
    (chart.farthest <= close).then(|| problem.help(format!("write `[{name} := {new}]`")))
}

fn undeclared_word(chart: &Chart<'_>) -> Option<Problem> {
    let (grammar, text) = (chart.reader.grammar, chart.text);
    if !matches!(chart.reader.words, Words::Grammar | Words::Rule) {
        return None;
    }
    let starts_word = |&place: &usize| place == 0 || !text.at(place - 1).is_some_and(is_in_word);
    let starts = (chart.farthest..text.len()).filter(starts_word);
    let mut words = starts.filter_map(|start| Some(text.slice(start, text.word_end(start)?)));
    let is_known =
        |word: &str| grammar.metavariable(word).is_some() || grammar.tokens.mention(word);
    let word = words.find(|word| !is_known(&word.to_string()))?;
    let spelt = word.to_string();
    let problem = word.error(format!("`{word}` is neither a keyword nor a metavariable"));
    if spelt == "outcome" {
        return Some(word.error("`outcome` needs a `language` that says how programs end"));
    }
    if let Some(near) = nearest(&spelt, grammar.tokens.words().into_iter()) {
        return Some(problem.help(format!("did you mean `{near}`?")));
    }
    let root = spelt.trim_end_matches('\'').trim_end_matches(|c: char| c.is_ascii_digit());
    let is_at_the_failure = word.place().start == text.after(chart.farthest).place().start;
    let roots = expected_sorts(chart).into_iter().filter(|_| is_at_the_failure).map(|sort| {
        format!("; {} is written `{}`", grammar[sort].described(), grammar[sort].roots.join("`, `"))
    });
    let roots: String = roots.take(3).collect();
    Some(problem.help(format!("no root `{root}` is declared{roots}")))
}

/// The declared sorts of which a phrase would have taken the reading further.
fn expected_sorts(chart: &Chart<'_>) -> Vec<ClassId> {
    let sorts = chart.expected.iter().filter_map(|expected| match expected {
        Expected::Phrase(sort) => Some(*sort),
        Expected::Token(..) => None,
    });
    sorts.filter(|sort| sort.index() >= ClassId::FIRST_DECLARED).collect()
}

fn open_parenthesis(text: Text<'_>) -> Option<Problem> {
    let mut open = Vec::new();
    for place in text.unquoted() {
        match text.at(place) {
            Some('(') => open.push(place),
            Some(')') if open.is_empty() => {
                return Some(text.slice(place, place + 1).error("this parenthesis closes none"));
            }
            Some(')') => open.truncate(open.len() - 1),
            _ => {}
        }
    }
    open.pop().map(|place| text.slice(place, place + 1).error("this parenthesis is not closed"))
}

fn large_number(chart: &Chart<'_>) -> Option<Problem> {
    let rest = chart.text.after(chart.farthest);
    let sign = usize::from(rest.at(0) == Some('-'));
    let number = rest.slice(0, rest.skip(sign, |c| c.is_ascii_digit()));
    let is_too_large = number.len() > sign && number.to_string().parse::<i64>().is_err();
    is_too_large.then(|| number.error("this number does not fit in 64 bits"))
}

fn against_levels(chart: &Chart<'_>, wanted: ClassId) -> Option<Problem> {
    const LONGEST_TEXT: usize = 400;
    let lenient = Reader { ignores_levels: true, ..*chart.reader };
    let text = Some(chart.text).filter(|text| text.len() <= LONGEST_TEXT)?;
    Chart::new(&lenient, text).whole_readings(wanted).first()?;
    let problem = text.error("the levels of its productions allow no reading of this");
    Some(problem.help("add parentheses: a `@none` operator does not chain"))
}

fn unexpected(chart: &Chart<'_>) -> Problem {
    let (grammar, rest) = (chart.reader.grammar, chart.text.after(chart.farthest));
    let is_symbol = |c: char| !is_in_word(c) && !" ()[]{},;".contains(c);
    let length = rest.skip(0, is_in_word).max(rest.skip(0, is_symbol)).max(1);
    let found = rest.slice(0, length);
    let word = found.to_string();
    let class = grammar.metavariable(&word).filter(|_| chart.reader.words != Words::Program);
    let description = match class {
        _ if found.is_empty() => "the end".to_owned(),
        Some(class) => format!("`{found}`, which is {}", grammar[class].described()),
        None => format!("`{found}`"),
    };
    let expected = expectations(chart);
    let problem = match expected.split_last() {
        None => found.error(format!("expected the end, found {description}")),
        Some((only, [])) => found.error(format!("expected {only}, found {description}")),
        Some((last, others)) => {
            found.error(format!("expected {} or {last}, found {description}", others.join(", ")))
        }
    };
    if let Some(mismatch) = mismatched_sides(chart) {
        return mismatch;
    }
    let keywords = grammar.tokens.words().into_iter().filter(|keyword| *keyword != word);
    if class.is_none() && !grammar.tokens.is_reserved(&word) {
        problem.suggest(&word, keywords)
    } else {
        problem
    }
}

/// Both sides of an `=` can be read, but no sort has both.
fn mismatched_sides(chart: &Chart<'_>) -> Option<Problem> {
    let (grammar, text) = (chart.reader.grammar, chart.text);
    let is_sign = |end: usize| {
        let at = text.skip_spaces(end);
        [("=", 1), ("!=", 2)]
            .into_iter()
            .find(|sign| text.has_at(at, sign.0))
            .map(|sign| at + sign.1)
    };
    let phrases =
        || chart.entries.iter().filter(|entry| grammar.includes(ClassId::ANY, entry.sort));
    let (left, sign_end) = phrases()
        .filter(|left| left.start == 0)
        .find_map(|left| Some((left, is_sign(left.end)?)))?;
    let right = phrases()
        .find(|right| (right.start, right.end) == (text.skip_spaces(sign_end), text.len()))?;
    let [left, right] = [left, right].map(|side| grammar[side.sort].described());
    Some(text.error(match left == right {
        true => "the left side of a clause must be a call of its function".to_owned(),
        false => format!("the left side is {left}, but the right side is {right}"),
    }))
}

/// What would have taken the reading further: phrases first, and the file's own tokens before the
/// built-in ones.
fn expectations(chart: &Chart<'_>) -> Vec<String> {
    let grammar = chart.reader.grammar;
    let mut ranked: Vec<(u8, String)> = Vec::new();
    for expected in &chart.expected {
        ranked.push(match *expected {
            Expected::Phrase(sort) => (0, grammar[sort].described()),
            Expected::Token(id, item) => {
                let production = &grammar[id];
                let rank = match production.role {
                    Role::Substitute | Role::Run(..) | Role::Remove | Role::Clause => continue,
                    _ if item > 1 => 1,
                    _ if production.place.is_some() => 2,
                    _ => 3,
                };
                (rank, format!("`{}`", production.items[item].text))
            }
        });
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    let mut texts: Vec<String> = Vec::new();
    for (_, text) in ranked {
        if !texts.contains(&text) && texts.len() < MOST_LISTED {
            texts.push(text);
        }
    }
    texts
}

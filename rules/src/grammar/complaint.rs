//! Saying why a text has no reading, or two, in the file's own words.

use super::chart::{Chart, DEEPEST_NESTING, Expected, Overflow};
use super::{
    ClassId, Form, Grammar, Phrase, ProductionId, Reader, Role, Words, habits, is_in_word, root_of,
};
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
    let (one, other) = first_difference(&readings[0], &readings[1]);
    if let Some(problem) = needless_production(grammar, one, other) {
        return problem;
    }
    let mut texts = readings.each_ref().map(|reading| with_parentheses(grammar, reading));
    if texts[0] == texts[1] {
        texts = [one, other].map(|phrase| match (&phrase.form, phrase.role(grammar)) {
            (Form::Node(id, _), Some(Role::Judgment(_) | Role::Call(_) | Role::Definition(_))) => {
                format!("`{}` as in `{}`", phrase.text(grammar), grammar[*id].notation())
            }
            (Form::Node(id, _), Some(Role::Constructor)) if one.sort == other.sort => {
                format!("`{}` as in `{}`", phrase.text(grammar), grammar[*id].notation())
            }
            (Form::Metavariable(name, _), _) => format!("`{name}` as a metavariable"),
            _ => format!("`{}` as {}", phrase.text(grammar), grammar[phrase.sort].described()),
        });
    }
    let [one, other] = texts.map(|text| gainsay_kit::abridged(text, LONGEST_READING));
    let problem = readings[0].place.error(format!("this has two readings: {one} and {other}"));
    problem.help("add parentheses, or tell the productions apart by levels or by tokens")
}

/// If two readings differ by a production that repeats another, the fault is in that production.
fn needless_production(grammar: &Grammar, one: &Phrase, other: &Phrase) -> Option<Problem> {
    let (&Form::Node(a, _), &Form::Node(b, _)) = (&one.form, &other.form) else { return None };
    let (first, later) = (&grammar[a.min(b)], &grammar[a.max(b)]);
    let tokens = |id: ProductionId| grammar[id].items.iter().map(|item| item.token);
    let classes = |id: ProductionId| grammar[id].parts.iter().map(|part| part.class);
    if a == b || later.role != Role::Constructor || !tokens(a).eq(tokens(b)) {
        return None;
    }
    let message = match first.role {
        Role::Group => "parentheses group in every sort, so they need no production",
        _ if first.sort == later.sort && classes(a).eq(classes(b)) => {
            "this production is declared twice"
        }
        _ => return None,
    };
    Some(later.place?.error(message))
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
        && let Some((one, other)) = parts.iter().zip(others).find(|(a, b)| differ(a, b))
    {
        return first_difference(one, other);
    }
    (one, other)
}

fn differ(one: &Phrase, other: &Phrase) -> bool {
    match (&one.form, &other.form) {
        _ if one.sort != other.sort => true,
        (Form::Node(a, parts), Form::Node(b, others)) => {
            a != b || parts.iter().zip(others).any(|(a, b)| differ(a, b))
        }
        (a, b) => std::mem::discriminant(a) != std::mem::discriminant(b),
    }
}

/// The likeliest reason first.
pub fn no_reading(chart: &Chart<'_>, wanted: ClassId) -> Problem {
    habits::foreign_substitution(chart)
        .or_else(|| habits::help(chart).map(|help| unexpected(chart).help(help)))
        .or_else(|| undeclared_word(chart))
        .or_else(|| open_bracket(chart.text, ['(', ')'], "parenthesis"))
        .or_else(|| large_number(chart))
        .or_else(|| against_levels(chart, wanted))
        .or_else(|| open_bracket(chart.text, ['[', ']'], "bracket"))
        .or_else(|| {
            let slip = habits::slip_in_grammar(chart)?;
            Some(unexpected(chart).help(&slip).caused_by(slip))
        })
        .or_else(|| misfit_replacement(chart))
        .unwrap_or_else(|| unexpected(chart))
}

fn undeclared_word(chart: &Chart<'_>) -> Option<Problem> {
    let (grammar, text) = (chart.reader.grammar, chart.text);
    if !matches!(chart.reader.words, Words::Grammar | Words::Rule) {
        return None;
    }
    let starts_word = |&place: &usize| place == 0 || !text.at(place - 1).is_some_and(is_in_word);
    let starts = (chart.farthest..text.len()).filter(starts_word);
    let mut words = starts.filter_map(|start| Some(text.slice(start, text.word_end(start)?)));
    let keywords = grammar.tokens.mentioned_words();
    let is_known = |word: &str| grammar.metavariable(word).is_some() || keywords.contains(word);
    let word = words.find(|word| !is_known(&word.to_string()))?;
    let spelt = word.to_string();
    let problem = word.error(format!("`{word}` is neither a keyword nor a metavariable"));
    if spelt == "outcome" {
        let problem = word.error("`outcome` needs a `language` that says how programs end");
        return Some(problem.caused_by(spelt));
    }
    if let Some(meant) = meant_metavariables(grammar, &spelt) {
        return Some(problem.help(format!("did you mean `{meant}`?")));
    }
    if let Some(near) = nearest(&spelt, grammar.tokens.words().into_iter()) {
        return Some(problem.help(format!("did you mean `{near}`?")));
    }
    let root = root_of(&spelt);
    let is_at_the_failure = word.place().start == text.after(chart.farthest).place().start;
    let roots = expected_sorts(chart).into_iter().filter(|_| is_at_the_failure).map(|sort| {
        format!("; {} is written `{}`", grammar[sort].described(), grammar[sort].roots.join("`, `"))
    });
    let roots: String = roots.take(3).collect();
    Some(problem.help(format!("no root `{root}` is declared{roots}")).caused_by(root))
}

/// `M1` for `M_1`, and `M N` for `MN`.
fn meant_metavariables(grammar: &Grammar, word: &str) -> Option<String> {
    const LONGEST_PAIR: usize = 8;
    let is_metavariable = |word: &str| grammar.metavariable(word).is_some();
    let joined = word.replace('_', "");
    if is_metavariable(&joined) {
        return Some(joined);
    }
    let mut splits = word.char_indices().take(LONGEST_PAIR).map(|(place, _)| word.split_at(place));
    let (one, other) =
        splits.find(|(one, other)| is_metavariable(one) && is_metavariable(other))?;
    Some(format!("{one} {other}"))
}

/// The declared sorts of which a phrase would have taken the reading further.
fn expected_sorts(chart: &Chart<'_>) -> Vec<ClassId> {
    let sorts = chart.expected.iter().filter_map(|expected| match expected {
        Expected::Phrase(sort) => Some(*sort),
        Expected::Token(..) => None,
    });
    sorts.filter(|sort| sort.index() >= ClassId::FIRST_DECLARED).collect()
}

fn open_bracket(text: Text<'_>, [opening, closing]: [char; 2], noun: &str) -> Option<Problem> {
    let error =
        |place: usize, fault| text.slice(place, place + 1).error(format!("this {noun} {fault}"));
    let mut open = Vec::new();
    for place in text.unquoted() {
        if text.at(place) == Some(opening) {
            open.push(place);
        } else if text.at(place) == Some(closing) && open.pop().is_none() {
            return Some(error(place, "closes none"));
        }
    }
    open.pop().map(|place| error(place, "is not closed"))
}

/// The reading stops after `[x := A`, and no sort has both `x` and `A`.
fn misfit_replacement(chart: &Chart<'_>) -> Option<Problem> {
    let (grammar, text) = (chart.reader.grammar, chart.text);
    let sign = (0..chart.farthest).rfind(|&place| text.has_at(place, ":="))?;
    let (name_end, new_start) = (text.slice(0, sign).trim().len(), text.skip_spaces(sign + 2));
    let mut names = chart.entries.iter().filter(|e| grammar.includes(ClassId::ANY_NAME, e.sort));
    let name = names.find(|entry| entry.end == name_end)?;
    let new = chart.entries.iter().find(|e| (e.start, e.end) == (new_start, chart.farthest))?;
    let is_closed = text.at(new.end) == Some(']');
    let is_read =
        chart.entries.iter().any(|e| e.sort == ClassId::REPLACEMENTS && e.start == name.start);
    let (old, sort) = (text.slice(name.start, name.end), grammar[new.sort].described());
    let message = format!("{sort} cannot replace `{old}`: no sort has both");
    (is_closed && !is_read).then(|| text.slice(name.start, new.end).error(message))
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
    Chart::new(&lenient, text, chart.offered).whole_readings(wanted).first()?;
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
        Some(class) => format!("`{found}`, which is {}", grammar[class].with_article()),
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
    let wants_number = grammar[left.sort].kind.is_number();
    let [left, right] = [left, right].map(|side| grammar[side.sort].described());
    if left == right {
        return Some(text.error("the left side of a clause must be a call of its function"));
    }
    let problem = text.error(format!("the left side is {left}, but the right side is {right}"));
    Some(if wants_number { problem.help("a number is computed as in `$(n + 1)`") } else { problem })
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

//! What people write out of habit from papers and other tools, and what a rule file has for it.

use gainsay_kit::abridged;

use super::chart::{Chart, Expected};
use super::{ClassId, Kind, Role, Words, is_in_word, is_letter};
use crate::problem::Problem;
use crate::reading::Text;

const LONGEST_NOTATION: usize = 100;

/// What may stand where a reading stops, and the help for it. The first that fits is given.
const HABITS: &[(&[&str], &str)] = &[
    (&["if", "where", "provided", "iff"], "the premises of a rule on one line follow `when`"),
    (&["&&", "∧", "/\\"], "write `and`"),
    (&["||", "∨", "\\/"], "write `or`"),
    (&["¬"], "write `not`"),
    (&["not in"], "write `notin`"),
    (&["<>", "/=", "=/="], "write `!=`"),
    (&["implies"], "put what is assumed above the bar, or write `not F or F'`"),
    (&["exists", "∃"], "a metavariable that is only below the bar is existential already"),
    (&["forall", "∀"], "a metavariable above the bar is universal, and may stand alone on a line"),
    (&["//", "/*", "(*", "# ", "-- "], "a comment starts with `%`"),
    (&["’", "`"], "a prime is `'`"),
    (&["[ ]", "[.]", "[·]", "[-]", "[_]"], "the hole is `[]`"),
    (&["{}"], "the empty environment is `empty`"),
];

/// Help for the place at which the readings of `chart` stop.
pub fn help(chart: &Chart<'_>) -> Option<String> {
    if chart.reader.words == Words::Program {
        return None;
    }
    let rest = chart.text.after(chart.farthest);
    let is_next = |habit: &&str| match habit.ends_with(is_letter) {
        true => rest.has_at(0, habit) && !rest.at(habit.chars().count()).is_some_and(is_in_word),
        false => rest.has_at(0, habit),
    };
    let is_own = |habit: &&str| chart.reader.grammar.tokens.is_keyword(habit.trim());
    let fits = |habit: &&str| is_next(habit) && !is_own(habit);
    let listed = HABITS.iter().find(|(habits, _)| habits.iter().any(fits));
    listed.map(|(_, help)| *help).or_else(|| by_what_precedes(chart, rest)).map(str::to_owned)
}

fn by_what_precedes(chart: &Chart<'_>, rest: Text<'_>) -> Option<&'static str> {
    let (grammar, text) = (chart.reader.grammar, chart.text);
    let before = text.slice(0, chart.farthest).trim();
    let ending_here = || chart.entries.iter().filter(|entry| entry.end == before.len());
    let follows = |test: fn(Kind) -> bool| ending_here().any(|e| test(grammar[e.sort].kind));
    let ends_formula =
        ending_here().any(|e| e.start == 0 && grammar.includes(ClassId::FORMULA, e.sort));
    let last = before.chars().last();
    let is_lookup = (rest.at(0) == Some('(') && follows(Kind::is_environment))
        || (rest.split_id().0.is("in") && follows(|kind| kind == Kind::Names));
    if last == Some('=') && rest.at(0) == Some('=') {
        Some("write one `=`")
    } else if ends_formula && (chart.farthest > before.len() + 1 || rest.at(0) == Some(',')) {
        Some("give each premise a line of its own, or join them by `and`")
    } else if matches!(rest.at(0), Some('<' | '>' | '≤' | '≥')) && follows(Kind::is_number) {
        Some("numbers are compared as in `$(n <= m)`")
    } else if is_lookup {
        Some("ask for a whole entry, as in `x:A in G`, or say `x notin G`")
    } else if rest.split_id().0.is("is") {
        Some("to say that a phrase is in a subset, write `M = V`")
    } else {
        None
    }
}

/// `M[V/x]`, `M[x -> V]` or `M{x := V}`, as other papers write it.
pub fn foreign_substitution(chart: &Chart<'_>) -> Option<Problem> {
    let (grammar, text) = (chart.reader.grammar, chart.text);
    let open = (0..=chart.farthest).rfind(|&place| matches!(text.at(place), Some('[' | '{')))?;
    let close = text.skip(open, |c| !matches!(c, ']' | '}'));
    let inside = text.slice(open + 1, close);
    let is_name = |word: &Text<'_>| {
        let class = grammar.metavariable(&word.to_string());
        class.is_some_and(|class| grammar[class].kind == Kind::Names)
    };
    let backwards = inside.split_at("/").map(|(new, name)| (name, new));
    let arrows = ["|->", "->", "↦", "←", "<-", "="].iter().map(|arrow| inside.split_at(arrow));
    let in_braces = inside.split_at(":=").filter(|_| open == chart.farthest);
    let in_braces = in_braces.filter(|_| text.at(open) == Some('{'));
    let mut ways = [backwards, in_braces].into_iter().chain(arrows).flatten();
    let (name, new) = ways.find(|(name, _)| is_name(name))?;
    let before = text.slice(
        (0..open).rfind(|&p| !text.at(p).is_some_and(is_in_word)).map_or(0, |p| p + 1),
        open,
    );
    let store = grammar
        .metavariable(&before.to_string())
        .filter(|&class| grammar[class].kind.is_environment());
    let whole = text.slice(open, close + 1);
    let problem = match store.and_then(|store| grammar.own(store, Role::Entry)) {
        Some(entry) => whole.error("an update is not written this way").help(format!(
            "extend it, as in `{before}, {}`: that drops the old entry",
            grammar[entry].notation()
        )),
        None => whole
            .error("substitution is not written this way")
            .help(format!("write `[{name} := {new}]` after the phrase")),
    };
    (chart.farthest <= close).then_some(problem)
}

/// A slip in a production, which loads but makes many texts unreadable.
pub fn slip_in_grammar(chart: &Chart<'_>) -> Option<String> {
    keyword_for_root(chart).or_else(|| unspaced_bar(chart))
}

/// The reading stops at or right after a keyword that was likely meant as a metavariable.
fn keyword_for_root(chart: &Chart<'_>) -> Option<String> {
    let grammar = chart.reader.grammar;
    let rest = chart.text.after(chart.farthest);
    chart.expected.iter().find_map(|expected| {
        let &Expected::Token(id, next) = expected else { return None };
        let production = &grammar[id];
        let is_word_for_word = rest.word_end(0).is_some() && production.looks_like_root(next);
        let last = next.checked_sub(1).filter(|&last| production.looks_like_root(last));
        let item = if is_word_for_word { next } else { last? };
        let (word, notation) =
            (&production.items[item].text, abridged(production.notation(), LONGEST_NOTATION));
        Some(format!("`{word}` in `{notation}` is a keyword, since no such root is declared"))
    })
}

fn unspaced_bar(chart: &Chart<'_>) -> Option<String> {
    let productions = chart.reader.grammar.productions.iter();
    let productions = productions.filter(|_| chart.reader.words != Words::Program);
    let production = productions.filter(|p| p.role == Role::Constructor).find(|production| {
        let is_bracketed =
            production.items.iter().any(|item| item.text.starts_with(['(', '[', '{', '<']));
        !is_bracketed && production.items.iter().any(|item| item.text == "|" && !item.is_quoted)
    })?;
    let notation = abridged(production.notation(), LONGEST_NOTATION);
    Some(format!("`{notation}` is one production: a `|` that parts two has a space on each side"))
}

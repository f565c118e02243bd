//! The bars of rules and theorems, and help for lines that were meant to have one.

use super::declarations::Keyword;
use super::text::Text;
use crate::grammar::is_letter;
use crate::problem::Problem;

const FALSE_BARS: [&str; 6] = ["--", "==", "__", "—", "–", "─"];

/// The place of the dashes before a rule's name.
pub fn bar_of(line: Text<'_>) -> Option<usize> {
    let is_bar = |&start: &usize| {
        let stands_apart = start == 0 || line.at(start - 1) == Some(' ');
        let end = if stands_apart { line.skip(start, |c| c == '-') } else { start };
        end >= start + 3 && line.at(end).is_none_or(|c| c == ' ' || is_letter(c))
    };
    line.unquoted().filter(is_bar).last()
}

pub fn is_double_bar(line: Text<'_>) -> bool {
    line.len() >= 3 && line.chars().all(|c| c == '=')
}

/// The first run of strokes in `line` that stands apart, as a bar does.
fn false_bar(line: Text<'_>) -> Option<Text<'_>> {
    let starts = (0..line.len()).filter(|&start| start == 0 || line.at(start - 1) == Some(' '));
    starts.map(|start| line.slice(start, line.skip(start, |c| c != ' '))).find(|word| {
        let is_even = word.chars().all(|c| Some(c) == word.at(0));
        is_even && !word.is("==") && FALSE_BARS.iter().any(|bar| word.has_at(0, bar))
    })
}

/// The error for `lines`, of which there is at least one, that no bar ends.
pub fn loose_lines(lines: &[Text<'_>]) -> Problem {
    let problem = lines[0].error("this line belongs to no rule");
    let word = lines[0].split_id().0;
    if Keyword::of(word).is_some() {
        return problem.help(format!("if it starts a `{word}`, move it to the first column"));
    }
    if let Some(bar) = lines.iter().find_map(|&line| false_bar(line)) {
        return bar.error("the bar of a rule is three or more `-`");
    }
    let count = |bracket: char| lines[0].chars().filter(|&c| c == bracket).count();
    if lines[0].split_at("$(").is_some() && count('(') > count(')') {
        return problem.help("`%` starts a comment; the remainder is `mod`");
    }
    problem.help(match word.is("drop") {
        true => "`drop` takes one name: give each a line",
        false => {
            "a rule has a bar with a name, `--- NAME`, under its premises or at the end of its one \
             line, and no blank line inside"
        }
    })
}

/// The error for the line among `lines` that was meant as the bar of a theorem, if one was.
pub fn false_double_bar(lines: &[Text<'_>]) -> Option<Problem> {
    let line = lines.iter().find(|line| FALSE_BARS.iter().any(|bar| line.has_at(0, bar)))?;
    Some(line.error("the bar here is three or more `=`, alone on their line"))
}

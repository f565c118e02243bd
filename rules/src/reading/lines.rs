//! A source as lines: without comments, and with continuations joined.

use super::text::{Glyph, Text, glyphs};
use crate::problem::Problem;

const CONTINUING_WORDS: [&str; 4] = ["or", "and", "when", "given"];
const TAB_WIDTH: usize = 8;

pub struct Line {
    source: usize,
    glyphs: Vec<Glyph>,
    pub indent: usize,
    /// Whether a blank line stands before it.
    pub follows_blank: bool,
}

impl Line {
    pub fn text(&self) -> Text<'_> {
        Text::new(self.source, &self.glyphs).trim()
    }
}

/// The lines of `text` that say something.
pub fn lines(source: usize, text: &str, problems: &mut Vec<Problem>) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    let (mut follows_blank, mut is_open) = (false, false);
    for (offset, raw) in raw_lines(text) {
        let mut glyphs = glyphs(raw, offset);
        if Text::new(source, &glyphs).trim().is_empty() {
            (follows_blank, is_open) = (true, false);
            continue;
        }
        cut_comment(source, &mut glyphs, problems);
        let text = Text::new(source, &glyphs).trim();
        if text.is_empty() {
            continue;
        }
        let first_word = text.slice(0, text.word_end(0).unwrap_or(0));
        let starts_as_continuation = CONTINUING_WORDS.iter().any(|word| first_word.is(word));
        let continues = is_open || (starts_as_continuation && !follows_blank);
        is_open = cut_backslash(&mut glyphs);
        match lines.last_mut() {
            Some(last) if continues => {
                last.glyphs.extend(last.glyphs.last().map(|glyph| glyph.blanked()));
                last.glyphs.extend(glyphs);
            }
            _ => lines.push(Line { source, glyphs, indent: indent_of(raw), follows_blank }),
        }
        follows_blank = false;
    }
    lines
}

/// Each line with the byte at which it starts, under any line ending.
fn raw_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let without_mark = text.trim_start_matches('\u{feff}');
    let lines = without_mark.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    lines.map(move |line| (line.as_ptr().addr() - text.as_ptr().addr(), line))
}

fn indent_of(line: &str) -> usize {
    let spaces = line.chars().take_while(|c| c.is_whitespace());
    spaces
        .fold(0, |width, c| if c == '\t' { (width / TAB_WIDTH + 1) * TAB_WIDTH } else { width + 1 })
}

fn cut_comment(source: usize, glyphs: &mut Vec<Glyph>, problems: &mut Vec<Problem>) {
    let text = Text::new(source, glyphs);
    let end = text.unquoted().find(|&place| text.at(place) == Some('%')).unwrap_or(text.len());
    let quotes: Vec<usize> = (0..end).filter(|&place| text.at(place) == Some('"')).collect();
    if let (1, Some(&last)) = (quotes.len() % 2, quotes.last()) {
        problems.push(text.after(last).error("this quote is not closed on its line"));
        glyphs.truncate(last);
    }
    glyphs.truncate(end);
}

/// Says whether the line ended in a backslash.
fn cut_backslash(glyphs: &mut [Glyph]) -> bool {
    let last = glyphs.iter_mut().rfind(|glyph| glyph.char != ' ');
    let Some(last) = last.filter(|glyph| glyph.char == '\\') else { return false };
    *last = last.blanked();
    true
}

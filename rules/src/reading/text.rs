//! Pieces of a source that know their places.

use std::fmt;

use crate::grammar::{is_in_word, is_letter};
use crate::problem::{Place, Problem};

/// A character in its plain spelling, and the bytes of the source that it stands for.
#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub char: char,
    start: u32,
    end: u32,
}

/// The characters of `text`, which starts at the byte `offset` of its source.
pub fn glyphs(text: &str, offset: usize) -> Vec<Glyph> {
    let glyph = |(start, c): (usize, char)| Glyph {
        char: plain(c),
        start: (offset + start) as u32,
        end: (offset + start + c.len_utf8()) as u32,
    };
    text.char_indices().map(glyph).collect()
}

fn plain(c: char) -> char {
    match c {
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        '′' => '\'',
        '\u{feff}' | '\u{200b}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

impl Glyph {
    /// A space that stands where this does.
    pub fn blanked(self) -> Glyph {
        Glyph { char: ' ', ..self }
    }
}

#[derive(Clone, Copy)]
pub struct Text<'t> {
    source: usize,
    glyphs: &'t [Glyph],
    /// Where it stands if it is empty.
    offset: u32,
}

impl<'t> Text<'t> {
    pub fn new(source: usize, glyphs: &'t [Glyph]) -> Text<'t> {
        Text { source, glyphs, offset: glyphs.first().map_or(0, |glyph| glyph.start) }
    }

    pub fn len(self) -> usize {
        self.glyphs.len()
    }

    pub fn is_empty(self) -> bool {
        self.glyphs.is_empty()
    }

    #[inline]
    pub fn at(self, place: usize) -> Option<char> {
        self.glyphs.get(place).map(|glyph| glyph.char)
    }

    pub fn chars(self) -> impl Iterator<Item = char> + 't {
        self.glyphs.iter().map(|glyph| glyph.char)
    }

    pub fn slice(self, start: usize, end: usize) -> Text<'t> {
        let (start, end) = (start.min(self.len()), end.min(self.len()));
        let offset = start.checked_sub(1).map_or(self.offset, |last| self.glyphs[last].end);
        Text { glyphs: &self.glyphs[start..end.max(start)], offset, ..self }
    }

    pub fn after(self, start: usize) -> Text<'t> {
        self.slice(start, self.len())
    }

    pub fn place(self) -> Place {
        let start = self.glyphs.first().map_or(self.offset, |glyph| glyph.start);
        let end = self.glyphs.last().map_or(self.offset, |glyph| glyph.end);
        Place { source: self.source, start: start as usize, end: end as usize }
    }

    pub fn error(self, message: impl Into<String>) -> Problem {
        self.place().error(message)
    }

    /// The first place from `start` on whose character does not pass `test`.
    #[inline]
    pub fn skip(self, start: usize, test: impl Fn(char) -> bool) -> usize {
        let rest = self.glyphs.get(start..).unwrap_or_default();
        start + rest.iter().take_while(|glyph| test(glyph.char)).count()
    }

    #[inline]
    pub fn skip_spaces(self, start: usize) -> usize {
        self.skip(start, |c| c == ' ')
    }

    pub fn trim(self) -> Text<'t> {
        let spaces = self.glyphs.iter().rev().take_while(|glyph| glyph.char == ' ').count();
        let text = self.slice(0, self.len() - spaces);
        text.after(text.skip_spaces(0))
    }

    pub fn has_at(self, place: usize, text: &str) -> bool {
        text.chars().enumerate().all(|(step, c)| self.at(place + step) == Some(c))
    }

    pub fn is(self, text: &str) -> bool {
        self.chars().eq(text.chars())
    }

    /// The end of the word that starts at `start`, if one does.
    pub fn word_end(self, start: usize) -> Option<usize> {
        is_letter(self.at(start)?).then(|| self.skip(start, is_in_word))
    }

    /// The places that are outside of quotes.
    pub fn unquoted(self) -> impl Iterator<Item = usize> + 't {
        let mut is_quoted = false;
        self.chars().enumerate().filter_map(move |(place, c)| {
            is_quoted ^= c == '"';
            (!is_quoted && c != '"').then_some(place)
        })
    }

    /// What stands before and after the first `token` that is outside of quotes. If `token` is a
    /// word, it must be a whole one.
    pub fn split_at(self, token: &str) -> Option<(Text<'t>, Text<'t>)> {
        let length = token.chars().count();
        let is_border = |place: Option<usize>| {
            !token.starts_with(is_letter) || !place.and_then(|p| self.at(p)).is_some_and(is_in_word)
        };
        let place = self.unquoted().find(|&place| {
            self.has_at(place, token)
                && is_border(place.checked_sub(1))
                && is_border(Some(place + length))
        })?;
        Some((self.slice(0, place).trim(), self.after(place + length).trim()))
    }

    /// The id or name that it starts with, which may be empty, and the rest.
    pub fn split_id(self) -> (Text<'t>, Text<'t>) {
        let end = self.skip(0, |c| c.is_alphanumeric() || matches!(c, '-' | '_' | '\''));
        (self.slice(0, end), self.after(end).trim())
    }

    /// What is in the quotes that it starts with, and the rest.
    pub fn split_quoted(self) -> Option<(Text<'t>, Text<'t>)> {
        let end = self.skip(1, |c| c != '"');
        let is_quoted = self.at(0) == Some('"') && end < self.len();
        is_quoted.then(|| (self.slice(1, end), self.after(end + 1).trim()))
    }

    /// The pieces between its commas.
    pub fn split_commas(self) -> Vec<Text<'t>> {
        let (mut pieces, mut rest) = (Vec::new(), self.trim());
        while let Some((piece, more)) = rest.split_at(",") {
            pieces.push(piece);
            rest = more;
        }
        pieces.push(rest);
        pieces
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|c| fmt::Write::write_char(f, c))
    }
}

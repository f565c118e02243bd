//! Tokens, by a table for each language.

/// The tokens of a language, besides names and numerals. `--` starts a comment in all languages.
pub struct Lexicon {
    /// Punctuation and operators. The longest one that matches is taken.
    pub symbols: &'static [&'static str],
    /// Words that are not names.
    pub reserved: &'static [&'static str],
    /// The paper's symbols, each with the symbol or word that it stands for.
    pub aliases: &'static [(char, &'static str)],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Number,
    Symbol,
    /// A character that starts no token.
    Stray,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub start: usize,
    pub end: usize,
}

/// Room for so many is taken at once.
const USUAL_TOKENS: usize = 64;

impl Lexicon {
    pub(super) fn tokens<'t>(&self, text: &'t str) -> Vec<Token<'t>> {
        let mut tokens = Vec::with_capacity(text.len().min(USUAL_TOKENS) + 1);
        let mut start = 0;
        let mut last_end = 0;
        while let Some(first) = text[start..].chars().next() {
            let rest = &text[start..];
            if first.is_whitespace() || matches!(first, '\u{feff}' | '\u{200b}') {
                start += first.len_utf8();
            } else if rest.starts_with("--") {
                start += rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else {
                let (kind, text, length) = self.token(first, rest);
                last_end = start + length;
                tokens.push(Token { kind, text, start, end: last_end });
                start = last_end;
            }
        }
        tokens.push(Token { kind: Kind::End, text: "", start: last_end, end: last_end });
        tokens
    }

    /// The token at the front of `rest`: its kind, its ASCII text, and how many bytes it takes.
    fn token<'t>(&self, first: char, rest: &'t str) -> (Kind, &'t str, usize) {
        let run = |kind: Kind, continues: fn(u8) -> bool| {
            let length = rest.bytes().position(|byte| !continues(byte)).unwrap_or(rest.len());
            (kind, &rest[..length], length)
        };
        if first.is_ascii_digit() {
            return run(Kind::Number, |c| c.is_ascii_digit());
        }
        if first.is_ascii_alphabetic() || first == '_' {
            return run(Kind::Word, |c| c.is_ascii_alphanumeric() || matches!(c, b'_' | b'\''));
        }
        if let Some(&(_, text)) = self.aliases.iter().find(|(alias, _)| *alias == first) {
            let is_word = text.starts_with(|c: char| c.is_ascii_alphabetic());
            return (if is_word { Kind::Word } else { Kind::Symbol }, text, first.len_utf8());
        }
        // Symbols are so short that a loop is much quicker than the `memcmp` of `starts_with`.
        let is_next = |symbol: &&&str| {
            symbol.len() <= rest.len() && symbol.bytes().zip(rest.bytes()).all(|(a, b)| a == b)
        };
        match self.symbols.iter().filter(is_next).max_by_key(|symbol| symbol.len()) {
            Some(symbol) => (Kind::Symbol, symbol, symbol.len()),
            None => (Kind::Stray, &rest[..first.len_utf8()], first.len_utf8()),
        }
    }
}

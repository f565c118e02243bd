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
        let is_lone = self.lone_brackets();
        let mut start = 0;
        while let Some(&byte) = text.as_bytes().get(start) {
            if byte == b' ' {
                start += 1;
                continue;
            }
            let rest = &text[start..];
            if is_lone[usize::from(byte)] {
                tokens.push(Token { kind: Kind::Symbol, text: &rest[..1], start, end: start + 1 });
                start += 1;
                continue;
            }
            let Some(first) = rest.chars().next() else { break };
            if first.is_whitespace() || matches!(first, '\u{feff}' | '\u{200b}') {
                start += first.len_utf8();
            } else if rest.starts_with("--") {
                start += rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else {
                let (kind, text, length) = self.token(first, rest);
                tokens.push(Token { kind, text, start, end: start + length });
                start += length;
            }
        }
        let last_end = tokens.last().map_or(0, |last| last.end);
        tokens.push(Token { kind: Kind::End, text: "", start: last_end, end: last_end });
        tokens
    }

    /// For each byte, whether it is a bracket that is a token whatever follows it. Most tokens are.
    fn lone_brackets(&self) -> [bool; 256] {
        let mut is_lone = [false; 256];
        for symbol in self.symbols {
            if let &[byte @ (b'(' | b')' | b'[' | b']')] = symbol.as_bytes() {
                is_lone[usize::from(byte)] = true;
            }
        }
        for symbol in self.symbols.iter().filter(|symbol| symbol.len() > 1) {
            is_lone[usize::from(symbol.as_bytes()[0])] = false;
        }
        for (alias, _) in self.aliases.iter().filter(|(alias, _)| alias.is_ascii()) {
            is_lone[*alias as usize] = false;
        }
        is_lone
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
        match self.longest_symbol(rest.as_bytes()) {
            "" => (Kind::Stray, &rest[..first.len_utf8()], first.len_utf8()),
            symbol => (Kind::Symbol, symbol, symbol.len()),
        }
    }

    /// The longest symbol that `rest` starts with, or else the empty text.
    fn longest_symbol(&self, rest: &[u8]) -> &'static str {
        let mut longest = "";
        for symbol in self.symbols {
            // The first byte mostly decides, and is much quicker than a `memcmp`.
            if symbol.as_bytes().first() == rest.first()
                && symbol.len() > longest.len()
                && (symbol.len() == 1 || rest.starts_with(symbol.as_bytes()))
            {
                longest = symbol;
            }
        }
        longest
    }
}

//! The frame of a recursive-descent parser.

use smallvec::SmallVec;

use super::lexer::{Kind, Token};
use crate::{Diagnostic, Lexicon, Name, Session, Sort, Span, abridged};

/// The longest text that a parser reads.
pub const MAX_TEXT_BYTES: usize = 1 << 20;

/// The deepest nesting that a parser accepts, in brackets or in levels of the syntax tree.
pub const MAX_NESTING: usize = 5000;

/// Reads the whole of `text` with `read`.
pub fn parse<'a, T>(
    session: &'a Session,
    lexicon: &'static Lexicon,
    text: &str,
    read: impl FnOnce(&mut Parser<'a, '_>) -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    if text.len() > MAX_TEXT_BYTES {
        let message = format!("the text has {} bytes; the limit is {MAX_TEXT_BYTES}", text.len());
        return Err(Diagnostic::syntax(message, session.span(0, 0)));
    }
    let tokens = lexicon.tokens(text);
    let mut parser = Parser { session, lexicon, tokens, at: 0, depth: 0, heights: SmallVec::new() };
    let result = read(&mut parser)?;
    if parser.at_end() { Ok(result) } else { Err(parser.expected("the end of the text")) }
}

/// A place in a list of tokens. Tokens are named by their ASCII text.
pub struct Parser<'a, 't> {
    /// The session whose arena holds the result.
    pub session: &'a Session,
    lexicon: &'static Lexicon,
    tokens: Vec<Token<'t>>,
    at: usize,
    depth: usize,
    /// The first token and the height of each finished node that has no parent yet.
    heights: SmallVec<[(usize, usize); 16]>,
}

impl<'a, 't> Parser<'a, 't> {
    #[inline]
    fn token(&self, ahead: usize) -> Token<'t> {
        self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    /// The text of the next token, which is empty at the end.
    #[inline]
    pub fn peek(&self) -> &'t str {
        self.peek_ahead(0)
    }

    /// The text of the token that comes `ahead` after the next.
    #[inline]
    pub fn peek_ahead(&self, ahead: usize) -> &'t str {
        self.token(ahead).text
    }

    /// Whether the next token and the one after it have no space between them.
    pub fn touches_next(&self) -> bool {
        self.token(0).end == self.token(1).start
    }

    /// Whether all tokens are read.
    #[inline]
    pub fn at_end(&self) -> bool {
        self.token(0).kind == Kind::End
    }

    /// Whether the next token is a numeral.
    #[inline]
    pub fn at_number(&self) -> bool {
        self.token(0).kind == Kind::Number
    }

    /// Whether the next token is a word that is not reserved, in either letter case.
    pub fn at_word(&self) -> bool {
        self.token(0).kind == Kind::Word && !self.lexicon.reserved.contains(&self.peek())
    }

    /// Whether the next token can be a variable: a word that starts with no capital.
    pub fn at_name(&self) -> bool {
        self.at_word() && !self.peek().starts_with(|c: char| c.is_ascii_uppercase())
    }

    /// Takes the next token, whatever it is.
    #[inline]
    pub fn advance(&mut self) -> &'t str {
        let text = self.peek();
        self.at += usize::from(!self.at_end());
        text
    }

    /// Takes the next token if it is `text`.
    #[inline]
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.peek() == text;
        if found {
            self.advance();
        }
        found
    }

    /// Takes the next token, which must be `text`.
    #[inline]
    pub fn expect(&mut self, text: &str) -> Result<(), Diagnostic> {
        if self.eat(text) { Ok(()) } else { Err(self.expected_token(text)) }
    }

    #[cold]
    fn expected_token(&self, text: &str) -> Diagnostic {
        self.expected(&format!("`{text}`"))
    }

    /// Takes a variable or a label.
    pub fn name(&mut self) -> Result<Name, Diagnostic> {
        if self.at_name() { self.word() } else { Err(self.expected("a name")) }
    }

    /// Takes a word that is not reserved, in either letter case.
    pub fn word(&mut self) -> Result<Name, Diagnostic> {
        if !self.at_word() {
            return Err(self.expected("a name"));
        }
        let name = Name::new(self.advance());
        self.session.reserve(name);
        Ok(name)
    }

    /// Takes a numeral below 2^64.
    pub fn natural(&mut self) -> Result<u64, Diagnostic> {
        self.numeral("")
    }

    /// Takes a numeral, perhaps after a `-`, that fits in 64 signed bits.
    pub fn integer(&mut self) -> Result<i64, Diagnostic> {
        let sign = if self.eat("-") { "-" } else { "" };
        self.numeral(sign)
    }

    fn numeral<N: std::str::FromStr>(&mut self, sign: &str) -> Result<N, Diagnostic> {
        if !self.at_number() {
            return Err(self.expected("a number"));
        }
        let start = self.position();
        let digits = self.advance();
        let number = if sign.is_empty() { digits.parse() } else { [sign, digits].concat().parse() };
        number.map_err(|_| self.error_from(start, "this number does not fit in 64 bits"))
    }

    /// Reads `inside` between the tokens `open` and `close`.
    #[inline]
    pub fn between<T>(
        &mut self,
        open: &str,
        close: &str,
        inside: impl FnOnce(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        self.expect(open)?;
        let result = self.nested(inside)?;
        self.expect(close)?;
        Ok(result)
    }

    /// Reads one or more of `item`, with `separator` between them. The shrinker may drop any.
    pub fn list<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        let mut items = Vec::new();
        loop {
            let start = self.position();
            items.push(item(self)?);
            if !self.eat(separator) {
                if items.len() > 1 {
                    self.phrase(&Sort::OPTIONAL, start - 1);
                }
                return Ok(items);
            }
            self.phrase(&Sort::OPTIONAL, start);
        }
    }

    /// Reads `inside` one level deeper. Every cycle of a grammar must pass through this, or
    /// through [`Parser::between`], so that no text can overflow the stack.
    pub fn nested<T>(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        // One level of the text may pass through both `between` and `nested`.
        if self.depth >= 2 * MAX_NESTING + 2 {
            return Err(self.too_deep(self.at));
        }
        self.depth += 1;
        let result = inside(self);
        self.depth -= 1;
        result
    }

    /// Where the parser is, for [`Parser::node`] and [`Parser::rewind`].
    #[inline]
    pub fn position(&self) -> usize {
        self.at
    }

    /// Goes back to an earlier position. Nested uses can take exponential time: prefer lookahead.
    pub fn rewind(&mut self, position: usize) {
        self.at = position;
        self.adopt_nodes(position);
    }

    /// Puts `value`, which was read from `start` up to here, in the arena and notes its place.
    pub fn node<T: Copy>(
        &mut self,
        sort: &'static Sort,
        start: usize,
        value: T,
    ) -> Result<&'a T, Diagnostic> {
        let height = self.adopt_nodes(start) + 1;
        if height > MAX_NESTING {
            return Err(self.too_deep(self.at.saturating_sub(1)));
        }
        self.heights.push((start, height));
        let node = self.session.alloc(value);
        if self.session.notes.is_some() {
            let address = std::ptr::from_ref(node).addr();
            self.session.record_phrase(sort, self.span_from(start), Some(address));
        }
        Ok(node)
    }

    /// Notes that the text from `start` up to here is a phrase, though not a node.
    pub fn phrase(&self, sort: &'static Sort, start: usize) {
        self.session.record_phrase(sort, self.span_from(start), None);
    }

    /// Removes the nodes from `start` on, and gives the height of the tallest.
    #[inline]
    fn adopt_nodes(&mut self, start: usize) -> usize {
        let mut tallest = 0;
        while let Some(&(first, height)) = self.heights.last()
            && first >= start
        {
            self.heights.pop();
            tallest = tallest.max(height);
        }
        tallest
    }

    #[inline]
    fn span_from(&self, start: usize) -> Span {
        let last = self.at.saturating_sub(1).max(start);
        self.session.span(self.tokens[start].start, self.tokens[last].end)
    }

    fn too_deep(&self, at: usize) -> Diagnostic {
        self.error_from(at, &format!("the text is nested more than {MAX_NESTING} deep"))
    }

    /// An error about the text from `start` up to here.
    pub fn error_from(&self, start: usize, message: &str) -> Diagnostic {
        Diagnostic::syntax(message.to_owned(), self.span_from(start))
    }

    /// An error that says `what` should have come next.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let token = self.token(0);
        let message = match (token.kind, token.text.chars().next()) {
            (Kind::Stray, Some(c)) => {
                format!("unexpected character {c:?} (U+{:04X}); expected {what}", u32::from(c))
            }
            (Kind::End, _) => format!("expected {what}, found the end of the text"),
            _ => format!("expected {what}, found `{}`", abridged(token.text, 40)),
        };
        self.error_from(self.at, &message)
    }
}

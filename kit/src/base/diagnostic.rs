//! Why a text is not a program, or not a well-typed one.

use std::fmt;

/// A range of bytes in one of the texts that a session has parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// Which text: its place among the inputs of the case. One that was read in `Session::aside`
    /// has a place past them all.
    pub text: usize,
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

/// A syntax error, a type error, or a hypothesis that does not hold.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    message: String,
    rule: Option<&'static str>,
    span: Option<Span>,
    syntax: bool,
}

impl Diagnostic {
    /// An error with no place. In a check, `Session::error` is cheaper.
    pub fn new(message: impl Into<String>) -> Diagnostic {
        Diagnostic(Box::new(Details {
            message: message.into(),
            rule: None,
            span: None,
            syntax: false,
        }))
    }

    pub(crate) fn syntax(message: String, span: Span) -> Diagnostic {
        Diagnostic(Box::new(Details { message, rule: None, span: Some(span), syntax: true }))
    }

    /// Names the rule that failed, unless an inner rule already has.
    pub fn in_rule(mut self, rule: &'static str) -> Diagnostic {
        self.0.rule.get_or_insert(rule);
        self
    }

    /// Gives the place, unless a narrower one is known.
    pub fn at(mut self, span: Option<Span>) -> Diagnostic {
        self.0.span = self.0.span.or(span);
        self
    }

    /// What is wrong. It may be empty in a session that does not explain.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The rule or hypothesis that failed.
    pub fn rule(&self) -> Option<&'static str> {
        self.0.rule
    }

    /// Where in the text it is.
    pub fn span(&self) -> Option<Span> {
        self.0.span
    }

    /// Whether the text did not even parse.
    pub fn is_syntax(&self) -> bool {
        self.0.syntax
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.rule(), self.message()) {
            (Some(rule), "") => write!(f, "{rule} fails"),
            (Some(rule), message) => write!(f, "{rule}: {message}"),
            (None, message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Diagnostic {}

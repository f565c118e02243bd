//! How runs end.

use std::fmt;

use crate::Name;

/// What can be seen of a run from outside.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Observation {
    /// A value, and what it is if it is first-order data.
    Value(Option<Datum>),
    /// A failed check, with the label that it blames.
    Blame(Name),
    /// An error without a label.
    Error,
    /// No value, and no rule applies.
    Stuck,
    /// Shown never to end.
    Diverges,
    /// Not known: the run used up its fuel, or outgrew the size limit.
    OutOfFuel,
    /// A failed check, in a language whose blame has no labels.
    Unlabelled,
}

/// First-order data.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Datum {
    /// A signed integer.
    Int(i64),
    /// A natural number.
    Nat(u64),
    /// `true` or `false`.
    Bool(bool),
    /// Any other constant.
    Word(&'static str),
    /// Compound data, in concrete syntax.
    Text(String),
}

/// The kind of an [`Observation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A value.
    Value,
    /// A failed check with a label.
    Blame,
    /// An error without a label.
    Error,
    /// No value, and no rule applies.
    Stuck,
    /// Shown never to end.
    Diverges,
    /// Not known.
    OutOfFuel,
}

impl Outcome {
    /// Every outcome, in the order of the discriminants.
    pub const ALL: [Outcome; 6] = {
        use Outcome::*;
        [Value, Blame, Error, Stuck, Diverges, OutOfFuel]
    };

    /// The word for it in JSON.
    pub fn word(self) -> &'static str {
        ["value", "blame", "error", "stuck", "diverges", "out-of-fuel"][self as usize]
    }
}

impl Observation {
    /// The kind of ending, without its result.
    pub fn outcome(&self) -> Outcome {
        match self {
            Observation::Value(_) => Outcome::Value,
            Observation::Blame(_) | Observation::Unlabelled => Outcome::Blame,
            Observation::Error => Outcome::Error,
            Observation::Stuck => Outcome::Stuck,
            Observation::Diverges => Outcome::Diverges,
            Observation::OutOfFuel => Outcome::OutOfFuel,
        }
    }

    /// The first-order value or the blame label.
    pub fn result(&self) -> Option<String> {
        match self {
            Observation::Value(datum) => datum.as_ref().map(Datum::to_string),
            Observation::Blame(label) => Some(label.to_string()),
            _ => None,
        }
    }
}

impl fmt::Display for Observation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.outcome().word())?;
        self.result().map_or(Ok(()), |result| write!(f, " {result}"))
    }
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Datum::Int(n) => n.fmt(f),
            Datum::Nat(n) => n.fmt(f),
            Datum::Bool(b) => b.fmt(f),
            Datum::Word(word) => f.write_str(word),
            Datum::Text(text) => f.write_str(text),
        }
    }
}

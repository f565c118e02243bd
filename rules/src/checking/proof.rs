//! The shape of a derivation, as a hint for finding it again: `T-App(T-Abs(T-Var), T-Int)`.

use std::fmt;

use smallvec::SmallVec;

use super::agenda::{Agenda, By, Inference};
use crate::problem::Problem;
use crate::reading::Text;
use crate::terms::Terms;

const AXIOM: &str = "[]";
const DEEPEST_HINT: usize = 2000;

#[derive(Clone, Copy)]
pub struct Hint<'a> {
    pub rule: &'a str,
    /// One for each premise that is a judgment. `None`, written `_`, leaves it to the search.
    pub premises: &'a [Option<&'a Hint<'a>>],
}

impl<'a> Hint<'a> {
    pub fn is_axiom(&self) -> bool {
        self.rule == AXIOM
    }

    /// The hints for the hypotheses of what `agenda` has derived.
    pub fn of_hypotheses(terms: &Terms<'a>, agenda: &Agenda<'a>) -> &'a [Option<&'a Hint<'a>>] {
        let log = &agenda.log;
        let mut premises: Vec<Vec<usize>> = vec![Vec::new(); log.len()];
        let mut hypotheses = Vec::new();
        for (place, inference) in log.iter().enumerate() {
            let parent = inference.task.origin.inference;
            parent.map_or(&mut hypotheses, |parent| &mut premises[parent]).push(place);
        }
        Tree { terms, log, premises }.hints(&hypotheses)
    }

    /// Reads hints with `;` between them.
    pub fn read_all(
        terms: &Terms<'a>,
        text: Text<'_>,
    ) -> Result<&'a [Option<&'a Hint<'a>>], Problem> {
        match read_list(terms, text.trim(), ';', 0)? {
            (hints, rest) if rest.is_empty() => Ok(hints),
            (_, rest) => Err(rest.error("expected `;` or the end of the proof")),
        }
    }

    pub fn print_all(hints: &[Option<&Hint<'_>>]) -> String {
        hints.iter().map(|hint| Shown(*hint).to_string()).collect::<Vec<String>>().join("; ")
    }
}

pub type Hints<'a> = &'a [Option<&'a Hint<'a>>];

/// A log, with the places of each inference's premises.
struct Tree<'t, 'a> {
    terms: &'t Terms<'a>,
    log: &'t [Inference<'a>],
    premises: Vec<Vec<usize>>,
}

impl<'a> Tree<'_, 'a> {
    /// The hints for the premises at `places`, in the order in which they are written.
    fn hints(&self, places: &[usize]) -> Hints<'a> {
        let mut hints: SmallVec<[Option<&'a Hint<'a>>; 4]> = SmallVec::new();
        for &place in places {
            if let Some(ordinal) = self.log[place].task.goal.and_then(|goal| goal.ordinal) {
                hints.resize(hints.len().max(ordinal + 1), None);
                hints[ordinal] = self.hint(place);
            }
        }
        self.terms.slice(&hints)
    }

    fn hint(&self, place: usize) -> Option<&'a Hint<'a>> {
        let rule = match self.log[place].by {
            By::Rule(rule) => rule.name,
            By::Axiom => AXIOM,
            By::Outward => return self.hint(*self.premises[place].last()?),
            By::Earlier(earlier) => return self.hint(earlier),
            By::Compiled(_) | By::Run { .. } => return None,
        };
        Some(self.terms.alloc(Hint { rule, premises: self.hints(&self.premises[place]) }))
    }
}

fn read_list<'a, 't>(
    terms: &Terms<'a>,
    mut text: Text<'t>,
    separator: char,
    depth: usize,
) -> Result<(Hints<'a>, Text<'t>), Problem> {
    let mut hints = Vec::new();
    loop {
        let (name, mut rest) = match text.has_at(0, AXIOM) {
            true => (text.slice(0, AXIOM.len()), text.after(AXIOM.len()).trim()),
            false => text.split_id(),
        };
        if name.is_empty() || depth > DEEPEST_HINT {
            return Err(text.slice(0, 1).error("expected the name of a rule"));
        }
        let mut premises: Hints<'a> = &[];
        if rest.at(0) == Some('(') {
            (premises, rest) = read_list(terms, rest.after(1).trim(), ',', depth + 1)?;
            if rest.at(0) != Some(')') {
                return Err(rest.slice(0, 1).error("expected `,` or `)`"));
            }
            rest = rest.after(1).trim();
        }
        hints.push(
            (!name.is("_"))
                .then(|| terms.alloc(Hint { rule: terms.text(&name.to_string()), premises })),
        );
        if rest.at(0) != Some(separator) {
            return Ok((terms.slice(&hints), rest));
        }
        text = rest.after(1).trim();
    }
}

struct Shown<'h>(Option<&'h Hint<'h>>);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(hint) = self.0 else { return f.write_str("_") };
        f.write_str(hint.rule)?;
        for (place, premise) in hint.premises.iter().enumerate() {
            write!(f, "{}{}", if place == 0 { "(" } else { ", " }, Shown(*premise))?;
        }
        f.write_str(if hint.premises.is_empty() { "" } else { ")" })
    }
}

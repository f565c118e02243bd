//! One change to the texts of a case.

use std::cmp::Reverse;
use std::rc::Rc;

use gainsay_kit::Span;
use gainsay_reports::Texts;
use smallvec::{SmallVec, smallvec};

pub enum TextEdit {
    Whole(Texts),
    Replace(Replacement),
    Both([Replacement; 2]),
}

/// Some places, and what to put in each.
#[derive(Clone)]
pub struct Replacement {
    pub places: Rc<[Span]>,
    pub filler: Filler,
}

#[derive(Clone)]
pub enum Filler {
    Text(String),
    /// What stands at another place of the case.
    Phrase(Span),
}

pub fn text_of(input: &Texts, span: Span) -> &str {
    input[span.text].1.get(span.start..span.end).unwrap_or_default()
}

pub fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '\'')
}

fn is_word(text: &str) -> bool {
    text.chars().all(is_in_word)
}

impl TextEdit {
    /// The edited case, in spellings of which the first that parses counts: with parentheses
    /// around what is put in, and then without.
    pub fn apply(&self, input: &Texts) -> SmallVec<[Texts; 2]> {
        let changes = match self {
            TextEdit::Whole(whole) => return smallvec![whole.clone()],
            TextEdit::Replace(one) => changes(input, std::slice::from_ref(one)),
            TextEdit::Both(two) => changes(input, two),
        };
        let mut spellings = SmallVec::new();
        if changes.iter().any(|(_, filler)| !is_word(filler)) {
            spellings.push(spelled(input, &changes, ['(', ')']));
        }
        spellings.push(spelled(input, &changes, [' ', ' ']));
        spellings
    }
}

/// Each place with its new text, in the order of the texts. One inside another is left out.
fn changes<'t>(input: &'t Texts, replacements: &'t [Replacement]) -> Vec<(Span, &'t str)> {
    let mut changes: Vec<(Span, &str)> = Vec::new();
    for Replacement { places, filler } in replacements {
        let text = match filler {
            Filler::Text(text) => text,
            Filler::Phrase(span) => text_of(input, *span),
        };
        changes.extend(places.iter().map(|span| (*span, text)));
    }
    changes.sort_by_key(|(span, _)| (span.text, span.start, Reverse(span.end)));
    changes.dedup_by(|(inner, _), (outer, _)| inner.text == outer.text && inner.start < outer.end);
    changes
}

fn spelled(input: &Texts, changes: &[(Span, &str)], [open, close]: [char; 2]) -> Texts {
    let mut edited = input.clone();
    for (span, filler) in changes.iter().rev() {
        let spelling =
            if is_word(filler) { format!(" {filler} ") } else { format!("{open}{filler}{close}") };
        let text = &mut edited[span.text].1;
        if text.get(span.start..span.end).is_some() {
            text.replace_range(span.start..span.end, &spelling);
        }
    }
    edited
}

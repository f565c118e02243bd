//! One change to the texts of a case.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::rc::Rc;

use gainsay_kit::Span;
use gainsay_reports::Texts;
use smallvec::SmallVec;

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
    Text(Cow<'static, str>),
    /// What stands at another place of the case.
    Phrase(Span),
}

/// How a filler is set in its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    Bare,
    /// In parentheses, unless it is a word or has them.
    Grouped,
}

pub fn text_of(input: &Texts, span: Span) -> &str {
    input[span.text].1.get(span.start..span.end).unwrap_or_default()
}

pub fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '\'')
}

/// Words, and symbols other than parentheses.
pub fn tokens(text: &str) -> usize {
    let (mut count, mut was_in_word) = (0, false);
    for c in text.chars() {
        let is_token =
            if is_in_word(c) { !was_in_word } else { !matches!(c, '(' | ')' | ' ' | '\n') };
        count += usize::from(is_token);
        was_in_word = is_in_word(c);
    }
    count
}

/// Whether `text` starts with `open`, and ends with the `close` that belongs to that.
fn is_enclosed(text: &str, [open, close]: [u8; 2]) -> bool {
    let mut depth = 0;
    let is_outside = |byte: u8| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth == 0
    };
    text.as_bytes().first() == Some(&open)
        && text.bytes().position(is_outside) == Some(text.len() - 1)
}

/// Whether parentheses around `text` would add nothing.
fn is_grouped(text: &str) -> bool {
    text.chars().all(is_in_word) || is_enclosed(text, *b"()")
}

/// Whether `text` is likely to hold together without parentheses.
fn is_atom(text: &str) -> bool {
    text.len() == 1 || is_enclosed(text, *b"[]")
}

impl Filler {
    pub fn text<'t>(&'t self, input: &'t Texts) -> &'t str {
        match self {
            Filler::Text(text) => text,
            Filler::Phrase(span) => text_of(input, *span),
        }
    }
}

impl TextEdit {
    fn replacements(&self) -> &[Replacement] {
        match self {
            TextEdit::Whole(_) => &[],
            TextEdit::Replace(one) => std::slice::from_ref(one),
            TextEdit::Both(two) => two,
        }
    }

    /// The spellings to try. The first that parses counts.
    pub fn spellings(&self, input: &Texts) -> &'static [Spelling] {
        let fillers = self.replacements().iter().map(|one| one.filler.text(input));
        let mut ungrouped = fillers.filter(|filler| !is_grouped(filler)).peekable();
        if ungrouped.peek().is_none() {
            &[Spelling::Bare]
        } else if ungrouped.all(is_atom) {
            &[Spelling::Bare, Spelling::Grouped]
        } else {
            &[Spelling::Grouped, Spelling::Bare]
        }
    }

    /// Writes the edited case over `edited`.
    pub fn apply(&self, input: &Texts, spelling: Spelling, edited: &mut Texts) {
        let base = if let TextEdit::Whole(whole) = self { whole } else { input };
        let changes = changes(input, self.replacements());
        edited.resize_with(base.len(), Default::default);
        for (place, ((name, text), (new_name, new))) in base.iter().zip(edited).enumerate() {
            new_name.clone_from(name);
            new.clear();
            let mut copied = 0;
            for (span, filler) in changes.iter().filter(|(span, _)| span.text == place) {
                let Some((before, after)) = text.get(copied..span.start).zip(text.get(span.end..))
                else {
                    continue;
                };
                new.push_str(before);
                put(new, filler, spelling, after);
                copied = span.end;
            }
            new.push_str(&text[copied..]);
        }
    }
}

/// Each place with its new text, in the order of the texts. One inside another is left out.
fn changes<'t>(
    input: &'t Texts,
    replacements: &'t [Replacement],
) -> SmallVec<[(Span, &'t str); 8]> {
    let mut changes: SmallVec<[(Span, &str); 8]> = SmallVec::new();
    for Replacement { places, filler } in replacements {
        let text = filler.text(input);
        places.iter().for_each(|span| changes.push((*span, text)));
    }
    changes.sort_by_key(|(span, _)| (span.text, span.start, Reverse(span.end)));
    changes.dedup_by(|(inner, _), (outer, _)| inner.text == outer.text && inner.start < outer.end);
    changes
}

/// Adds `filler` to `text`, where `after` will follow. It gets a space only where it could join
/// its neighbour, so that two edits with one result mostly spell it alike.
fn put(text: &mut String, filler: &str, spelling: Spelling, after: &str) {
    if spelling == Spelling::Grouped && !is_grouped(filler) {
        text.extend(["(", filler, ")"]);
        return;
    }
    // A parenthesis may be half of a token, as in `(*` or `(|`.
    let is_plain = |c: char| is_in_word(c) || matches!(c, '(' | ')');
    let may_join =
        |left: &str, right: &str| match left.chars().next_back().zip(right.chars().next()) {
            None | Some((' ', _) | (_, ' ')) => false,
            Some((a, b)) => !(is_plain(a) && is_plain(b)) || (is_in_word(a) && is_in_word(b)),
        };
    if may_join(text, filler) {
        text.push(' ');
    }
    text.push_str(filler);
    if may_join(text, after) {
        text.push(' ');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each spelling of `text` with `filler` in the place of `?`.
    fn spelled(text: &str, filler: &'static str) -> Vec<String> {
        let input = vec![("term".to_owned(), text.to_owned())];
        let place = |(start, _)| Span { text: 0, start, end: start + 1 };
        let places = text.match_indices('?').map(place).collect();
        let edit = TextEdit::Replace(Replacement { places, filler: Filler::Text(filler.into()) });
        let mut edited = vec![("stale".to_owned(), "text".to_owned()); 2];
        let spell = |&spelling| {
            edit.apply(&input, spelling, &mut edited);
            assert_eq!((edited.len(), edited[0].0.as_str()), (1, "term"));
            edited[0].1.clone()
        };
        edit.spellings(&input).iter().map(spell).collect()
    }

    #[test]
    fn a_filler_is_grouped_only_where_that_may_matter() {
        assert_eq!(spelled("f ? (g ?)", "x"), ["f x (g x)"]);
        assert_eq!(spelled("f ?", "(g (x))"), ["f (g (x))"]);
        assert_eq!(spelled("f ?", "(g) (x)"), ["f ((g) (x))", "f (g) (x)"]);
        assert_eq!(spelled("f ?", "[a]"), ["f [a]", "f ([a])"]);
    }

    #[test]
    fn a_filler_joins_no_neighbour() {
        assert_eq!(spelled("f?g", "x"), ["f x g"]);
        assert_eq!(spelled("f?g", ""), ["f g"]);
        assert_eq!(spelled("1-?", "2"), ["1- 2"]);
        assert_eq!(spelled("(?)", "*")[0], "( * )");
    }
}

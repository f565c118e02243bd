//! Edits of a case's own structure, as its parser reports it. They serve any case, also one that
//! a user wrote.

use std::cmp::Reverse;
use std::rc::Rc;

use gainsay_kit::catalogue::Subject;
use gainsay_kit::engine::SessionControl;
use gainsay_kit::{Phrase, Session, Span};
use gainsay_reports::Texts;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// In a larger case only the longest phrases are edited, until it has become smaller.
const LONGEST_PHRASES: usize = 600;
/// Pairs of edits are many, so they wait until the case is small.
const PAIRED_PHRASES: usize = 60;
const PAIRS: usize = 2500;
const HOISTED: usize = 64;
/// How many of the case's own shortest phrases of a sort serve as leaves.
const BORROWED: usize = 5;

pub enum Edit {
    Whole(Texts),
    Replace(Replacement),
    Both([Replacement; 2]),
}

/// Some places, and what to put in each.
type Replacement = (Rc<[Span]>, Filler);

#[derive(Clone)]
pub enum Filler {
    Text(String),
    Phrase(Span),
}

fn text_of(input: &Texts, span: Span) -> &str {
    input[span.text].1.get(span.start..span.end).unwrap_or_default()
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '\'')
}

/// Words, and symbols other than parentheses.
pub fn tokens(text: &str) -> usize {
    let words = text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty()).count();
    words + text.chars().filter(|c| !is_in_word(*c) && !"() \n".contains(*c)).count()
}

/// Every edit of `input`, the boldest first.
pub fn edits(subject: &dyn Subject, input: &Texts) -> Vec<Edit> {
    let session = Session::explaining(0);
    let Ok(case) = subject.read(&session, input) else { return Vec::new() };
    let mut phrases = session.take_evidence().phrases;
    phrases.retain(|phrase| phrase.span.text < input.len());
    phrases
        .sort_by_key(|Phrase { span, .. }| (Reverse(span.end - span.start), span.text, span.start));
    phrases.dedup_by_key(|phrase| (phrase.span, phrase.sort.name));
    let without = |place| Edit::Whole([&input[..place], &input[place + 1..]].concat());
    let mut edits: Vec<Edit> = (0..input.len()).map(without).collect();
    edits.extend(phrase_edits(input, &phrases));
    if phrases.len() <= LONGEST_PHRASES {
        edits.extend(case.simpler().into_iter().map(Edit::Whole));
        edits.extend(word_edits(input));
    }
    if phrases.len() <= PAIRED_PHRASES {
        edits.extend(paired_edits(input, &phrases));
    }
    edits
}

fn phrase_edits(input: &Texts, phrases: &[Phrase]) -> Vec<Edit> {
    let mut copies: FxHashMap<(&str, &str), Vec<Span>> = FxHashMap::default();
    let mut shortest: FxHashMap<&str, Vec<Span>> = FxHashMap::default();
    for &Phrase { span, sort } in phrases.iter().rev().take(4 * LONGEST_PHRASES) {
        let same = copies.entry((sort.name, text_of(input, span))).or_default();
        let leaves = shortest.entry(sort.name).or_default();
        leaves.extend((same.is_empty() && leaves.len() < BORROWED).then_some(span));
        same.insert(0, span);
    }
    let mut edits = Vec::new();
    for (place, &Phrase { span, sort }) in phrases.iter().enumerate().take(LONGEST_PHRASES) {
        let mut fillers: Vec<Filler> =
            sort.leaves.iter().map(|leaf| Filler::Text((*leaf).into())).collect();
        if sort.leaves != [""] {
            let is_inside = |inner: &&Phrase| {
                let Span { text, start, end } = inner.span;
                inner.sort.name == sort.name
                    && text == span.text
                    && span.start <= start
                    && end <= span.end
            };
            let inside: Vec<_> =
                phrases[place + 1..].iter().filter(is_inside).map(|p| p.span).collect();
            let spread = inside.iter().skip(HOISTED).step_by(inside.len() / HOISTED + 1);
            let hoisted = inside.iter().take(HOISTED).chain(spread).rev();
            let borrowed = shortest.get(sort.name).into_iter().flatten();
            let shorter = borrowed.filter(|other| other.end - other.start <= span.end - span.start);
            fillers.extend(shorter.chain(hoisted).map(|other| Filler::Phrase(*other)));
        }
        // A type, say, must often change in all the places where it is written.
        let same =
            copies.get(&(sort.name, text_of(input, span))).filter(|s| s.len() > 1 && s[0] == span);
        for places in
            same.map(|same| Rc::<[Span]>::from(&same[..])).into_iter().chain([Rc::from([span])])
        {
            edits.extend(
                fillers.iter().map(|filler| Edit::Replace((places.clone(), filler.clone()))),
            );
        }
    }
    edits
}

/// Leaves for two phrases of different sorts at once: a type seldom changes without its term.
/// One of the two may grow, as `*` must to `int` before a term can lose its injection.
fn paired_edits(input: &Texts, phrases: &[Phrase]) -> Vec<Edit> {
    struct Half {
        is_shorter: bool,
        rank: usize,
        sort: &'static str,
        replacement: Replacement,
    }
    let mut halves: Vec<Half> = Vec::new();
    for &Phrase { span, sort } in phrases {
        let text = text_of(input, span);
        let is_copy =
            |other: &&Phrase| other.sort.name == sort.name && text_of(input, other.span) == text;
        let places: Rc<[Span]> = phrases.iter().filter(is_copy).map(|copy| copy.span).collect();
        let others = sort.leaves.iter().enumerate().filter(|(_, leaf)| **leaf != text);
        halves.extend(others.filter(|_| places[0] == span).map(|(rank, leaf)| Half {
            is_shorter: leaf.len() < text.len(),
            rank,
            sort: sort.name,
            replacement: (places.clone(), Filler::Text((*leaf).into())),
        }));
    }
    halves.sort_by_key(|half| (!half.is_shorter, half.rank));
    let pairs = halves.iter().enumerate().flat_map(|(place, second)| {
        let firsts = halves[..place].iter().filter(|h| h.is_shorter && h.sort != second.sort);
        firsts.map(|first| Edit::Both([first.replacement.clone(), second.replacement.clone()]))
    });
    pairs.take(PAIRS).collect()
}

/// Smaller numerals, and names without numbers.
fn word_edits(input: &Texts) -> Vec<Edit> {
    let mut words: Vec<(&str, Vec<Span>)> = Vec::new();
    for (place, (_, text)) in input.iter().enumerate() {
        for word in
            text.split(|c| !is_in_word(c)).filter(|w| w.ends_with(|c: char| c.is_ascii_digit()))
        {
            let start = word.as_ptr().addr() - text.as_ptr().addr();
            let span = Span { text: place, start, end: start + word.len() };
            match words.iter_mut().find(|(known, _)| *known == word) {
                Some((_, spans)) => spans.push(span),
                None => words.push((word, vec![span])),
            }
        }
    }
    let mut edits = Vec::new();
    for (word, spans) in words {
        let mut groups: Vec<Rc<[Span]>> = vec![Rc::from(&spans[..])];
        let fillers: Vec<String> = match word.parse::<u64>() {
            Ok(n) => {
                groups
                    .extend(spans.iter().filter(|_| spans.len() > 1).map(|span| Rc::from([*span])));
                [0, 1, 2, n / 2, n.saturating_sub(2), n.saturating_sub(1)]
                    .map(|m| m.to_string())
                    .into()
            }
            Err(_) => {
                let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
                let next_letter = stem.chars().next().and_then(|c| char::from_u32(c as u32 + 1));
                let renamed = [
                    stem.into(),
                    next_letter.into_iter().collect(),
                    format!("{stem}1"),
                    format!("{stem}2"),
                ];
                renamed.into_iter().filter(|name: &String| !name.is_empty()).collect()
            }
        };
        for places in groups {
            edits.extend(
                fillers
                    .iter()
                    .map(|text| Edit::Replace((places.clone(), Filler::Text(text.clone())))),
            );
        }
    }
    edits
}

impl Edit {
    /// The edited case, in spellings of which the first that parses counts.
    pub fn apply(&self, input: &Texts) -> SmallVec<[Texts; 2]> {
        let replacements = match self {
            Edit::Whole(whole) => return smallvec![whole.clone()],
            Edit::Replace(one) => std::slice::from_ref(one),
            Edit::Both(two) => two,
        };
        let mut changes: Vec<(Span, &str)> = Vec::new();
        for (places, filler) in replacements {
            let text = match filler {
                Filler::Text(text) => text,
                Filler::Phrase(span) => text_of(input, *span),
            };
            changes.extend(places.iter().map(|span| (*span, text)));
        }
        changes.sort_by_key(|(span, _)| (span.text, span.start, Reverse(span.end)));
        changes
            .dedup_by(|(inner, _), (outer, _)| inner.text == outer.text && inner.start < outer.end);
        let is_word = |filler: &str| filler.chars().all(is_in_word);
        let spelled = |[open, close]: [char; 2]| {
            let mut edited = input.clone();
            for (span, filler) in changes.iter().rev() {
                let spelling = if is_word(filler) {
                    format!(" {filler} ")
                } else {
                    format!("{open}{filler}{close}")
                };
                let text = &mut edited[span.text].1;
                if text.get(span.start..span.end).is_some() {
                    text.replace_range(span.start..span.end, &spelling);
                }
            }
            edited
        };
        let grouped =
            changes.iter().any(|(_, filler)| !is_word(filler)).then(|| spelled(['(', ')']));
        grouped.into_iter().chain([spelled([' ', ' '])]).collect()
    }
}

//! Edits of a case's own structure, as its parser reports it. They serve any case, also one that
//! a user wrote.

use std::cmp::Reverse;
use std::rc::Rc;

use gainsay_kit::catalogue::{Case, Subject};
use gainsay_kit::engine::SessionControl;
use gainsay_kit::{Phrase, Session, Sort, Span};
use gainsay_reports::Texts;
use rustc_hash::FxHashMap;

use super::text_edit::{Filler, Replacement, TextEdit, is_in_word, text_of};

/// In a larger case only the longest phrases are edited, until it has become smaller.
const LONGEST_PHRASES: usize = 600;
/// Pairs of edits are many, so they wait until the case is small.
const PAIRED_PHRASES: usize = 60;
const PAIRS: usize = 2500;
const HOISTED: usize = 64;
/// How many of the case's own shortest phrases of a sort serve as leaves.
const BORROWED: usize = 5;

/// Every edit of `input`, pass by pass, the boldest first.
pub fn edits(subject: &dyn Subject, input: &Texts) -> Vec<TextEdit> {
    let session = Session::explaining(0);
    let Ok(case) = subject.read(&session, input) else { return Vec::new() };
    let phrases = longest_first(session.take_evidence().phrases, input);
    let mut edits = if case.may_lose_inputs() { drop_inputs(input) } else { Vec::new() };
    edits.extend(replace_phrases(input, &phrases));
    if phrases.len() <= LONGEST_PHRASES {
        edits.extend(ask_the_suite(case));
        edits.extend(simplify_words(input));
    }
    if phrases.len() <= PAIRED_PHRASES {
        edits.extend(replace_pairs(input, &phrases));
    }
    edits
}

/// The phrases that stand in `input`, each once.
fn longest_first(mut phrases: Vec<Phrase>, input: &Texts) -> Vec<Phrase> {
    phrases.retain(|phrase| phrase.span.text < input.len());
    phrases.sort_by_key(|Phrase { span, .. }| (Reverse(length(*span)), span.text, span.start));
    phrases.dedup_by_key(|phrase| (phrase.span, phrase.sort.name));
    phrases
}

fn length(span: Span) -> usize {
    span.end - span.start
}

/// The pass that leaves out one input, which may be optional. It keeps the others as they are.
fn drop_inputs(input: &Texts) -> Vec<TextEdit> {
    let without = |place| TextEdit::Whole([&input[..place], &input[place + 1..]].concat());
    (0..input.len()).map(without).collect()
}

/// The pass that tries the suite's own candidates. They need keep nothing.
fn ask_the_suite(case: &dyn Case) -> Vec<TextEdit> {
    case.simpler().into_iter().map(TextEdit::Whole).collect()
}

/// The pass that puts a shorter phrase in the place of one, or of all its copies: a type, say, must
/// often change wherever it is written. It keeps each place's sort, but not its type.
fn replace_phrases(input: &Texts, phrases: &[Phrase]) -> Vec<TextEdit> {
    let mut copies: FxHashMap<(&str, &str), Vec<Span>> = FxHashMap::default();
    let mut shortest: FxHashMap<&str, Vec<Span>> = FxHashMap::default();
    for &Phrase { span, sort } in phrases.iter().rev().take(4 * LONGEST_PHRASES) {
        let same = copies.entry((sort.name, text_of(input, span))).or_default();
        let leaves = shortest.entry(sort.name).or_default();
        if same.is_empty() && leaves.len() < BORROWED {
            leaves.push(span);
        }
        same.insert(0, span);
    }
    let mut edits = Vec::new();
    for (place, &phrase) in phrases.iter().enumerate().take(LONGEST_PHRASES) {
        let Phrase { span, sort } = phrase;
        let borrowed = shortest.get(sort.name).map_or(&[][..], Vec::as_slice);
        let fillers = fillers_for(phrase, borrowed, &phrases[place + 1..]);
        if let Some(same) = copies.get(&(sort.name, text_of(input, span)))
            && same.len() > 1
            && same[0] == span
        {
            edits.extend(replacements(same, &fillers));
        }
        edits.extend(replacements(&[span], &fillers));
    }
    edits
}

/// What may stand for `phrase`: the leaves of its sort, the `borrowed` phrases, and its own parts,
/// which are among the `later` phrases.
fn fillers_for(phrase: Phrase, borrowed: &[Span], later: &[Phrase]) -> Vec<Filler> {
    let Phrase { span, sort } = phrase;
    let mut fillers: Vec<Filler> =
        sort.leaves.iter().map(|leaf| Filler::Text((*leaf).into())).collect();
    if sort.leaves == Sort::OPTIONAL.leaves {
        return fillers;
    }
    let no_longer = borrowed.iter().filter(|other| length(**other) <= length(span));
    fillers.extend(no_longer.copied().map(Filler::Phrase));
    let is_inside = |inner: &&Phrase| {
        let Span { text, start, end } = inner.span;
        inner.sort.name == sort.name && text == span.text && span.start <= start && end <= span.end
    };
    let inside: Vec<Span> = later.iter().filter(is_inside).map(|inner| inner.span).collect();
    let spread = inside.iter().skip(HOISTED).step_by(inside.len() / HOISTED + 1);
    let hoisted = inside.iter().take(HOISTED).chain(spread).rev();
    fillers.extend(hoisted.copied().map(Filler::Phrase));
    fillers
}

/// An edit for each of `fillers`, which puts it in all of `places`.
fn replacements(places: &[Span], fillers: &[Filler]) -> impl Iterator<Item = TextEdit> {
    let places: Rc<[Span]> = places.into();
    fillers.iter().map(move |filler| {
        TextEdit::Replace(Replacement { places: places.clone(), filler: filler.clone() })
    })
}

/// The pass that puts in leaves for two phrases of different sorts at once: a type seldom changes
/// without its term. It keeps copies equal. One of the two may grow, as `*` must to `int` before a
/// term can lose its injection.
fn replace_pairs(input: &Texts, phrases: &[Phrase]) -> Vec<TextEdit> {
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
        if places[0] != span {
            continue;
        }
        let others = sort.leaves.iter().enumerate().filter(|(_, leaf)| **leaf != text);
        halves.extend(others.map(|(rank, leaf)| Half {
            is_shorter: leaf.len() < text.len(),
            rank,
            sort: sort.name,
            replacement: Replacement {
                places: places.clone(),
                filler: Filler::Text((*leaf).into()),
            },
        }));
    }
    halves.sort_by_key(|half| (!half.is_shorter, half.rank));
    let pairs = halves.iter().enumerate().flat_map(|(place, second)| {
        let firsts = halves[..place].iter().filter(|h| h.is_shorter && h.sort != second.sort);
        firsts.map(|first| TextEdit::Both([first.replacement.clone(), second.replacement.clone()]))
    });
    pairs.take(PAIRS).collect()
}

/// The pass that makes numerals smaller, and takes the numbers off names. It keeps the shape.
fn simplify_words(input: &Texts) -> Vec<TextEdit> {
    let mut edits = Vec::new();
    for (word, places) in words_with_numbers(input) {
        let Ok(number) = word.parse() else {
            edits.extend(replacements(&places, &plainer_names(word)));
            continue;
        };
        let numerals = smaller_numerals(number);
        edits.extend(replacements(&places, &numerals));
        if places.len() > 1 {
            for place in places {
                edits.extend(replacements(&[place], &numerals));
            }
        }
    }
    edits
}

/// Each word that ends in a digit, with its places.
fn words_with_numbers(input: &Texts) -> Vec<(&str, Vec<Span>)> {
    let mut words: Vec<(&str, Vec<Span>)> = Vec::new();
    for (place, (_, text)) in input.iter().enumerate() {
        let all = text.split(|c| !is_in_word(c));
        for word in all.filter(|word| word.ends_with(|c: char| c.is_ascii_digit())) {
            let start = word.as_ptr().addr() - text.as_ptr().addr();
            let span = Span { text: place, start, end: start + word.len() };
            match words.iter_mut().find(|(known, _)| *known == word) {
                Some((_, spans)) => spans.push(span),
                None => words.push((word, vec![span])),
            }
        }
    }
    words
}

fn smaller_numerals(n: u64) -> [Filler; 6] {
    [0, 1, 2, n / 2, n.saturating_sub(2), n.saturating_sub(1)].map(|m| Filler::Text(m.to_string()))
}

fn plainer_names(name: &str) -> Vec<Filler> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let next_letter = stem.chars().next().and_then(|c| char::from_u32(c as u32 + 1));
    let names: [String; 4] =
        [stem.into(), next_letter.into_iter().collect(), format!("{stem}1"), format!("{stem}2")];
    names.into_iter().filter(|name| !name.is_empty()).map(Filler::Text).collect()
}

//! Edits of a case's own structure, as its parser reports it. They serve any case, also one that
//! a user wrote.

use std::cmp::Reverse;
use std::rc::Rc;

use gainsay_kit::catalogue::Subject;
use gainsay_kit::engine::SessionControl;
use gainsay_kit::{Phrase, Session, Sort, Span};
use gainsay_reports::Texts;
use smallvec::SmallVec;

use super::text_edit::{Filler, Replacement, TextEdit, is_in_word, text_of, tokens};
use crate::judge::guarded;

/// In a larger case only the longest phrases are edited, until it has become smaller.
const LONGEST_PHRASES: usize = 600;
const HOISTED: usize = 64;
/// How many of the case's own shortest phrases of a sort serve as leaves.
const BORROWED: usize = 5;

/// What the parser reports of a case.
pub struct Outline {
    session: Session,
    /// Each once, the longest first.
    phrases: Vec<Phrase>,
    /// The boldest first.
    passes: Vec<Pass>,
}

/// A group of edits.
#[derive(Clone, Copy)]
enum Pass {
    DropInputs,
    /// Has the place of the phrase.
    Replace(usize),
    AskTheSuite,
    SimplifyWords,
}

impl Outline {
    pub fn new() -> Outline {
        Outline { session: Session::explaining(0), phrases: Vec::new(), passes: Vec::new() }
    }

    /// Becomes the outline of `input`. A text that does not parse has no edits.
    pub fn read(&mut self, subject: &dyn Subject, input: &Texts) {
        self.session.reset();
        self.phrases.clear();
        self.passes.clear();
        let read = || subject.read(&self.session, input).map(|case| case.may_lose_inputs());
        let Ok(Ok(may_lose_inputs)) = guarded(read) else { return };
        self.phrases = longest_first(self.session.take_evidence().phrases, input);
        self.passes.extend(may_lose_inputs.then_some(Pass::DropInputs));
        self.passes.extend((0..self.phrases.len()).take(LONGEST_PHRASES).map(Pass::Replace));
        if self.phrases.len() <= LONGEST_PHRASES {
            self.passes.extend([Pass::AskTheSuite, Pass::SimplifyWords]);
        }
    }

    pub fn phrases(&self) -> &[Phrase] {
        &self.phrases
    }

    pub fn groups(&self) -> usize {
        self.passes.len()
    }

    /// One group of the edits of `input`, whose outline this is.
    pub fn edits(&mut self, subject: &dyn Subject, input: &Texts, group: usize) -> Vec<TextEdit> {
        match self.passes[group] {
            Pass::DropInputs => drop_inputs(input),
            Pass::Replace(place) => replace_phrase(input, &self.phrases, place),
            Pass::AskTheSuite => self.ask_the_suite(subject, input),
            Pass::SimplifyWords => simplify_words(input),
        }
    }

    /// The pass that tries the suite's own candidates. They need keep nothing.
    fn ask_the_suite(&mut self, subject: &dyn Subject, input: &Texts) -> Vec<TextEdit> {
        self.session.reset();
        let simpler = guarded(|| subject.read(&self.session, input).map(|case| case.simpler()));
        let Ok(Ok(simpler)) = simpler else { return Vec::new() };
        simpler.into_iter().map(TextEdit::Whole).collect()
    }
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

pub fn is_inside(inner: Span, outer: Span) -> bool {
    inner.text == outer.text && outer.start <= inner.start && inner.end <= outer.end
}

fn have_one_sort(one: &Phrase, other: &Phrase) -> bool {
    std::ptr::eq(one.sort, other.sort) || one.sort.name == other.sort.name
}

fn are_copies(input: &Texts, one: &Phrase, other: &Phrase) -> bool {
    length(one.span) == length(other.span)
        && have_one_sort(one, other)
        && text_of(input, one.span) == text_of(input, other.span)
}

/// The places of all copies of the phrase at `place`, its own too, if it is the first of them.
pub fn copies_led_by(input: &Texts, phrases: &[Phrase], place: usize) -> Option<Rc<[Span]>> {
    let (before, after) = phrases.split_at(place);
    let is_as_long = |other: &&Phrase| length(other.span) == length(after[0].span);
    let is_copy = |other: &&Phrase| are_copies(input, &after[0], other);
    if before.iter().rev().take_while(is_as_long).any(|other| is_copy(&other)) {
        return None;
    }
    let copies = after.iter().take_while(is_as_long).filter(is_copy);
    Some(copies.map(|copy| copy.span).collect::<SmallVec<[Span; 8]>>()[..].into())
}

/// The pass that leaves out one input, which may be optional. It keeps the others as they are.
fn drop_inputs(input: &Texts) -> Vec<TextEdit> {
    let without = |place| TextEdit::Whole([&input[..place], &input[place + 1..]].concat());
    (0..input.len()).map(without).collect()
}

/// The pass that puts a shorter phrase in the place of one, or of all its copies: a type, say, must
/// often change wherever it is written. It keeps each place's sort, but not its type.
fn replace_phrase(input: &Texts, phrases: &[Phrase], place: usize) -> Vec<TextEdit> {
    let fillers = fillers_for(input, phrases, place);
    let mut edits = Vec::new();
    if let Some(copies) = copies_led_by(input, phrases, place).filter(|copies| copies.len() > 1) {
        edits.extend(replacements(&copies, &fillers));
    }
    edits.extend(replacements(&[phrases[place].span], &fillers));
    edits
}

/// What may stand for the phrase at `place`: the leaves of its sort, the shortest other phrases,
/// and its own parts.
fn fillers_for(input: &Texts, phrases: &[Phrase], place: usize) -> Vec<Filler> {
    let phrase = &phrases[place];
    let mut fillers = Vec::with_capacity(phrase.sort.leaves.len() + 2 * BORROWED);
    fillers.extend(phrase.sort.leaves.iter().map(|leaf| Filler::Text((*leaf).into())));
    if phrase.sort.leaves == Sort::OPTIONAL.leaves {
        return fillers;
    }
    fillers.extend(borrowed_for(input, phrases, phrase).map(Filler::Phrase));
    let is_part =
        |inner: &&Phrase| is_inside(inner.span, phrase.span) && have_one_sort(inner, phrase);
    let inside: SmallVec<[Span; 16]> =
        phrases[place + 1..].iter().filter(is_part).map(|inner| inner.span).collect();
    let spread = inside.iter().skip(HOISTED).step_by(inside.len() / HOISTED + 1);
    let hoisted = inside.iter().take(HOISTED).chain(spread).rev();
    fillers.extend(hoisted.copied().map(Filler::Phrase));
    worth_reading(input, text_of(input, phrase.span), fillers)
}

/// One filler of each text, without those that cannot be simpler than `replaced`.
fn worth_reading(input: &Texts, replaced: &str, fillers: Vec<Filler>) -> Vec<Filler> {
    // A single token has no nodes to lose, so its text decides.
    let is_single = tokens(replaced) == 1;
    let mut kept: Vec<Filler> = Vec::with_capacity(fillers.len());
    for filler in fillers {
        let text = filler.text(input);
        let may_be_simpler = !is_single || rank(text) < rank(replaced);
        if may_be_simpler && kept.iter().all(|other| other.text(input) != text) {
            kept.push(filler);
        }
    }
    kept
}

/// Of two texts with as many nodes, the one of lower rank is the simpler.
fn rank(text: &str) -> (usize, usize, &str) {
    (tokens(text), text.len(), text)
}

/// The shortest phrases of the sort of `phrase` that are no longer than it, one of each text.
fn borrowed_for(input: &Texts, phrases: &[Phrase], phrase: &Phrase) -> impl Iterator<Item = Span> {
    let mut borrowed: SmallVec<[Phrase; BORROWED]> = SmallVec::new();
    for other in phrases.iter().rev().take(4 * LONGEST_PHRASES) {
        if borrowed.len() == BORROWED || length(other.span) > length(phrase.span) {
            break;
        }
        if have_one_sort(other, phrase)
            && !borrowed.iter().any(|known| are_copies(input, known, other))
        {
            borrowed.push(*other);
        }
    }
    borrowed.into_iter().map(|other| other.span)
}

/// An edit for each of `fillers`, which puts it in all of `places`.
fn replacements(places: &[Span], fillers: &[Filler]) -> impl Iterator<Item = TextEdit> {
    let places: Rc<[Span]> = places.into();
    fillers.iter().map(move |filler| {
        TextEdit::Replace(Replacement { places: places.clone(), filler: filler.clone() })
    })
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
    [0, 1, 2, n / 2, n.saturating_sub(2), n.saturating_sub(1)]
        .map(|m| Filler::Text(m.to_string().into()))
}

fn plainer_names(name: &str) -> Vec<Filler> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let next_letter = stem.chars().next().and_then(|c| char::from_u32(c as u32 + 1));
    let names: [String; 4] =
        [stem.into(), next_letter.into_iter().collect(), format!("{stem}1"), format!("{stem}2")];
    names
        .into_iter()
        .filter(|name| !name.is_empty())
        .map(|name| Filler::Text(name.into()))
        .collect()
}

//! Edits that put in leaves for two phrases of different sorts at once: a type seldom changes
//! without its term. They keep copies equal.

use gainsay_kit::Phrase;
use gainsay_reports::Texts;

use super::by_text::{copies_led_by, is_inside};
use super::text_edit::{Filler, Replacement, TextEdit, text_of, tokens};

/// Pairs of edits are many, so they wait until the case is small.
const PAIRED_PHRASES: usize = 60;
const PAIRS: usize = 2500;

struct Half {
    is_shorter: bool,
    /// The place of the leaf among those of its sort.
    rank: usize,
    sort: &'static str,
    /// Whether it replaces a single token, and so can save no node.
    is_on_token: bool,
    adds_tokens: bool,
    replacement: Replacement,
}

pub fn edits(input: &Texts, phrases: &[Phrase]) -> Vec<TextEdit> {
    if phrases.len() > PAIRED_PHRASES {
        return Vec::new();
    }
    let mut halves = halves(input, phrases);
    halves.sort_by_key(|half| (!half.is_shorter, half.rank));
    let pairs = halves.iter().enumerate().flat_map(|(place, second)| {
        let firsts = halves[..place].iter().filter(|first| first.goes_with(second));
        firsts.map(|first| TextEdit::Both([first.replacement.clone(), second.replacement.clone()]))
    });
    pairs.take(PAIRS).collect()
}

fn halves(input: &Texts, phrases: &[Phrase]) -> Vec<Half> {
    let mut halves = Vec::new();
    for (place, &Phrase { span, sort }) in phrases.iter().enumerate() {
        let Some(places) = copies_led_by(input, phrases, place) else { continue };
        let text = text_of(input, span);
        let before = tokens(text);
        let others = sort.leaves.iter().enumerate().filter(|(_, leaf)| **leaf != text);
        halves.extend(others.map(|(rank, leaf)| Half {
            is_shorter: leaf.len() < text.len(),
            rank,
            sort: sort.name,
            is_on_token: before == 1,
            adds_tokens: tokens(leaf) > before,
            replacement: Replacement {
                places: places.clone(),
                filler: Filler::Text((*leaf).into()),
            },
        }));
    }
    halves
}

impl Half {
    /// The second may grow, as `*` must to `int` before a term can lose its injection.
    fn goes_with(&self, second: &Half) -> bool {
        let only_grows = self.is_on_token && second.is_on_token && second.adds_tokens;
        self.is_shorter
            && !only_grows
            && self.sort != second.sort
            && !self.covers(second)
            && !second.covers(self)
    }

    /// Whether it leaves no place for `other`, so that the two are no more than this one.
    fn covers(&self, other: &Half) -> bool {
        let outers = &self.replacement.places;
        let is_covered = |inner| outers.iter().any(|&outer| is_inside(inner, outer));
        other.replacement.places.iter().copied().all(is_covered)
    }
}

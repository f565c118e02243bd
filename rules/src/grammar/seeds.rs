//! What the chart finds in the text itself: words, numbers, parentheses and tokens.

use std::ops::Range;

use super::chart::{Chart, Entry, Expected, Parts, ReadAs, Reading, Search};
use super::production::Ends;
use super::tokens::TokenId;
use super::{ClassId, Kind, Production, ProductionId, Role, Words, is_in_word};

impl Chart<'_> {
    /// The phrases that do not start with another.
    pub(super) fn seed(&mut self, search: &mut Search) {
        let grammar = self.reader.grammar;
        let Some(first) = self.text.at(search.start) else { return };
        self.seed_word(search);
        self.seed_number(search);
        if first == '(' {
            self.seed_group(search);
        }
        let with_keyword = self.offered.iter().filter(|&&id| grammar[id].items[0].token.is_some());
        for &id in grammar.offers.starters(first).iter().chain(with_keyword) {
            if self.may_build(search, &grammar[id]) {
                self.go_on(search, id, 0, search.start, &mut Parts::new());
            }
        }
    }

    fn seed_word(&mut self, search: &mut Search) {
        let (grammar, words) = (self.reader.grammar, self.reader.words);
        let Some(end) = self.text.word_end(search.start) else { return };
        let word = self.text.slice(search.start, end).to_string();
        let class = grammar.metavariable(&word);
        let is_name = match words {
            Words::Grammar | Words::Rule => false,
            Words::Question => class.is_none() && !grammar.tokens.is_reserved(&word),
            Words::Program => !grammar.tokens.is_keyword(&word),
        };
        if is_name {
            for kind in grammar.declared_classes().filter(|&c| grammar[c].kind == Kind::Names) {
                let penalty = if class == Some(kind) { 0 } else { kind.index() as u32 };
                self.add_leaf(search, end, kind, Reading { form: ReadAs::Name, penalty });
            }
        } else if let Some(class) = class.filter(|_| words != Words::Program) {
            let is_name = words == Words::Question && grammar[class].kind == Kind::Names;
            let form = if is_name { ReadAs::Name } else { ReadAs::Metavariable(class) };
            self.add_leaf(search, end, grammar.sort_of(class), Reading { form, penalty: 0 });
        }
    }

    fn seed_number(&mut self, search: &mut Search) {
        let grammar = self.reader.grammar;
        let digits = search.start + usize::from(self.text.at(search.start) == Some('-'));
        let end = self.text.skip(digits, |c| c.is_ascii_digit());
        if end == digits {
            return;
        }
        let Ok(number) = self.text.slice(search.start, end).to_string().parse() else { return };
        let reading = |penalty| Reading { form: ReadAs::Number(number), penalty };
        self.add_leaf(search, end, ClassId::ARITHMETIC, reading(0));
        for sort in grammar.declared_classes() {
            let fits = match grammar[sort].kind {
                Kind::Integers => i64::try_from(number).is_ok(),
                Kind::Naturals => u64::try_from(number).is_ok(),
                _ => false,
            };
            if fits {
                self.add_leaf(search, end, sort, reading(sort.index() as u32));
            }
        }
    }

    fn add_leaf(&mut self, search: &mut Search, end: usize, sort: ClassId, reading: Reading) {
        if self.reader.grammar.corners(search.wanted).contains(sort.index()) {
            self.add(search, end, sort, Ends::CLOSED, reading);
        }
    }

    fn seed_group(&mut self, search: &mut Search) {
        let inside = self.phrases(search.wanted, search.start + 1, i32::MIN);
        if inside.is_empty() {
            self.expect(search.start + 1, Expected::Phrase(search.wanted));
        }
        for place in inside {
            let inner = self.found[place];
            let Entry { end, sort, .. } = self.entries[inner as usize];
            let end = self.text.skip_spaces(end);
            if self.text.at(end) != Some(')') {
                self.expect(end, Expected::Token(ProductionId::GROUP, 2));
                continue;
            }
            let form = ReadAs::Node(ProductionId::GROUP, Parts::from_slice(&[inner]));
            self.add(search, end + 1, sort, Ends::CLOSED, Reading { form, penalty: 0 });
        }
    }

    pub(super) fn is_signed(&self, at: usize) -> bool {
        self.text.at(at) == Some('-') && self.text.at(at + 1).is_some_and(|c| c.is_ascii_digit())
    }

    /// The end of `token`, if it stands at `at`, bare or in quotes, and splits no word.
    pub(super) fn token_end(&self, token: TokenId, at: usize) -> Option<usize> {
        let is_quoted = self.text.at(at) == Some('"');
        let start = at + usize::from(is_quoted);
        self.reader.grammar.tokens.spellings(token).iter().find_map(|spelling| {
            let end = start + spelling.len();
            if !spelling.iter().zip(start..).all(|(&c, place)| self.text.at(place) == Some(c)) {
                return None;
            }
            let (last, next) = (spelling[spelling.len() - 1], self.text.at(end).unwrap_or(' '));
            let is_whole = match spelling.iter().any(|&c| super::is_letter(c)) {
                true => !(is_in_word(last) && is_in_word(next)),
                false => !(last.is_ascii_digit() && next.is_ascii_digit()),
            };
            if is_quoted { (next == '"').then_some(end + 1) } else { is_whole.then_some(end) }
        })
    }

    /// Whether the token of `item`, found at `extent`, is not the start of something else.
    pub(super) fn stands_alone(
        &self,
        production: &Production,
        item: usize,
        extent: Range<usize>,
    ) -> bool {
        let (grammar, text) = (self.reader.grammar, self.text);
        let is_brackets = text.has_at(extent.start, "[]");
        let is_prefix = item == 0 && !production.parts.is_empty();
        match production.role {
            Role::Judgment(relation) if grammar.relations[relation].is_reduction => {
                !["*", "+", "!", "..."].iter().any(|mark| text.has_at(extent.end, mark))
            }
            Role::Hole => !is_brackets || !grammar.owns_brackets || self.reader.brackets_are_hole,
            _ if is_brackets && item == 0 => !self.reader.brackets_are_hole,
            Role::Arithmetic(_) => true,
            _ if is_prefix && self.is_signed(extent.start) && extent.len() == 1 => {
                let mut sorts = grammar[production.sort].includes.iter().map(ClassId::new);
                sorts.all(|sort| grammar[sort].kind != Kind::Integers)
            }
            _ => true,
        }
    }
}

//! Every reading of every stretch of a text, found bottom-up from each place, with no lexer.
//!
//! From a place, the parser first finds the phrases that start with a token or are a single word,
//! and then grows each into the phrases whose first part it is. That needs no special case for left
//! recursion. Readings with the same sort, ends and extent share one entry.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::production::{Edge, Ends, Level};
use super::tokens::TokenId;
use super::{ClassId, Kind, Production, ProductionId, Reader, Role, Words, is_in_word};
use crate::reading::Text;

/// The bounds of one text. They keep the chart under 100 MB.
const MOST_READINGS: usize = 500_000;
const MOST_WORK: usize = 20_000_000;
pub const DEEPEST_NESTING: usize = 2000;

pub type EntryId = usize;
pub type Parts = SmallVec<[u32; 4]>;

pub struct Entry {
    pub start: usize,
    pub end: usize,
    pub sort: ClassId,
    pub ends: Ends,
    pub readings: SmallVec<[Reading; 1]>,
}

pub struct Reading {
    pub form: ReadAs,
    /// Of two readings, the one with the lower sum wins and is no ambiguity.
    pub penalty: u32,
}

pub enum ReadAs {
    Metavariable(ClassId),
    Name,
    Number(i128),
    Node(ProductionId, Parts),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expected {
    Token(ProductionId, usize),
    Phrase(ClassId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overflow {
    TooDeep,
    TooMany,
}

pub struct Chart<'c> {
    pub reader: &'c Reader<'c>,
    pub text: Text<'c>,
    pub entries: Vec<Entry>,
    /// The place up to which some reading got, and what would have taken it further.
    pub farthest: usize,
    pub expected: Vec<Expected>,
    pub overflow: Option<Overflow>,
    /// The entries of each search, in one row.
    pub found: Vec<u32>,
    searches: FxHashMap<(ClassId, usize, i32), Range<usize>>,
    depth: usize,
    readings: usize,
    work: usize,
}

/// The search for the phrases that start at one place.
struct Search {
    wanted: ClassId,
    start: usize,
    /// How tight their left ends must be.
    needs: i32,
    found: SmallVec<[u32; 8]>,
}

impl<'c> Chart<'c> {
    pub fn new(reader: &'c Reader<'c>, text: Text<'c>) -> Chart<'c> {
        Chart {
            reader,
            text,
            entries: Vec::new(),
            farthest: 0,
            expected: Vec::new(),
            overflow: None,
            found: Vec::new(),
            searches: FxHashMap::default(),
            depth: 0,
            readings: 0,
            work: 0,
        }
    }

    /// The places in `found` of the phrases at `start` that a phrase of `wanted` can start with.
    pub fn phrases(&mut self, wanted: ClassId, start: usize, needs: i32) -> Range<usize> {
        let start = self.text.skip_spaces(start);
        if let Some(known) = self.searches.get(&(wanted, start, needs)) {
            return known.clone();
        }
        if self.depth >= DEEPEST_NESTING {
            self.overflow = Some(Overflow::TooDeep);
        }
        if self.overflow.is_some() {
            return 0..0;
        }
        self.depth += 1;
        let mut search = Search { wanted, start, needs, found: SmallVec::new() };
        self.seed(&mut search);
        let mut next = 0;
        while let Some(&entry) = search.found.get(next) {
            self.grow(&mut search, entry);
            next += 1;
        }
        self.depth -= 1;
        let range = self.found.len()..self.found.len() + search.found.len();
        self.found.extend(search.found);
        self.searches.insert((wanted, start, needs), range.clone());
        range
    }

    pub fn expect(&mut self, place: usize, expected: Expected) {
        let place = self.text.skip_spaces(place);
        self.reach(place);
        if place == self.farthest && !self.expected.contains(&expected) {
            self.expected.push(expected);
        }
    }

    pub fn reach(&mut self, place: usize) {
        if place > self.farthest {
            self.farthest = place;
            self.expected.clear();
        }
    }

    /// The phrases that do not start with another.
    fn seed(&mut self, search: &mut Search) {
        let grammar = self.reader.grammar;
        let Some(first) = self.text.at(search.start) else { return };
        self.seed_word(search);
        self.seed_number(search);
        if first == '(' {
            self.seed_group(search);
        }
        for &id in grammar.starters.get(&first).into_iter().flatten() {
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

    /// The phrases whose first part is `first`.
    fn grow(&mut self, search: &mut Search, first: u32) {
        let grammar = self.reader.grammar;
        let Entry { end, sort, .. } = self.entries[first as usize];
        for &id in &grammar[sort].growers {
            if self.may_build(search, &grammar[id]) && self.may_start(search, id, first) {
                self.go_on(search, id, 1, end, &mut Parts::from_slice(&[first]));
            }
        }
    }

    fn may_build(&self, search: &Search, production: &Production) -> bool {
        let corners = self.reader.grammar.corners(search.wanted);
        let is_computed = matches!(production.role, Role::Call(_) | Role::Substitute);
        (corners.contains(production.sort.index()) || production.role == Role::Substitute)
            && !(is_computed && self.reader.words == Words::Grammar)
    }

    /// What can be said from the first part alone. It keeps a long chain of operators linear.
    fn may_start(&self, search: &Search, id: ProductionId, first: u32) -> bool {
        let (production, entry) = (&self.reader.grammar[id], &self.entries[first as usize]);
        match (production.role, production.level, production.operator) {
            (Role::Plug, ..) => self.is_context(first),
            (Role::Substitute, ..) => entry.ends.right == i32::MAX && !self.is_context(first),
            (_, Some(level), None) => self.level_admits(search, production, level, entry),
            _ => true,
        }
    }

    fn level_admits(
        &self,
        search: &Search,
        production: &Production,
        level: Level,
        first: &Entry,
    ) -> bool {
        let edge = production.parts[0].edge;
        let is_too_loose = edge == Edge::First
            && 2 * level.height < search.needs
            && self.reader.grammar.includes(search.wanted, production.sort);
        self.reader.ignores_levels || (level.allows(edge, first.ends) && !is_too_loose)
    }

    /// Matches the items of a production from `item` on, at the place `at`.
    fn go_on(
        &mut self,
        search: &mut Search,
        id: ProductionId,
        item: usize,
        at: usize,
        parts: &mut Parts,
    ) {
        let grammar = self.reader.grammar;
        let production = &grammar[id];
        self.work += 1;
        if self.work > MOST_WORK {
            self.overflow = Some(Overflow::TooMany);
        }
        let Some(next) = production.items.get(item).filter(|_| self.overflow.is_none()) else {
            return self.finish(search, id, at, parts);
        };
        let at = self.text.skip_spaces(at);
        if let Some(token) = next.token {
            match self
                .token_end(token, at)
                .filter(|&end| self.stands_alone(production, item, at..end))
            {
                Some(end) => self.go_on(search, id, item + 1, end, parts),
                None if item > 0 => self.expect(at, Expected::Token(id, item)),
                None => {}
            }
            return;
        }
        let (part, level) = (&production.parts[parts.len()], self.level(production, parts));
        let follows_operator = production.operator.is_some_and(|place| place + 1 == parts.len());
        if follows_operator
            && !self.level_admits(search, production, level, &self.entries[parts[0] as usize])
        {
            return;
        }
        if part.is_juxtaposed && self.is_signed(at) {
            return;
        }
        let edge = if self.reader.ignores_levels { Edge::Free } else { part.edge };
        let needs = if edge == Edge::Last { level.needs(edge) } else { i32::MIN };
        let wanted = grammar.sort_of(part.class);
        let candidates = self.phrases(wanted, at, needs);
        self.expect(at, Expected::Phrase(wanted));
        for place in candidates {
            let entry = &self.entries[self.found[place] as usize];
            if grammar.includes(wanted, entry.sort) && level.allows(edge, entry.ends) {
                let end = entry.end;
                parts.push(self.found[place]);
                self.go_on(search, id, item + 1, end, parts);
                parts.pop();
            }
        }
    }

    fn is_signed(&self, at: usize) -> bool {
        self.text.at(at) == Some('-') && self.text.at(at + 1).is_some_and(|c| c.is_ascii_digit())
    }

    /// The end of `token`, if it stands at `at`, bare or in quotes, and splits no word.
    fn token_end(&self, token: TokenId, at: usize) -> Option<usize> {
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
    fn stands_alone(&self, production: &Production, item: usize, extent: Range<usize>) -> bool {
        let (grammar, text) = (self.reader.grammar, self.text);
        let is_brackets = text.has_at(extent.start, "[]");
        match production.role {
            Role::Judgment(relation) if grammar.relations[relation].is_reduction => {
                !["*", "+", "!", "..."].iter().any(|mark| text.has_at(extent.end, mark))
            }
            Role::Hole => !is_brackets || !grammar.owns_brackets || self.reader.brackets_are_hole,
            _ if is_brackets && item == 0 => !self.reader.brackets_are_hole,
            Role::Arithmetic(_) => true,
            _ if item == 0
                && !production.parts.is_empty()
                && self.is_signed(extent.start)
                && extent.len() == 1 =>
            {
                grammar.classes.iter().all(|class| class.kind != Kind::Integers)
            }
            _ => true,
        }
    }

    /// The level of a phrase of `production` that starts with `parts`.
    fn level(&self, production: &Production, parts: &[u32]) -> Level {
        let operator = production.operator.and_then(|place| self.production_of(*parts.get(place)?));
        operator.and_then(|operator| operator.level).or(production.level).unwrap_or(Level::LOWEST)
    }

    fn finish(&mut self, search: &mut Search, id: ProductionId, end: usize, parts: &Parts) {
        if self.overflow.is_some() {
            return;
        }
        let production = &self.reader.grammar[id];
        let Some((sort, penalty)) = self.judge(production, parts) else { return };
        let ends_of = |part: usize| self.entries[parts[part] as usize].ends;
        let ends = match production.role {
            Role::Substitute => ends_of(0),
            _ if self.reader.ignores_levels => Ends::CLOSED,
            _ => production.ends(self.level(production, parts), ends_of),
        };
        self.add(
            search,
            end,
            sort,
            ends,
            Reading { form: ReadAs::Node(id, parts.clone()), penalty },
        );
    }

    fn add(
        &mut self,
        search: &mut Search,
        end: usize,
        sort: ClassId,
        ends: Ends,
        reading: Reading,
    ) {
        self.readings += 1;
        self.work += search.found.len() / 16;
        if self.readings > MOST_READINGS {
            self.overflow = Some(Overflow::TooMany);
        }
        let is_same = |entry: &Entry| (entry.end, entry.sort, entry.ends) == (end, sort, ends);
        match search.found.iter().rev().find(|&&id| is_same(&self.entries[id as usize])) {
            Some(&id) => self.entries[id as usize].readings.push(reading),
            None => {
                search.found.push(self.entries.len() as u32);
                let readings = SmallVec::from_buf([reading]);
                self.entries.push(Entry { start: search.start, end, sort, ends, readings });
            }
        }
    }
}

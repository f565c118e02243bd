//! Every reading of every stretch of a text, found bottom-up from each place, with no lexer.
//!
//! From a place, the parser first finds the phrases that start with a token or are a single word,
//! and then grows each into the phrases whose first part it is. That needs no special case for left
//! recursion. Readings with the same sort, ends and extent share one entry.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::production::{Edge, Ends, Level};
use super::{ClassId, Production, ProductionId, Reader, Role, Words};
use crate::reading::Text;

/// The bounds of one text. They keep the chart under 100 MB.
const MOST_READINGS: usize = 500_000;
const MOST_WORK: usize = 20_000_000;
/// A line of a rule file may take only so much for each character, so that loading is linear.
const WORK_PER_CHARACTER: usize = 1000;
pub const DEEPEST_NESTING: usize = 2000;

/// A message lists far fewer than this.
const MOST_EXPECTED: usize = 100;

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
    /// The productions with a keyword that are tried.
    pub offered: &'c [ProductionId],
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
    most_work: usize,
}

/// The search for the phrases that start at one place.
pub(super) struct Search {
    pub wanted: ClassId,
    pub start: usize,
    /// How tight their left ends must be.
    needs: i32,
    found: SmallVec<[u32; 8]>,
}

impl<'c> Chart<'c> {
    pub fn new(reader: &'c Reader<'c>, text: Text<'c>, offered: &'c [ProductionId]) -> Chart<'c> {
        // Productions that fail at once count too, so a large grammar is allowed more.
        let per_character = WORK_PER_CHARACTER + offered.len();
        let most_work = match reader.words {
            Words::Program => MOST_WORK,
            _ => MOST_WORK.min((text.len() + 100).saturating_mul(per_character)),
        };
        Chart {
            reader,
            text,
            offered,
            most_work,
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
        let has_room = self.expected.len() < MOST_EXPECTED;
        if place == self.farthest && has_room && !self.expected.contains(&expected) {
            self.expected.push(expected);
        }
    }

    pub fn reach(&mut self, place: usize) {
        if place > self.farthest {
            self.farthest = place;
            self.expected.clear();
        }
    }

    /// The phrases whose first part is `first`.
    fn grow(&mut self, search: &mut Search, first: u32) {
        if self.overflow.is_some() {
            return;
        }
        let grammar = self.reader.grammar;
        let Entry { end, sort, .. } = self.entries[first as usize];
        let takes_it = |id: &&ProductionId| {
            let production = &grammar[**id];
            production.items[0].token.is_none() && grammar.includes(production.parts[0].class, sort)
        };
        for &id in grammar.offers.growers(sort).iter().chain(self.offered.iter().filter(takes_it)) {
            if self.may_build(search, &grammar[id]) && self.may_start(search, id, first) {
                self.go_on(search, id, 1, end, &mut Parts::from_slice(&[first]));
            }
        }
    }

    pub(super) fn may_build(&self, search: &Search, production: &Production) -> bool {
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
    pub(super) fn go_on(
        &mut self,
        search: &mut Search,
        id: ProductionId,
        item: usize,
        at: usize,
        parts: &mut Parts,
    ) {
        let grammar = self.reader.grammar;
        let production = &grammar[id];
        let Some((item, at)) = self.after_tokens(id, item, at) else { return };
        if item == production.items.len() {
            return self.finish(search, id, at, parts);
        }
        let at = self.text.skip_spaces(at);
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
        self.work += candidates.len() / 16;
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

    /// Matches the tokens from `item` on. Gives the next item, and the place after them.
    fn after_tokens(
        &mut self,
        id: ProductionId,
        mut item: usize,
        mut at: usize,
    ) -> Option<(usize, usize)> {
        let production = &self.reader.grammar[id];
        loop {
            self.work += 1;
            if self.work > self.most_work {
                self.overflow.get_or_insert(Overflow::TooMany);
            }
            if self.overflow.is_some() {
                return None;
            }
            let Some(token) = production.items.get(item).and_then(|next| next.token) else {
                return Some((item, at));
            };
            let start = self.text.skip_spaces(at);
            let end = self.token_end(token, start);
            let end = end.filter(|&end| self.stands_alone(production, item, start..end));
            if end.is_none() && item > 0 {
                self.expect(start, Expected::Token(id, item));
            }
            (item, at) = (item + 1, end?);
        }
    }

    /// The level of a phrase of `production` that starts with `parts`.
    fn level(&self, production: &Production, parts: &[u32]) -> Level {
        let operator = production.operator.and_then(|place| self.production_of(*parts.get(place)?));
        operator.and_then(|operator| operator.level).or(production.level).unwrap_or(Level::LOWEST)
    }

    fn finish(&mut self, search: &mut Search, id: ProductionId, end: usize, parts: &Parts) {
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

    pub(super) fn add(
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

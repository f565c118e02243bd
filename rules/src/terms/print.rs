//! Terms as text, with the spacing of their productions and few parentheses.

use std::ops::Range;

use super::{Term, Terms};
use crate::grammar::{Edge, Ends, Kind, Level, Production, ProductionId, Role, is_in_word};

/// These stand around the marked term while a text is being written.
const MARKS: [char; 2] = ['\u{1}', '\u{2}'];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Parentheses where the levels need them, and where a reader would expect them.
    Plain,
    /// Parentheses around every part that has parts, for a grammar that is ambiguous without.
    Explicit,
}

struct Printer<'t, 'a> {
    terms: &'t Terms<'a>,
    style: Style,
    text: String,
}

impl<'a> Terms<'a> {
    /// The text of a term whose names are written ones.
    pub fn print(&self, term: Term<'a>, style: Style) -> String {
        let mut printer = Printer { terms: self, style, text: String::new() };
        printer.term(term, None);
        printer.text
    }

    /// The texts of any terms, with one spelling for each fresh name among them.
    pub fn show_all(&self, all: &[Term<'a>]) -> Vec<String> {
        self.tidy(all).into_iter().map(|term| self.print(term, Style::Plain)).collect()
    }

    pub fn show(&self, term: Term<'a>) -> String {
        self.show_all(&[term]).concat()
    }

    /// The text of `term`, and the bytes of what stands at the end of `path`.
    pub fn print_marking(&self, term: Term<'a>, path: &[usize]) -> (String, Range<usize>) {
        let mut printer = Printer { terms: self, style: Style::Plain, text: String::new() };
        printer.term(term, Some(path));
        let [start, end] = MARKS.map(|mark| printer.text.find(mark).unwrap_or(0));
        (printer.text.replace(MARKS, ""), start..end.saturating_sub(1).max(start))
    }
}

impl<'a> Printer<'_, 'a> {
    fn term(&mut self, term: Term<'a>, path: Option<&[usize]>) -> Ends {
        if path.is_some_and(<[usize]>::is_empty) {
            self.text.push(MARKS[0]);
            let ends = self.term(term, None);
            self.text.push(MARKS[1]);
            return ends;
        }
        let grammar = self.terms.grammar;
        let production = &grammar[term.head];
        match production.role {
            Role::Internal => self.word("_"),
            Role::Name => self.word(term.spelling()),
            Role::Number if grammar[production.sort].kind == Kind::Naturals => {
                self.word(&term.value().to_string());
            }
            Role::Number => self.word(&(term.value() as i64).to_string()),
            Role::Hole if grammar.owns_brackets => self.word("□"),
            Role::Extended => self.environment(term),
            Role::Ending(outcome) => {
                self.word(outcome.word());
                for result in term.parts() {
                    self.text.push(' ');
                    self.term(result, None);
                }
            }
            _ => return self.production(production, term, path),
        }
        Ends::CLOSED
    }

    /// Writes `word`, after a space if it would otherwise join what is before it.
    fn word(&mut self, word: &str) {
        let last = self.text.chars().rfind(|c| !MARKS.contains(c)).unwrap_or(' ');
        let joins = is_in_word(last) && word.starts_with(is_in_word);
        let becomes_sign = last == '-' && word.starts_with(|c: char| c.is_ascii_digit());
        if joins || becomes_sign {
            self.text.push(' ');
        }
        self.text.push_str(word);
    }

    fn environment(&mut self, term: Term<'a>) {
        let [rest, entry] = [term.parts()[0], term.parts()[1]];
        if self.terms.grammar[rest.head].role != Role::Empty {
            self.term(rest, None);
            self.text.push_str(", ");
        }
        self.term(entry, None);
    }

    fn production(
        &mut self,
        production: &Production,
        term: Term<'a>,
        path: Option<&[usize]>,
    ) -> Ends {
        let operator =
            production.operator.map(|place| &self.terms.grammar[term.parts()[place].head]);
        let level = operator.and_then(|op| op.level).or(production.level).unwrap_or(Level::LOWEST);
        let mut ends = Vec::with_capacity(term.parts().len());
        for (index, item) in production.items.iter().enumerate() {
            if item.is_spaced {
                self.text.push(' ');
            }
            if item.token.is_some() {
                self.word(&item.text);
                continue;
            }
            let (place, start) = (ends.len(), self.text.len());
            let inner_path = path.filter(|path| path[0] == place).map(|path| &path[1..]);
            let mut inner = self.term(term.parts()[place], inner_path);
            if self.needs_parentheses(
                term,
                level,
                Position { item: index, part: place, start },
                inner,
            ) {
                self.text.insert(start, '(');
                self.text.push(')');
                inner = Ends::CLOSED;
            }
            ends.push(inner);
        }
        production.ends(level, |place| ends[place])
    }

    fn needs_parentheses(&self, whole: Term<'a>, level: Level, at: Position, ends: Ends) -> bool {
        let grammar = self.terms.grammar;
        let (production, part) = (&grammar[whole.head], whole.parts()[at.part]);
        let (edge, inner) = (production.parts[at.part].edge, &grammar[part.head]);
        let is_compound = !part.parts().is_empty() && part.head != ProductionId::SWAP;
        let follows_part = at.item > 0
            && production.items[at.item - 1].token.is_none()
            && production.operator.is_none();
        let is_negative = self.text[at.start..].trim_start_matches(MARKS).starts_with('-');
        let trails_off = inner.items.last().is_some_and(|item| item.token.is_none())
            && self.text[at.start..].contains(' ');
        // A token with no space before it seems to belong to the last word alone.
        let glued = production.items.get(at.item + 1).filter(|next| !next.is_spaced);
        let is_marked = production.role == Role::Constructor
            && glued.is_some_and(|next| at.item == 0 || next.text.starts_with(['!', '?', '*']));
        match edge {
            _ if self.style == Style::Explicit && (is_compound || is_negative) => true,
            _ if follows_part && trails_off => true,
            _ if follows_part && is_negative && !self.keeps_its_sign(whole, at) => true,
            _ if is_marked && trails_off => true,
            Edge::Free => false,
            // A prefix is allowed as a last operand, but hard to read there if it is looser.
            Edge::Last => !level.allows(edge, ends) || ends.right < level.needs(edge) - 1,
            Edge::First | Edge::Adjacent => !level.allows(edge, ends),
        }
    }

    /// Whether the part is a number whose `-` is read as its sign, though it follows another part.
    fn keeps_its_sign(&self, whole: Term<'a>, at: Position) -> bool {
        let grammar = self.terms.grammar;
        let production = &grammar[whole.head];
        grammar[whole.parts()[at.part].head].role == Role::Number
            && production.items[at.item].is_spaced
            && !production.parts[at.part].is_juxtaposed
            && !grammar.tokens.may_take_sign()
    }
}

/// Where a part stands: among the items and the parts of its production, and in the text.
#[derive(Clone, Copy)]
struct Position {
    item: usize,
    part: usize,
    start: usize,
}

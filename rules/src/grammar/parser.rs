//! Reading a text against a grammar.

use super::chart::{Chart, EntryId, Expected, Overflow};
use super::readings::Unclear;
use super::{ClassId, Grammar, Phrase, Role, complaint};
use crate::problem::Problem;
use crate::reading::Text;

/// What a word that is no keyword stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Words {
    /// A metavariable, in the pattern of a subset or a context, where no call may stand.
    Grammar,
    /// A metavariable, in a rule or a theorem.
    Rule,
    /// In an example or a question: an unknown if it is a metavariable for no name, or else a name.
    Question,
    /// A name, in a program or a case.
    Program,
}

#[derive(Clone, Copy)]
pub struct Reader<'g> {
    pub grammar: &'g Grammar,
    pub words: Words,
    /// The judgment or function that a conclusion should be about.
    pub owner: Option<Role>,
    /// Whether `[]` is the hole even though the file has such a phrase.
    pub(super) brackets_are_hole: bool,
    /// Whether to read as if there were no levels, to tell if they are what is wrong.
    pub(super) ignores_levels: bool,
}

impl<'g> Reader<'g> {
    pub fn new(grammar: &'g Grammar, words: Words) -> Reader<'g> {
        Reader { grammar, words, owner: None, brackets_are_hole: false, ignores_levels: false }
    }

    /// The one reading of `text` as a phrase of the sort of `class`.
    pub fn read(&self, text: Text<'_>, class: ClassId) -> Result<Phrase, Problem> {
        let (text, wanted) = (text.trim(), self.grammar.sort_of(class));
        let offered = self.grammar.offers.with_keywords_of(text);
        let mut chart = Chart::new(self, text, &offered);
        let whole = chart.whole_readings(wanted);
        match chart.overflow {
            Some(overflow) => return Err(complaint::overflow(text, overflow)),
            None if whole.is_empty() => return Err(self.complain(&chart, wanted)),
            None => {}
        }
        chart.choose(&whole).map_err(|unclear| match unclear {
            Unclear::Ambiguous(readings) => complaint::ambiguity(self.grammar, &readings),
            Unclear::TooDeep => complaint::overflow(text, Overflow::TooDeep),
        })
    }

    /// Reads again with every production, since what is missing may be the keyword of one.
    fn complain(&self, failed: &Chart<'_>, wanted: ClassId) -> Problem {
        let offered = self.grammar.offers.with_any_keyword();
        let mut chart = Chart::new(self, failed.text, &offered);
        chart.whole_readings(wanted);
        complaint::no_reading(if chart.overflow.is_none() { &chart } else { failed }, wanted)
    }
}

impl Chart<'_> {
    /// The entries of the sort `wanted` that cover the whole text.
    pub fn whole_readings(&mut self, wanted: ClassId) -> Vec<EntryId> {
        self.expect(0, Expected::Phrase(wanted));
        let mut whole = Vec::new();
        for place in self.phrases(wanted, 0, i32::MIN) {
            let id = self.found[place] as usize;
            let (sort, end) = (self.entries[id].sort, self.entries[id].end);
            self.reach(self.text.skip_spaces(end));
            if end == self.text.len() && self.reader.grammar.includes(wanted, sort) {
                whole.push(id);
            }
        }
        whole
    }
}

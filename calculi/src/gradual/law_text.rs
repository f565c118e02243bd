//! The entries of the table of laws, and how one about tags is spelled out.

use gainsay_kit::{Name, Rule};

use super::{Interpretation, Kind, Ty};

pub(super) struct Entry {
    pub rule: Rule,
    pub statement: &'static str,
    pub given: &'static str,
    pub about: About,
}

/// How a law depends on the tags of a dynamic type.
#[derive(Clone, Copy)]
pub(super) enum About {
    NoTags,
    /// It lists them.
    AllTags(Kind),
    /// It holds for each tag `G`.
    OneTag(Kind),
    /// It holds for different tags `G` and `H`.
    TwoTags(Kind),
}

pub(super) const fn law(rule: Rule, statement: &'static str, given: &'static str) -> Entry {
    Entry { rule, statement, given, about: About::NoTags }
}

impl Entry {
    pub const fn about(self, about: About) -> Entry {
        Entry { about, ..self }
    }

    pub fn needs_bool(&self) -> bool {
        self.statement.contains("Bool")
            || self.statement.contains("#t")
            || self.statement.contains("#f")
    }
}

/// The tags of one kind, and the places of `G` and `H` among them.
pub(super) struct Tags {
    all: &'static [Ty<'static>],
    chosen: Vec<usize>,
}

impl Tags {
    pub fn choices(interpretation: &Interpretation, about: About) -> Vec<Tags> {
        let (kind, letters) = match about {
            About::NoTags => (Kind::Value, 0),
            About::AllTags(kind) => (kind, 0),
            About::OneTag(kind) => (kind, 1),
            About::TwoTags(kind) => (kind, 2),
        };
        let all = interpretation.tags(kind);
        let extend = |chosen: &Vec<usize>| -> Vec<_> {
            let others = (0..all.len()).filter(|place| !chosen.contains(place));
            others.map(|place| [chosen.as_slice(), &[place]].concat()).collect()
        };
        let choices =
            (0..letters).fold(vec![vec![]], |so_far, _| so_far.iter().flat_map(extend).collect());
        choices.into_iter().map(|chosen| Tags { all, chosen }).collect()
    }

    pub fn letters(&self) -> Vec<(Name, Ty<'static>)> {
        let tags = self.chosen.iter().map(|place| self.all[*place]);
        [Name::short("G"), Name::short("H")].into_iter().zip(tags).collect()
    }

    /// `text`, with its list spelled out.
    pub fn expand(&self, text: &str) -> String {
        let Some((before, after)) = text.split_once("...") else { return text.to_owned() };
        let separator = if before.ends_with(" | ") { " | " } else { ", " };
        let before = &before[..before.len() - separator.len()];
        let opener = if before.contains('{') { "{" } else { ", " };
        let (before, item) =
            before.split_at(before.rfind(opener).map_or(0, |at| at + opener.len()));
        let (at_chosen, elsewhere) = item.split_once(" at i, else ").unwrap_or((item, item));
        let chosen = self.chosen.first().map_or(0, |place| place + 1);
        let spell = |(number, tag): (usize, &Ty<'_>)| {
            let item = if number == chosen { at_chosen } else { elsewhere };
            item.replace("$n", &number.to_string()).replace("$G", &tag.to_string())
        };
        let items: Vec<_> = (1..).zip(self.all).map(spell).collect();
        [before, &items.join(separator), &after.replace("$i", &chosen.to_string())].concat()
    }
}

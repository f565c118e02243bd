//! Environments and maps: lists of entries with distinct keys, the newest on top. All here needs
//! only the list and its keys to be known.

use super::{Term, Terms};
use crate::grammar::{ProductionId, Role};

/// The entries of `environment`, the newest first.
pub fn entries<'a>(environment: Term<'a>) -> impl Iterator<Item = Term<'a>> {
    let lists = std::iter::successors(Some(environment), |list| list.parts().first().copied());
    lists.filter_map(|list| list.parts().get(1).copied())
}

pub fn key<'a>(entry: Term<'a>) -> Term<'a> {
    entry.parts()[0]
}

impl<'a> Terms<'a> {
    /// The head of `environment` once it has an entry.
    fn extended_head(&self, environment: Term<'a>) -> ProductionId {
        self.grammar.own(self.sort_of(environment), Role::Extended).unwrap_or(environment.head)
    }

    pub fn entry_of(&self, environment: Term<'a>, name: Term<'a>) -> Option<Term<'a>> {
        if environment.names & name.names == 0 {
            return None;
        }
        self.charge(environment.size as usize / 16);
        entries(environment).find(|entry| key(entry).is_name(name))
    }

    /// `G, x:A`.
    pub fn extend(&self, environment: Term<'a>, entry: Term<'a>) -> Term<'a> {
        self.node(self.extended_head(environment), &[self.remove(environment, key(entry)), entry])
    }

    /// `G - x`.
    pub fn remove(&self, environment: Term<'a>, name: Term<'a>) -> Term<'a> {
        if self.entry_of(environment, name).is_none() {
            return environment;
        }
        let others: Vec<Term<'a>> =
            entries(environment).filter(|entry| !key(entry).is_name(name)).collect();
        self.environment_like(environment, &others)
    }

    /// `G, G'`.
    pub fn append(&self, older: Term<'a>, newer: Term<'a>) -> Term<'a> {
        let newer: Vec<Term<'a>> = entries(newer).collect();
        newer.iter().rev().fold(older, |environment, entry| self.extend(environment, entry))
    }

    /// An environment of the sort of `like`, with the entries `newest_first`.
    pub fn environment_like(&self, like: Term<'a>, newest_first: &[Term<'a>]) -> Term<'a> {
        let mut empty = like;
        while let Some(rest) = empty.parts().first() {
            empty = rest;
        }
        let head = self.extended_head(like);
        newest_first.iter().rev().fold(empty, |rest, entry| self.node(head, &[rest, entry]))
    }

    /// Each way to write `whole` as `G, G'`, unless there are too many.
    pub fn divisions(&self, whole: Term<'a>) -> Option<Vec<[Term<'a>; 2]>> {
        const MOST_ENTRIES_OF_A_MAP: usize = 12;
        let all: Vec<Term<'a>> = entries(whole).collect();
        let those = |is_wanted: &dyn Fn(usize) -> bool| {
            let wanted: Vec<Term<'a>> =
                (0..all.len()).filter(|&p| is_wanted(p)).map(|p| all[p]).collect();
            self.environment_like(whole, &wanted)
        };
        let divide = |is_newer: &dyn Fn(usize) -> bool| [those(&|p| !is_newer(p)), those(is_newer)];
        if !self.is_map(whole.head) {
            return Some((0..=all.len()).map(|cut| divide(&|place| place < cut)).collect());
        }
        let subsets = (all.len() <= MOST_ENTRIES_OF_A_MAP).then(|| 0..1_usize << all.len())?;
        Some(subsets.map(|subset| divide(&|place| subset >> place & 1 == 1)).collect())
    }

    /// Each entry of the map `whole`, after the map without it.
    pub fn takings(&self, whole: Term<'a>) -> Vec<[Term<'a>; 2]> {
        entries(whole).map(|entry| [self.remove(whole, key(entry)), entry]).collect()
    }
}

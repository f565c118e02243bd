//! All the edits of one piece that are worth a search.

use rustc_hash::FxHashSet;

use super::edit::{Edit, Meta, Occurrence, Site};
use super::piece::{Lines, Piece, start_of_right};
use super::{canonical, freshness};
use crate::grammar::{ClassId, Grammar, Kind, Phrase};
use crate::reading::Theory;

/// Of edits with one result, the first is kept. Stored cases name it, so the order is fixed.
pub fn edits(paper: &Theory, piece: Piece) -> Vec<Edit> {
    let (grammar, lines) = (&*paper.grammar, piece.lines(paper));
    let mut edits: Vec<Edit> = (0..lines.items.len()).map(Edit::DropItem).collect();
    match piece {
        Piece::Rule(_) => {
            edits.insert(0, Edit::DropRule);
            edits.extend(swaps(grammar, &lines));
            edits.extend(replacements(grammar, &lines));
            edits.extend(widenings(grammar, &lines));
        }
        Piece::Class(_) => edits.extend(widened_productions(grammar, &lines)),
        Piece::Theorem(_) => {}
    }
    let is_met: Vec<bool> =
        (0..lines.items.len()).map(|item| freshness::is_met_anyway(paper, piece, item)).collect();
    let key = |lines: &Lines| canonical::key(paper, piece, lines);
    let mut seen = FxHashSet::from_iter([key(&lines)]);
    edits.retain(|edit| match edit {
        // A new metavariable voids a condition as dropping it does.
        Edit::DropItem(item) | Edit::Renew(Occurrence { site: Site::Item(item), .. }, _)
            if is_met[*item] =>
        {
            false
        }
        _ => edit.apply(paper, piece).is_none_or(|lines| seen.insert(key(&lines))),
    });
    edits
}

fn sites(lines: &Lines) -> impl Iterator<Item = (Site, &Phrase)> {
    let items = lines.items.iter().enumerate().map(|(place, item)| (Site::Item(place), item));
    items.chain(lines.conclusion.iter().map(|conclusion| (Site::Conclusion, conclusion)))
}

fn occurrences(lines: &Lines) -> Vec<(Occurrence, ClassId)> {
    let mut found = Vec::new();
    for (site, phrase) in sites(lines) {
        let all = phrase.metavariables();
        for (place, &(name, class)) in all.iter().enumerate() {
            let earlier = all[..place].iter().filter(|(other, _)| *other == name).count();
            found.push((Occurrence { site, name: name.to_owned(), earlier }, class));
        }
    }
    found
}

/// The metavariables of `phrases`, each once.
fn distinct<'p>(phrases: impl IntoIterator<Item = &'p Phrase>) -> Vec<Meta> {
    let (all, mut seen) =
        (phrases.into_iter().flat_map(Phrase::metavariables), FxHashSet::default());
    all.filter(|meta| seen.insert(*meta)).map(|(name, class)| (name.to_owned(), class)).collect()
}

/// A context has the sort of its phrases, but cannot stand for one.
fn have_one_sort(grammar: &Grammar, a: ClassId, b: ClassId) -> bool {
    let is_context = |class: ClassId| grammar[class].kind == Kind::Context;
    grammar.sort_of(a) == grammar.sort_of(b) && is_context(a) == is_context(b)
}

/// A metavariable of `class` that is none of `taken`, with the root of `like` if that fits.
fn unused(grammar: &Grammar, class: ClassId, like: &str, taken: &[Meta]) -> Option<Meta> {
    let roots = &grammar[class].roots;
    let own = roots.iter().filter(|root| like.starts_with(*root)).max_by_key(|root| root.len());
    let root = own.or(roots.first())?;
    let numbered = (1..=taken.len() + 100).map(|number| format!("{root}{number}"));
    let is_free = |name: &String| {
        taken.iter().all(|(other, _)| other != name)
            && grammar.metavariable(name) == Some(class)
            && !grammar.tokens.is_keyword(name)
    };
    Some(([root.clone()].into_iter().chain(numbered).find(is_free)?, class))
}

fn swaps(grammar: &Grammar, lines: &Lines) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (site, phrase) in sites(lines) {
        let start = if site == Site::Conclusion { start_of_right(grammar, phrase) } else { 0 };
        let metas = distinct(phrase.parts().iter().skip(start));
        for (place, a) in metas.iter().enumerate() {
            let alike = metas[place + 1..].iter().filter(|b| have_one_sort(grammar, a.1, b.1));
            edits.extend(alike.map(|b| Edit::Swap(site, a.clone(), b.clone())));
        }
    }
    edits
}

fn replacements(grammar: &Grammar, lines: &Lines) -> Vec<Edit> {
    let (metas, mut edits) = (distinct(lines.phrases()), Vec::new());
    for (old, class) in occurrences(lines) {
        let others = metas.iter().filter(|m| m.0 != old.name && have_one_sort(grammar, class, m.1));
        edits.extend(others.map(|other| Edit::Replace(old.clone(), other.clone())));
        edits.extend(unused(grammar, class, &old.name, &metas).map(|new| Edit::Renew(old, new)));
    }
    edits
}

/// A metavariable for the whole sort of `class`, if that is a subset.
fn wider(grammar: &Grammar, class: ClassId, taken: &[Meta]) -> Option<Meta> {
    let is_subset = grammar[class].kind == Kind::Subset;
    is_subset.then(|| unused(grammar, grammar.sort_of(class), "", taken))?
}

fn widenings(grammar: &Grammar, lines: &Lines) -> Vec<Edit> {
    let metas = distinct(lines.phrases());
    let widened = |(name, class): &Meta| {
        wider(grammar, *class, &metas).map(|new| Edit::Widen(name.clone(), new))
    };
    metas.iter().filter_map(widened).collect()
}

fn widened_productions(grammar: &Grammar, lines: &Lines) -> Vec<Edit> {
    let widened = |(old, class)| wider(grammar, class, &[]).map(|new| Edit::WidenOne(old, new));
    occurrences(lines).into_iter().filter_map(widened).collect()
}

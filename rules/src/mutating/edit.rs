//! One small change to a piece: what it does, and what it is called.

use super::piece::{Lines, Piece, start_of_right};
use crate::grammar::{ClassId, Form, Grammar, Phrase};
use crate::reading::Theory;

/// A metavariable and its class.
pub type Meta = (String, ClassId);

#[derive(Clone, Copy, PartialEq)]
pub enum Site {
    /// A place in `Lines::items`.
    Item(usize),
    Conclusion,
}

/// Where a metavariable stands: at `site`, after so many others of its name.
#[derive(Clone)]
pub struct Occurrence {
    pub site: Site,
    pub name: String,
    pub earlier: usize,
}

#[derive(Clone)]
pub enum Edit {
    DropRule,
    DropItem(usize),
    /// In the conclusion, only on its right.
    Swap(Site, Meta, Meta),
    /// By another metavariable of the rule.
    Replace(Occurrence, Meta),
    /// By one that the rule does not have.
    Renew(Occurrence, Meta),
    /// All through a rule.
    Widen(String, Meta),
    /// In a production, where each metavariable stands alone.
    WidenOne(Occurrence, Meta),
}

impl Edit {
    /// The lines of `piece` after the edit, unless the piece is gone.
    pub fn apply(&self, paper: &Theory, piece: Piece) -> Option<Lines> {
        let mut lines = piece.lines(paper);
        match self {
            Edit::DropRule => return None,
            Edit::DropItem(place) => {
                let dropped = lines.items.remove(*place);
                if let Piece::Theorem(theorem) = piece {
                    let kept = still_universal(paper, theorem, &dropped, &lines);
                    lines.items.splice(place..place, kept);
                }
            }
            Edit::Swap(site, a, b) => {
                let other = |name: &str| [(a, b), (b, a)].into_iter().find(|(m, _)| m.0 == name);
                for phrase in swapped_parts(&paper.grammar, at(&mut lines, *site)?, *site) {
                    rename(phrase, &mut |name| other(name).map(|(_, new)| new));
                }
            }
            Edit::Replace(old, new) | Edit::Renew(old, new) | Edit::WidenOne(old, new) => {
                let mut seen = 0..;
                rename(at(&mut lines, old.site)?, &mut |name| {
                    (name == old.name && seen.next() == Some(old.earlier)).then_some(new)
                });
            }
            Edit::Widen(old, new) => {
                for phrase in lines.conclusion.iter_mut().chain(&mut lines.items) {
                    rename(phrase, &mut |name| (name == old).then_some(new));
                }
            }
        }
        Some(lines)
    }

    /// The kind of edit, where an item is called `item`.
    pub fn operator(&self, item: &str) -> String {
        match self {
            Edit::DropRule => "drop".into(),
            Edit::DropItem(_) => format!("drop-{item}"),
            Edit::Swap(..) => "swap".into(),
            Edit::Replace(..) => "replace".into(),
            Edit::Renew(..) => "new".into(),
            Edit::Widen(..) | Edit::WidenOne(..) => "widen".into(),
        }
    }

    /// What follows the name of the piece in an id. Stored cases hold it.
    pub fn id(&self, item: &str) -> String {
        let site = |site: Site| match site {
            Site::Item(place) => format!("in-{item}-{}", place + 1),
            Site::Conclusion => "in-conclusion".into(),
        };
        let which = |old: &Occurrence| match old.earlier {
            0 => old.name.clone(),
            earlier => format!("{}.{}", old.name, earlier + 1),
        };
        let details = match self {
            Edit::DropRule => return self.operator(item),
            Edit::DropItem(place) => (place + 1).to_string(),
            Edit::Swap(at, a, b) => format!("{}-{}-{}", a.0, b.0, site(*at)),
            Edit::Replace(old, new) => format!("{}-by-{}-{}", which(old), new.0, site(old.site)),
            Edit::Renew(old, _) | Edit::WidenOne(old, _) => {
                format!("{}-{}", which(old), site(old.site))
            }
            Edit::Widen(old, _) => old.clone(),
        };
        format!("{}-{details}", self.operator(item))
    }

    /// A sentence about the piece `name`.
    pub fn words(&self, grammar: &Grammar, name: &str, item: &str) -> String {
        let site = |site: Site| match site {
            Site::Item(place) => format!("{item} {} of {name}", place + 1),
            Site::Conclusion => format!("the conclusion of {name}"),
        };
        match self {
            Edit::DropRule => format!("{name} is dropped."),
            Edit::DropItem(place) => format!("{name} loses its {item} {}.", place + 1),
            Edit::Swap(at, a, b) => {
                format!("In {}, `{}` and `{}` change places.", site(*at), a.0, b.0)
            }
            Edit::Replace(old, new) => {
                format!("In {}, one `{}` becomes `{}`.", site(old.site), old.name, new.0)
            }
            Edit::Renew(old, new) => {
                format!("In {}, one `{}` becomes a new `{}`.", site(old.site), old.name, new.0)
            }
            Edit::Widen(old, new) => format!("In {name}, `{old}` is any {}.", grammar[new.1].name),
            Edit::WidenOne(old, new) => {
                format!("In {}, one `{}` is any {}.", site(old.site), old.name, grammar[new.1].name)
            }
        }
    }
}

fn at(lines: &mut Lines, site: Site) -> Option<&mut Phrase> {
    match site {
        Site::Item(place) => lines.items.get_mut(place),
        Site::Conclusion => lines.conclusion.as_mut(),
    }
}

fn swapped_parts<'p>(grammar: &Grammar, phrase: &'p mut Phrase, site: Site) -> &'p mut [Phrase] {
    let start = if site == Site::Conclusion { start_of_right(grammar, phrase) } else { 0 };
    match &mut phrase.form {
        Form::Node(_, parts) => parts.get_mut(start..).unwrap_or_default(),
        _ => &mut [],
    }
}

/// Offers each metavariable of `phrase` to `instead`, from left to right.
fn rename<'m>(phrase: &mut Phrase, instead: &mut impl FnMut(&str) -> Option<&'m Meta>) {
    match &mut phrase.form {
        Form::Metavariable(name, _) => {
            if let Some((name, class)) = instead(name) {
                phrase.form = Form::Metavariable(name.clone(), *class);
            }
        }
        Form::Node(_, parts) => parts.iter_mut().for_each(|part| rename(part, instead)),
        Form::Name(_) | Form::Number(_) => {}
    }
}

/// The metavariables that only `dropped` made universal, each as a hypothesis. Without these they
/// would turn existential, and the theorem would be weaker and not stronger.
fn still_universal(paper: &Theory, theorem: usize, dropped: &Phrase, rest: &Lines) -> Vec<Phrase> {
    let statement = &paper.theorems[theorem].statement;
    let below = statement.conclusions.iter().chain(&statement.nontrivial);
    let needed: Vec<_> = below.flat_map(Phrase::metavariables).collect();
    let mut bound: Vec<_> = rest.phrases().flat_map(Phrase::metavariables).collect();
    let mut kept = Vec::new();
    dropped.walk(&mut |phrase| {
        let Form::Metavariable(name, class) = &phrase.form else { return };
        let meta = (name.as_str(), *class);
        if needed.contains(&meta) && !bound.contains(&meta) {
            bound.push(meta);
            kept.push(phrase.clone());
        }
    });
    kept
}

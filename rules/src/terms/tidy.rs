//! Giving fresh names a spelling of their own, so that a term reads back as it is.

use super::term::Parts;
use super::{Term, Terms};

/// Spells the fresh names of terms that belong together.
struct Tidier<'t, 'a> {
    terms: &'t Terms<'a>,
    /// Each name that is free somewhere or binds over a hole, and then each fresh binder around,
    /// with the name that it gets.
    renamed: Vec<[Term<'a>; 2]>,
    /// How many of those are of the first kind, once all of them have their names.
    globals: usize,
}

impl<'a> Terms<'a> {
    /// `all`, with a written name for each fresh one. Names that differ still do, wherever that
    /// shows, and no fresh binder hides another.
    pub fn tidy(&self, all: &[Term<'a>]) -> Vec<Term<'a>> {
        let mut global = Vec::new();
        for term in all {
            self.free_names(term, &mut global);
            self.binders_over_holes(term, &mut global);
        }
        let (fresh, written): (Vec<Term<'a>>, Vec<Term<'a>>) =
            global.into_iter().partition(|name| name.serial().is_some());
        let mut tidier = Tidier {
            terms: self,
            renamed: written.into_iter().map(|name| [name; 2]).collect(),
            globals: 0,
        };
        for name in fresh {
            tidier.rename(name, all);
        }
        tidier.globals = tidier.renamed.len();
        all.iter().map(|term| tidier.tidy(term)).collect()
    }

    fn binders_over_holes(&self, term: Term<'a>, found: &mut Vec<Term<'a>>) {
        for (place, part) in term.parts().iter().enumerate().filter(|(_, part)| part.names != 0) {
            if self.is_over_hole(term, place) && !found.iter().any(|known| known.is_name(part)) {
                found.push(part);
            }
            self.binders_over_holes(part, found);
        }
    }

    /// Whether writing `new` for `old` in `term` would confuse the two: `new` is free in it, or is
    /// bound where `old` stands.
    fn would_clash(&self, old: Term<'a>, new: Term<'a>, term: Term<'a>) -> bool {
        term.names & new.names != 0
            && (term.is_name(new)
                || term.parts().iter().enumerate().any(|(place, part)| {
                    match self.binders(term, place).any(|binder| binder.is_name(new)) {
                        true => {
                            self.is_free(old, part)
                                || self.binders(term, place).any(|binder| binder.is_name(old))
                        }
                        false => !self.is_binder(term, place) && self.would_clash(old, new, part),
                    }
                }))
    }
}

impl<'a> Tidier<'_, 'a> {
    /// Chooses the first spelling that is free for `name` in `scope`: its own, a root, or a root
    /// with a number.
    fn rename(&mut self, name: Term<'a>, scope: &[Term<'a>]) {
        let (terms, grammar) = (self.terms, self.terms.grammar);
        let (kind, own) = (terms.sort_of(name), name.spelling());
        let roots = &grammar[kind].roots;
        let is_free = |new: &Term<'a>| {
            let spelling = new.spelling();
            let mut namesakes = self
                .renamed
                .iter()
                .enumerate()
                .filter(|(_, [_, other])| other.spelling() == spelling);
            // A binder may hide a name that surely stands nowhere under it, bound or free.
            namesakes
                .all(|(place, [old, _])| place < self.globals && scope[0].names & old.names == 0)
                && !grammar.tokens.is_reserved(spelling)
                && grammar.metavariable(spelling).is_none_or(|class| class == kind)
                && !scope.iter().any(|term| terms.would_clash(name, new, term))
        };
        let own_root = own.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
        let stem = if grammar.metavariable(own_root) == Some(kind) { own_root } else { &roots[0] };
        let plain = [own, own_root]
            .into_iter()
            .filter(|own| !own.is_empty())
            .chain(roots.iter().map(String::as_str));
        // A term with many names need not try each number for each of them.
        let numbered = (1 + self.renamed.len().saturating_sub(8)..)
            .map(|number| terms.text(&format!("{stem}{number}")));
        let new =
            plain.chain(numbered).map(|spelling| terms.name(name.head, spelling)).find(is_free);
        self.renamed.push([name, new.expect("there is no end of numbers")]);
    }

    fn new_name(&self, name: Term<'a>) -> Option<Term<'a>> {
        self.renamed.iter().rfind(|[old, _]| old.is_name(name)).map(|[_, new]| *new)
    }

    fn tidy(&mut self, term: Term<'a>) -> Term<'a> {
        if !term.may_have_fresh_name() || term.is_flexible() {
            return term;
        }
        if term.name().is_some() {
            return self.new_name(term).unwrap_or(term);
        }
        let outside = self.renamed.len();
        for (place, part) in term.parts().iter().enumerate() {
            if self.terms.is_binder(term, place)
                && part.serial().is_some()
                && self.new_name(part).is_none()
            {
                self.rename(part, &[term]);
            }
        }
        let parts: Parts<'a> = term.parts().iter().map(|part| self.tidy(part)).collect();
        self.renamed.truncate(outside);
        self.terms.map_parts(term, |place, _| parts[place])
    }
}

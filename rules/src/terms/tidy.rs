//! Giving fresh names a spelling of their own, so that a term reads back as it is.

use super::term::Parts;
use super::{Term, Terms};

/// Spells the fresh names of terms that belong together.
pub struct Tidier<'t, 'a> {
    terms: &'t Terms<'a>,
    /// Each fresh name that is free somewhere, and then each binder around, with its new name.
    renamed: Vec<[Term<'a>; 2]>,
    /// The written names of all the terms, bound or free.
    written: Vec<Term<'a>>,
}

impl<'a> Terms<'a> {
    /// `all`, with a written name for each fresh one. Two fresh names stay different where that
    /// shows, and no binder hides another.
    pub fn tidy(&self, all: &[Term<'a>]) -> Vec<Term<'a>> {
        let mut tidier = Tidier { terms: self, renamed: Vec::new(), written: Vec::new() };
        let mut global = Vec::new();
        for term in all {
            self.free_names(term, &mut global);
            tidier.survey(term, &mut global);
        }
        for name in global.into_iter().filter(|name| name.serial().is_some()) {
            tidier.rename(name);
        }
        all.iter().map(|term| tidier.tidy(term)).collect()
    }
}

impl<'a> Tidier<'_, 'a> {
    /// Notes the written names, and adds to `global` each binder over a hole.
    fn survey(&mut self, term: Term<'a>, global: &mut Vec<Term<'a>>) {
        let is_among =
            |names: &[Term<'a>], name: Term<'a>| names.iter().any(|known| known.is_name(name));
        if term.name().is_some() && term.serial().is_none() && !is_among(&self.written, term) {
            self.written.push(term);
        }
        for (place, part) in term.parts().iter().enumerate().filter(|(_, part)| part.names != 0) {
            if self.terms.is_over_hole(term, place) && !is_among(global, part) {
                global.push(part);
            }
            self.survey(part, global);
        }
    }

    /// Chooses the first spelling that is not taken: the name's own, a root, a root with a number.
    fn rename(&mut self, name: Term<'a>) -> Term<'a> {
        let (terms, grammar) = (self.terms, self.terms.grammar);
        let kind = terms.sort_of(name);
        let roots = &grammar[kind].roots;
        let is_taken = |spelling: &str| {
            let mut taken = self.written.iter().chain(self.renamed.iter().map(|[_, new]| new));
            taken.any(|other| other.spelling() == spelling)
                || grammar.tokens.is_reserved(spelling)
                || grammar.metavariable(spelling).is_some_and(|class| class != kind)
        };
        let own = name.spelling().trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
        let plain = [own].into_iter().chain(roots.iter().map(String::as_str));
        let spelling =
            plain.filter(|own| !own.is_empty()).find(|own| !is_taken(own)).unwrap_or_else(|| {
                let stem = if grammar.metavariable(own) == Some(kind) { own } else { &roots[0] };
                // A term with many names need not try each number for each of them.
                let first = 1 + self.renamed.len().saturating_sub(8);
                let mut numbered = (first..).map(|number| format!("{stem}{number}"));
                terms.text(&numbered.find(|spelling| !is_taken(spelling)).unwrap_or_default())
            });
        let new = terms.name(name.head, spelling);
        self.renamed.push([name, new]);
        new
    }

    fn new_name(&self, name: Term<'a>) -> Option<Term<'a>> {
        self.renamed.iter().rfind(|[old, _]| old.is_name(name)).map(|[_, new]| *new)
    }

    fn tidy(&mut self, term: Term<'a>) -> Term<'a> {
        if term.names == 0 || term.is_flexible() {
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
                self.rename(part);
            }
        }
        let parts: Parts<'a> = term.parts().iter().map(|part| self.tidy(part)).collect();
        self.renamed.truncate(outside);
        self.terms.map_parts(term, |place, _| parts[place])
    }
}

//! Bound names: equality up to them, free names, renaming and substitution.

use gainsay_kit::BinderUse;
use smallvec::SmallVec;

use super::term::Parts;
use super::{Term, Terms, entries};
use crate::grammar::{ClassId, Kind, ProductionId, Role};

/// `name := new`, wherever a phrase of `sort` may stand.
#[derive(Clone, Copy)]
pub struct Replacement<'a> {
    pub name: Term<'a>,
    pub new: Term<'a>,
    pub sort: ClassId,
}

/// The binders that two terms are under, the innermost last.
type Pairs<'a> = SmallVec<[[Term<'a>; 2]; 8]>;

impl<'a> Terms<'a> {
    /// The names that `term` binds in its part `place`, the outermost first.
    #[inline]
    pub fn binders(
        &self,
        term: Term<'a>,
        place: usize,
    ) -> impl Iterator<Item = Term<'a>> + use<'a> {
        let part = self.grammar[term.head].parts.get(place);
        part.into_iter().flat_map(|part| &part.binders).map(move |&binder| term.parts()[binder])
    }

    #[inline]
    pub fn is_binder(&self, term: Term<'a>, place: usize) -> bool {
        self.grammar[term.head].parts.get(place).is_some_and(|part| part.is_binder)
    }

    /// Whether the binder at `place` stands over a hole, so that its name counts.
    pub fn is_over_hole(&self, term: Term<'a>, place: usize) -> bool {
        let mut parts = self.grammar[term.head].parts.iter().zip(term.parts());
        term.has_hole
            && parts.any(|(declared, part)| part.has_hole && declared.binders.contains(&place))
    }

    pub fn is_map(&self, head: ProductionId) -> bool {
        let production = &self.grammar[head];
        production.role == Role::Extended && self.grammar[production.sort].kind == Kind::Map
    }

    /// Whether two terms without unknowns are equal, up to bound names.
    #[inline]
    pub fn same(&self, a: Term<'a>, b: Term<'a>) -> bool {
        std::ptr::eq(a, b) || (a.hash == b.hash && self.is_alike(a, b))
    }

    fn is_alike(&self, a: Term<'a>, b: Term<'a>) -> bool {
        (a.names | b.names == 0 && self.is_identical(a, b))
            || self.same_under(a, b, &mut Pairs::new())
    }

    fn same_under(&self, a: Term<'a>, b: Term<'a>, pairs: &mut Pairs<'a>) -> bool {
        self.tick();
        if (a.head, a.hash, a.size) != (b.head, b.hash, b.size) {
            return false;
        }
        if std::ptr::eq(a, b) && pairs.iter().all(|[left, right]| left.is_name(right)) {
            return true;
        }
        if a.name().is_some() {
            return match pairs.iter().rfind(|[left, right]| left.is_name(a) || right.is_name(b)) {
                Some([left, right]) => left.is_name(a) && right.is_name(b),
                None => a.is_name(b),
            };
        }
        if self.is_map(a.head) {
            return entries(a)
                .all(|entry| entries(b).any(|other| self.same_under(entry, other, pairs)));
        }
        let mut parts = a.parts().iter().zip(b.parts()).enumerate();
        a.value() == b.value()
            && parts.all(|(place, (left, right))| {
                if self.is_binder(a, place) {
                    return !self.is_over_hole(a, place) || left.is_name(right);
                }
                let outside = pairs.len();
                pairs
                    .extend(self.binders(a, place).zip(self.binders(b, place)).map(<[_; 2]>::from));
                let are_same = self.same_under(left, right, pairs);
                pairs.truncate(outside);
                are_same
            })
    }

    /// Whether `name` is free in what is known of `term`.
    #[inline]
    pub fn is_free(&self, name: Term<'a>, term: Term<'a>) -> bool {
        term.names & name.names != 0 && self.is_found_free(name, term)
    }

    fn is_found_free(&self, name: Term<'a>, term: Term<'a>) -> bool {
        self.tick();
        if !self.grammar[term.head].binds {
            return term.is_name(name) || term.parts().iter().any(|part| self.is_free(name, part));
        }
        term.parts().iter().enumerate().any(|(place, part)| {
            !self.is_binder(term, place)
                && !self.binders(term, place).any(|binder| binder.is_name(name))
                && self.is_free(name, part)
        })
    }

    /// Adds the free names of `term` that `found` does not have, from left to right.
    pub fn free_names(&self, term: Term<'a>, found: &mut Vec<Term<'a>>) {
        self.free_names_under(term, &mut Vec::new(), found);
    }

    fn free_names_under(
        &self,
        term: Term<'a>,
        bound: &mut Vec<Term<'a>>,
        found: &mut Vec<Term<'a>>,
    ) {
        if term.names == 0 {
            return;
        }
        self.tick();
        if term.name().is_some() && !bound.iter().chain(&*found).any(|known| known.is_name(term)) {
            found.push(term);
        }
        for (place, part) in term.parts().iter().enumerate() {
            if !self.is_binder(term, place) {
                let outside = bound.len();
                bound.extend(self.binders(term, place));
                self.free_names_under(part, bound, found);
                bound.truncate(outside);
            }
        }
    }

    /// `term` with the names `a` and `b` changed for each other, bound or free. On an unknown the
    /// swap waits.
    pub fn swap(&self, a: Term<'a>, b: Term<'a>, term: Term<'a>) -> Term<'a> {
        match term {
            _ if term.is_flexible() => self.node(ProductionId::SWAP, &[a, b, term]),
            _ if !term.is_open && term.names & (a.names | b.names) == 0 => term,
            _ if term.is_name(a) => b,
            _ if term.is_name(b) => a,
            _ => self.map_parts(term, |place, part| {
                let may_hold =
                    || self.grammar.can_hold(self.class_at(term, place), self.sort_of(a));
                if !part.is_open || may_hold() { self.swap(a, b, part) } else { part }
            }),
        }
    }

    /// The parts of `term` as they would be if `names` stood at the places of its binders. That
    /// takes each new name not to be free in some scopes, which `is_apart` is asked.
    pub fn rebound(
        &self,
        term: Term<'a>,
        names: &[Term<'a>],
        mut is_apart: impl FnMut(Term<'a>, Term<'a>) -> bool,
    ) -> Option<Parts<'a>> {
        let mut parts = Parts::from_slice(term.parts());
        for (place, declared) in self.grammar[term.head].parts.iter().enumerate() {
            if declared.is_binder {
                parts[place] = names[place];
            }
            let mut olds: Parts<'a> = self.binders(term, place).collect();
            for (depth, &binder) in declared.binders.iter().enumerate() {
                let (old, new) = (olds[depth], names[binder]);
                if old.is_name(new) || std::ptr::eq(old, new) {
                    continue;
                }
                let inner = &mut olds[depth + 1..];
                if !inner.iter().any(|name| name.is_name(new)) && !is_apart(new, parts[place]) {
                    return None;
                }
                parts[place] = self.swap(old, new, parts[place]);
                for name in inner {
                    *name = self.swap(old, new, name);
                }
            }
        }
        Some(parts)
    }

    /// `term` with a fresh name for each binder that `wants` one.
    pub fn freshened(&self, term: Term<'a>, mut wants: impl FnMut(usize) -> bool) -> Term<'a> {
        let name = |(place, &part): (usize, &Term<'a>)| {
            if self.is_binder(term, place) && wants(place) { self.fresh_like(part) } else { part }
        };
        let names: Parts<'a> = term.parts().iter().enumerate().map(name).collect();
        let parts = self.rebound(term, &names, |_, _| true).unwrap_or_default();
        self.map_parts(term, |place, _| parts[place])
    }

    /// Substitutes without capture in `term`, which has no unknown and stands at a place of the
    /// class `at`. A replacement may have unknowns: each binder over it then gets a fresh name.
    pub fn substitute(&self, term: Term<'a>, at: ClassId, list: &[Replacement<'a>]) -> Term<'a> {
        if list.iter().all(|replacement| term.names & replacement.name.names == 0) {
            return term;
        }
        if term.name().is_some() {
            let fits =
                |r: &&Replacement<'a>| r.name.is_name(term) && self.grammar.includes(at, r.sort);
            return list.iter().find(fits).map_or(term, |replacement| replacement.new);
        }
        self.tick();
        if !self.grammar[term.head].binds {
            return self.map_parts(term, |place, part| {
                self.substitute(part, self.class_at(term, place), list)
            });
        }
        let would_capture = |place: usize| {
            list.iter().any(|r| r.new.is_open || self.is_free(term.parts()[place], r.new))
        };
        let mut places = 0..term.parts().len();
        let term = match places.any(|place| self.is_binder(term, place) && would_capture(place)) {
            true => self.freshened(term, would_capture),
            false => term,
        };
        self.map_parts(term, |place, part| match self.is_binder(term, place) {
            true => part,
            false => self.substitute(
                part,
                self.class_at(term, place),
                &self.unshadowed(term, place, list),
            ),
        })
    }

    /// Those of `list` whose names `term` does not bind in its part `place`.
    pub fn unshadowed(
        &self,
        term: Term<'a>,
        place: usize,
        list: &[Replacement<'a>],
    ) -> SmallVec<[Replacement<'a>; 2]> {
        let is_visible =
            |r: &Replacement<'a>| !self.binders(term, place).any(|binder| binder.is_name(r.name));
        list.iter().copied().filter(is_visible).collect()
    }

    /// Adds how many binders `term` has, and how many of them are used.
    pub fn count_binders(&self, term: Term<'a>, counts: &mut BinderUse) {
        for (place, part) in term.parts().iter().enumerate() {
            if self.is_binder(term, place) {
                let mut parts = self.grammar[term.head].parts.iter().zip(term.parts());
                let is_used = parts.any(|(declared, scope)| {
                    declared.binders.contains(&place) && self.is_free(part, scope)
                });
                counts.bound += 1;
                counts.used += u64::from(is_used);
            }
            self.count_binders(part, counts);
        }
    }

    /// The nodes of `term` that a reader would count: a binder's name is part of its production.
    pub fn reported_size(&self, term: Term<'a>) -> usize {
        let parts =
            term.parts().iter().enumerate().filter(|(place, _)| !self.is_binder(term, *place));
        1 + parts.map(|(_, part)| self.reported_size(part)).sum::<usize>()
    }
}

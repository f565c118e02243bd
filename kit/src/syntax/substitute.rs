//! Substitution, which shares every subterm that it does not change.

use smallvec::SmallVec;

use crate::{Mapper, Name, NameSet, Session, Tree};

/// `term[x := v, ...]`, all at once, for **closed** values. Of two equal names the later counts.
pub fn substitute<'a, T: Tree<'a>>(
    session: &'a Session,
    term: &'a T,
    values: &[(Name, &'a T)],
) -> &'a T {
    Substitution::apply(session, term, values, &[])
}

/// `term[x := v, ...]` for any values. It renames the binders that would capture.
pub fn substitute_open<'a, T: Tree<'a>>(
    session: &'a Session,
    term: &'a T,
    values: &[(Name, &'a T)],
) -> &'a T {
    let free: SmallVec<[Name; 8]> = values.iter().flat_map(|(_, v)| v.free_occurrences()).collect();
    Substitution::apply(session, term, values, &free)
}

/// `context[term]`. The binders around the hole capture the free variables of `term`.
pub fn plug<'a, T: Tree<'a>>(session: &'a Session, context: &'a T, term: &'a T) -> &'a T {
    substitute(session, context, &[(Name::HOLE, term)])
}

#[derive(Clone, Copy)]
struct Entry<'a, T> {
    name: Name,
    /// `None` for a binder that shadows an earlier entry.
    value: Option<&'a T>,
    uses: usize,
}

struct Substitution<'a, 'f, T> {
    session: &'a Session,
    entries: SmallVec<[Entry<'a, T>; 6]>,
    /// At least the names of `entries`.
    wanted: NameSet,
    capturable: &'f [Name],
    changes: usize,
}

impl<'a, T: Tree<'a>> Substitution<'a, '_, T> {
    fn apply(
        session: &'a Session,
        term: &'a T,
        values: &[(Name, &'a T)],
        capturable: &[Name],
    ) -> &'a T {
        let wanted = values.iter().fold(NameSet::EMPTY, |set, (x, _)| set.union(NameSet::of(*x)));
        let mut substitution =
            Substitution { session, entries: SmallVec::new(), wanted, capturable, changes: 0 };
        for &(name, value) in values {
            substitution.entries.push(Entry { name, value: Some(value), uses: 0 });
        }
        let result = substitution.child(term);
        // Sharing hides how fast a term grows, so runs are told, and can measure it in time.
        for entry in &substitution.entries {
            if let (Some(value), 2..) = (entry.value, entry.uses) {
                session.add_copied(value.size().saturating_mul(entry.uses - 1));
            }
        }
        result
    }
}

impl<'a, T: Tree<'a>> Mapper<'a, T> for Substitution<'a, '_, T> {
    fn child(&mut self, child: &'a T) -> &'a T {
        if !child.free_names().may_meet(self.wanted) {
            return child;
        }
        if let Some(name) = child.as_variable() {
            let entry = self.entries.iter_mut().rev().find(|entry| entry.name == name);
            let Some(Entry { value: Some(value), uses, .. }) = entry else { return child };
            *uses += 1;
            self.changes += 1;
            return value;
        }
        let before = self.changes;
        let mapped = child.map(self);
        if self.changes == before { child } else { self.session.alloc(mapped) }
    }

    #[inline]
    fn bind(&mut self, name: Name) -> Name {
        if self.capturable.contains(&name) {
            let fresh = self.session.fresh(name);
            let value = Some(self.session.alloc(T::variable(fresh)));
            self.entries.push(Entry { name, value, uses: 0 });
            self.wanted = self.wanted.union(NameSet::of(name));
            self.changes += 1;
            return fresh;
        }
        if self.entries.iter().any(|entry| entry.name == name) {
            self.entries.push(Entry { name, value: None, uses: 0 });
        }
        name
    }

    #[inline]
    fn scope<R>(&mut self, inside: impl FnOnce(&mut Self) -> R) -> R {
        let depth = self.entries.len();
        let result = inside(self);
        self.entries.truncate(depth);
        result
    }

    fn each<X: Copy>(
        &mut self,
        parts: &'a [X],
        mut part: impl FnMut(&mut Self, X) -> X,
    ) -> &'a [X] {
        let before = self.changes;
        let mapped: SmallVec<[X; 4]> = parts.iter().map(|item| part(self, *item)).collect();
        if self.changes == before { parts } else { self.session.slice(&mapped) }
    }
}

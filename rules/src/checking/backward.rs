//! Goals about names, run backward: a phrase from the value of a substitution in it, and a phrase
//! in which a name is free. Each way is sound, but together they are not all.

use super::agenda::{Agenda, By, Task, Wait};
use super::alternatives::Alternative;
use super::engine::Engine;
use crate::grammar::{ClassId, Role};
use crate::lowering::{Op, Pattern, Subject};
use crate::terms::{Parts, Term};

/// What the phrase of a substitution is taken to be, at its top.
#[derive(Clone, Copy)]
pub enum Inversion {
    /// The value itself, with none of the names in it.
    Unchanged,
    /// The name at this place among the arguments, so that the value is its replacement.
    Name(usize),
    /// A phrase with the head of the value, whose parts are then inverted in turn.
    Parts,
}

impl<'a> Engine<'a> {
    pub fn has_head(&self, term: Term<'a>) -> bool {
        !self.walk(term).is_flexible()
    }

    /// The class of the unknown that `flexible` is.
    pub fn class_of_flexible(&self, flexible: Term<'a>) -> ClassId {
        self.class_of(self.root_of(self.walk(flexible)))
    }

    /// Whether `task` is a substitution in an unknown that should now be decided. That is so in a
    /// judgment, once the value has a form, or if the unknown is a part of a phrase that has one.
    pub fn is_to_be_inverted(&self, agenda: &Agenda<'a>, task: &Task<'a>) -> bool {
        if !matches!(task.op, Op::Substitute { .. }) || self.has_head(task.args[0]) {
            return false;
        }
        let by = task.origin.inference.map(|place| agenda.log[place].by);
        let (Some(By::Rule(rule)), Some(goal)) = (by, task.goal) else { return false };
        let (last, slots) = (task.args.len() - 1, task.origin.slots);
        let is_whole = match goal.args[last] {
            Pattern::Slot(slot) => std::ptr::eq(slots[slot], task.args[last]),
            _ => false,
        };
        rule.subject == Subject::Judgment
            && (self.has_head(task.args[last]) || !is_whole)
            && task.args[1..last].iter().step_by(2).all(|name| self.has_head(name))
    }

    pub(super) fn inversions(&self, task: &Task<'a>, found: &mut Vec<Alternative<'a>>) {
        let (last, class) = (task.args.len() - 1, self.class_of_flexible(task.args[0]));
        let value = self.walk(task.args[last]);
        let may_be_it = |&name: &usize| {
            self.terms.has_head_of(self.walk(task.args[name]), class)
                && self.may_unify(task.args[name + 1], value)
        };
        let names = (1..last).step_by(2).filter(may_be_it).map(Inversion::Name);
        let has_parts = !value.is_flexible() && !value.parts().is_empty();
        let all = [Inversion::Unchanged].into_iter().chain(names);
        found.extend(all.chain(has_parts.then_some(Inversion::Parts)).map(Alternative::Invert));
    }

    pub(super) fn invert(
        &mut self,
        agenda: &mut Agenda<'a>,
        task: &Task<'a>,
        inversion: Inversion,
    ) -> bool {
        let last = task.args.len() - 1;
        let (mut phrase, value) = (self.walk(task.args[0]), self.walk(task.args[last]));
        match inversion {
            Inversion::Unchanged => {
                let mut names: Parts<'a> = task.args[1..last].iter().copied().step_by(2).collect();
                // An unknown that has neither name of a swap needs none.
                while let &[a, b, inner] = phrase.parts() {
                    names.extend([a, b]);
                    phrase = inner;
                }
                for name in names {
                    self.owe(Op::Apart, &[name, phrase]);
                }
                self.unify(phrase, value)
            }
            // The task stays, and checks that the name may be replaced where it stands.
            Inversion::Name(name) => {
                agenda.tasks.push(Task { wait: Wait::New, ..*task });
                self.unify(phrase, task.args[name])
            }
            Inversion::Parts => {
                agenda.tasks.push(Task { wait: Wait::New, ..*task });
                let general = self.with_head(value.head);
                self.unify(phrase, general)
            }
        }
    }

    /// Whether `task` asks for a free name of a phrase that has unknowns, one of which may be it.
    pub fn is_to_be_mentioned(&self, task: &Task<'a>) -> bool {
        task.op == Op::Free && self.first_unknown(&task.args[1..]).is_some()
    }

    /// The free names of the phrase of `task` that may be its name, and the unknowns that may hold it.
    pub fn leaves(&self, task: &Task<'a>) -> Vec<Term<'a>> {
        let (name, mut found) = (self.walk(task.args[0]), Vec::new());
        let kind = if name.is_flexible() {
            self.class_of_flexible(name)
        } else {
            self.terms.sort_of(name)
        };
        self.add_leaves(task.args[1], kind, &mut vec![name], &mut found);
        found
    }

    /// `names` are the one that is asked for, and then the binders around `term`.
    fn add_leaves(
        &self,
        term: Term<'a>,
        kind: ClassId,
        names: &mut Vec<Term<'a>>,
        found: &mut Vec<Term<'a>>,
    ) {
        let term = self.walk(term);
        let is_bound = |name: Term<'a>| {
            names[1..].iter().any(|binder| binder.is_flexible() || binder.is_name(name))
        };
        self.terms.tick();
        if term.is_flexible() {
            let is_new = found.iter().all(|known| !std::ptr::eq(*known, term));
            let may_hold = self.grammar.can_hold(self.class_of_flexible(term), kind);
            found.extend((may_hold && is_new && !is_bound(names[0])).then_some(term));
        } else if term.name().is_some() {
            let is_new = found.iter().all(|known| !known.is_name(term));
            found.extend(
                (self.terms.sort_of(term) == kind && is_new && !is_bound(term)).then_some(term),
            );
        } else if !self.is_spent() {
            for (place, part) in term.parts().iter().enumerate() {
                if !self.terms.is_binder(term, place) {
                    let outside = names.len();
                    names.extend(self.terms.binders(term, place).map(|binder| self.walk(binder)));
                    self.add_leaves(part, kind, names, found);
                    names.truncate(outside);
                }
            }
        }
    }

    /// Makes `leaf` the name of `task`. If neither is known, that is a fresh one.
    pub(super) fn take_leaf(&mut self, task: &Task<'a>, leaf: Term<'a>) -> bool {
        let name = task.args[0];
        if !self.has_head(name) && !self.has_head(leaf) {
            let head = self.grammar.builtin_head(self.class_of_flexible(name), Role::Name);
            return self.unify(name, self.terms.fresh(head, "")) && self.unify(leaf, name);
        }
        self.unify(name, leaf)
    }
}

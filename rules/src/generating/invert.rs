//! Goals about names, run backward: a phrase from the value of a substitution in it, and a phrase
//! in which a name is free.

use super::grow::Generator;
use super::moves::Move;
use crate::checking::{By, Task, Wait};
use crate::grammar::{ClassId, Kind, ProductionId, Role};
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

impl<'a> Generator<'_, 'a> {
    /// Whether `task` is a substitution in an unknown that should now be decided. That is so in a
    /// judgment, once the value has a form, or if the unknown is a part of a phrase that has one.
    pub(super) fn is_to_be_inverted(&self, task: &Task<'a>) -> bool {
        let by = task.origin.inference.map(|place| self.agenda.log[place].by);
        let (Some(By::Rule(rule)), Some(goal), Some(&value)) = (by, task.goal, task.args.last())
        else {
            return false;
        };
        let is_whole = matches!(goal.args.last(), Some(&Pattern::Slot(slot)) if std::ptr::eq(task.origin.slots[slot], value));
        let mut names = task.args[1..task.args.len() - 1].iter().step_by(2);
        rule.subject == Subject::Judgment
            && !self.has_head(task.args[0])
            && (self.has_head(value) || !is_whole)
            && names.all(|name| self.has_head(name))
    }

    fn class_of_unknown(&self, flexible: Term<'a>) -> ClassId {
        self.engine.class_of(self.engine.root_of(self.engine.walk(flexible)))
    }

    pub(super) fn offer_inversions(&mut self, task: &Task<'a>) {
        let (engine, last) = (&*self.engine, task.args.len() - 1);
        let (class, value) = (self.class_of_unknown(task.args[0]), engine.walk(task.args[last]));
        let may_stand = |name: usize| engine.terms.has_head_of(engine.walk(task.args[name]), class);
        let names = (1..last).step_by(2);
        // A type mentions a type variable more often than a term's.
        let is_direct = names.clone().any(may_stand);
        let fitting: Vec<usize> = names
            .filter(|&name| may_stand(name) && engine.may_unify(task.args[name + 1], value))
            .collect();
        let has_parts = !value.is_flexible() && !value.parts().is_empty();
        self.offer(if is_direct { 2 } else { 8 }, Move::Invert(Inversion::Unchanged));
        for name in fitting {
            self.offer(if has_parts { 2 } else { 3 }, Move::Invert(Inversion::Name(name)));
        }
        if has_parts {
            self.offer(if is_direct { 12 } else { 1 }, Move::Invert(Inversion::Parts));
        }
    }

    pub(super) fn invert(&mut self, task: &Task<'a>, inversion: Inversion) -> bool {
        let (engine, last) = (&mut *self.engine, task.args.len() - 1);
        let (mut phrase, value) = (engine.walk(task.args[0]), engine.walk(task.args[last]));
        match inversion {
            Inversion::Unchanged => {
                let mut names: Parts<'a> = task.args[1..last].iter().copied().step_by(2).collect();
                // An unknown that has neither name of a swap needs none.
                while let &[a, b, inner] = phrase.parts() {
                    names.extend([a, b]);
                    phrase = inner;
                }
                for name in names {
                    engine.owe(Op::Apart, &[name, phrase]);
                }
                engine.unify(phrase, value)
            }
            Inversion::Name(name) => {
                engine.unify(phrase, task.args[name]) && engine.unify(task.args[name + 1], value)
            }
            Inversion::Parts => {
                let general = self.most_general(value.head);
                self.agenda.tasks.push(Task { wait: Wait::New, ..*task });
                self.engine.unify(phrase, general)
            }
        }
    }

    fn most_general(&mut self, head: ProductionId) -> Term<'a> {
        let (grammar, engine) = (self.engine.grammar, &mut *self.engine);
        let parts = grammar[head].parts.iter().map(|part| match part.is_binder {
            true => engine.terms.fresh(grammar.builtin_head(part.class, Role::Name), ""),
            false => engine.new_unknown(part.class),
        });
        let parts: Parts<'a> = parts.collect();
        engine.terms.node(head, &parts)
    }

    /// Whether `task` asks for a free name of a phrase that has unknowns, one of which may be it.
    pub(super) fn is_to_be_mentioned(&self, task: &Task<'a>) -> bool {
        task.op == Op::Free && self.engine.first_unknown(&task.args[1..]).is_some()
    }

    /// Makes the name of `task` free in its phrase. The task stays, and checks that.
    pub(super) fn mention(&mut self, task: &Task<'a>) -> bool {
        let (name, mut leaves) = (self.engine.walk(task.args[0]), Vec::new());
        let kind = if name.is_flexible() {
            self.class_of_unknown(name)
        } else {
            self.engine.terms.sort_of(name)
        };
        self.leaves_for(kind, task.args[1], &mut Vec::new(), &mut leaves);
        if leaves.is_empty() {
            return false;
        }
        let leaf = self.choices.pick(&leaves);
        self.agenda
            .tasks
            .retain(|other| other.op != Op::Free || !std::ptr::eq(other.args, task.args));
        if !leaf.is_flexible() {
            return self.engine.unify(name, leaf);
        }
        let (grammar, class) = (self.engine.grammar, self.class_of_unknown(leaf));
        let head = grammar.builtin_head(kind, Role::Name);
        let is_large = self.is_large(class) || !grammar.includes(class, kind);
        let own = match name.is_flexible() {
            true if is_large => self.name(head, &[]),
            true => self.engine.terms.fresh(head, ""),
            false => name,
        };
        let mut phrase = own;
        if is_large && grammar[class].kind != Kind::Names {
            let made = self.lively(class, &mut vec![own]);
            let Some(abstracted) = self.abstracted(made, class, own) else { return false };
            phrase = abstracted;
        }
        self.engine.unify(name, own) && self.engine.unify(leaf, phrase)
    }

    /// Adds the free names of `kind` in `term`, and the unknowns that can hold one.
    fn leaves_for(
        &self,
        kind: ClassId,
        term: Term<'a>,
        bound: &mut Vec<Term<'a>>,
        found: &mut Vec<Term<'a>>,
    ) {
        let (engine, term) = (&*self.engine, self.engine.walk(term));
        engine.terms.tick();
        if term.is_flexible() {
            found
                .extend(engine.grammar.can_hold(self.class_of_unknown(term), kind).then_some(term));
        } else if term.name().is_some() {
            let is_free = !bound.iter().any(|binder| binder.is_name(term));
            found.extend((is_free && engine.terms.sort_of(term) == kind).then_some(term));
        } else if !engine.is_spent() {
            for (place, part) in term.parts().iter().enumerate() {
                if !engine.terms.is_binder(term, place) {
                    let outside = bound.len();
                    bound.extend(
                        engine.terms.binders(term, place).map(|binder| engine.walk(binder)),
                    );
                    self.leaves_for(kind, part, bound, found);
                    bound.truncate(outside);
                }
            }
        }
    }

    /// `term`, which stands at a place of `class`, with `name` for some copies of one of its parts.
    /// A part that another input has too is likeliest, since a substitution may put it back.
    fn abstracted(&mut self, term: Term<'a>, class: ClassId, name: Term<'a>) -> Option<Term<'a>> {
        let mut parts = Vec::new();
        self.places_for(name, term, class, &mut parts);
        let terms = &self.engine.terms;
        let inputs: Vec<Term<'a>> =
            self.stock.inputs.iter().map(|input| self.engine.resolve(input)).collect();
        let weight = |part: &Term<'a>| match inputs.iter().any(|input| terms.same(input, part)) {
            true => 40,
            false if part.size <= 3 => 4,
            false => 1,
        };
        let weights: Vec<u32> = parts.iter().map(weight).collect();
        let chosen = *parts.get(self.choices.weighted(&weights))?;
        let copies = parts.iter().filter(|part| terms.same(part, chosen)).count();
        let sure = self.choices.below(copies);
        let mut is_replaced: Vec<bool> =
            (0..copies).map(|copy| copy == sure || self.choices.chance(1, 3)).collect();
        let result = self.with_name(term, class, [chosen, name], &mut is_replaced);
        self.engine.terms.is_free(name, result).then_some(result)
    }

    fn admits(&self, class: ClassId, name: Term<'a>) -> bool {
        self.engine.grammar[class].kind == Kind::Sort && self.engine.terms.has_head_of(name, class)
    }

    /// Adds each part of `term` for which `name` could stand.
    fn places_for(
        &self,
        name: Term<'a>,
        term: Term<'a>,
        class: ClassId,
        found: &mut Vec<Term<'a>>,
    ) {
        found.extend(self.admits(class, name).then_some(term));
        for (place, part) in term.parts().iter().enumerate() {
            self.places_for(name, part, self.engine.terms.class_at(term, place), found);
        }
    }

    fn with_name(
        &self,
        term: Term<'a>,
        class: ClassId,
        [old, name]: [Term<'a>; 2],
        is_replaced: &mut Vec<bool>,
    ) -> Term<'a> {
        let terms = &self.engine.terms;
        if self.admits(class, name) && terms.same(term, old) {
            return if is_replaced.pop() == Some(true) { name } else { term };
        }
        terms.map_parts(term, |place, part| {
            self.with_name(part, terms.class_at(term, place), [old, name], is_replaced)
        })
    }
}

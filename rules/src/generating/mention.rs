//! Making a name free in a phrase that is still to be made.

use super::grow::Generator;
use super::reuse::LARGEST_REUSED;
use crate::checking::{Alternative, Task, Wait};
use crate::grammar::{ClassId, Kind, Role};
use crate::lowering::Op;
use crate::terms::Term;

/// How many of a phrase's parts the name may stand for, the outermost first.
const MOST_PARTS: usize = 100;

impl<'a> Generator<'_, 'a> {
    /// A small unknown, such as a type, becomes the name. A large one becomes a phrase with the name
    /// in the place of one of its parts.
    pub(super) fn mention(&mut self, task: &Task<'a>) -> bool {
        let (name, leaves) = (self.engine.walk(task.args[0]), self.engine.leaves(task));
        let Some(&leaf) = leaves.get(self.choices.below(leaves.len())) else { return false };
        self.agenda
            .tasks
            .retain(|other| other.op != Op::Free || !std::ptr::eq(other.args, task.args));
        let grammar = self.engine.grammar;
        let kind = if name.is_flexible() {
            self.engine.class_of_flexible(name)
        } else {
            self.engine.terms.sort_of(name)
        };
        let class = if leaf.is_flexible() { self.engine.class_of_flexible(leaf) } else { kind };
        if class == kind || (grammar.includes(class, kind) && !self.is_large(class)) {
            return self.engine.take(&mut self.agenda, task, Alternative::Leaf(leaf));
        }
        let own = if name.is_flexible() {
            self.name(grammar.builtin_head(kind, Role::Name), &[])
        } else {
            name
        };
        let made = self.lively(class, &mut vec![own]);
        let Some(phrase) = self.abstracted(made, class, own) else { return false };
        self.agenda.tasks.push(Task { wait: Wait::New, ..*task });
        self.engine.unify(name, own) && self.engine.unify(leaf, phrase)
    }

    /// `term`, which stands at a place of `class`, with `name` for one of its parts. If that part has
    /// copies, some may become another input instead: a substitution for the name can then make them
    /// equal again, or not.
    fn abstracted(&mut self, term: Term<'a>, class: ClassId, name: Term<'a>) -> Option<Term<'a>> {
        let mut parts = Vec::new();
        self.places_for(name, term, class, &mut parts);
        let terms = &self.engine.terms;
        let copies_of =
            |part: Term<'a>| parts.iter().filter(|other| terms.same(other, part)).count();
        let weight = |&part: &Term<'a>| match copies_of(part) {
            1 if part.size > 3 => 1,
            1 => 3,
            _ => 12,
        };
        let weights: Vec<u32> = parts.iter().take(MOST_PARTS).map(weight).collect();
        let chosen = *parts.get(self.choices.weighted(&weights))?;

        let inputs = self.stock.inputs.iter().map(|input| self.engine.resolve(input));
        let is_other = |input: &Term<'a>| {
            input.size <= LARGEST_REUSED
                && !input.is_open
                && !input.has_hole
                && input.name().is_none()
                && terms.has_head_of(input, class)
        };
        let others: Vec<Term<'a>> =
            [name, chosen].into_iter().chain(inputs.filter(is_other)).collect();
        let weights: Vec<u32> =
            (0..others.len()).map(|place| if place < 2 { 1 } else { 3 }).collect();
        let other = others[self.choices.weighted(&weights)];
        let (copies, sure) = (copies_of(chosen), self.choices.below(copies_of(chosen)));
        let mut fillers: Vec<Term<'a>> = (0..copies)
            .map(|copy| if copy == sure || self.choices.chance(1, 6) { name } else { other })
            .collect();
        Some(self.with_fillers(term, class, [chosen, name], &mut fillers))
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

    /// `term` with one of `fillers` for each copy of `old` where `name` could stand.
    fn with_fillers(
        &self,
        term: Term<'a>,
        class: ClassId,
        [old, name]: [Term<'a>; 2],
        fillers: &mut Vec<Term<'a>>,
    ) -> Term<'a> {
        let terms = &self.engine.terms;
        if self.admits(class, name) && terms.same(term, old) {
            return fillers.pop().unwrap_or(term);
        }
        terms.map_parts(term, |place, part| {
            self.with_fillers(part, terms.class_at(term, place), [old, name], fillers)
        })
    }
}

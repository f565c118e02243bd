//! Making a name free in a phrase that is still to be made.

use super::grow::Generator;
use crate::checking::{Alternative, Task};
use crate::grammar::{ClassId, Kind, Role};
use crate::lowering::Op;
use crate::terms::Term;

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
        self.agenda.tasks.push(Task { wait: crate::checking::Wait::New, ..*task });
        self.engine.unify(name, own) && self.engine.unify(leaf, phrase)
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

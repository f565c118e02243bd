//! Phrases for a judgment whose rules tell a generator nothing, such as an inference that passes a
//! continuation along. A small phrase grows edit by edit, and each edit stays if the judgment holds.

mod sequences;

use super::grow::Generator;
use crate::grammar::{ClassId, ProductionId};
use crate::terms::{Parts, Term};

const FIRST_TRIES: usize = 8;
/// How often an edit of one kind is tried.
const TRIES: usize = 5;
/// Each edit judges the whole phrase again.
const LARGEST: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Edit {
    /// Makes a node a part of a new one.
    Wrap,
    /// The same, with a form that binds a name.
    Bind,
    Replace,
}

/// The names that are bound around a place.
type Scope<'a> = Vec<Term<'a>>;

impl<'a> Generator<'_, 'a> {
    /// A phrase of `class` that `passes`.
    pub(super) fn accreted(
        &mut self,
        class: ClassId,
        mut passes: impl FnMut(&mut Self, Term<'a>) -> bool,
    ) -> Option<Term<'a>> {
        let size = 5 + self.size.min(LARGEST) / 3;
        if self.choices.chance(3, 10)
            && let Some(sequence) = self.sequence(class, 2 + size / 5, &mut passes)
        {
            return Some(sequence);
        }
        let mut phrase = (0..FIRST_TRIES).find_map(|tried| {
            let first = self.invent(class, 1 + tried / 2, &mut Scope::new());
            passes(self, first).then_some(first)
        })?;
        for _ in 0..size {
            if phrase.size as usize >= size || self.engine.is_spent() {
                break;
            }
            // A binder nearly always passes, so the kind is not drawn again after a failure.
            let binds = if phrase.names == 0 { 18 } else { 2 };
            let edit =
                self.choices.choose([(9, Edit::Wrap), (binds, Edit::Bind), (1, Edit::Replace)]);
            for _ in 0..TRIES {
                let edited = self.edited(phrase, class, edit, &mut Scope::new());
                if passes(self, edited) {
                    phrase = edited;
                    break;
                }
            }
        }
        Some(phrase)
    }

    /// `term`, which stands at a place of `class`, with an edit at any of its nodes.
    fn edited(
        &mut self,
        term: Term<'a>,
        class: ClassId,
        edit: Edit,
        scope: &mut Scope<'a>,
    ) -> Term<'a> {
        let terms = &self.engine.terms;
        let weight = |(place, part): (usize, &Term<'a>)| {
            match part.names {
                _ if terms.is_binder(term, place) => 0,
                0 => part.size,
                // What is done with a variable matters most.
                _ => 3 * part.size,
            }
        };
        let weights: Vec<u32> =
            [1].into_iter().chain(term.parts().iter().enumerate().map(weight)).collect();
        let Some(place) = self.choices.weighted(&weights).checked_sub(1) else {
            return match edit {
                Edit::Replace => self.small_phrase(class, scope),
                _ => self.wrapped(term, class, edit == Edit::Bind, scope),
            };
        };
        scope.extend(self.engine.terms.binders(term, place));
        let part =
            self.edited(term.parts()[place], self.engine.terms.class_at(term, place), edit, scope);
        self.engine.terms.with_part(term, place, part)
    }

    fn names_of(&self, class: ClassId, scope: &[Term<'a>]) -> Parts<'a> {
        scope.iter().copied().filter(|name| self.engine.terms.belongs(name, class)).collect()
    }

    fn small_phrase(&mut self, class: ClassId, scope: &mut Scope<'a>) -> Term<'a> {
        let names = self.names_of(class, scope);
        if !names.is_empty() && self.choices.chance(3, 4) {
            return self.choices.pick(&names);
        }
        let size = self.choices.choose([(5, 1), (1, 3)]);
        self.invent(class, size, scope)
    }

    /// A phrase of `class` that has `inner` as a part, if there is such a form.
    fn wrapped(
        &mut self,
        inner: Term<'a>,
        class: ClassId,
        binds: bool,
        scope: &mut Scope<'a>,
    ) -> Term<'a> {
        let (grammar, terms) = (self.engine.grammar, &self.engine.terms);
        let places = |head: ProductionId| {
            let parts = grammar[head].parts.iter().enumerate();
            let fitting =
                parts.filter(|(_, part)| !part.is_binder && terms.has_head_of(inner, part.class));
            fitting.map(move |(place, _)| (head, place))
        };
        let forms: Vec<(ProductionId, usize)> = grammar.heads(class).flat_map(places).collect();
        let weights: Vec<u32> =
            forms.iter().map(|(head, _)| u32::from(grammar[*head].binds == binds)).collect();
        let Some(&(head, own)) = forms.get(self.choices.weighted(&weights)) else {
            return self.small_phrase(class, scope);
        };
        let outside = scope.len();
        self.with_parts(head, None, scope, |generator, place, scope| {
            let class = grammar[head].parts[place].class;
            match scope.get(outside) {
                Some(&name) if place == own => generator.with_uses(inner, class, name),
                Some(&name) if generator.engine.terms.belongs(name, class) => name,
                _ if place == own => inner,
                _ => generator.small_phrase(class, scope),
            }
        })
    }

    /// A name that is used twice ties two places together.
    fn with_uses(&mut self, term: Term<'a>, class: ClassId, name: Term<'a>) -> Term<'a> {
        let mut used = self.with_a_use(term, class, name);
        while self.choices.chance(5, 8) {
            used = self.with_a_use(used, class, name);
        }
        used
    }

    /// `term`, mostly with `name` in the place of one of its leaves.
    fn with_a_use(&mut self, term: Term<'a>, class: ClassId, name: Term<'a>) -> Term<'a> {
        if term.parts().is_empty() {
            let is_used = self.engine.terms.belongs(name, class) && self.choices.chance(3, 4);
            return if is_used { name } else { term };
        }
        let place = self.choices.below(term.parts().len());
        if self.engine.terms.is_binder(term, place) {
            return term;
        }
        let part =
            self.with_a_use(term.parts()[place], self.engine.terms.class_at(term, place), name);
        self.engine.terms.with_part(term, place, part)
    }
}

//! Trying values for an unknown, when every task waits.

use super::agenda::Task;
use super::alternatives::Alternative;
use super::engine::Engine;
use crate::grammar::{Kind, ProductionId, Role};
use crate::lowering::Op;
use crate::terms::{Parts, Term};

impl<'a> Engine<'a> {
    /// Adds the values to try for `unknown`, for which `task` waits, the plainest first. Of the
    /// numbers it adds `numbers` small ones, and those that are in play.
    pub(super) fn guesses(
        &mut self,
        tasks: &[Task<'a>],
        task: &Task<'a>,
        unknown: usize,
        numbers: usize,
        found: &mut Vec<Alternative<'a>>,
    ) {
        let (grammar, class) = (self.grammar, self.class_of(unknown));
        let guess = |value| Alternative::Guess(unknown, value);
        match grammar[class].kind {
            Kind::Names => {
                let head = self.grammar.builtin_head(class, Role::Name);
                let loosens = self.unknowns[unknown].loosens;
                found.push(guess(
                    self.terms.fresh(head, loosens.map_or("", |name| name.spelling())),
                ));
                // All names that are new to a question are alike, so one stands for them all.
                if loosens.is_none() || task.op != Op::Known {
                    found.extend(self.leaves_in_play(tasks, task, head).into_iter().map(guess));
                }
            }
            Kind::Integers | Kind::Naturals => {
                let head = self.grammar.builtin_head(class, Role::Number);
                let is_signed = grammar[class].kind == Kind::Integers;
                let nth = |n: u64| {
                    if is_signed && n.is_multiple_of(2) {
                        (n / 2).wrapping_neg()
                    } else if is_signed {
                        n.div_ceil(2)
                    } else {
                        n
                    }
                };
                let mut values = self.leaves_in_play(tasks, task, head);
                let in_play = values.len();
                self.terms.charge(numbers * (1 + in_play / 8));
                for small in (0..numbers as u64).map(nth) {
                    if values[..in_play].iter().all(|value| value.value() != small) {
                        values.push(self.terms.number(head, small));
                    }
                }
                found.extend(values.into_iter().map(guess));
            }
            Kind::Subset => found.extend(
                grammar[class].shapes.iter().map(|shape| Alternative::GuessShape(unknown, shape)),
            ),
            Kind::Context => found.push(Alternative::GuessContext(unknown)),
            Kind::Environment | Kind::Map => {
                let productions = grammar[class].productions.iter();
                let heads = productions
                    .filter(|&&id| matches!(grammar[id].role, Role::Empty | Role::Entry));
                found.extend(heads.map(|&head| Alternative::GuessHead(unknown, head)));
            }
            Kind::Sort => {
                let mut heads: Vec<ProductionId> =
                    grammar.heads(class).filter(|&id| grammar[id].role != Role::Hole).collect();
                heads.sort_by_key(|&id| {
                    (grammar.least_of_production(id), grammar[id].role == Role::Name)
                });
                found.extend(heads.into_iter().map(|head| Alternative::GuessHead(unknown, head)));
            }
            Kind::Builtin => found.push(Alternative::Doubt),
        }
    }

    /// Gives each unknown in `terms` that stands for any fresh name the one that it was made from.
    pub fn name_loose_unknowns(&mut self, terms: &[Term<'a>]) {
        let is_loose = |engine: &Self, term| {
            engine.find_unknown(term, &|unknown| engine.unknowns[unknown].loosens.is_some())
        };
        while let Some(unknown) = terms.iter().find_map(|term| is_loose(self, term)) {
            let name = self.unknowns[unknown].loosens.map(|name| self.terms.fresh_like(name));
            self.assign(unknown, name.expect("it was found by having one"));
        }
    }

    /// The distinct names or numbers with `head` in the tasks, and in the question that they are of.
    pub fn leaves_in_play(
        &self,
        tasks: &[Task<'a>],
        task: &Task<'a>,
        head: ProductionId,
    ) -> Vec<Term<'a>> {
        let tasks = [task].into_iter().chain(tasks);
        let terms = tasks.flat_map(|task| task.args.iter().chain(task.origin.slots));
        let (mut waiting, mut found): (Vec<Term<'a>>, Vec<Term<'a>>) =
            (terms.copied().collect(), Vec::new());
        waiting.reverse();
        let is_name = self.grammar[head].role == Role::Name;
        while let Some(term) = waiting.pop().filter(|_| !self.is_spent()) {
            let term = self.walk(term);
            self.terms.tick();
            if term.head == head && !found.iter().any(|known| self.terms.same(known, term)) {
                found.push(term);
            }
            if !is_name || term.is_open || term.names != 0 {
                waiting.extend(term.parts().iter().rev());
            }
        }
        found
    }

    pub(super) fn take_guess(&mut self, guess: Alternative<'a>) -> bool {
        let (unknown, value) = match guess {
            Alternative::Guess(unknown, value) => (unknown, value),
            Alternative::GuessShape(unknown, shape) => (unknown, self.instance_of(shape)),
            Alternative::GuessHead(unknown, head) => (unknown, self.with_head(head)),
            Alternative::GuessContext(unknown) => {
                let context = self.class_of(unknown);
                let sort = self.grammar.sort_of(context);
                let [around, filler, whole] = [(); 3].map(|()| self.new_unknown(sort));
                self.owe(Op::Plug { context, after: None }, &[around, filler, whole]);
                self.assign(unknown, around);
                return true;
            }
            _ => unreachable!("this is no guess"),
        };
        // A shape that is only a sort narrows the unknown, and makes it a phrase of its subset.
        if let (Alternative::GuessShape(..), true) = (guess, value.is_flexible()) {
            self.assign(unknown, value);
            return true;
        }
        self.unify(self.terms.unknown(unknown), value)
    }

    /// The most general phrase with `head`. For an entry, it is an environment that ends in one.
    pub(super) fn with_head(&mut self, head: ProductionId) -> Term<'a> {
        let production = &self.grammar[head];
        if matches!(production.role, Role::Name | Role::Number) {
            return self.new_unknown(production.sort);
        }
        let parts: Parts<'a> = production
            .parts
            .iter()
            .map(|part| match part.is_binder {
                true => self.terms.fresh(self.grammar.builtin_head(part.class, Role::Name), ""),
                false => self.new_unknown(part.class),
            })
            .collect();
        let node = self.terms.node(head, &parts);
        if production.role != Role::Entry {
            return node;
        }
        let rest = self.new_unknown(production.sort);
        self.owe(Op::Absent, &[parts[0], rest]);
        self.terms.node(self.grammar.builtin_head(production.sort, Role::Extended), &[rest, node])
    }
}

//! Phrases that do something, for an input of which the hypotheses ask next to nothing. From the
//! grammar alone, nearly all would be stuck at once.

use super::grow::Generator;
use crate::checking::{Alternative, Task};
use crate::grammar::{ClassId, Kind};
use crate::lowering::{Op, Rule};
use crate::terms::Term;

#[derive(Clone, Copy)]
enum Source<'a> {
    Grammar,
    /// It takes a step of this reduction.
    Redex(usize),
    /// It is a program by this `type` line.
    Program(&'a Rule),
}

impl<'a> Generator<'_, 'a> {
    /// A phrase of `class`, with no unknown. It may use the names in `scope`.
    pub(super) fn lively(&mut self, class: ClassId, scope: &mut Vec<Term<'a>>) -> Term<'a> {
        let (calculus, grammar) = (self.engine.calculus, self.engine.grammar);
        let mut sources = vec![Source::Grammar];
        if grammar[class].kind == Kind::Sort {
            let steps = calculus.relations.iter().enumerate().filter(|(_, relation)| {
                relation.is_reduction && grammar[relation.head].parts[0].class == class
            });
            sources.extend(steps.map(|(id, _)| Source::Redex(id)));
            let languages = grammar.languages_of(class).into_iter();
            sources.extend(
                languages
                    .filter_map(|place| calculus.languages[place].typing.as_ref())
                    .map(Source::Program),
            );
        }
        let (source, size) = (self.choices.pick(&sources), self.size_for(class));
        self.derived(class, source, size).unwrap_or_else(|| self.invent(class, size, scope))
    }

    fn derived(&mut self, class: ClassId, source: Source<'a>, size: usize) -> Option<Term<'a>> {
        let before = self.engine.checkpoint();
        let mut inner = Generator::new(self.engine, self.choices, self.large_sorts, size);
        (inner.stock, inner.style, inner.is_inner) = (self.stock.clone(), self.style, true);
        let task = inner.begin_phrase(class);
        let has_begun = match source {
            Source::Grammar => false,
            Source::Redex(relation) => {
                inner.agenda.tasks.push(Task { op: Op::Holds(relation), ..task });
                true
            }
            Source::Program(typing) => inner.take(&task, Alternative::Rule(typing)),
        };
        let phrase = (has_begun && inner.grow()).then(|| self.engine.resolve(task.args[0]));
        self.engine.go_back(before);
        phrase.filter(|phrase| !phrase.is_open)
    }
}

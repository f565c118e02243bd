//! Splitting a term into a context and what fills it, and filling a context.

use super::{Term, Terms};
use crate::grammar::{Automaton, ClassId, States, Transition};

/// One way to split a term. The context is built only if it is asked for.
#[derive(Clone, Copy)]
pub struct Split<'a> {
    pub filler: Term<'a>,
    above: Option<&'a Link<'a>>,
}

/// A node on the way to the hole, and which of its parts the way takes.
#[derive(Clone, Copy)]
struct Link<'a> {
    node: Term<'a>,
    part: usize,
    above: Option<&'a Link<'a>>,
}

impl<'a> Terms<'a> {
    pub fn automaton(&self, context: ClassId) -> &'a Automaton {
        self.grammar[context]
            .automaton
            .as_deref()
            .expect("a context that has loaded has an automaton")
    }

    /// The states after going into the part `place` of `term` from `states`.
    fn enter(&self, automaton: &Automaton, states: States, term: Term<'a>, place: usize) -> States {
        let transitions = automaton.entering(term.head).iter();
        self.through(transitions.filter(|t| t.frame.part == place), states, term)
    }

    #[inline]
    fn through<'t>(
        &self,
        ways: impl Iterator<Item = &'t Transition>,
        states: States,
        term: Term<'a>,
    ) -> States {
        let open = ways.filter(|t| t.from & states != 0);
        let fits = |t: &&Transition| {
            t.narrowed.iter().all(|&place| self.fits(term.parts()[place], &t.frame.siblings[place]))
        };
        open.filter(fits).fold(0, |to, t| to | t.to)
    }

    pub(super) fn is_context(&self, mut term: Term<'a>, context: ClassId) -> bool {
        let automaton = self.automaton(context);
        let mut states = automaton.start;
        while !term.is_hole() {
            let mut ways = self.ways_to_holes(term);
            let (Some(place), None) = (ways.next(), ways.next()) else { return false };
            states = self.enter(automaton, states, term, place);
            term = term.parts()[place];
        }
        term.head == automaton.hole && states & automaton.accepting != 0
    }

    fn ways_to_holes(&self, term: Term<'a>) -> impl Iterator<Item = usize> + use<'a> {
        let parts = term.parts().iter().zip(&self.grammar[term.head].parts).enumerate();
        parts
            .filter(|(_, (part, declared))| part.has_hole && !declared.hides_hole)
            .map(|(place, _)| place)
    }

    /// Adds every split of `term` by a context of the class `context`, outer holes first.
    pub fn splits(&self, term: Term<'a>, context: ClassId, found: &mut Vec<Split<'a>>) {
        let automaton = self.automaton(context);
        self.split(automaton, automaton.start, Split { filler: term, above: None }, found);
    }

    fn split(
        &self,
        automaton: &Automaton,
        states: States,
        here: Split<'a>,
        found: &mut Vec<Split<'a>>,
    ) {
        self.tick();
        if states & automaton.accepting != 0 {
            found.push(here);
        }
        let term = here.filler;
        for ways in automaton.entering(term.head).chunk_by(|a, b| a.frame.part == b.frame.part) {
            let (part, states) = (ways[0].frame.part, self.through(ways.iter(), states, term));
            if states == 0 {
                continue;
            }
            let binders = &self.grammar[term.head].parts[part].binders;
            let node = match binders.is_empty() {
                true => term,
                false => {
                    self.freshened(term, |b| binders.contains(&b) && !self.is_over_hole(term, b))
                }
            };
            let above = Some(self.alloc(Link { node, part, above: here.above }));
            self.split(automaton, states, Split { filler: node.parts()[part], above }, found);
        }
    }

    /// The context of `split`, which is one of the class `context`.
    pub fn context_of(&self, split: Split<'a>, context: ClassId) -> Term<'a> {
        self.refilled(split, self.node(self.automaton(context).hole, &[]))
    }

    /// The term of `split` with another filler.
    pub fn refilled(&self, split: Split<'a>, filler: Term<'a>) -> Term<'a> {
        let (mut term, mut above) = (filler, split.above);
        while let Some(link) = above {
            term = self.with_part(link.node, link.part, term);
            above = link.above;
        }
        term
    }

    /// Fills the hole of `context`. This captures.
    pub fn plug(&self, context: Term<'a>, filler: Term<'a>) -> Term<'a> {
        match self.ways_to_holes(context).next() {
            Some(place) => {
                self.with_part(context, place, self.plug(context.parts()[place], filler))
            }
            None if context.is_hole() => filler,
            None => context,
        }
    }
}

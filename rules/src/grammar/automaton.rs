//! A class of contexts as a finite automaton, which reads the frames on the way down to the hole.
//! So a term is split in one descent, whether the patterns are written outside in or inside out.

use super::bits::Bits;
use super::patterns::links;
use super::{Class, ClassId, Grammar, Kind, ProductionId, Role, Shape};
use crate::problem::Problem;

/// A set of states, one bit each.
pub type States = u128;

const MOST_STATES: usize = States::BITS as usize;

/// One production around the way to the hole.
#[derive(Clone, Debug)]
pub struct Frame {
    pub production: ProductionId,
    /// The part that has the hole.
    pub part: usize,
    /// What each other part must be.
    pub siblings: Vec<Shape>,
}

impl Frame {
    fn narrowed(&self, grammar: &Grammar) -> Vec<usize> {
        let declared = &grammar[self.production].parts;
        let is_narrowed = |&place: &usize| {
            ![declared[place].class, ClassId::ANY].map(Shape::Any).contains(&self.siblings[place])
        };
        (0..self.siblings.len()).filter(is_narrowed).collect()
    }
}

/// One stretch of the way through a pattern.
#[derive(Clone)]
pub(super) enum Link {
    Frame(Frame),
    Context(ClassId),
}

pub struct Transition {
    pub from: States,
    pub frame: Frame,
    pub to: States,
    /// The parts of which the frame asks more than its production does.
    pub narrowed: Vec<usize>,
}

pub struct Automaton {
    pub start: States,
    /// The states at which the hole may stand.
    pub accepting: States,
    pub hole: ProductionId,
    /// In the order of their productions.
    pub transitions: Vec<Transition>,
    /// For each production up to the last that has any, and one more, where its transitions start.
    firsts: Vec<u32>,
}

/// The patterns of all contexts, by the index of their class.
pub(super) struct Ways {
    patterns: Vec<Vec<Vec<Link>>>,
    /// The contexts that each leads to, itself among them.
    mentioned: Vec<Bits>,
}

impl Ways {
    pub fn of(grammar: &Grammar) -> Ways {
        let of_class = |class: &Class| -> Vec<Vec<Link>> {
            let patterns = class.patterns.iter().filter(|_| class.kind == Kind::Context);
            patterns.filter_map(|pattern| links(grammar, pattern).ok()).collect()
        };
        let patterns: Vec<Vec<Vec<Link>>> = grammar.classes.iter().map(of_class).collect();
        let mentioned_by = |context: usize| {
            Bits::closure(context, |class, next| {
                for link in patterns[class].iter().flatten() {
                    if let Link::Context(other) = link {
                        next.push(other.index());
                    }
                }
            })
        };
        Ways { mentioned: (0..patterns.len()).map(mentioned_by).collect(), patterns }
    }

    pub fn mentions(&self, context: ClassId, other: ClassId) -> bool {
        self.mentioned[context.index()].contains(other.index())
    }
}

struct Builder<'g> {
    grammar: &'g Grammar,
    ways: &'g Ways,
    states: usize,
    edges: Vec<(usize, Frame, usize)>,
    /// Moves that read nothing.
    skips: Vec<(usize, usize)>,
}

impl Automaton {
    pub(super) fn of(
        grammar: &Grammar,
        ways: &Ways,
        context: ClassId,
    ) -> Result<Automaton, Problem> {
        let mut builder =
            Builder { grammar, ways, states: 2, edges: Vec::new(), skips: Vec::new() };
        let (first, last) = (0, 1);
        builder.context(first, context, last).map_err(|why| grammar[context].place.error(why))?;
        let after = |state: usize| -> States {
            let reached = Bits::closure(state, |from, next| {
                next.extend(builder.skips.iter().filter(|skip| skip.0 == from).map(|skip| skip.1));
            });
            reached.iter().map(|state| 1 << state).sum()
        };
        let after: Vec<States> = (0..builder.states).map(after).collect();
        let transition = |(from, frame, to): (usize, Frame, usize)| Transition {
            from: 1 << from,
            narrowed: frame.narrowed(grammar),
            frame,
            to: after[to],
        };
        let mut transitions: Vec<Transition> = builder.edges.into_iter().map(transition).collect();
        transitions.sort_by_key(|transition| (transition.frame.production, transition.frame.part));
        let hole = grammar.own(context, Role::Hole).unwrap_or(ProductionId::UNKNOWN);
        let productions = transitions.last().map_or(0, |last| last.frame.production.index() + 1);
        let first_of = |id| transitions.partition_point(|t| t.frame.production.index() < id) as u32;
        let firsts = (0..=productions).map(first_of).collect();
        Ok(Automaton { start: after[first], accepting: 1 << last, hole, transitions, firsts })
    }

    /// Whether any context is of this class.
    pub fn accepts_any(&self) -> bool {
        let mut reached = self.start;
        loop {
            let open = self.transitions.iter().filter(|transition| transition.from & reached != 0);
            let further = open.fold(reached, |states, transition| states | transition.to);
            if further == reached {
                return reached & self.accepting != 0;
            }
            reached = further;
        }
    }

    /// The transitions that go into a phrase with the head `production`.
    #[inline]
    pub fn entering(&self, production: ProductionId) -> &[Transition] {
        match self.firsts.get(production.index()..=production.index() + 1) {
            Some(&[first, end]) => &self.transitions[first as usize..end as usize],
            _ => &[],
        }
    }
}

impl Builder<'_> {
    fn state(&mut self) -> Result<usize, &'static str> {
        self.states += 1;
        match self.states <= MOST_STATES {
            true => Ok(self.states - 1),
            false => Err("this context is too intricate: it needs more than 128 states"),
        }
    }

    /// Leads from `from` to `to` by the contexts of `context`. Those that mention each other get a
    /// state each, as in Mohri and Nederhof's construction for strongly regular grammars.
    fn context(&mut self, from: usize, context: ClassId, to: usize) -> Result<(), &'static str> {
        if self.grammar[context].patterns.is_empty() {
            return self.every_context(from, context, to);
        }
        let mut circle: Vec<(ClassId, usize)> = Vec::new();
        let ways = self.ways;
        for other in ways.mentioned[context.index()].iter().map(ClassId::new) {
            if ways.mentions(other, context) {
                circle.push((other, self.state()?));
            }
        }
        let state_of = |link: &Link| match link {
            Link::Context(class) => circle.iter().find(|c| c.0 == *class).map(|c| c.1),
            Link::Frame(_) => None,
        };
        let mut patterns: Vec<(usize, &Vec<Link>)> = Vec::new();
        for &(class, state) in &circle {
            patterns.extend(ways.patterns[class.index()].iter().map(|links| (state, links)));
        }
        let stays_out = |links: &[Link]| links.iter().all(|link| state_of(link).is_none());
        let is_outside_in = patterns
            .iter()
            .all(|(_, links)| links.split_last().is_none_or(|(_, rest)| stays_out(rest)));
        let is_inside_out = patterns
            .iter()
            .all(|(_, links)| links.split_first().is_none_or(|(_, rest)| stays_out(rest)));
        if !is_outside_in && !is_inside_out {
            return Err("write this context either outside in, as `E + M`, or inside out, as \
                        `E[[] + M]`, but not both ways");
        }
        let own = state_of(&Link::Context(context)).unwrap_or(from);
        self.skips.push(if is_outside_in { (from, own) } else { (own, to) });
        for (state, links) in patterns {
            let (last, first) = (links.last().and_then(state_of), links.first().and_then(state_of));
            match (is_outside_in, last, first) {
                (true, Some(next), _) => self.way(state, &links[..links.len() - 1], next)?,
                (true, None, _) => self.way(state, links, to)?,
                (false, _, Some(before)) => self.way(before, &links[1..], state)?,
                (false, _, None) => self.way(from, links, state)?,
            }
        }
        Ok(())
    }

    fn way(&mut self, mut from: usize, links: &[Link], to: usize) -> Result<(), &'static str> {
        if links.is_empty() {
            self.skips.push((from, to));
        }
        for (place, link) in links.iter().enumerate() {
            let next = if place + 1 == links.len() { to } else { self.state()? };
            match link {
                Link::Frame(frame) => self.edges.push((from, frame.clone(), next)),
                Link::Context(class) => self.context(from, *class, next)?,
            }
            from = next;
        }
        Ok(())
    }

    /// A context with no patterns has a state for each sort that the way can pass through.
    fn every_context(
        &mut self,
        from: usize,
        context: ClassId,
        to: usize,
    ) -> Result<(), &'static str> {
        let (grammar, sort) = (self.grammar, self.grammar.sort_of(context));
        let mut sorts = vec![(sort, self.state()?)];
        self.skips.push((from, sorts[0].1));
        let mut next = 0;
        while let Some(&(outer, state)) = sorts.get(next) {
            next += 1;
            if grammar.includes(outer, sort) {
                self.skips.push((state, to));
            }
            for production in grammar.heads(outer) {
                let parts = &grammar[production].parts;
                for (part, inner) in parts.iter().map(|part| part.class).enumerate() {
                    if grammar[inner].kind != Kind::Sort || !grammar.can_hold(inner, sort) {
                        continue;
                    }
                    if sorts.iter().all(|known| known.0 != inner) {
                        sorts.push((inner, self.state()?));
                    }
                    let siblings = parts.iter().map(|part| Shape::Any(part.class)).collect();
                    let target = sorts.iter().find(|known| known.0 == inner).map_or(to, |k| k.1);
                    self.edges.push((state, Frame { production, part, siblings }, target));
                }
            }
        }
        Ok(())
    }
}

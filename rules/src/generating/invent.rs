//! Phrases from the grammar alone, for the unknowns that no rule decides.

use smallvec::SmallVec;

use super::grow::Generator;
use crate::grammar::{ClassId, Kind, Part, ProductionId, Role, Shape};
use crate::terms::{Parts, Term};

/// Small numbers meet each other and the constants of rules. The ends of the range are rare.
const NUMBERS: [(u32, i64); 12] = [
    (60, 0),
    (50, 1),
    (30, 2),
    (20, 3),
    (16, -1),
    (8, 4),
    (6, 5),
    (6, -2),
    (4, 7),
    (3, 10),
    (1, i64::MAX),
    (1, i64::MIN),
];
const MOST_ENTRIES: usize = 3;

/// The binders that a phrase is under.
type Scope<'a> = Vec<Term<'a>>;

impl<'a> Generator<'_, 'a> {
    /// About how many nodes a phrase of `class` that nothing else decides should have.
    pub(super) fn size_for(&mut self, class: ClassId) -> usize {
        let (grammar, most) = (self.engine.grammar, self.size);
        match grammar[class].kind {
            // Where no phrase binds a name, these entries are all that there will be.
            Kind::Environment | Kind::Map
                if grammar.productions.iter().all(|production| !production.binds) =>
            {
                self.choices.weighted(&[1, 2, 8, 5]).min(most)
            }
            Kind::Environment | Kind::Map => self.choices.below(MOST_ENTRIES.min(most) + 1),
            Kind::Integers | Kind::Naturals => 1,
            _ if self.is_large(class) => 1 + self.choices.split(most / 2).0,
            // A type that holds terms shows that only if it has parts.
            _ if self.large_sorts.iter().any(|&sort| grammar.can_hold(class, sort)) => {
                self.choices.choose([(4, 1), (6, 3), (u32::from(most > 8), 5)])
            }
            _ => self.choices.choose([(12, 1), (5, 3), (u32::from(most > 8), 5)]),
        }
    }

    pub(super) fn is_large(&self, class: ClassId) -> bool {
        self.large_sorts.iter().any(|&sort| self.engine.grammar.includes(sort, class))
    }

    /// A phrase of `class`. The entries of an environment have only their keys, so that their uses
    /// can decide the rest.
    pub(super) fn invent(
        &mut self,
        class: ClassId,
        size: usize,
        scope: &mut Scope<'a>,
    ) -> Term<'a> {
        if let Some(phrase) = self.reused(class, scope) {
            return phrase;
        }
        let phrase = self.new_phrase(class, size, scope);
        self.stock.phrases.extend((!phrase.is_open && phrase.size > 1).then_some(phrase));
        phrase
    }

    fn new_phrase(&mut self, class: ClassId, size: usize, scope: &mut Scope<'a>) -> Term<'a> {
        let grammar = self.engine.grammar;
        match grammar[class].kind {
            Kind::Environment | Kind::Map => self.environment(class, size.min(MOST_ENTRIES)),
            Kind::Context => self.context(class, size, scope),
            Kind::Subset => {
                let shapes = &grammar[class].shapes;
                let place = self
                    .pick_by_size(shapes.iter().map(|shape| grammar.least_of_shape(shape)), size);
                self.of_shape(&shapes[place], size, scope)
            }
            _ => {
                let heads: SmallVec<[ProductionId; 16]> =
                    grammar.heads(class).filter(|&id| grammar[id].role != Role::Hole).collect();
                let is_unused =
                    |name: &&Term<'a>| heads.contains(&name.head) && self.uses(name) == 0;
                if let Some(&name) =
                    scope.iter().rfind(is_unused).filter(|_| size <= 2 && self.choices.chance(5, 6))
                {
                    self.used.push(name);
                    return name;
                }
                let place = self
                    .pick_by_size(heads.iter().map(|&id| grammar.least_of_production(id)), size);
                self.with_head(heads[place], &[], size, scope, None)
            }
        }
    }

    /// The place of one of some forms, given their least sizes: one that fits and uses the size.
    fn pick_by_size(&mut self, least_sizes: impl Iterator<Item = u32>, size: usize) -> usize {
        let mut forms: SmallVec<[(u32, usize); 16]> = least_sizes.zip(0..).collect();
        forms.sort_unstable();
        if let [(_, only)] = forms[..] {
            return only;
        }
        let weight = |&(least, _): &(u32, usize)| match least as usize {
            _ if least == forms[0].0 && size <= 2 => 8,
            _ if least == forms[0].0 => 1,
            least if least <= size + usize::from(size > 2) => 8,
            // A form that is large at its smallest must still come up.
            _ if size > 2 && least < u32::MAX => 1,
            _ => 0,
        };
        let weights: SmallVec<[u32; 16]> = forms.iter().map(weight).collect();
        forms[self.choices.weighted(&weights)].1
    }

    fn of_shape(&mut self, shape: &Shape, size: usize, scope: &mut Scope<'a>) -> Term<'a> {
        match shape {
            Shape::Any(class) => self.invent(*class, size, scope),
            Shape::Number(head, number) => self.engine.terms.number(*head, *number as u64),
            Shape::Node(head, shapes) => self.with_head(*head, shapes, size, scope, None),
        }
    }

    /// A phrase with `head`, whose parts have `shapes` if there are any. `skipped` is a part that is
    /// left for the caller to replace.
    pub(super) fn with_head(
        &mut self,
        head: ProductionId,
        shapes: &[Shape],
        size: usize,
        scope: &mut Scope<'a>,
        skipped: Option<usize>,
    ) -> Term<'a> {
        let (grammar, production) = (self.engine.grammar, &self.engine.grammar[head]);
        match production.role {
            Role::Name => return self.name(head, scope),
            Role::Number => return self.number(head),
            _ => {}
        }
        let grows = |class: ClassId| grammar.can_hold(class, production.sort);
        let mut growing = production.parts.iter().filter(|part| grows(part.class)).count();
        let mut left = size.saturating_sub(1);
        self.with_parts(head, skipped, scope, |generator, place, scope| {
            let part = &production.parts[place];
            let share = match grows(part.class) {
                true if growing == 1 => left,
                true => generator.choices.split(left * 2 / growing).0,
                false if size <= 1 => 1,
                false => generator.size_for(part.class).min(size - 1),
            };
            if grows(part.class) {
                (left, growing) = (left.saturating_sub(share), growing - 1);
            }
            match shapes.get(place) {
                Some(shape) => generator.of_shape(shape, share, scope),
                None => generator.invent(part.class, share, scope),
            }
        })
    }

    /// A phrase with `head` and fresh binders. `make` gives the part at each other place but
    /// `skipped`, while the binders over that are at the end of `scope`.
    pub(super) fn with_parts(
        &mut self,
        head: ProductionId,
        skipped: Option<usize>,
        scope: &mut Vec<Term<'a>>,
        mut make: impl FnMut(&mut Self, usize, &mut Vec<Term<'a>>) -> Term<'a>,
    ) -> Term<'a> {
        let (grammar, outside) = (self.engine.grammar, scope.len());
        let mut parts = self.fresh_binders(head);
        for (place, part) in grammar[head].parts.iter().enumerate() {
            if part.is_binder || skipped == Some(place) {
                continue;
            }
            scope.extend(part.binders.iter().map(|&binder| parts[binder]));
            parts[place] = make(self, place, scope);
            scope.truncate(outside);
        }
        self.engine.terms.node(head, &parts)
    }

    /// Parts for `head`, of which only the binders are meant to stay.
    fn fresh_binders(&self, head: ProductionId) -> Parts<'a> {
        let (grammar, terms) = (self.engine.grammar, &self.engine.terms);
        let part = |part: &Part| match part.is_binder {
            true => terms.fresh(grammar.builtin_head(part.class, Role::Name), ""),
            false => terms.marker(head),
        };
        grammar[head].parts.iter().map(part).collect()
    }

    /// Mostly one of `near`, and otherwise one of a few written names, so that names meet.
    pub(super) fn name(&mut self, head: ProductionId, near: &[Term<'a>]) -> Term<'a> {
        let near: Parts<'a> = near.iter().rev().copied().filter(|name| name.head == head).collect();
        if !near.is_empty() && !self.choices.chance(1, 5) {
            return self.choices.pick(&near);
        }
        let place = self.choices.weighted(&[4, 3, 1]);
        self.written_name(head, place)
    }

    fn written_name(&self, head: ProductionId, place: usize) -> Term<'a> {
        let roots = &self.engine.grammar[self.engine.grammar[head].sort].roots;
        let spelling = match roots.get(place) {
            Some(root) => root.as_str(),
            None => self.engine.terms.text(&format!("{}{place}", roots[0])),
        };
        self.engine.terms.name(head, spelling)
    }

    fn number(&mut self, head: ProductionId) -> Term<'a> {
        let grammar = self.engine.grammar;
        let is_natural = grammar[grammar[head].sort].kind == Kind::Naturals;
        let least = if is_natural { 0 } else { i64::MIN };
        self.reused_number(head, least).unwrap_or_else(|| {
            let weights = NUMBERS.map(|(weight, n)| (if n < least { 0 } else { weight }, n));
            let number = self.engine.terms.number(head, self.choices.choose(weights) as u64);
            self.stock.numbers.push(number);
            number
        })
    }

    fn environment(&mut self, class: ClassId, entries: usize) -> Term<'a> {
        let grammar = self.engine.grammar;
        let own = grammar[class].productions.iter().copied();
        let forms: SmallVec<[ProductionId; 2]> =
            own.filter(|&id| grammar[id].role == Role::Entry).collect();
        let mut environment =
            self.engine.terms.node(self.engine.grammar.builtin_head(class, Role::Empty), &[]);
        let first_key = self.choices.bias(&[0, 1, 0, 0, 0, 0]);
        for entry in 0..entries {
            let form = if forms.len() > 1 { self.choices.pick(&forms) } else { forms[0] };
            let mut parts: Parts<'a> = grammar[form]
                .parts
                .iter()
                .map(|part| self.engine.new_unknown(part.class))
                .collect();
            // A key is one of the few written names, so that the other inputs can speak of it.
            let head = grammar.builtin_head(grammar[form].parts[0].class, Role::Name);
            parts[0] = self.written_name(head, (first_key + entry) % MOST_ENTRIES);
            environment =
                self.engine.terms.extend(environment, self.engine.terms.node(form, &parts));
        }
        environment
    }

    /// A walk through the automaton of `class`, with a phrase for each part beside the way.
    fn context(&mut self, class: ClassId, size: usize, scope: &mut Scope<'a>) -> Term<'a> {
        const MOST_FRAMES: usize = 12;
        let automaton = self.engine.terms.automaton(class);
        let (mut states, mut frames, outside) = (automaton.start, Vec::new(), scope.len());
        let depth = self.choices.below(1 + size / 3);
        while frames.len() < MOST_FRAMES
            && (frames.len() < depth || states & automaton.accepting == 0)
        {
            let open: Vec<_> =
                automaton.transitions.iter().filter(|t| t.from & states != 0).collect();
            if open.is_empty() {
                break;
            }
            let transition = self.choices.pick(&open);
            let (frame, share) = (&transition.frame, size / depth.max(1));
            let node =
                self.with_head(frame.production, &frame.siblings, share, scope, Some(frame.part));
            scope.extend(self.engine.terms.binders(node, frame.part));
            frames.push((node, frame.part));
            states = transition.to;
        }
        scope.truncate(outside);
        let terms = &self.engine.terms;
        frames.iter().rev().fold(terms.node(automaton.hole, &[]), |inner, (node, part)| {
            terms.with_part(node, *part, inner)
        })
    }
}

//! Contexts with numbered holes, and the terms that go in them.

use gainsay_calculi::contracts::{Constant, Cx, Entry, Scope, Term::*, Tm, Ty, hole};
use gainsay_kit::{Choices, Name, Tree, substitute};
use smallvec::SmallVec;

use super::estimate::Locals;
use super::generator::{Generator, Typed};
use super::names::reuse_names;
use super::shapes::function;

const MOST_HOLES: usize = 4;

/// A context, and the term of each of its holes.
#[derive(Clone, Copy)]
pub struct Holed<'a> {
    /// A term in which the holes are free variables.
    pub context: Tm<'a>,
    /// The number of each hole, with its term.
    pub holes: &'a [(usize, Tm<'a>)],
}

impl<'a> Holed<'a> {
    /// The variable of each hole, with its term.
    pub fn named(self) -> SmallVec<[(Name, Tm<'a>); 4]> {
        self.holes.iter().map(|&(number, term)| (hole(number), term)).collect()
    }
}

/// Whether a cast between two types may be a hole in a scope.
type Eligible = for<'a> fn(Cx<'a>, Scope<'a>, Ty<'a>, Ty<'a>) -> bool;

/// A context whose holes are certified upcasts.
pub fn upcasts<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Holed<'a>> {
    let is_upcast: Eligible = |cx, g, s, t| cx.rules.subtyping.certifies(cx, g, s, t);
    Generator::new(cx, choices).casts(is_upcast, |b, g, size| {
        let shape = b.shape(g, size);
        b.subtypes(g, shape, size)
    })
}

/// A context whose holes are casts from a type to itself.
pub fn reflexive_casts<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Holed<'a>> {
    let mut generator = Generator::new(cx, choices);
    generator.mix.reflexive = 70;
    generator.casts(
        |_, _, s, t| s == t,
        |b, g, size| {
            let shape = b.shape(g, size);
            let t = b.surely_refined(g, shape, size / 2);
            [t, if b.chance(30) { reuse_names(cx, t) } else { t }]
        },
    )
}

/// A context whose holes are casts.
pub fn any_casts<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Holed<'a>> {
    Generator::new(cx, choices).casts(|_, _, _, _| true, Generator::compatible_types)
}

/// A context whose holes are any well-typed terms.
pub fn any_terms<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Holed<'a>> {
    Generator::new(cx, choices).around_holes(|b, g, size| {
        let shape = b.shape(g, size);
        b.like(g, shape, size / 2)
    })
}

/// A context that observes `#1`, a closed program of the type `t` such as `sample`.
pub fn context_for<'a>(
    cx: Cx<'a>,
    choices: &mut Choices,
    sample: Tm<'a>,
    t: Ty<'a>,
) -> Option<Tm<'a>> {
    fn note_numbers<'a>(generator: &mut Generator<'a, '_>, term: Tm<'a>) {
        if let Const(Constant::Int(n)) = term {
            generator.note_probe(*n);
        }
        term.each_child(|child| note_numbers(generator, child));
    }
    let mut generator = Generator::new(cx, choices);
    generator.make_room_for(t);
    note_numbers(&mut generator, sample);
    let size = generator.size();
    let context = generator.drive(Locals::EMPTY, (cx.var(hole(1)), t), size);
    generator.finish(context)
}

impl<'a> Generator<'a, '_> {
    /// Builds a context around casts between `types`, or makes holes of the casts of a program.
    fn casts(
        &mut self,
        eligible: Eligible,
        types: impl Fn(&mut Self, Locals<'a>, usize) -> [Ty<'a>; 2],
    ) -> Option<Holed<'a>> {
        let (cx, size) = (self.cx, self.size());
        if size < 10 || !self.chance(15) {
            return self.around_holes(|b, g, size| {
                let [s, t] = types(b, g, size);
                (cx.alloc(Cast(s, t, b.label())), function(cx, s, t))
            });
        }
        let program = self.whole_program(Locals::EMPTY, size);
        let program = self.finish(program)?;
        let mut holes = SmallVec::new();
        let context = self.punch(Scope::EMPTY, program, eligible, &mut holes);
        (!holes.is_empty()).then(|| Holed { context, holes: cx.slice(&holes) })
    }

    /// Starts from the holes, so that they run.
    fn around_holes(
        &mut self,
        term: impl Fn(&mut Self, Locals<'a>, usize) -> Typed<'a>,
    ) -> Option<Holed<'a>> {
        let (cx, size) = (self.cx, self.size());
        let (prelude, outer) = self.prelude(Locals::EMPTY, size / 4);
        let count = 1 + usize::from(size >= 12 && self.chance(15));
        let share = size / count;
        let typed: SmallVec<[_; 2]> =
            (0..count).map(|_| self.part("hole", share, |b, size| term(b, outer, size))).collect();
        let numbered = || (1..).zip(typed.iter().copied());
        let mut g = outer;
        if self.chance(25) {
            // More facts can make the certifier erase more, and then miss a fact that it had.
            self.choices.gamble();
            g = numbered().fold(g, |g, (number, (_, t))| self.declare(g, hole(number), t));
        }
        let (used, share) =
            (|number: usize| (cx.var(hole(number)), typed[number - 1].1), share - share / 3);
        let body = match count {
            1 => self.drive(g, used(1), share),
            _ => {
                let [first, second] = [1, 2].map(|number| self.exercise(g, used(number), share));
                self.combine(first, second)
            }
        };
        // While binders are renamed, each hole carries its term, whose free names it needs.
        let carrying =
            numbered().map(|(number, (e, _))| (hole(number), cx.app(cx.var(hole(number)), e)));
        let carrying: SmallVec<[_; 2]> = carrying.collect();
        let program =
            self.finish(substitute(cx.session, self.enclose(&prelude, body), &carrying))?;
        let mut holes: SmallVec<[_; 2]> = numbered().map(|(number, (e, _))| (number, e)).collect();
        let context = unload(cx, program, &mut holes);
        Some(Holed { context, holes: cx.slice(&holes) })
    }

    /// Turns eligible casts into holes, inside types too. Equal casts are one hole.
    fn punch(
        &mut self,
        g: Scope<'a>,
        node: Tm<'a>,
        eligible: Eligible,
        holes: &mut SmallVec<[(usize, Tm<'a>); MOST_HOLES]>,
    ) -> Tm<'a> {
        let cx = self.cx;
        if let Cast(s, t, _) = *node {
            let known = holes.iter().position(|(_, cast)| *cast == node);
            let wanted = known.is_some() || (holes.len() < MOST_HOLES && !self.chance(30));
            if wanted && cx.uncounted(|| eligible(cx, g, s, t)) {
                let place = known.unwrap_or(holes.len());
                if known.is_none() {
                    holes.push((place + 1, node));
                }
                return cx.var(hole(place + 1));
            }
        }
        let mut under = |b: &mut Self, x, entry, body| {
            let (g, x, body) = g.enter(cx, x, entry, body);
            (x, b.punch(g, body, eligible, holes))
        };
        cx.alloc(match *node {
            Var(_) | Const(_) | Int | Bool => return node,
            Lam(x, t, body) | Fix(x, t, body) | Arrow(x, t, body) | Refine(x, t, body) => {
                let (x, body) = under(self, x, Entry::Variable(t), body);
                node.rebound(x, self.punch(g, t, eligible, holes), body)
            }
            TLam(a, body) | Forall(a, body) => {
                let (a, body) = under(self, a, Entry::TypeVariable, body);
                if let TLam(..) = node { TLam(a, body) } else { Forall(a, body) }
            }
            _ => node.map_children(cx.session, |child| self.punch(g, child, eligible, holes)),
        })
    }
}

/// Takes from each hole the term that it carries.
fn unload<'a>(cx: Cx<'a>, node: Tm<'a>, holes: &mut [(usize, Tm<'a>)]) -> Tm<'a> {
    match *node {
        Var(_) | Const(_) | Int | Bool => node,
        App(carrier @ &Var(x), term)
            if let Some(entry) = holes.iter_mut().find(|h| hole(h.0) == x) =>
        {
            entry.1 = term;
            carrier
        }
        _ => cx.alloc(node.map_children(cx.session, |child| unload(cx, child, holes))),
    }
}

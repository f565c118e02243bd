//! The state of one attempt at a case: its mix of features, its names and its numbers.

use gainsay_calculi::contracts::{Constant, Cx, Term::*, Tm, Ty};
use gainsay_kit::{Choices, Name, Tree};
use smallvec::SmallVec;

use super::estimate::Locals;
use super::names::reuse_names;
use super::shapes::shape_of;

/// A term with its type.
pub type Typed<'a> = (Tm<'a>, Ty<'a>);

pub const EXTREMES: [i64; 4] = [i64::MAX, i64::MIN, i64::MAX - 1, i64::MIN + 1];

/// How often each feature comes in one case: as a weight, or in percent.
#[derive(Clone, Copy)]
pub struct Mix {
    pub functions: u32,
    pub polymorphism: u32,
    pub branches: u32,
    pub loops: u32,
    pub endless: u32,
    pub division: u32,
    /// Percent of the parts of a type that get a layer.
    pub refinement: u32,
    /// Percent of layers that get another.
    pub stacking: u32,
    /// Percent of arrows and `forall`s that keep their layers.
    pub refined_functions: u32,
    /// Percent of comparisons that look for a variable to compare with.
    pub dependency: u32,
    /// Percent of predicates that most values pass.
    pub leniency: u32,
    /// Percent of checks that nobody tries to make pass.
    pub failure: u32,
    /// Percent of checks that are written as waiting checks.
    pub waiting: u32,
    /// Percent of casts that go from a type to itself.
    pub reflexive: u32,
    /// Percent of needed casts that are left out, in a case that need not be well-typed.
    pub dropped_casts: u32,
    /// Percent of the premises of rarer rules that get a term of a wrong type, once in a case.
    pub slips: u32,
    pub shares_names: bool,
    /// A number that most predicates of the case accept.
    pub usual: i64,
}

impl Mix {
    fn draw(choices: &mut Choices) -> Mix {
        Mix {
            functions: choices.bias(&[1, 6, 3]),
            polymorphism: choices.bias(&[0, 4, 2, 1]),
            branches: choices.bias(&[0, 4, 2]),
            loops: choices.bias(&[0, 0, 2]),
            endless: choices.bias(&[0, 0, 0, 0, 0, 0, 0, 0, 0, 1]),
            division: choices.bias(&[0, 5, 2]),
            refinement: choices.bias(&[40, 85, 60]),
            stacking: choices.bias(&[0, 50, 20]),
            refined_functions: choices.bias(&[0, 60, 20]),
            dependency: choices.bias(&[20, 90, 60]),
            leniency: choices.bias(&[20, 90, 60]),
            failure: choices.bias(&[0, 0, 30, 8]),
            waiting: choices.bias(&[0, 30, 10]),
            reflexive: choices.bias(&[5, 30]),
            dropped_casts: 0,
            slips: 0,
            shares_names: choices.bias(&[true, false]),
            usual: choices.bias(&[0, 2, 3, 1]),
        }
    }
}

pub struct Generator<'a, 'c> {
    pub cx: Cx<'a>,
    pub choices: &'c mut Choices,
    pub mix: Mix,
    /// A variable that the case is about.
    pub focus: Option<Name>,
    unused: SmallVec<[Name; 16]>,
    /// Numbers of the case, whose neighbours are worth trying.
    probes: SmallVec<[i64; 16]>,
    /// Numbers that are expected to make a difference.
    telling: SmallVec<[i64; 2]>,
    labels: u32,
    /// Types hold terms, which hold types: after this many more nodes, only leaves are made.
    nodes_left: usize,
    /// Whether a type grew too large and was cut down, which spoils the case.
    overgrown: bool,
    /// The most nodes that a type, or the whole case, may have.
    largest_case: usize,
}

impl<'a, 'c> Generator<'a, 'c> {
    pub fn new(cx: Cx<'a>, choices: &'c mut Choices) -> Self {
        Generator {
            cx,
            mix: Mix::draw(choices),
            nodes_left: 30 + choices.size(),
            overgrown: false,
            largest_case: 200 + 6 * choices.size(),
            choices,
            focus: None,
            unused: SmallVec::new(),
            probes: SmallVec::new(),
            telling: SmallVec::new(),
            labels: 0,
        }
    }

    /// The size to aim at. Casts repeat their types, so a term comes out larger than that.
    pub fn size(&self) -> usize {
        3 + self.choices.size() / 3
    }

    /// Makes one part that shrinking can drop or swap. `make` gets the size that it may have.
    pub fn part<T>(
        &mut self,
        label: &'static str,
        size: usize,
        make: impl FnOnce(&mut Self, usize) -> T,
    ) -> T {
        self.nodes_left = self.nodes_left.saturating_sub(1);
        let start = self.choices.start();
        let made = make(self, if self.nodes_left == 0 { 0 } else { size });
        self.choices.end(label, start);
        made
    }

    /// `<s => t>^l`, with a label of its own.
    pub fn cast(&mut self, s: Ty<'a>, t: Ty<'a>) -> Tm<'a> {
        self.nodes_left = self.nodes_left.saturating_sub(s.size() + t.size());
        self.cx.alloc(Cast(s, t, self.label()))
    }

    /// `t[x := with]`. Substitutions multiply, so the size of the result is watched.
    pub fn instance(&mut self, t: Ty<'a>, x: Name, with: Tm<'a>) -> Ty<'a> {
        let instance = self.cx.subst(t, x, with);
        if std::ptr::eq(instance, t) || !instance.is_larger_than(self.largest_case) {
            return instance;
        }
        (self.overgrown, self.nodes_left) = (true, 0);
        shape_of(self.cx, instance)
    }

    /// The most nodes to which a layer may bring a type.
    pub fn largest_type(&self) -> usize {
        20 + self.choices.size().min(400) / 2
    }

    /// Lets the case grow by many copies of a type that is given from outside.
    pub fn make_room_for(&mut self, t: Ty<'a>) {
        self.nodes_left += 4 * t.size();
        self.largest_case += 50 * t.size();
    }

    pub fn chance(&mut self, percent: u32) -> bool {
        percent > 0 && self.choices.chance(percent, 100)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.choices.below(bound)
    }

    pub fn weighted(&mut self, weights: &[u32]) -> usize {
        self.choices.weighted(weights)
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        self.choices.pick(items)
    }

    pub fn fresh(&self, stem: &str) -> Name {
        self.cx.fresh(Name::short(stem))
    }

    pub fn label(&mut self) -> Name {
        self.labels += 1;
        Name::short("l").numbered(self.labels)
    }

    pub fn small(&mut self) -> i64 {
        self.pick(&[0, 1, 2, 3, -1, 4, 5, 7, -2, 12])
    }

    /// A small number, one next to an earlier one, or an extreme.
    pub fn number(&mut self) -> i64 {
        let n = match self.weighted(&[14, 4, if self.probes.is_empty() { 0 } else { 12 }, 1]) {
            0 => self.small(),
            1 => return self.mix.usual,
            2 => return self.choices.pick(&self.probes).wrapping_add(self.pick(&[0, 1, -1])),
            _ => self.pick(&EXTREMES),
        };
        self.note_probe(n);
        n
    }

    pub fn note_probe(&mut self, n: i64) {
        if !self.probes.contains(&n) {
            self.probes.push(n);
        }
    }

    /// The latest numbers of the case.
    pub fn probes(&self) -> impl Iterator<Item = i64> {
        self.probes.iter().rev().copied().take(2)
    }

    pub fn note_telling(&mut self, n: i64) {
        self.telling.push(n);
    }

    pub fn telling_number(&mut self) -> Option<i64> {
        (!self.telling.is_empty() && self.chance(80)).then(|| self.choices.pick(&self.telling))
    }

    /// The usual value of the base type `t`.
    pub fn usual(&self, t: Ty<'a>) -> Option<Constant> {
        match t {
            Int => Some(Constant::Int(self.mix.usual)),
            Bool => Some(Constant::Bool(true)),
            _ => None,
        }
    }

    /// `g` and `x:t`, which is then preferred until it has been used.
    pub fn bind(
        &mut self,
        g: Locals<'a>,
        x: Name,
        t: Ty<'a>,
        likely: Option<Constant>,
    ) -> Locals<'a> {
        self.unused.push(x);
        g.with(self.cx, x, t, likely)
    }

    /// `g` and the parameter `x:t`.
    pub fn declare(&mut self, g: Locals<'a>, x: Name, t: Ty<'a>) -> Locals<'a> {
        self.bind(g, x, t, self.usual(t.unref()))
    }

    /// `g` and `x:t`, which stands for `e`.
    pub fn define(&mut self, g: Locals<'a>, x: Name, t: Ty<'a>, e: Tm<'a>) -> Locals<'a> {
        self.bind(g, x, t, g.estimate(self.cx, e).ok().or(self.usual(t.unref())))
    }

    /// A variable that `suits`, and whose layers can be cast off within about `size`.
    pub fn variable(
        &mut self,
        g: Locals<'a>,
        size: usize,
        suits: impl Fn(Name, Ty<'a>) -> bool,
    ) -> Option<Typed<'a>> {
        let (mut found, mut weights) = (SmallVec::<[_; 8]>::new(), SmallVec::<[_; 8]>::new());
        for (x, t) in g.variables().filter(|(x, t)| suits(*x, t)) {
            let is_wanted = self.focus == Some(x) || self.unused.contains(&x);
            let room = size.saturating_mul(2).saturating_add(if is_wanted { 30 } else { 8 });
            if !t.is_refinement() || !t.is_larger_than(room) {
                found.push((x, t));
                weights.push(if is_wanted { 8 } else { 1 });
            }
        }
        let place = if found.len() > 1 { self.weighted(&weights) } else { 0 };
        let (x, t) = *found.get(place)?;
        self.unused.retain(|y| *y != x);
        Some((self.cx.var(x), t))
    }

    /// `term` with the names that it is to have, unless it has come out far too large.
    pub fn finish(&self, term: Tm<'a>) -> Option<Tm<'a>> {
        if self.overgrown || term.is_larger_than(self.largest_case) {
            return None;
        }
        Some(if self.mix.shares_names { reuse_names(self.cx, term) } else { term })
    }
}

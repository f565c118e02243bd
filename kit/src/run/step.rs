//! Reduction semantics: evaluation contexts as stacks of frames, and rules that offer steps.

use smallvec::SmallVec;

use crate::{Frame, LoopTest, Observation, Rule, Session, Tree, fill};

/// A reduction semantics. An implementation is a small `Copy` wrapper around a `Cx`.
pub trait Semantics<'a>: Copy {
    /// The terms that it runs.
    type Term: Tree<'a>;

    /// How divergence is shown.
    const LOOP_TEST: LoopTest = LoopTest::RepeatedState;

    /// The session of the case.
    fn session(self) -> &'a Session;

    /// Whether `term` is finished: no context descends into it. `Name::HOLE` is not a value.
    fn is_value(self, term: &'a Self::Term) -> bool;

    /// The grammar of evaluation contexts: which children of `term`, itself in the hole of
    /// `context`, can hold the hole.
    fn holes(self, context: &[Frame<'a, Self::Term>], term: &'a Self::Term) -> Holes;

    /// Offers every step that rewrites `term` in the hole of `context`.
    ///
    /// After a step, a run looks for the next redex from the parent of the last one, and goes
    /// further out only when nothing there can step. So a rule may look at the form of an
    /// unfinished child, but not into it.
    fn reduce(
        self,
        context: &[Frame<'a, Self::Term>],
        term: &'a Self::Term,
        steps: &mut Steps<'a, Self::Term>,
    );

    /// What a whole program that cannot step has come to.
    fn observe(self, term: &'a Self::Term) -> Observation;
}

/// A set of children, by their places in the order of `Tree::map`. Places end at 63.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Holes(u64);

impl Holes {
    /// No child.
    pub const NONE: Holes = Holes(0);

    /// Only the child at `place`.
    pub const fn at(place: usize) -> Holes {
        Holes(1 << place)
    }

    /// These, and the child at `place` if `allowed`.
    pub const fn and_if(self, allowed: bool, place: usize) -> Holes {
        Holes(self.0 | (allowed as u64) << place)
    }

    /// The first of `children`, and each later one that has only values to its left.
    #[inline]
    pub fn left_to_right<T: Copy>(children: &[T], is_value: impl Fn(T) -> bool) -> Holes {
        let leading = &children[..children.len() - 1];
        Holes((2 << leading.iter().take_while(|child| is_value(**child)).count()) - 1)
    }

    /// Whether the child at `place` is one of them.
    pub const fn contains(self, place: usize) -> bool {
        place < 64 && self.0 >> place & 1 == 1
    }

    /// Removes and gives the leftmost.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<usize> {
        let place = (self.0 != 0).then(|| self.0.trailing_zeros() as usize);
        self.0 &= self.0.wrapping_sub(1);
        place
    }
}

/// One use of a reduction rule.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Step<'a, T> {
    /// The rule.
    pub rule: Rule,
    /// What the redex becomes.
    pub result: &'a T,
    /// How many of the innermost frames are part of the redex, as for an abort or a capture.
    pub frames_taken: usize,
    /// The label, in a calculus whose steps have labels.
    pub label: Option<char>,
}

/// Collects the steps that rules offer. A run wants only the first.
pub struct Steps<'a, T> {
    pub(super) first: Option<Step<'a, T>>,
    others: Option<Vec<Step<'a, T>>>,
    label: Option<char>,
}

impl<'a, T: Copy> Steps<'a, T> {
    #[inline]
    pub(super) fn first_only() -> Self {
        Steps { first: None, others: None, label: None }
    }

    /// Every step that `offer` offers.
    pub fn collect(offer: impl FnOnce(&mut Self)) -> impl Iterator<Item = Step<'a, T>> {
        let mut steps = Steps { first: None, others: Some(Vec::new()), label: None };
        offer(&mut steps);
        steps.first.into_iter().chain(steps.others.unwrap_or_default())
    }

    /// Gives `label` to the steps that are offered from now on.
    #[inline]
    pub fn labelled(&mut self, label: char) -> &mut Self {
        self.label = Some(label);
        self
    }

    /// Tries `rule`: `apply` gives the reduct, or `None` if the rule does not apply.
    #[inline]
    pub fn offer(&mut self, rule: Rule, apply: impl FnOnce() -> Option<&'a T>) -> &mut Self {
        self.offer_taking(rule, || apply().map(|result| (0, result)))
    }

    /// Tries a rule that also replaces some innermost frames: `apply` gives how many.
    #[inline]
    pub fn offer_taking(
        &mut self,
        rule: Rule,
        apply: impl FnOnce() -> Option<(usize, &'a T)>,
    ) -> &mut Self {
        if self.first.is_some() && self.others.is_none() {
            return self;
        }
        if let Some((frames_taken, result)) = apply() {
            let step = Step { rule, result, frames_taken, label: self.label };
            match (&self.first, &mut self.others) {
                (Some(_), Some(others)) => others.push(step),
                _ => self.first = Some(step),
            }
        }
        self
    }
}

/// Calls `visit` on every way to write `term` as an evaluation context and a subterm, outermost
/// and leftmost first.
pub fn each_position<'a, S: Semantics<'a>>(
    semantics: S,
    term: &'a S::Term,
    mut visit: impl FnMut(&[Frame<'a, S::Term>], &'a S::Term),
) {
    let mut context: SmallVec<[Frame<'a, S::Term>; 16]> = SmallVec::new();
    let mut untried: SmallVec<[(&'a S::Term, Holes); 16]> = SmallVec::new();
    visit(&context, term);
    untried.push((term, semantics.holes(&context, term)));
    while let Some((node, holes)) = untried.last_mut() {
        let Some(hole) = holes.pop() else {
            untried.pop();
            context.pop();
            continue;
        };
        let child = child_at(*node, hole);
        context.push(Frame { node, hole });
        visit(&context, child);
        untried.push((child, semantics.holes(&context, child)));
    }
}

/// Every derivation of a step from `term`, each with the whole next state as its `result`.
/// It tries every rule in every context, and shares nothing with the search of a `Run`.
pub fn all_steps<'a, S: Semantics<'a>>(
    semantics: S,
    term: &'a S::Term,
) -> SmallVec<[Step<'a, S::Term>; 2]> {
    let mut found = SmallVec::new();
    each_position(semantics, term, |context, subterm| {
        for step in Steps::collect(|steps| semantics.reduce(context, subterm, steps)) {
            let kept = &context[..context.len() - step.frames_taken];
            found.push(Step { result: fill(semantics.session(), kept, step.result), ..step });
        }
    });
    found
}

#[inline]
pub(super) fn child_at<'a, T: Tree<'a>>(node: &'a T, place: usize) -> &'a T {
    let (mut seen, mut found) = (0, None);
    node.each_child(|child| {
        if seen == place {
            found = Some(child);
        }
        seen += 1;
    });
    found.expect("`holes` names only children that the node has")
}

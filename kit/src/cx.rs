//! The first argument of every rule.

use std::fmt::Display;
use std::ops::Deref;

use crate::{Diagnostic, Name, Outcome, Rule, Session};

/// The rules in force and the session: the first argument of every rule.
///
/// A rule reaches other rules through `rules`, never through `self`, so that a variant can call
/// the paper's version of the rule that it overrides and still apply in every subterm.
pub struct Cx<'a, R> {
    /// The paper's rules, or a variant's.
    pub rules: &'a R,
    /// The state of the case.
    pub session: &'a Session,
}

impl<R> Clone for Cx<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Cx<'_, R> {}

impl<'a, R> Cx<'a, R> {
    /// Puts `value` in the arena of the case.
    #[inline]
    pub fn alloc<T: Copy>(self, value: T) -> &'a T {
        self.session.alloc(value)
    }

    /// Puts a copy of `items` in the arena of the case.
    pub fn slice<T: Copy>(self, items: &[T]) -> &'a [T] {
        self.session.slice(items)
    }

    /// [`Session::fresh`].
    #[inline]
    pub fn fresh(&self, like: Name) -> Name {
        self.session.fresh(like)
    }

    /// [`Session::fuel`].
    #[inline]
    pub fn fuel(&self) -> u64 {
        self.session.fuel()
    }

    /// [`Session::is_exhausted`].
    #[inline]
    pub fn is_exhausted(&self) -> bool {
        self.session.is_exhausted()
    }

    /// [`Session::copied`].
    #[inline]
    pub fn copied(&self) -> usize {
        self.session.copied()
    }

    /// [`Session::fire`].
    #[inline]
    pub fn fire(&self, rule: Rule) {
        self.session.fire(rule);
    }

    /// [`Session::count_steps`].
    #[inline]
    pub fn count_steps(&self, steps: u64) {
        self.session.count_steps(steps);
    }

    /// [`Session::count_outcome`].
    #[inline]
    pub fn count_outcome(&self, outcome: Outcome) {
        self.session.count_outcome(outcome);
    }

    /// [`Session::uncounted`].
    #[inline]
    pub fn uncounted<T>(&self, work: impl FnOnce() -> T) -> T {
        self.session.uncounted(work)
    }

    /// [`Session::aside`].
    #[inline]
    pub fn aside<T>(&self, work: impl FnOnce() -> T) -> T {
        self.session.aside(work)
    }

    /// [`Session::derive`].
    #[inline]
    pub fn derive<S: Display, T: Display>(
        &self,
        rule: Rule,
        subject: &S,
        premises: impl FnOnce() -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        self.session.derive(rule, subject, premises)
    }

    /// [`Session::error`].
    #[inline]
    pub fn error<N>(&self, node: &N, message: impl FnOnce() -> String) -> Diagnostic {
        self.session.error(node, message)
    }

    /// [`Session::require`].
    #[inline]
    pub fn require<N>(
        &self,
        premise: bool,
        node: &N,
        message: impl FnOnce() -> String,
    ) -> Result<(), Diagnostic> {
        self.session.require(premise, node, message)
    }

    /// [`Session::require_type`].
    #[inline]
    pub fn require_type<N, T: PartialEq + Display>(
        &self,
        node: &N,
        found: T,
        wanted: T,
    ) -> Result<(), Diagnostic> {
        self.session.require_type(node, found, wanted)
    }
}

/// Rules whose [`Cx`] dereferences: to methods of their own, such as a constructor for each form
/// of term, or just to the [`Session`].
///
/// Only a type's own crate may give it methods, and those of a trait would need an import. This
/// way `cx.app(m, n)` works wherever there is a `cx`.
pub trait Vocabulary: Sized + 'static {
    /// What has the methods.
    type Methods<'a>;

    /// `cx`, seen as that.
    fn methods<'c, 'a>(cx: &'c Cx<'a, Self>) -> &'c Self::Methods<'a>;
}

impl<'a, R: Vocabulary> Deref for Cx<'a, R> {
    type Target = R::Methods<'a>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        R::methods(self)
    }
}

impl Vocabulary for () {
    type Methods<'a> = Session;

    fn methods<'c, 'a>(cx: &'c Cx<'a, ()>) -> &'c Self::Methods<'a> {
        cx.session
    }
}

//! Persistent environments in the arena.

use crate::{Name, Session, separated};

/// A list of bindings, innermost first. Extending it leaves the old one intact.
pub struct Env<'a, T>(Option<&'a Binding<'a, T>>);

#[derive(Clone, Copy)]
struct Binding<'a, T> {
    name: Name,
    value: T,
    outer: Env<'a, T>,
}

impl<T> Clone for Env<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Env<'_, T> {}

impl<'a, T: Copy> Env<'a, T> {
    /// No bindings.
    pub const EMPTY: Self = Env(None);

    /// This environment and `name`, which shadows any earlier one.
    #[inline]
    pub fn bind(self, session: &'a Session, name: Name, value: T) -> Self {
        Env(Some(session.alloc(Binding { name, value, outer: self })))
    }

    /// What the innermost binding of `name` holds.
    #[inline]
    pub fn get(self, name: Name) -> Option<T> {
        self.iter().find(|(bound, _)| *bound == name).map(|(_, value)| value)
    }

    /// Whether nothing is bound.
    pub fn is_empty(self) -> bool {
        self.0.is_none()
    }

    /// Every binding, shadowed ones too, innermost first.
    pub fn iter(self) -> impl Iterator<Item = (Name, T)> + use<'a, T> {
        std::iter::successors(self.0, |binding| binding.outer.0)
            .map(|binding| (binding.name, binding.value))
    }

    /// Every binding in the order in which it was made.
    pub fn outermost_first(self) -> Vec<(Name, T)> {
        let mut bindings: Vec<_> = self.iter().collect();
        bindings.reverse();
        bindings
    }
}

/// As written in a case: `x:A, y:B`.
impl<T: Copy + std::fmt::Display> std::fmt::Display for Env<'_, T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        separated(f, ", ", self.outermost_first(), |f, (x, a)| write!(f, "{x}:{a}"))
    }
}

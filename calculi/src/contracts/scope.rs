//! Typing environments.

use std::fmt;

use gainsay_kit::{Env, Name, Tree, separated};

use super::{Cx, Tm, Ty, UNNAMED};

/// What a name in scope is.
#[derive(Clone, Copy)]
pub enum Entry<'a> {
    /// `A`
    TypeVariable,
    /// `x:T`
    Variable(Ty<'a>),
}

/// The variables and type variables in scope.
#[derive(Clone, Copy)]
pub struct Scope<'a>(Env<'a, Entry<'a>>);

impl<'a> Scope<'a> {
    /// Nothing in scope.
    pub const EMPTY: Scope<'a> = Scope(Env::EMPTY);

    /// This scope and `name`, whatever that hides.
    pub fn with(self, cx: Cx<'a>, name: Name, entry: Entry<'a>) -> Scope<'a> {
        Scope(self.0.bind(cx.session, name, entry))
    }

    /// Goes under a binder, and gives the scope, the binder's name and its body. The binder is
    /// renamed if it would hide a name that a type in scope still needs.
    pub fn enter(
        self,
        cx: Cx<'a>,
        name: Name,
        entry: Entry<'a>,
        body: Tm<'a>,
    ) -> (Scope<'a>, Name, Tm<'a>) {
        if self.can_bind(name, entry) {
            return (self.with(cx, name, entry), name, body);
        }
        let fresh = cx.fresh(name);
        (self.with(cx, fresh, entry), fresh, cx.rename(body, name, fresh))
    }

    /// Whether every type in scope, and that of `entry`, keeps its meaning under `name`.
    pub fn can_bind(self, name: Name, entry: Entry<'a>) -> bool {
        let needs = |entry: Entry<'a>| matches!(entry, Entry::Variable(t) if t.mentions(name));
        name == UNNAMED
            || self.get(name).is_none()
            || !(needs(entry)
                || self.iter().take_while(|(x, _)| *x != name).any(|(_, entry)| needs(entry)))
    }

    /// What the innermost `name` is.
    pub fn get(self, name: Name) -> Option<Entry<'a>> {
        self.0.get(name)
    }

    /// Whether nothing is in scope.
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// The number of nodes: one for each name, and those of its type.
    pub fn size(self) -> usize {
        self.iter()
            .map(|(_, entry)| if let Entry::Variable(t) = entry { 1 + t.size() } else { 1 })
            .sum()
    }

    /// Every entry, hidden and unnamed ones too, innermost first.
    pub fn iter(self) -> impl Iterator<Item = (Name, Entry<'a>)> + use<'a> {
        self.0.iter()
    }

    /// Every entry, in the order of the text.
    pub fn outermost_first(self) -> Vec<(Name, Entry<'a>)> {
        self.0.outermost_first()
    }
}

/// As written in a case: `B, y:Int`.
impl fmt::Display for Scope<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        separated(f, ", ", self.outermost_first(), |f, (name, entry)| match entry {
            Entry::TypeVariable => write!(f, "{name}"),
            Entry::Variable(t) => write!(f, "{name}:{t}"),
        })
    }
}

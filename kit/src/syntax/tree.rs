//! Syntax trees with binders, described once for every traversal.

use std::fmt::Display;

use smallvec::SmallVec;

use crate::{Name, NameSet, Session};

/// A node of a syntax tree whose children live in the arena.
///
/// From these few methods come size, free variables, equality up to bound names, substitution,
/// and stepping inside evaluation contexts.
pub trait Tree<'a>: Copy + Display + 'a {
    /// The node for a variable.
    fn variable(name: Name) -> Self;

    /// The name, if this node is a variable.
    fn as_variable(&self) -> Option<Name>;

    /// This node with each child and binder passed through `m`, in the order of the text.
    fn map(&self, m: &mut impl Mapper<'a, Self>) -> Self;

    /// Whether the two nodes have one form, equal annotations, and children that `alpha` finds
    /// equal. It is not asked about two variables.
    fn alike(&self, other: &Self, alpha: &mut Alpha) -> bool;

    /// What this node adds to the size of a term, without its children.
    fn own_size(&self) -> usize {
        1
    }

    /// At least the free variables. A tree that stores them spares substitution a search.
    #[inline]
    fn free_names(&self) -> NameSet {
        NameSet::ALL
    }

    /// Calls `visit` on each child.
    #[inline]
    fn each_child(&self, visit: impl FnMut(&'a Self)) {
        self.map(&mut EachChild(visit));
    }

    /// The children, in the order of the text.
    fn children(&self) -> Vec<&'a Self> {
        let mut children = Vec::new();
        self.each_child(|child| children.push(child));
        children
    }

    /// The number of nodes.
    fn size(&self) -> usize {
        let mut size = self.own_size();
        self.each_child(|child| size += child.size());
        size
    }

    /// Whether `test` holds of this node or of any below it.
    fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        let mut found = test(self);
        self.each_child(|child| found = found || child.any(test));
        found
    }

    /// A copy in which each node, children first, has passed through `change`. It knows nothing
    /// of binders.
    fn rewrite(&self, session: &'a Session, change: &mut impl FnMut(Self) -> Self) -> &'a Self {
        let node = self.map_children(session, |child| child.rewrite(session, change));
        session.alloc(change(node))
    }

    /// Every tree that has one subtree replaced by one of its `replacements`, outermost first.
    /// It knows nothing of binders.
    fn rewritten_once(
        &'a self,
        session: &'a Session,
        replacements: &mut impl FnMut(&'a Self) -> Vec<&'a Self>,
    ) -> Vec<&'a Self> {
        let (mut trees, mut hole) = (replacements(self), 0);
        self.each_child(|child| {
            let inner = child.rewritten_once(session, replacements).into_iter();
            trees.extend(inner.map(|new| fill(session, &[Frame { node: self, hole }], new)));
            hole += 1;
        });
        trees
    }

    /// This node with each child passed through `change`.
    #[inline]
    fn map_children(&self, session: &'a Session, change: impl FnMut(&'a Self) -> &'a Self) -> Self {
        self.map(&mut MapChildren(session, change))
    }

    /// Equality up to the names of bound variables.
    fn alpha_eq(&self, other: &Self) -> bool {
        Alpha::default().same(self, other)
    }

    /// The free variables, each as often as it occurs, in the order of the text.
    fn free_occurrences(&'a self) -> SmallVec<[Name; 8]> {
        let mut scan = Scan::default();
        scan.child(self);
        scan.free
    }

    /// How often `name` occurs free.
    fn occurrences(&'a self, name: Name) -> usize {
        self.free_occurrences().iter().filter(|free| **free == name).count()
    }

    /// How many variables the tree binds, and how many of those it uses.
    fn binder_use(&'a self) -> BinderUse {
        let mut scan = Scan::default();
        scan.child(self);
        scan.binders
    }
}

/// What [`Tree::map`] calls on the parts of a node.
pub trait Mapper<'a, T>: Sized {
    /// Passes a child.
    fn child(&mut self, child: &'a T) -> &'a T;

    /// Passes a binder, which holds until the end of the enclosing [`Mapper::scope`].
    #[inline]
    fn bind(&mut self, name: Name) -> Name {
        name
    }

    /// Limits the reach of the binders that `inside` passes.
    #[inline]
    fn scope<R>(&mut self, inside: impl FnOnce(&mut Self) -> R) -> R {
        inside(self)
    }

    /// Passes each of a list of parts through `part`.
    #[inline]
    fn each<X: Copy>(
        &mut self,
        parts: &'a [X],
        mut part: impl FnMut(&mut Self, X) -> X,
    ) -> &'a [X] {
        for item in parts {
            part(self, *item);
        }
        parts
    }

    /// Passes a binder and the one child in which it is bound.
    #[inline]
    fn under(&mut self, name: Name, body: &'a T) -> (Name, &'a T) {
        self.scope(|m| (m.bind(name), m.child(body)))
    }
}

/// One layer of an evaluation context: `node` with a hole for its child number `hole`.
#[derive(Clone, Copy)]
pub struct Frame<'a, T> {
    /// The node. Its child in the hole may be out of date.
    pub node: &'a T,
    /// The child's place in the order of `Tree::map`, from 0.
    pub hole: usize,
}

/// `context[term]`, for a context given outermost frame first.
#[inline]
pub fn fill<'a, T: Tree<'a>>(session: &'a Session, context: &[Frame<'a, T>], term: &'a T) -> &'a T {
    let mut inner = term;
    for frame in context.iter().rev() {
        let (mut seen, mut unchanged) = (0, false);
        let node = frame.node.map_children(session, |child| {
            seen += 1;
            if seen != frame.hole + 1 {
                return child;
            }
            unchanged = std::ptr::eq(child, inner);
            inner
        });
        inner = if unchanged { frame.node } else { session.alloc(node) };
    }
    inner
}

/// The state of a comparison up to bound names.
#[derive(Default)]
pub struct Alpha {
    pairs: SmallVec<[(Name, Name); 16]>,
    renamed: bool,
}

impl Alpha {
    /// Compares two children.
    #[inline]
    pub fn same<'a, T: Tree<'a>>(&mut self, left: &T, right: &T) -> bool {
        if !self.renamed && std::ptr::eq(left, right) {
            return true;
        }
        match (left.as_variable(), right.as_variable()) {
            (Some(x), Some(y)) => self.same_name(x, y),
            _ => left.alike(right, self),
        }
    }

    /// Compares two occurrences of names.
    #[inline]
    pub fn same_name(&self, x: Name, y: Name) -> bool {
        let binders = self.pairs.iter().rev().find(|pair| pair.0 == x || pair.1 == y);
        binders.map_or(x == y, |pair| *pair == (x, y))
    }

    /// Compares two children, each under its binder.
    #[inline]
    pub fn under<'a, T: Tree<'a>>(&mut self, x: Name, left: &T, y: Name, right: &T) -> bool {
        self.binding([(x, y)], |alpha| alpha.same(left, right))
    }

    /// Compares `inside` with each pair of binders taken as one.
    #[inline]
    pub fn binding(
        &mut self,
        pairs: impl IntoIterator<Item = (Name, Name)>,
        inside: impl FnOnce(&mut Alpha) -> bool,
    ) -> bool {
        let (depth, renamed) = (self.pairs.len(), self.renamed);
        for (x, y) in pairs {
            self.renamed |= x != y;
            self.pairs.push((x, y));
        }
        let equal = inside(self);
        self.pairs.truncate(depth);
        self.renamed = renamed;
        equal
    }
}

/// How much a term uses its variables.
#[derive(Clone, Copy, Debug, Default)]
pub struct BinderUse {
    /// The number of binders.
    pub bound: u64,
    /// The number of those whose variable occurs.
    pub used: u64,
}

struct EachChild<F>(F);

impl<'a, T: 'a, F: FnMut(&'a T)> Mapper<'a, T> for EachChild<F> {
    #[inline]
    fn child(&mut self, child: &'a T) -> &'a T {
        self.0(child);
        child
    }
}

struct MapChildren<'a, F>(&'a Session, F);

impl<'a, T: 'a, F: FnMut(&'a T) -> &'a T> Mapper<'a, T> for MapChildren<'a, F> {
    #[inline]
    fn child(&mut self, child: &'a T) -> &'a T {
        self.1(child)
    }

    fn each<X: Copy>(
        &mut self,
        parts: &'a [X],
        mut part: impl FnMut(&mut Self, X) -> X,
    ) -> &'a [X] {
        let copy = self.0.slice(parts);
        for item in copy.iter_mut() {
            *item = part(self, *item);
        }
        copy
    }
}

#[derive(Default)]
struct Scan {
    in_scope: SmallVec<[(Name, bool); 16]>,
    free: SmallVec<[Name; 8]>,
    binders: BinderUse,
}

impl<'a, T: Tree<'a>> Mapper<'a, T> for Scan {
    fn child(&mut self, child: &'a T) -> &'a T {
        let Some(name) = child.as_variable() else {
            child.map(self);
            return child;
        };
        match self.in_scope.iter_mut().rev().find(|(bound, _)| *bound == name) {
            Some((_, used)) => self.binders.used += u64::from(!std::mem::replace(used, true)),
            None => self.free.push(name),
        }
        child
    }

    fn bind(&mut self, name: Name) -> Name {
        self.binders.bound += 1;
        self.in_scope.push((name, false));
        name
    }

    fn scope<R>(&mut self, inside: impl FnOnce(&mut Self) -> R) -> R {
        let depth = self.in_scope.len();
        let result = inside(self);
        self.in_scope.truncate(depth);
        result
    }
}

//! The nodes of terms, and how they are made.

use smallvec::SmallVec;

use super::{MOST_NODES, Terms};
use crate::grammar::{ClassId, ProductionId, Role};

pub type Term<'a> = &'a Node<'a>;
pub type Parts<'a> = SmallVec<[Term<'a>; 4]>;

/// Each summary is made from those of the parts, so that most questions stop at the top.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub head: ProductionId,
    pub size: u32,
    /// Equal terms have equal hashes, whatever their names.
    pub hash: u32,
    /// Whether an unknown stands in it, even one that has a value by now.
    pub is_open: bool,
    pub has_hole: bool,
    /// One bit for each name in it, bound or free. Names share bits.
    pub names: u64,
    data: Data<'a>,
}

#[derive(Clone, Copy)]
enum Data<'a> {
    Parts(&'a [Term<'a>]),
    /// A fresh name has the spelling of the one that it was made like.
    Name {
        id: u64,
        spelling: &'a &'a str,
    },
    /// The bits of a number, or the place of an unknown.
    Value(u64),
}

/// Set in the id of a name that is written, and not fresh.
const WRITTEN: u64 = 1 << 63;

#[inline]
fn mix(hash: u32, more: u32) -> u32 {
    (hash.rotate_left(5) ^ more).wrapping_mul(0x9e37_79b9).rotate_left(11)
}

impl<'a> Node<'a> {
    fn leaf(head: ProductionId, data: Data<'a>) -> Node<'a> {
        let hash = mix(1, head.index() as u32);
        Node { head, size: 1, hash, is_open: false, has_hole: false, names: 0, data }
    }

    #[inline]
    pub fn parts(&self) -> &'a [Term<'a>] {
        if let Data::Parts(parts) = self.data { parts } else { &[] }
    }

    /// What tells a name from all others.
    #[inline]
    pub fn name(&self) -> Option<u64> {
        if let Data::Name { id, .. } = self.data { Some(id) } else { None }
    }

    #[inline]
    pub fn is_name(&self, other: &Node<'_>) -> bool {
        self.name().is_some_and(|id| other.name() == Some(id))
    }

    /// For a fresh name, how many were made before it.
    pub fn serial(&self) -> Option<u64> {
        self.name().filter(|id| id & WRITTEN == 0)
    }

    pub fn may_have_fresh_name(&self) -> bool {
        self.names >> 32 != 0
    }

    pub fn spelling(&self) -> &'a str {
        if let Data::Name { spelling, .. } = self.data { spelling } else { "" }
    }

    #[inline]
    pub fn value(&self) -> u64 {
        if let Data::Value(value) = self.data { value } else { 0 }
    }

    #[inline]
    pub fn unknown(&self) -> Option<usize> {
        (self.head == ProductionId::UNKNOWN).then_some(self.value() as usize)
    }

    /// Whether its head is not known: it is an unknown, perhaps with names swapped.
    #[inline]
    pub fn is_flexible(&self) -> bool {
        self.head == ProductionId::UNKNOWN || self.head == ProductionId::SWAP
    }

    #[inline]
    pub fn is_hole(&self) -> bool {
        self.has_hole && self.size == 1
    }

    #[inline]
    pub fn is_too_large(&self) -> bool {
        self.size > MOST_NODES
    }
}

impl<'a> Terms<'a> {
    #[inline]
    pub fn node(&self, head: ProductionId, parts: &[Term<'a>]) -> Term<'a> {
        self.node_of(head, self.slice_with(parts.len(), |place| parts[place]))
    }

    /// As [`Terms::node`], for parts that are in the arena already.
    pub fn node_of(&self, head: ProductionId, parts: &'a [Term<'a>]) -> Term<'a> {
        self.tick();
        let mut node = Node::leaf(head, Data::Parts(parts));
        for part in parts {
            node.size = node.size.saturating_add(part.size);
            node.hash = mix(node.hash, part.hash);
            node.names |= part.names;
            node.is_open |= part.is_open;
            node.has_hole |= part.has_hole;
        }
        let production = &self.grammar[head];
        match production.role {
            Role::Hole => node.has_hole = true,
            // The order of a map's entries must not show.
            Role::Extended => node.hash = parts[0].hash.wrapping_add(parts[1].hash),
            _ if node.has_hole => {
                let is_hidden =
                    |place: usize| production.parts.get(place).is_some_and(|part| part.hides_hole);
                node.has_hole = parts
                    .iter()
                    .enumerate()
                    .any(|(place, part)| part.has_hole && !is_hidden(place));
            }
            _ => {}
        }
        self.alloc(node)
    }

    /// `term` with each part changed. It is shared if none differs.
    #[inline]
    pub fn map_parts(
        &self,
        term: Term<'a>,
        mut change: impl FnMut(usize, Term<'a>) -> Term<'a>,
    ) -> Term<'a> {
        let old = term.parts();
        let new = self.slice_with(old.len(), |place| change(place, old[place]));
        let is_same = old.iter().zip(new).all(|(old, new)| std::ptr::eq(*old, *new));
        if is_same { term } else { self.node_of(term.head, new) }
    }

    pub fn with_part(&self, term: Term<'a>, place: usize, part: Term<'a>) -> Term<'a> {
        let old = term.parts();
        self.node_of(
            term.head,
            self.slice_with(old.len(), |p| if p == place { part } else { old[p] }),
        )
    }

    /// Whether two terms without unknowns are the same, even in the names of their binders.
    #[inline]
    pub fn is_identical(&self, a: Term<'a>, b: Term<'a>) -> bool {
        std::ptr::eq(a, b) || self.is_copy(a, b)
    }

    fn is_copy(&self, a: Term<'a>, b: Term<'a>) -> bool {
        self.tick();
        (a.head, a.hash, a.size, a.names) == (b.head, b.hash, b.size, b.names)
            && (a.name(), a.value()) == (b.name(), b.value())
            && a.parts().iter().zip(b.parts()).all(|(a, b)| self.is_identical(a, b))
    }

    pub fn number(&self, head: ProductionId, bits: u64) -> Term<'a> {
        let mut node = Node::leaf(head, Data::Value(bits));
        node.hash = mix(mix(node.hash, bits as u32), (bits >> 32) as u32);
        self.alloc(node)
    }

    pub fn unknown(&self, place: usize) -> Term<'a> {
        self.alloc(Node {
            is_open: true,
            ..Node::leaf(ProductionId::UNKNOWN, Data::Value(place as u64))
        })
    }

    /// A phrase that stands where a hole would, and to which no rule applies.
    pub fn marker(&self, hole: ProductionId) -> Term<'a> {
        self.alloc(Node::leaf(hole, Data::Value(1)))
    }

    pub fn name(&self, head: ProductionId, spelling: &'a str) -> Term<'a> {
        // FNV-1a: the id decides how much work a case takes, which must be the same everywhere.
        let step = |hash: u64, unit: u64| (hash ^ unit).wrapping_mul(0x100_0000_01b3);
        let hash = spelling
            .bytes()
            .map(u64::from)
            .fold(step(0xcbf2_9ce4_8422_2325, head.index() as u64), step);
        let id = hash | WRITTEN;
        self.name_with(head, id, self.alloc(spelling))
    }

    /// A name that no term has yet.
    pub fn fresh(&self, head: ProductionId, spelling: &'a str) -> Term<'a> {
        self.name_with(
            head,
            self.next_fresh.replace(self.next_fresh.get() + 1),
            self.alloc(spelling),
        )
    }

    pub fn fresh_like(&self, name: Term<'a>) -> Term<'a> {
        self.fresh(name.head, name.spelling())
    }

    fn name_with(&self, head: ProductionId, id: u64, spelling: &'a &'a str) -> Term<'a> {
        // Fresh names have the high bits, so that a new one is seldom looked for in written text.
        let bit = if id & WRITTEN == 0 { 32 + id % 32 } else { id % 32 };
        self.alloc(Node { names: 1 << bit, ..Node::leaf(head, Data::Name { id, spelling }) })
    }

    /// The class of the phrases that may stand as the part `place` of `term`.
    #[inline]
    pub fn class_at(&self, term: Term<'a>, place: usize) -> ClassId {
        self.grammar[term.head].parts.get(place).map_or(ClassId::ANY, |part| part.class)
    }

    pub fn sort_of(&self, term: Term<'a>) -> ClassId {
        self.grammar[term.head].sort
    }
}

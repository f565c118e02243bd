//! Which positive types have a value. This is the meaning of emptiness, and uses none of its rules.

use smallvec::{SmallVec, smallvec};

use super::{Ty, Type::*, Types};

#[derive(Clone, Copy, Default)]
struct Entry {
    seen: bool,
    /// How many more inhabited parts it needs.
    lacking: u32,
    /// When it was found inhabited, from 1; or 0.
    rank: u32,
    /// The last of the types that wait for it, as a place in the list of waiters, from 1.
    last_waiter: u32,
}

/// The least set of types that have a value, found as far as it is asked for.
pub struct Inhabitation<'a> {
    types: Types<'a>,
    entries: Vec<Entry>,
    found: u32,
}

impl<'a> Inhabitation<'a> {
    /// For the nodes of `types`.
    pub fn new(types: Types<'a>) -> Self {
        Inhabitation { types, entries: Vec::new(), found: 0 }
    }

    /// Whether `ty` has a member. Every negative type has one.
    pub fn is_inhabited(&mut self, ty: Ty<'a>) -> bool {
        self.rank(ty).is_some()
    }

    /// When `ty` was found inhabited. It has a value whose parts are all of earlier types.
    pub fn rank(&mut self, ty: Ty<'a>) -> Option<u32> {
        if !self.entry(ty).seen {
            self.explore(ty);
        }
        Some(self.entry(ty).rank).filter(|rank| *rank > 0)
    }

    #[inline]
    fn entry(&mut self, ty: Ty<'a>) -> &mut Entry {
        if self.entries.len() <= ty.id() {
            self.entries.resize(ty.id() + 64, Entry::default());
        }
        &mut self.entries[ty.id()]
    }

    fn explore(&mut self, root: Ty<'a>) {
        let mut unexplored: SmallVec<[Ty<'a>; 16]> = smallvec![root];
        let mut inhabited: SmallVec<[Ty<'a>; 16]> = SmallVec::new();
        let mut waiters: SmallVec<[(Ty<'a>, u32); 24]> = SmallVec::new();
        self.entry(root).seen = true;
        while let Some(ty) = unexplored.pop() {
            let (mut lacking, parts) = match ty.head() {
                head @ Times(..) => (2u32, head.parts()),
                head @ Plus(_) => (1, head.parts()),
                Mu(..) => (1, smallvec![self.types.unfolding(ty)]),
                _ => (0, SmallVec::new()),
            };
            for part in parts {
                let entry = self.entry(part);
                if entry.rank > 0 {
                    lacking = lacking.saturating_sub(1);
                    continue;
                }
                waiters.push((ty, entry.last_waiter));
                entry.last_waiter = waiters.len() as u32;
                if !entry.seen {
                    entry.seen = true;
                    unexplored.push(part);
                }
            }
            self.entry(ty).lacking = lacking;
            if lacking == 0 {
                inhabited.push(ty);
            }
        }
        let mut next = 0;
        while let Some(&ty) = inhabited.get(next) {
            (next, self.found) = (next + 1, self.found + 1);
            self.entry(ty).rank = self.found;
            let mut place = self.entry(ty).last_waiter;
            while place > 0 {
                let (waiter, earlier) = waiters[place as usize - 1];
                let entry = self.entry(waiter);
                if entry.lacking == 1 {
                    inhabited.push(waiter);
                }
                (entry.lacking, place) = (entry.lacking.saturating_sub(1), earlier);
            }
        }
    }
}

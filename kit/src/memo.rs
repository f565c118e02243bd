//! Results that are kept for the length of one case.

use std::cell::Cell;

const ENTRIES: usize = 64;
/// Many more than entries, so that a search seldom looks at two.
const SLOTS: usize = 512;

/// What a pure function gave for some nodes of the arena, by their addresses. The states of a run
/// share most of their nodes, so a check of every state need only look at the new ones.
///
/// What it holds depends only on the order of the questions, never on the addresses, so the counts
/// of rules repeat.
pub struct Memo<V> {
    /// For each slot the number of its entry, from 1, or 0 if it is empty.
    slots: [Cell<u8>; SLOTS],
    addresses: [Cell<usize>; ENTRIES],
    values: [Cell<Option<V>>; ENTRIES],
    count: Cell<u8>,
}

impl<V: Copy> Memo<V> {
    pub(crate) fn new() -> Memo<V> {
        Memo {
            slots: [const { Cell::new(0) }; SLOTS],
            addresses: [const { Cell::new(0) }; ENTRIES],
            values: [const { Cell::new(None) }; ENTRIES],
            count: Cell::new(0),
        }
    }

    /// What was kept for `node`, unless it has been forgotten to make room.
    #[inline]
    pub fn get<N>(&self, node: &N) -> Option<V> {
        let (_, entry) = self.find(std::ptr::from_ref(node).addr());
        self.values[entry?].get()
    }

    /// Keeps `value` for `node`, which must live in the arena, and gives it back.
    #[inline]
    pub fn keep<N>(&self, node: &N, value: V) -> V {
        if usize::from(self.count.get()) == ENTRIES {
            self.forget();
        }
        let (address, entry) = (std::ptr::from_ref(node).addr(), self.count.get());
        let (slot, _) = self.find(address);
        self.count.set(entry + 1);
        self.slots[slot].set(entry + 1);
        self.addresses[usize::from(entry) % ENTRIES].set(address);
        self.values[usize::from(entry) % ENTRIES].set(Some(value));
        value
    }

    #[cold]
    fn forget(&self) {
        for slot in &self.slots {
            slot.set(0);
        }
        self.count.set(0);
    }

    /// The slot and the entry of `address`, or the empty slot that would hold it.
    #[inline]
    fn find(&self, address: usize) -> (usize, Option<usize>) {
        let mut slot = (address / 16) % SLOTS;
        while let Some(entry) = self.slots[slot].get().checked_sub(1) {
            let entry = usize::from(entry) % ENTRIES;
            if self.addresses[entry].get() == address {
                return (slot, Some(entry));
            }
            slot = (slot + 1) % SLOTS;
        }
        (slot, None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_memo_keeps_the_latest_nodes_and_never_mixes_two() {
        // Bytes lie so close that many share a slot.
        let nodes = [0u8; 3 * ENTRIES];
        let memo = Memo::new();
        for (last, node) in nodes.iter().enumerate() {
            memo.keep(node, last);
            let kept = last / ENTRIES * ENTRIES..=last;
            for (place, node) in nodes.iter().enumerate() {
                assert_eq!(memo.get(node), kept.contains(&place).then_some(place));
            }
        }
    }
}

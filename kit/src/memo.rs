//! Results that are kept for the length of one case.

use std::cell::Cell;

const SLOTS: usize = 128;

/// What a pure function gave for some nodes of the arena, by their addresses. The states of a run
/// share most of their nodes, so a check of every state need only look at the new ones.
///
/// What it holds depends only on the order of the questions, never on the addresses, so the counts
/// of rules repeat.
pub struct Memo<V> {
    addresses: [Cell<usize>; SLOTS],
    values: [Cell<Option<V>>; SLOTS],
    count: Cell<usize>,
}

impl<V: Copy> Memo<V> {
    pub(crate) fn new() -> Memo<V> {
        let (addresses, values) =
            ([const { Cell::new(0) }; SLOTS], [const { Cell::new(None) }; SLOTS]);
        Memo { addresses, values, count: Cell::new(0) }
    }

    /// What was kept for `node`, unless it has been forgotten to make room.
    #[inline]
    pub fn get<N>(&self, node: &N) -> Option<V> {
        let slot = self.slot(std::ptr::from_ref(node).addr());
        self.values[slot].get().filter(|_| self.addresses[slot].get() != 0)
    }

    /// Keeps `value` for `node`, which must live in the arena, and gives it back.
    #[inline]
    pub fn keep<N>(&self, node: &N, value: V) -> V {
        if self.count.replace(self.count.get() + 1) == SLOTS / 2 {
            for address in &self.addresses {
                address.set(0);
            }
            self.count.set(1);
        }
        let address = std::ptr::from_ref(node).addr();
        let slot = self.slot(address);
        self.addresses[slot].set(address);
        self.values[slot].set(Some(value));
        value
    }

    /// The slot that holds `address`, or the empty one that would.
    #[inline]
    fn slot(&self, address: usize) -> usize {
        let mut slot = (address / 8) % SLOTS;
        while ![0, address].contains(&self.addresses[slot].get()) {
            slot = (slot + 1) % SLOTS;
        }
        slot
    }
}

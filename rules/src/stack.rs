//! Room for recursion. Terms, texts and derivations all have bounded depths, which fit in this.

/// Only the part of a stack that is used takes memory.
const LEAST_BYTES: usize = 100 << 20;
const BYTES: usize = 256 << 20;

pub fn on_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(LEAST_BYTES, BYTES, work)
}

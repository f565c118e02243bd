//! Phrases as values: trees in the arena of a session, with names for their binders.

mod binding;
mod classes;
mod contexts;
mod environments;
mod print;
mod term;
mod tidy;

use std::cell::Cell;

pub use binding::Replacement;
pub use contexts::Split;
pub use environments::{entries, key};
use gainsay_kit::Session;
use gainsay_kit::catalogue::Recorder;
pub use print::Style;
pub use term::{Parts, Term};

use crate::grammar::Grammar;

/// A larger term is not worked on: whatever needs it is unknown.
const MOST_NODES: u32 = 50_000;
const MOST_BYTES: usize = 120 << 20;
/// About as much work as a step of a suite in Rust.
const TICKS_A_STEP: u64 = 8;

/// Makes and compares the terms of one case, and counts the work.
pub struct Terms<'a> {
    pub grammar: &'a Grammar,
    pub session: &'a Session,
    next_fresh: Cell<u64>,
    work: Cell<u64>,
    bytes: Cell<usize>,
}

/// A search shares its effort among claims by this, since a case's size says little of its cost.
impl Drop for Terms<'_> {
    fn drop(&mut self) {
        Recorder(self.session).count_work(self.work() / TICKS_A_STEP);
    }
}

impl<'a> Terms<'a> {
    pub fn new(grammar: &'a Grammar, session: &'a Session) -> Terms<'a> {
        Terms {
            grammar,
            session,
            next_fresh: Cell::new(1),
            work: Cell::new(0),
            bytes: Cell::new(0),
        }
    }

    /// Counts one small piece of work, such as the visit of a node.
    #[inline]
    pub fn tick(&self) {
        self.charge(1);
    }

    #[inline]
    pub fn charge(&self, ticks: usize) {
        self.work.set(self.work.get() + ticks as u64);
    }

    #[inline]
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.bytes.get() > MOST_BYTES
    }

    /// Counts memory that is held outside the arena.
    #[inline]
    pub fn hold(&self, bytes: usize) {
        self.bytes.set(self.bytes.get() + bytes);
    }

    #[inline]
    pub fn alloc<T: Copy>(&self, value: T) -> &'a T {
        self.hold(size_of::<T>());
        self.session.alloc(value)
    }

    #[inline]
    pub fn slice<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.hold(size_of_val(items));
        self.session.slice(items)
    }

    #[inline]
    pub fn slice_with<T: Copy>(&self, length: usize, item: impl FnMut(usize) -> T) -> &'a [T] {
        self.hold(length * size_of::<T>());
        Recorder(self.session).slice_with(length, item)
    }

    pub fn text(&self, text: &str) -> &'a str {
        str::from_utf8(self.slice(text.as_bytes())).unwrap_or_default()
    }
}

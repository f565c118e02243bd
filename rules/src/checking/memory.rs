//! The answers of earlier calls. The states of a run share most of their phrases, and a translation
//! asks for the type of each phrase again, so most calls in a case are repeats.

use rustc_hash::FxHashMap;

use super::compiled::Answer;
use super::engine::Engine;
use crate::grammar::{FunctionId, RelationId};
use crate::terms::Term;

/// A call with fewer nodes is quicker to answer again than to look up.
const LEAST_NODES: u32 = 4;
const FIRST_CAPACITY: usize = 112;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Callee {
    Relation(RelationId),
    Function(FunctionId),
}

#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub callee: Callee,
    /// The parts that are known.
    pub args: &'a [Option<Term<'a>>],
}

#[derive(Clone, Copy)]
pub enum Reply<'a> {
    Answers(&'a [Answer<'a>]),
    /// That of a function, if it is defined.
    Value(Option<Term<'a>>),
}

#[derive(Clone, Copy)]
struct Answered<'a> {
    call: Call<'a>,
    reply: Reply<'a>,
    has_fired: bool,
}

/// Of two calls with one key, it keeps the later.
#[derive(Default)]
pub struct Memory<'a>(FxHashMap<u64, &'a Answered<'a>>);

impl Memory<'_> {
    pub fn forget(&mut self) {
        self.0.clear();
    }
}

/// What a call is kept under, unless it is too small to keep.
#[inline]
pub fn key_of(callee: Callee, args: &[Option<Term<'_>>]) -> Option<u64> {
    let (mut nodes, mut key) = match callee {
        Callee::Relation(id) => (0, 2 * id as u64),
        Callee::Function(id) => (0, 2 * id as u64 + 1),
    };
    for arg in args {
        let summary = arg.map_or(0, |arg| u64::from(arg.hash) ^ arg.names.rotate_left(32));
        key = (key.rotate_left(23) ^ summary).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        nodes = arg.map_or(0, |arg| arg.size).saturating_add(nodes);
    }
    (nodes >= LEAST_NODES).then_some(key)
}

impl<'a> Engine<'a> {
    /// The reply to an earlier call that was spelt just so, bound names and all.
    #[inline]
    pub(super) fn recall(
        &mut self,
        key: u64,
        callee: Callee,
        args: &[Option<Term<'a>>],
    ) -> Option<Reply<'a>> {
        let known = *self.memory.0.get(&key)?;
        let is_alike = |pair: (&Option<Term<'a>>, &Option<Term<'a>>)| match pair {
            (Some(earlier), Some(now)) => self.terms.is_identical(earlier, now),
            (earlier, now) => earlier.is_none() && now.is_none(),
        };
        let is_it = known.call.callee == callee && known.call.args.iter().zip(args).all(is_alike);
        // Its rules fired when it was first asked, and count for this formula too.
        self.fired += u64::from(is_it && known.has_fired);
        is_it.then_some(known.reply)
    }

    /// `fired` is how many rules had fired before the call.
    #[inline]
    pub(super) fn remember(&mut self, key: u64, call: Call<'a>, reply: Reply<'a>, fired: u64) {
        let answered = self.terms.alloc(Answered { call, reply, has_fired: self.fired > fired });
        self.terms.hold(4 * size_of::<u64>());
        if self.memory.0.capacity() == 0 {
            self.memory.0.reserve(FIRST_CAPACITY);
        }
        self.memory.0.insert(key, answered);
    }
}

//! The state of one case: its arena, fresh names, limits, and what it did.

use std::cell::{Cell, RefCell};
use std::fmt::Display;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use crate::{
    Derivation, Diagnostic, Evidence, MAX_RULES, Memo, Name, Outcome, Phrase, Rule, Sort, Span,
    abridged,
};

/// Everything that one thread needs to work on one case at a time.
pub struct Session {
    pub(crate) arena: Bump,
    // Counted here because the arena's own figure depends on earlier cases.
    pub(crate) bytes: Cell<usize>,
    pub(crate) next_fresh: Cell<u32>,
    pub(crate) fuel: u64,
    pub(crate) copied: Cell<usize>,
    pub(crate) steps: Cell<u64>,
    pub(crate) ways: Cell<u64>,
    pub(crate) work: Cell<u64>,
    pub(crate) discarded_for: Cell<Option<&'static str>>,
    pub(crate) outcome: Cell<Option<Outcome>>,
    pub(crate) counting: Cell<bool>,
    pub(crate) counts: Box<[Cell<u64>; MAX_RULES]>,
    pub(crate) pairs: Option<RulePairs>,
    pub(crate) notes: Option<RefCell<Notes>>,
}

/// Which rule fired right after which.
pub(crate) struct RulePairs {
    pub(crate) last: Cell<usize>,
    pub(crate) seen: Box<[Cell<bool>]>,
    pub(crate) listed: RefCell<Vec<u32>>,
}

#[derive(Default)]
pub(crate) struct Notes {
    pub(crate) evidence: Evidence,
    pub(crate) places: FxHashMap<usize, Span>,
    text: usize,
    pub(crate) traced_steps: usize,
    pub(crate) deriving: bool,
}

const LEAST_BYTE_LIMIT: usize = 16 << 20;
const BYTES_A_STEP: usize = 1000;
const JUDGEMENT_BYTES: usize = 300;
/// The place of a text that is not among the inputs of the case.
const NO_INPUT: usize = usize::MAX;

impl Session {
    /// A session for searching: quick, and with empty error messages.
    pub fn new(fuel: u64) -> Session {
        Session {
            arena: Bump::new(),
            bytes: Cell::new(0),
            next_fresh: Cell::new(1),
            fuel,
            copied: Cell::new(0),
            steps: Cell::new(0),
            ways: Cell::new(0),
            work: Cell::new(0),
            discarded_for: Cell::new(None),
            outcome: Cell::new(None),
            counting: Cell::new(true),
            counts: Box::new([const { Cell::new(0) }; MAX_RULES]),
            pairs: None,
            notes: None,
        }
    }

    /// A session whose errors have messages and places.
    pub fn explaining(fuel: u64) -> Session {
        Session { notes: Some(RefCell::default()), ..Session::new(fuel) }
    }

    /// Puts `value` in the arena, where it stays until the next case.
    #[inline]
    pub fn alloc<T: Copy>(&self, value: T) -> &T {
        self.bytes.set(self.bytes.get() + size_of::<T>());
        self.arena.alloc(value)
    }

    /// Puts a copy of `items` in the arena.
    #[inline]
    pub fn slice<T: Copy>(&self, items: &[T]) -> &mut [T] {
        self.bytes.set(self.bytes.get() + size_of_val(items));
        self.arena.alloc_slice_copy(items)
    }

    /// An empty memo in the arena.
    pub fn memo<V: Copy>(&self) -> &Memo<V> {
        self.arena.alloc_with(Memo::new)
    }

    /// A name with the stem of `like` that differs from every name parsed or made so far.
    #[inline]
    pub fn fresh(&self, like: Name) -> Name {
        like.numbered(self.next_fresh.replace(self.next_fresh.get() + 1))
    }

    /// How many steps a run may take.
    pub fn fuel(&self) -> u64 {
        self.fuel
    }

    /// Whether the case has used more memory than its fuel allows.
    pub fn is_exhausted(&self) -> bool {
        let allowed = (self.fuel as usize).saturating_mul(BYTES_A_STEP).min(1 << 31);
        self.bytes.get() > allowed.max(LEAST_BYTE_LIMIT)
    }

    /// Counts one use of `rule`.
    #[inline]
    pub fn fire(&self, rule: Rule) {
        let count = &self.counts[rule.index() % MAX_RULES];
        count.set(count.get() + u64::from(self.counting.get()));
        if let Some(pairs) = &self.pairs
            && self.counting.get()
        {
            pairs.note(rule);
        }
    }

    /// Does `work` without counting its rules, steps or outcome.
    pub fn uncounted<T>(&self, work: impl FnOnce() -> T) -> T {
        let before = self.counting.replace(false);
        let result = work();
        self.counting.set(before);
        result
    }

    /// Does `work`, which parses texts that are no part of the case, such as a fixed context. The
    /// shrinker does not see their phrases, and no error is shown at their places.
    pub fn aside<T>(&self, work: impl FnOnce() -> T) -> T {
        let before = self.note(|notes| std::mem::replace(&mut notes.text, NO_INPUT));
        let result = work();
        if let Some(before) = before {
            self.begin_text(before);
        }
        result
    }

    /// Says which input of a case the parser reads next.
    pub(crate) fn begin_text(&self, text: usize) {
        self.note(|notes| notes.text = text);
    }

    /// Applies the typing rule `rule` to `subject`: `premises` checks them and gives the type.
    /// A failure gets the rule's name and the subject's place; a success joins the derivation.
    #[inline]
    pub fn derive<S: Display, T: Display>(
        &self,
        rule: Rule,
        subject: &S,
        premises: impl FnOnce() -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let first_premise = self.notes.as_ref().map(|n| n.borrow().evidence.derivations.len());
        match premises() {
            Ok(conclusion) => {
                self.fire(rule);
                if let Some(first_premise) = first_premise {
                    self.conclude(rule, subject, &conclusion, first_premise);
                }
                Ok(conclusion)
            }
            Err(error) => Err(error.in_rule(rule.name()).at(self.place(subject))),
        }
    }

    #[cold]
    fn conclude(&self, rule: Rule, subject: &dyn Display, has: &dyn Display, first_premise: usize) {
        self.note(|notes| {
            if notes.deriving {
                let [subject, has] = [subject, has].map(|part| abridged(part, JUDGEMENT_BYTES));
                let derivations = &mut notes.evidence.derivations;
                let premises = derivations.split_off(first_premise);
                let judgement = format!("{subject} : {has}");
                derivations.push(Derivation { rule: rule.name(), judgement, premises });
            }
        });
    }

    /// An error at `node`. The message is built only if someone will read it.
    #[cold]
    pub fn error<N>(&self, node: &N, message: impl FnOnce() -> String) -> Diagnostic {
        let message = if self.notes.is_some() { abridged(message(), 1000) } else { String::new() };
        Diagnostic::new(message).at(self.place(node))
    }

    /// Checks a premise about `node`.
    #[inline]
    pub fn require<N>(
        &self,
        premise: bool,
        node: &N,
        message: impl FnOnce() -> String,
    ) -> Result<(), Diagnostic> {
        if premise { Ok(()) } else { Err(self.error(node, message)) }
    }

    /// Checks that `node`, whose type is `found`, has the type `wanted`.
    #[inline]
    pub fn require_type<N, T: PartialEq + Display>(
        &self,
        node: &N,
        found: T,
        wanted: T,
    ) -> Result<(), Diagnostic> {
        self.require(found == wanted, node, || format!("expected type `{wanted}`, found `{found}`"))
    }

    fn place<N>(&self, node: &N) -> Option<Span> {
        self.note(|notes| notes.places.get(&std::ptr::from_ref(node).addr()).copied()).flatten()
    }

    pub(crate) fn note<T>(&self, write: impl FnOnce(&mut Notes) -> T) -> Option<T> {
        self.notes.as_ref().map(|notes| write(&mut notes.borrow_mut()))
    }

    /// Counts `steps` reduction steps as checked. A `Run` does this itself.
    #[inline]
    pub fn count_steps(&self, steps: u64) {
        if self.counting.get() {
            self.steps.set(self.steps.get() + steps);
        }
    }

    /// Records how the case's main run ended. A `Run` does this itself.
    pub fn count_outcome(&self, outcome: Outcome) {
        if self.counting.get() && matches!(self.outcome.get(), None | Some(Outcome::OutOfFuel)) {
            self.outcome.set(Some(outcome));
        }
    }

    pub(crate) fn reserve(&self, name: Name) {
        let after = name.number().map_or(0, |number| number + 1);
        self.next_fresh.set(self.next_fresh.get().max(after));
    }

    pub(crate) fn add_copied(&self, nodes: usize) {
        self.copied.set(self.copied.get().saturating_add(nodes));
    }

    /// How many nodes substitution has duplicated in this case.
    pub fn copied(&self) -> usize {
        self.copied.get()
    }

    pub(crate) fn span(&self, start: usize, end: usize) -> Span {
        Span { text: self.note(|notes| notes.text).unwrap_or(0), start, end }
    }

    pub(crate) fn record_phrase(&self, sort: &'static Sort, span: Span, address: Option<usize>) {
        self.note(|notes| {
            notes.evidence.phrases.push(Phrase { span, sort });
            notes.places.extend(address.map(|address| (address, span)));
        });
    }

    /// How many steps of each run to record.
    pub(crate) fn traced_steps(&self) -> usize {
        self.note(|notes| notes.traced_steps).filter(|_| self.counting.get()).unwrap_or(0)
    }

    pub(crate) fn with_evidence<T>(&self, write: impl FnOnce(&mut Evidence) -> T) -> Option<T> {
        self.note(|notes| write(&mut notes.evidence))
    }
}

impl RulePairs {
    fn note(&self, rule: Rule) {
        let pair = self.last.replace(rule.index()) * MAX_RULES + rule.index();
        if !self.seen[pair].replace(true) {
            self.listed.borrow_mut().push(pair as u32);
        }
    }
}

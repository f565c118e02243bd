//! The state of the solvers during one case, and their fuel.

use gainsay_kit::Session;

use super::compiled::ActiveCall;
use super::ledger::Count;
use super::memory::Memory;
use super::operations::Splitting;
use super::runs::Run;
use super::unknowns::Unknown;
use crate::grammar::{Grammar, RelationId};
use crate::lowering::{Calculus, Op, Rule};
use crate::terms::{Split, Term, Terms};

/// The work that one step of fuel pays for, in ticks.
const WORK_A_STEP: u64 = 1000;
/// Little fuel shortens runs, but still lets a case be typed.
pub(super) const LEAST_FUEL: u64 = 200;
/// A step with more most likely has no end of them, and would leave a run no fuel for the next.
const MOST_GUESSED: usize = 8;
/// How deep calls and derivations may nest.
pub const DEEPEST: usize = 5000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    Yes,
    No,
    Unknown,
}

/// Why a compiled run stops early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The one answer that is wanted has been found.
    Enough,
    /// It cannot be done by matching.
    NoMode,
    /// The answer is unknown.
    Fuel,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Solver {
    /// Compiled modes wherever there are some.
    Compiled,
    /// Unification alone, which the compiled modes are tested against.
    Plain,
}

pub struct Engine<'a> {
    pub calculus: &'a Calculus,
    pub grammar: &'a Grammar,
    pub terms: Terms<'a>,
    pub solver: Solver,
    /// How many rules have fired.
    pub fired: u64,
    /// How many successors a step may have, once they must be guessed.
    pub most_guessed: usize,
    allowance: u64,
    /// The work after which whatever is being done is unknown.
    deadline: u64,
    /// How much more of the work the unifying search may do.
    search_fuel: u64,
    pub(super) depth: usize,

    pub(super) unknowns: Vec<Unknown<'a>>,
    /// The unknowns that have been given values, in order.
    pub(super) trail: Vec<usize>,
    /// Goals that unification has left for the agenda.
    pub(super) owed: Vec<(Op, &'a [Term<'a>])>,

    pub(super) active: Vec<ActiveCall<'a>>,
    /// The calls below this place in `active` are beyond a `not` or a function.
    pub(super) first_visible: usize,
    /// The modes that gave way, once for each time.
    pub(super) refusals: Vec<(RelationId, u32)>,
    /// How many calls have repeated an active one.
    pub(super) repeats: u64,
    pub(super) memory: Memory<'a>,
    /// The splits of the last terms that were split, since each rule of a reduction asks for them.
    pub(super) last_splits: [Option<Splitting<'a>>; 2],
    /// Room for finding splits.
    pub(super) found_splits: Vec<Split<'a>>,
    pub(super) ledger: Option<Vec<Count<'a>>>,
    pub(super) runs: Vec<Run<'a>>,
}

impl<'a> Engine<'a> {
    pub fn new(calculus: &'a Calculus, session: &'a Session) -> Engine<'a> {
        Engine::with_fuel(calculus, session, session.fuel())
    }

    /// An engine whose searches have `fuel`. Its runs still have the session's.
    pub fn with_fuel(calculus: &'a Calculus, session: &'a Session, fuel: u64) -> Engine<'a> {
        let allowance = fuel.max(LEAST_FUEL).saturating_mul(WORK_A_STEP);
        Engine {
            calculus,
            grammar: &calculus.grammar,
            terms: Terms::new(&calculus.grammar, session),
            solver: Solver::Compiled,
            fired: 0,
            most_guessed: MOST_GUESSED,
            allowance,
            deadline: allowance,
            search_fuel: u64::MAX,
            depth: 0,
            unknowns: Vec::new(),
            trail: Vec::new(),
            owed: Vec::new(),
            active: Vec::new(),
            first_visible: 0,
            refusals: Vec::new(),
            repeats: 0,
            memory: Memory::default(),
            last_splits: [None; 2],
            found_splits: Vec::new(),
            ledger: None,
            runs: Vec::new(),
        }
    }

    /// Leaves the unifying search only the fuel divided by `share`, or `least` ticks if that is more.
    /// Matching keeps all, since it comes to an end far more often.
    pub fn ration_search(&mut self, share: u64, least: u64) {
        self.search_fuel = least.max(self.allowance / share);
    }

    /// Does `search` with what is left for the unifying search.
    pub(super) fn searching<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        let (fuel, before) = (self.search_fuel, self.terms.work());
        let result = self.within(fuel, search);
        self.search_fuel = fuel.saturating_sub(self.terms.work() - before);
        result
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.terms.work() > self.deadline || self.terms.is_full()
    }

    /// The work at which a third of the fuel that is left now will have been used.
    pub fn work_at_a_third(&self) -> u64 {
        self.terms.work() + self.deadline.saturating_sub(self.terms.work()) / 3
    }

    /// Gives it all its fuel again, to explain an answer that it has found.
    pub fn refuel(&mut self) {
        self.deadline = self.terms.work().saturating_add(self.allowance);
    }

    /// Does `work` with at most `ticks` of the fuel.
    pub fn within<T>(&mut self, ticks: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.deadline;
        self.deadline = outer.min(self.terms.work().saturating_add(ticks));
        let result = work(self);
        self.deadline = outer;
        result
    }

    /// Does `work` with half of the fuel that is left. So one goal that never ends leaves enough
    /// for another to decide the formula.
    pub fn within_half<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.within(self.deadline.saturating_sub(self.terms.work()) / 2, work)
    }

    /// Does `work` one level deeper, where the goals around it cannot be cut as repeats.
    pub(super) fn apart<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        if self.depth >= DEEPEST || self.is_spent() {
            return Err(Halt::Fuel);
        }
        let outer = std::mem::replace(&mut self.first_visible, self.active.len());
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        self.first_visible = outer;
        result
    }

    #[inline]
    pub(super) fn fire(&mut self, rule: &'a Rule) {
        self.fired += 1;
        if let Some(counted) = &rule.counted {
            self.count(Count::Rule(counted));
        }
    }
}

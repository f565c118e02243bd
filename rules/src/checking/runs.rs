//! The states that a reduction reaches from one, found as they are asked for and kept for the case.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::alternatives::Alternative;
use super::engine::{Engine, Halt, LEAST_FUEL, Solver};
use super::ledger::Count;
use super::search::Search;
use crate::grammar::{RelationId, RunKind};
use crate::lowering::{Op, Rule};
use crate::terms::Term;

/// The work that a run may do for each step of its fuel, in ticks.
const WORK_A_STEP: u64 = 100;
/// How many of the latest runs are looked through for one with the same start.
const REMEMBERED: usize = 16;
const FEW_STATES: usize = 24;

/// Where a step leads.
#[derive(Clone, Copy)]
pub struct Reached<'a> {
    pub term: Term<'a>,
    /// The innermost rule of the step.
    pub by: Option<&'a Rule>,
    pub has_loose_name: bool,
}

pub struct State<'a> {
    pub reached: Reached<'a>,
    /// The state from which it was first reached.
    pub parent: Option<usize>,
    pub successors: SmallVec<[usize; 1]>,
    pub is_normal: bool,
    /// An earlier state with the same hash.
    twin: Option<usize>,
}

pub struct Run<'a> {
    pub relation: RelationId,
    /// In the order of a breadth-first search.
    pub states: Vec<State<'a>>,
    /// The last state with each hash, once there are too many to look through.
    by_hash: FxHashMap<u32, usize>,
    /// The states before this place have their successors.
    expanded: usize,
    work: u64,
    /// Whether some state may have a step that was not found.
    is_partial: bool,
    is_being_expanded: bool,
    returns_to_start: bool,
    /// A state that comes back to an earlier one, and the rule by which it does.
    pub closes_loop: Option<(usize, Reached<'a>)>,
    /// The outcome that it was run for.
    pub ending: Option<Term<'a>>,
}

/// A place among the answers of a formula about a run.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub run: usize,
    kind: RunKind,
    next: usize,
    is_done: bool,
}

pub enum Next {
    State(usize),
    End,
    Unknown,
}

impl<'a> Run<'a> {
    fn add(&mut self, reached: Reached<'a>, parent: Option<usize>) {
        let twin = self.last_with(reached.term.hash);
        self.states.push(State {
            reached,
            parent,
            successors: SmallVec::new(),
            is_normal: false,
            twin,
        });
        let first = match self.states.len() {
            0..FEW_STATES => return,
            FEW_STATES => 0,
            states => states - 1,
        };
        let hashes = self.states[first..].iter().map(|state| state.reached.term.hash);
        self.by_hash.extend(hashes.zip(first..));
    }

    fn last_with(&self, hash: u32) -> Option<usize> {
        match self.by_hash.is_empty() {
            true => self.states.iter().rposition(|state| state.reached.term.hash == hash),
            false => self.by_hash.get(&hash).copied(),
        }
    }

    /// The states from the first to `last`.
    pub fn path_to(&self, last: usize) -> Vec<usize> {
        let mut path: Vec<usize> =
            std::iter::successors(Some(last), |&state| self.states[state].parent).collect();
        path.reverse();
        path
    }

    /// Whether `to` can be reached from `from`, and how many states it took to tell.
    fn leads(&self, from: usize, to: usize) -> (bool, usize) {
        let (mut seen, mut waiting) = (FxHashSet::default(), vec![from]);
        while let Some(state) = waiting.pop().filter(|_| !seen.contains(&to)) {
            if seen.insert(state) {
                waiting.extend(&self.states[state].successors);
            }
        }
        (seen.contains(&to), seen.len())
    }
}

impl<'a> Engine<'a> {
    pub(super) fn start_run(
        &mut self,
        relation: RelationId,
        kind: RunKind,
        first: Term<'a>,
    ) -> Cursor {
        let is_it = |run: &Run<'a>| {
            run.relation == relation && self.terms.same(run.states[0].reached.term, first)
        };
        let latest = self.runs.len().saturating_sub(REMEMBERED);
        let known = self.runs[latest..].iter().position(is_it).map(|place| latest + place);
        if known.is_some_and(|run| self.runs[run].states.len() > 1) {
            // Its rules fired when it was first asked for, and count for this formula too.
            self.fired += 1;
        }
        let run = known.unwrap_or_else(|| {
            let mut run = Run {
                relation,
                states: Vec::new(),
                by_hash: FxHashMap::default(),
                expanded: 0,
                work: 0,
                is_partial: false,
                is_being_expanded: false,
                returns_to_start: false,
                closes_loop: None,
                ending: None,
            };
            run.add(Reached { term: first, by: None, has_loose_name: false }, None);
            self.terms.hold(4 * size_of::<Run<'a>>());
            self.runs.push(run);
            self.runs.len() - 1
        });
        Cursor { run, kind, next: usize::from(kind == RunKind::Some), is_done: false }
    }

    /// The next state that the cursor's formula holds of. For a loop, there is one at most.
    pub(super) fn next_state(&mut self, cursor: &mut Cursor) -> Next {
        loop {
            let (run, place) = (&self.runs[cursor.run], cursor.next);
            let is_exhausted = run.expanded == run.states.len();
            match cursor.kind {
                RunKind::Loops if cursor.is_done => return Next::End,
                RunKind::Loops if run.closes_loop.is_some() => {
                    cursor.is_done = true;
                    return Next::State(0);
                }
                RunKind::Some if run.returns_to_start && !cursor.is_done => {
                    cursor.is_done = true;
                    return Next::State(0);
                }
                RunKind::Any | RunKind::Some if place < run.states.len() => {
                    cursor.next += 1;
                    return Next::State(place);
                }
                RunKind::Finished if place < run.expanded => {
                    cursor.next += 1;
                    if run.states[place].is_normal {
                        return Next::State(place);
                    }
                }
                _ if is_exhausted && !run.is_partial => return Next::End,
                _ if is_exhausted || !self.expand(cursor.run) => return Next::Unknown,
                _ => {}
            }
        }
    }

    /// The first states that the cursor's formula holds of, up to `most`.
    pub fn first_states(&mut self, mut cursor: Cursor, most: usize) -> Vec<Alternative<'a>> {
        let next = || match self.next_state(&mut cursor) {
            Next::State(state) => Some(Alternative::State { run: cursor.run, state }),
            Next::End | Next::Unknown => None,
        };
        std::iter::from_fn(next).take(most).collect()
    }

    /// Finds the successors of one more state. Says whether there was fuel for it.
    fn expand(&mut self, place: usize) -> bool {
        let (run, fuel) = (&mut self.runs[place], self.terms.session.fuel());
        let allowed = fuel.max(LEAST_FUEL).saturating_mul(WORK_A_STEP).saturating_sub(run.work);
        if run.expanded as u64 > fuel || allowed == 0 || run.is_being_expanded {
            return false;
        }
        let (relation, from, before) = (run.relation, run.expanded, self.terms.work());
        let Reached { term, has_loose_name, .. } = run.states[from].reached;
        run.is_being_expanded = true;
        let steps =
            self.within(allowed, |engine| engine.apart(|engine| Ok(engine.steps(relation, term))));
        self.runs[place].is_being_expanded = false;
        let Ok((steps, is_complete)) = steps else { return false };
        // Whoever asks next may have more fuel.
        if !is_complete && self.is_spent() {
            return false;
        }
        self.count(Count::Steps(steps.len() as u64));
        let run = &mut self.runs[place];
        run.expanded += 1;
        run.is_partial |= !is_complete;
        run.states[from].is_normal = is_complete && steps.is_empty();
        for mut reached in steps {
            reached.has_loose_name |= has_loose_name;
            self.add_step(place, from, reached);
        }
        self.runs[place].work += self.terms.work() - before;
        true
    }

    fn add_step(&mut self, run: usize, from: usize, reached: Reached<'a>) {
        let (terms, run) = (&self.terms, &mut self.runs[run]);
        let first_twin = run.last_with(reached.term.hash);
        let mut twins = std::iter::successors(first_twin, |&state| run.states[state].twin);
        let known = twins.find(|&state| terms.same(run.states[state].reached.term, reached.term));
        let to = known.unwrap_or(run.states.len());
        run.states[from].successors.push(to);
        if known.is_none() {
            terms.hold(3 * size_of::<State<'a>>());
            return run.add(reached, Some(from));
        }
        run.returns_to_start |= to == 0;
        if run.closes_loop.is_none() {
            let (is_loop, visited) = run.leads(to, from);
            terms.charge(visited);
            run.closes_loop = is_loop.then_some((from, reached));
        }
    }

    /// The steps from `term`, and whether there is surely no other.
    pub fn steps(
        &mut self,
        relation: RelationId,
        term: Term<'a>,
    ) -> (SmallVec<[Reached<'a>; 1]>, bool) {
        let compiled = match self.solver {
            Solver::Compiled => self.answers(relation, self.terms.slice(&[Some(term), None])),
            Solver::Plain => Err(Halt::NoMode),
        };
        if let Ok(answers) = compiled {
            let reached = answers.iter().map(|a| Reached {
                term: a.parts[1],
                by: a.step,
                has_loose_name: a.has_loose_name,
            });
            return (reached.collect(), true);
        }
        let mut search = Search::new(self);
        let next =
            self.new_unknown(self.grammar[self.calculus.relations[relation].head].parts[1].class);
        search.ask(self, Op::Holds(relation), &[term, next]);
        search.ask(self, Op::Known, &[next]);
        let mut steps: SmallVec<[Reached<'a>; 1]> = SmallVec::new();
        while !(steps.len() >= self.most_guessed && search.has_guessed()) && search.next(self) {
            let next = self.resolve(next);
            if !next.is_open && !steps.iter().any(|known| self.terms.same(known.term, next)) {
                let has_loose_name = self.has_new_name(next, &[term]);
                steps.push(Reached { term: next, by: search.innermost_step(), has_loose_name });
            }
        }
        let is_complete = search.is_complete();
        search.end(self);
        (steps, is_complete)
    }
}

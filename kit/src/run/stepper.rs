//! The stepper: runs a term rule by rule, resuming at the last redex.

use smallvec::SmallVec;

use super::loops::LoopWatch;
use super::step::child_at;
use crate::{
    Frame, LoopTest, Name, Observation, Semantics, Step, Steps, Trace, TraceStep, Tree, abridged,
    fill,
};

/// A state may have this many nodes, or ten for each unit of the session's fuel, or ten times
/// the size of the first state, whichever is most.
const LEAST_SIZE_LIMIT: usize = 20_000;
const TRACED_STATE_BYTES: usize = 4000;
/// An odd number whose bits look random.
const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;

/// A run of one term. Where several steps are possible it takes the outermost, then the leftmost.
pub struct Run<'a, S: Semantics<'a>> {
    semantics: S,
    first: &'a S::Term,
    context: SmallVec<[Frame<'a, S::Term>; 16]>,
    focus: &'a S::Term,
    steps: u64,
    /// A hash of each step's rule and of how deep its redex lay.
    path: u64,
    fuel: u64,
    counted: bool,
    loop_watch: Option<LoopWatch<'a, S::Term>>,
    /// Measure the state when substitution has copied this many nodes.
    next_measure: usize,
    ending: Option<Observation>,
    trace: Option<usize>,
}

impl<'a, S: Semantics<'a>> Run<'a, S> {
    /// Starts a run with the session's fuel. `title` heads its trace.
    #[inline]
    pub fn new(semantics: S, title: &'static str, term: &'a S::Term) -> Self {
        let session = semantics.session();
        let trace = (session.traced_steps() > 0).then(|| {
            let last = abridged(term, TRACED_STATE_BYTES);
            session.with_evidence(|evidence| {
                evidence.traces.push(Trace { title, steps: vec![], length: 0, last, ending: None });
                evidence.traces.len() - 1
            })
        });
        Run {
            semantics,
            first: term,
            context: SmallVec::new(),
            focus: term,
            steps: 0,
            path: 0,
            fuel: session.fuel(),
            counted: true,
            loop_watch: Some(LoopWatch::new()),
            next_measure: session.copied().saturating_add(LEAST_SIZE_LIMIT),
            ending: None,
            trace: trace.flatten(),
        }
    }

    /// Makes this a run that only keeps pace with another: it does not look for loops, and its
    /// steps and outcome are not the case's.
    #[inline]
    pub fn following(mut self) -> Self {
        self.counted = false;
        self.loop_watch = None;
        self
    }

    /// Multiplies the fuel. A run that was out of fuel can then go on.
    pub fn multiply_fuel(&mut self, factor: u64) {
        self.fuel = self.fuel.saturating_mul(factor);
    }

    /// Goes on from `term`, which must equal the current state up to bound names. A check that
    /// compares each state with a term of its own then finds the unchanged parts shared.
    #[inline]
    pub fn continue_from(&mut self, term: &'a S::Term) {
        self.context.clear();
        self.focus = term;
        if let Some(watch) = &mut self.loop_watch {
            watch.returned_to(0);
        }
    }

    /// The number of steps so far.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Whether this run and `other` have fired different rules, or fired them at different depths.
    /// If not, whatever sets their terms apart may be dead code.
    pub fn differs_from(&self, other: &Run<'a, impl Semantics<'a>>) -> bool {
        (self.steps, self.path) != (other.steps, other.path)
    }

    /// The whole current state.
    #[inline]
    pub fn term(&self) -> &'a S::Term {
        fill(self.semantics.session(), &self.context, self.focus)
    }

    /// Runs to the end, or until the fuel is used up.
    pub fn finish(&mut self) -> Observation {
        loop {
            if let Err(ending) = self.step() {
                return ending;
            }
        }
    }

    /// Takes one step, or says why there is none.
    pub fn step(&mut self) -> Result<Step<'a, S::Term>, Observation> {
        if let Some(ending) = &self.ending {
            return Err(ending.clone());
        }
        let session = self.semantics.session();
        let Some(step) = self.find_step() else {
            return Err(self.end(self.semantics.observe(self.focus)));
        };
        let depth = self.context.len() - step.frames_taken;
        let redex = fill(session, &self.context[depth..], self.focus);
        let state = || fill(session, &self.context[..depth], redex);
        if let Some(watch) = &mut self.loop_watch {
            let loops = watch.loops(S::LOOP_TEST, self.steps, (step.rule, depth, redex), state);
            if loops {
                return Err(self.end(Observation::Diverges));
            }
        }
        if self.steps >= self.fuel {
            let ending = self.end(Observation::OutOfFuel);
            self.ending = None;
            return Err(ending);
        }
        self.context.truncate(depth);
        if let Some(trace) = self.trace {
            self.record(trace, redex, &step);
        }
        self.focus = step.result;
        self.steps += 1;
        self.path = (self.path.rotate_left(5) ^ (depth << 16 | step.rule.index()) as u64)
            .wrapping_mul(MIXER);
        session.fire(step.rule);
        session.count_steps(self.counted.into());
        if self.has_outgrown_limits() {
            return Err(self.end(Observation::OutOfFuel));
        }
        Ok(step)
    }

    /// Moves the focus to the next redex. If there is none, the focus is the whole state.
    fn find_step(&mut self) -> Option<Step<'a, S::Term>> {
        loop {
            if let Some(frame) = self.context.pop() {
                if S::LOOP_TEST == LoopTest::RedexNeedsItself
                    && let Some(watch) = &mut self.loop_watch
                    && self.semantics.is_value(self.focus)
                {
                    watch.returned_to(self.context.len());
                }
                self.focus = fill(self.semantics.session(), &[frame], self.focus);
            }
            let found = self.search(self.focus);
            if found.is_some() || self.context.is_empty() {
                return found;
            }
        }
    }

    fn search(&mut self, term: &'a S::Term) -> Option<Step<'a, S::Term>> {
        let mut steps = Steps::first_only();
        self.semantics.reduce(&self.context, term, &mut steps);
        if steps.first.is_some() {
            self.focus = term;
            return steps.first;
        }
        let mut holes = self.semantics.holes(&self.context, term);
        while let Some(hole) = holes.pop() {
            let child = child_at(term, hole);
            if !self.semantics.is_value(child) {
                self.context.push(Frame { node: term, hole });
                if let Some(step) = self.search(child) {
                    return Some(step);
                }
                self.context.pop();
            }
        }
        None
    }

    #[inline]
    fn has_outgrown_limits(&mut self) -> bool {
        let session = self.semantics.session();
        if self.steps.is_multiple_of(16) && session.is_exhausted() {
            return true;
        }
        if session.copied() < self.next_measure {
            return false;
        }
        self.is_too_large()
    }

    #[cold]
    fn is_too_large(&mut self) -> bool {
        let session = self.semantics.session();
        let allowed = (session.fuel() as usize).min(1 << 20).max(self.first.size());
        let limit = LEAST_SIZE_LIMIT.max(allowed * 10);
        let mut room = limit as isize;
        spend(self.focus, &mut room);
        // Frame by frame, so that a deep context needs no deep recursion.
        let hole = session.alloc(S::Term::variable(Name::HOLE));
        for frame in &self.context {
            spend(fill(session, &[*frame], hole), &mut room);
        }
        self.next_measure = session.copied().saturating_add(limit);
        room < 0
    }

    fn end(&mut self, ending: Observation) -> Observation {
        let session = self.semantics.session();
        if self.counted {
            session.count_outcome(ending.outcome());
        }
        if let Some(trace) = self.trace {
            let last = abridged(self.term(), TRACED_STATE_BYTES);
            session.with_evidence(|evidence| {
                let trace = &mut evidence.traces[trace];
                trace.last = last;
                trace.ending = Some(ending.clone());
            });
        }
        self.ending.insert(ending).clone()
    }

    #[cold]
    fn record(&self, trace: usize, redex: &'a S::Term, step: &Step<'a, S::Term>) {
        let session = self.semantics.session();
        let print = |inner| abridged(fill(session, &self.context, inner), TRACED_STATE_BYTES);
        let shown = (self.steps < session.traced_steps() as u64).then(|| {
            let (state, marked) = (print(redex), print(session.alloc(Tree::variable(Name::HOLE))));
            let redex = match marked.split_once("[]") {
                Some((before, after)) if state.starts_with(before) => {
                    let end = state.strip_suffix(after).map_or(state.len(), str::len);
                    before.len()..end.max(before.len())
                }
                _ => 0..0,
            };
            let shown = TraceStep { state, redex, rule: step.rule.name(), label: step.label };
            (shown, print(step.result))
        });
        session.with_evidence(|evidence| {
            let trace = &mut evidence.traces[trace];
            trace.length = self.steps + 1;
            trace.ending = None;
            if let Some((shown, next)) = shown {
                trace.steps.push(shown);
                trace.last = next;
            }
        });
    }
}

/// Takes the size of `term` from `room`, and stops early once that is used up.
fn spend<'a, T: Tree<'a>>(term: &T, room: &mut isize) {
    *room -= term.own_size() as isize;
    if *room >= 0 {
        term.each_child(|child| spend(child, room));
    }
}

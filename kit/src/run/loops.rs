//! Showing that a run never ends.

use crate::{Rule, Tree};

/// What counts as proof of divergence.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoopTest {
    /// The whole state recurs, up to bound names. Sound for any deterministic run.
    RepeatedState,
    /// A redex recurs while the context in which it was contracted still waits for its value.
    /// This also catches loops that grow, but is sound only if no rule depends on frames that it
    /// does not take.
    RedexNeedsItself,
}

/// Brent's method: each redex is compared with one saved redex, which is replaced after twice as
/// many steps each time.
pub(super) struct LoopWatch<'a, T> {
    saved: Option<Saved<'a, T>>,
    next_save: u64,
    /// How many outer frames have stayed in place since the redex was saved.
    intact_frames: usize,
}

struct Saved<'a, T> {
    steps: u64,
    rule: Rule,
    depth: usize,
    redex: &'a T,
    state: Option<&'a T>,
}

/// Most runs end before this, and pay nothing.
const FIRST_SAVE: u64 = 16;

impl<'a, T: Tree<'a>> LoopWatch<'a, T> {
    pub fn new() -> Self {
        LoopWatch { saved: None, next_save: FIRST_SAVE, intact_frames: 0 }
    }

    /// Notes that all frames but the outer `frames` have been given a value.
    #[inline]
    pub fn returned_to(&mut self, frames: usize) {
        self.intact_frames = self.intact_frames.min(frames);
    }

    /// Whether the run loops, given that after `steps` steps it is about to contract `redex`
    /// under `depth` frames.
    #[inline]
    pub fn loops(
        &mut self,
        test: LoopTest,
        steps: u64,
        (rule, depth, redex): (Rule, usize, &'a T),
        state: impl Fn() -> &'a T,
    ) -> bool {
        if steps < FIRST_SAVE {
            return false;
        }
        self.returned_to(depth);
        let by_state = test == LoopTest::RepeatedState;
        let usable = self.saved.as_ref().filter(|old| by_state || self.intact_frames >= old.depth);
        // A run that was out of fuel comes back to the redex that it had not yet contracted.
        if let Some(old) = usable
            && old.steps < steps
            && old.rule == rule
            && (!by_state || old.depth == depth)
            && old.redex.alpha_eq(redex)
            && old.state.is_none_or(|old| old.alpha_eq(state()))
        {
            return true;
        }
        if usable.is_none() || steps >= self.next_save {
            self.saved = Some(Saved { steps, rule, depth, redex, state: by_state.then(state) });
            self.intact_frames = depth;
        }
        if steps >= self.next_save {
            self.next_save = steps * 2;
        }
        false
    }
}

//! The loop of an environment machine.

use crate::{Observation, Session};

/// Makes at most `transitions` from `state`, in constant host stack, until one gives an ending.
#[inline]
pub fn drive<S>(
    session: &Session,
    transitions: u64,
    state: S,
    mut transition: impl FnMut(S) -> Result<S, Observation>,
) -> Observation {
    let mut allowed = (0..transitions).take_while(|_| !session.is_exhausted());
    allowed.try_fold(state, |state, _| transition(state)).err().unwrap_or(Observation::OutOfFuel)
}

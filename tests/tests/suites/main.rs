//! Each suite against its data, and under short searches.

mod coercions;
mod lists;
mod coherence;
mod contracts;
mod gradual;

//! Each suite against its data, and under short searches.

mod coercions;
mod coherence;
mod contracts;
mod evidence;
mod gradual;
mod lists;
mod polarized;
mod twins;

//! Edits of the choices that made a case. The generator keeps each result well-formed.

use std::cmp::Reverse;

use gainsay_kit::engine::{Recording, Stretch};

pub enum Edit {
    Size(usize),
    /// Keeps only the first choices, so that the rest of the case is as simple as can be.
    Truncate(usize),
    Zero(Stretch),
    /// Puts a part in the place of one that holds it.
    Hoist {
        outer: Stretch,
        inner: Stretch,
    },
}

const LONGEST_PARTS: usize = 24;
const HOISTED: usize = 3;

/// Every edit of `recording`, pass by pass, the boldest first.
pub fn edits(recording: &Recording) -> Vec<Edit> {
    lower_the_size(recording)
        .chain(cut_the_end(recording))
        .chain(simplify_parts(recording))
        .collect()
}

/// The pass that asks the generator for less. It keeps every choice.
fn lower_the_size(recording: &Recording) -> impl Iterator<Item = Edit> {
    (1..4).map(|quarters| Edit::Size(recording.size * quarters / 4))
}

/// The pass that keeps only the start of the case.
fn cut_the_end(recording: &Recording) -> impl Iterator<Item = Edit> {
    (1..8).map(|eighths| Edit::Truncate(recording.values.len() * eighths / 8))
}

/// The pass that makes a long part as simple as can be, or puts one of its own parts in its place.
/// It keeps the choices around that part.
fn simplify_parts(recording: &Recording) -> Vec<Edit> {
    let mut parts = recording.stretches.clone();
    parts.sort_by_key(|part| Reverse(part.end - part.start));
    let mut edits = Vec::new();
    for (place, &outer) in parts.iter().enumerate().take(LONGEST_PARTS) {
        edits.push(Edit::Zero(outer));
        let is_inside = |inner: &&Stretch| {
            inner.label == outer.label && outer.start <= inner.start && inner.end <= outer.end
        };
        let inside = parts[place + 1..].iter().filter(is_inside).take(HOISTED);
        edits.extend(inside.map(|&inner| Edit::Hoist { outer, inner }));
    }
    edits
}

impl Edit {
    /// The new values and size.
    pub fn apply(&self, recording: &Recording) -> (Vec<u32>, usize) {
        let values = match *self {
            Edit::Size(size) => return (recording.values.clone(), size.max(1)),
            Edit::Truncate(length) => recording.values[..length].to_vec(),
            Edit::Zero(part) => recording.spliced(part, &vec![0; part.end - part.start]),
            Edit::Hoist { outer, inner } => recording.spliced(outer, recording.part(inner)),
        };
        (values, recording.size)
    }
}

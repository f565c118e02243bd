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

pub fn edits(recording: &Recording) -> Vec<Edit> {
    let (size, length) = (recording.size, recording.values.len());
    let mut edits = vec![Edit::Size(size / 4), Edit::Size(size / 2), Edit::Size(size * 3 / 4)];
    edits.extend((1..8).map(|eighths| Edit::Truncate(length * eighths / 8)));
    let mut parts = recording.stretches.clone();
    parts.sort_by_key(|part| Reverse(part.end - part.start));
    for (place, &outer) in parts.iter().enumerate().take(LONGEST_PARTS) {
        edits.push(Edit::Zero(outer));
        let is_inside = |inner: &&Stretch| {
            inner.label == outer.label && outer.start <= inner.start && inner.end <= outer.end
        };
        let inside = parts[place + 1..].iter().filter(is_inside).take(3);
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

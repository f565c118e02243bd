//! The choices that made a case.

/// Enough to make a case again, or a case like it.
#[derive(Clone, Debug, Default)]
pub struct Recording {
    /// The size that the generator was asked for.
    pub size: usize,
    /// The place of each alternative taken.
    pub values: Vec<u32>,
    /// Which values made which part, inner parts first.
    pub stretches: Vec<Stretch>,
}

/// The choices `start..end`, which made one part of a case.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// What kind of part it is.
    pub label: &'static str,
    /// The first choice.
    pub start: usize,
    /// One past the last choice.
    pub end: usize,
}

impl Recording {
    /// These values, with those of `stretch` replaced by `values`.
    pub fn spliced(&self, stretch: Stretch, values: &[u32]) -> Vec<u32> {
        [&self.values[..stretch.start], values, &self.values[stretch.end..]].concat()
    }

    /// The values of `stretch`.
    pub fn part(&self, stretch: Stretch) -> &[u32] {
        &self.values[stretch.start..stretch.end]
    }
}

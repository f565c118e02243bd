//! The engine's side of a source of choices.

use arbitrary::Unstructured;

use crate::Choices;
use crate::base::recording::Recording;
pub use crate::choices::FRESH;
use crate::choices::Source;

/// Makes choices follow a script. Each method that sets one begins a new case.
pub trait ChoicesControl {
    /// Follows `values`, and then takes first alternatives.
    fn replay(&mut self, values: &[u32], size: usize);

    /// Follows `values`, which may hold [`FRESH`], and then goes on in the random stream.
    fn mutate(&mut self, values: &[u32], size: usize);

    /// Follows a fuzzer's bytes, two for each choice, and then takes first alternatives.
    fn follow_bytes(&mut self, bytes: &mut Unstructured<'_>, size: usize);

    /// The choices of the case so far.
    fn recording(&self) -> &Recording;
}

impl ChoicesControl for Choices {
    fn replay(&mut self, values: &[u32], size: usize) {
        self.begin(Source::Recorded, values, size);
    }

    fn mutate(&mut self, values: &[u32], size: usize) {
        self.begin(Source::Mutated, values, size);
    }

    fn follow_bytes(&mut self, bytes: &mut Unstructured<'_>, size: usize) {
        self.begin(Source::Fractions, &[], size);
        while let Ok(&[high, low]) = bytes.bytes(2) {
            self.script.push(u16::from_be_bytes([high, low]).into());
        }
    }

    fn recording(&self) -> &Recording {
        &self.recording
    }
}

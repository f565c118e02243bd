//! The one source of decisions for a generator.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::base::recording::{Recording, Stretch};

/// In the values of a mutation: decide this one at random.
pub const FRESH: u32 = u32::MAX;

/// Decides for a generator: at random, from a recording, from a fuzzer's bytes, or by counting.
///
/// A generator is a function `fn(Cx, &mut Choices) -> Option<Case>`, where `None` discards the
/// attempt. To serve every search, it keeps to these habits:
///
/// - The first alternative of a choice is the simplest, and always taking it ends the case.
/// - An alternative that does not apply gets the weight 0, so that the others keep their places.
/// - A case's mix of features comes from [`Choices::bias`], and its size from [`Choices::size`].
/// - The choices of each subterm stand between [`Choices::start`] and [`Choices::end`].
pub struct Choices {
    source: Source,
    rng: Xoshiro256PlusPlus,
    pub(crate) script: Vec<u32>,
    pub(crate) recording: Recording,
    pub(crate) arities: Vec<u32>,
    gambled: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    Seeded,
    /// The script holds places; after it come first alternatives.
    Recorded,
    /// The script holds places or [`FRESH`]; after it come random choices.
    Mutated,
    /// The script holds 16-bit fractions of the total weight.
    Fractions,
    /// The script holds ranks among the alternatives that apply.
    Ranks,
}

impl Choices {
    /// About how many nodes the case should have. It grows during a search.
    pub fn size(&self) -> usize {
        self.recording.size
    }

    /// A number below `bound`, each as likely. A bound of 0 gives 0.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        let bound = bound.clamp(1, u32::MAX as usize) as u32;
        let value = match self.source {
            Source::Seeded => self.random(bound),
            _ => self.scripted(bound as usize, bound, &|_| 1),
        };
        self.recording.values.push(value);
        value as usize
    }

    /// The place of one of `weights`, in proportion to them. If all are 0, it is 0.
    #[inline]
    pub fn weighted(&mut self, weights: &[u32]) -> usize {
        let total = weights.iter().sum();
        let value = match self.source {
            Source::Seeded => place_of(self.random(total), weights.iter().copied()),
            _ => self.scripted(weights.len(), total, &|place| weights[place]),
        };
        self.recording.values.push(value);
        value as usize
    }

    /// `true` in `times` out of `of` cases. The simple answer is `false`.
    #[inline]
    pub fn chance(&mut self, times: u32, of: u32) -> bool {
        self.weighted(&[of.saturating_sub(times), times]) == 1
    }

    /// One of `items`, each as likely. There must be one.
    #[inline]
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// One of `items`, in proportion to the weight before it. There must be one.
    #[inline]
    pub fn choose<T: Copy, const N: usize>(&mut self, items: [(u32, T); N]) -> T {
        items[self.weighted(&items.map(|(weight, _)| weight))].1
    }

    /// A number from `least` to `most`.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most.saturating_sub(least) + 1)
    }

    /// One of `levels`, to set how often a feature comes in this case. An enumeration does not
    /// branch here, and takes the last level: so let that one switch the feature on.
    pub fn bias<T: Copy>(&mut self, levels: &[T]) -> T {
        levels[self.unbranching(levels.len(), levels.len() - 1)]
    }

    /// Divides `size` between two parts. An enumeration does not branch here, and halves it.
    #[inline]
    pub fn split(&mut self, size: usize) -> (usize, usize) {
        let first = self.unbranching(size + 1, size / 2);
        (first, size - first)
    }

    /// Says that this case may miss its claim's hypotheses on purpose, as a near miss does. If it
    /// is then rejected, that counts as a discard and not as a fault of the generator.
    pub fn gamble(&mut self) {
        self.gambled = true;
    }

    /// Whether [`Choices::gamble`] has been called for this case.
    pub fn has_gambled(&self) -> bool {
        self.gambled
    }

    /// Where the choices of a part begin, for [`Choices::end`].
    #[inline]
    pub fn start(&self) -> usize {
        self.recording.values.len()
    }

    /// Notes that the choices since `start` made one part. Shrinking and guided search drop such
    /// parts, and swap those that have the same `label`.
    #[inline]
    pub fn end(&mut self, label: &'static str, start: usize) {
        self.recording.stretches.push(Stretch { label, start, end: self.start() });
    }

    #[inline]
    fn random(&mut self, bound: u32) -> u32 {
        (((self.rng.next_u64() >> 32) * u64::from(bound)) >> 32) as u32
    }

    #[inline]
    fn unbranching(&mut self, bound: usize, when_counting: usize) -> usize {
        if self.source != Source::Ranks {
            return self.below(bound);
        }
        self.arities.push(1);
        self.recording.values.push(when_counting as u32);
        when_counting
    }

    fn scripted(&mut self, count: usize, total: u32, weight: &dyn Fn(usize) -> u32) -> u32 {
        let next = self.script.get(self.start()).copied();
        let applies = |place: &usize| *place < count && weight(*place) > 0;
        let at_point = |point| match total as usize == count && count > 64 {
            true => point,
            false => place_of(point, (0..count).map(weight)),
        };
        let place = match (self.source, next) {
            (Source::Mutated, None | Some(FRESH)) => return at_point(self.random(total)),
            (Source::Fractions, Some(part)) => {
                return at_point(((u64::from(part) * u64::from(total)) >> 16) as u32);
            }
            (Source::Ranks, rank) => {
                self.arities.push((0..count).filter(applies).take(1 << 10).count() as u32);
                (0..count).filter(applies).nth(rank.unwrap_or(0) as usize)
            }
            (_, place) => {
                let first = place.unwrap_or(0) as usize % count.max(1);
                (0..=first).rev().chain(first..count).find(applies)
            }
        };
        place.unwrap_or(0) as u32
    }
}

/// The alternative whose share of the total weight holds `point`.
#[inline]
fn place_of(point: u32, weights: impl Iterator<Item = u32>) -> u32 {
    let (mut reached, mut passed) = (0, 0);
    for weight in weights {
        reached += weight;
        passed += u32::from(reached <= point);
    }
    if reached == 0 { 0 } else { passed }
}

/// For a generator that is called outside a search: in a test, or to make a simpler case.
impl Choices {
    /// Choices that always take the first alternative that applies, for a case of size 0.
    pub fn new() -> Choices {
        Choices {
            source: Source::Recorded,
            rng: Xoshiro256PlusPlus::seed_from_u64(0),
            script: Vec::new(),
            recording: Recording::default(),
            arities: Vec::new(),
            gambled: false,
        }
    }

    /// Restarts the random stream, and begins a random case of size 0.
    pub fn seed(&mut self, seed: u64) {
        self.rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        self.draw(0);
    }

    /// Begins a random case of about `size` nodes, going on in the stream.
    pub fn draw(&mut self, size: usize) {
        self.begin(Source::Seeded, &[], size);
    }

    pub(crate) fn begin(&mut self, source: Source, script: &[u32], size: usize) {
        self.source = source;
        self.gambled = false;
        script.clone_into(&mut self.script);
        self.recording.size = size;
        self.recording.values.clear();
        self.recording.stretches.clear();
        self.arities.clear();
    }
}

impl Default for Choices {
    fn default() -> Choices {
        Choices::new()
    }
}

#[cfg(test)]
mod tests {
    use arbitrary::Unstructured;

    use super::*;
    use crate::engine::ChoicesControl;

    fn draws(choices: &mut Choices) -> Vec<usize> {
        (0..40).flat_map(|_| [choices.weighted(&[0, 3, 0, 1]), choices.below(1000)]).collect()
    }

    #[test]
    fn a_recording_gives_the_same_choices_and_never_one_of_weight_zero() {
        let mut choices = Choices::new();
        choices.seed(7);
        let first = draws(&mut choices);
        assert!(first.iter().step_by(2).all(|place| [1, 3].contains(place)));
        choices.replay(&choices.recording().values.clone(), 0);
        assert_eq!(draws(&mut choices), first);
    }

    #[test]
    fn every_source_answers_zero_when_there_is_no_alternative() {
        use Source::*;
        for source in [Seeded, Recorded, Mutated, Fractions, Ranks] {
            let mut choices = Choices::new();
            choices.begin(source, &[5; 3], 0);
            let answers = [choices.weighted(&[]), choices.weighted(&[0, 0]), choices.below(0)];
            assert_eq!((answers, choices.weighted(&[])), ([0; 3], 0));
        }
    }

    #[test]
    fn a_source_that_runs_out_takes_the_first_alternative_that_applies() {
        let mut choices = Choices::new();
        choices.follow_bytes(&mut Unstructured::new(&[255, 255, 128, 0]), 0);
        assert_eq!(draws(&mut choices)[..4], [3, 500, 1, 0]);
    }
}

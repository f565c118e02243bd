//! Sets of small numbers.

#[derive(Clone, Debug, Default)]
pub struct Bits(Vec<u64>);

impl Bits {
    #[inline]
    pub fn contains(&self, place: usize) -> bool {
        self.0.get(place / 64).is_some_and(|word| word >> (place % 64) & 1 == 1)
    }

    /// Says whether `place` is new.
    pub fn insert(&mut self, place: usize) -> bool {
        let is_new = !self.contains(place);
        if self.0.len() <= place / 64 {
            self.0.resize(place / 64 + 1, 0);
        }
        self.0[place / 64] |= 1 << (place % 64);
        is_new
    }

    pub fn add_all(&mut self, other: &Bits) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        for (word, more) in self.0.iter_mut().zip(&other.0) {
            *word |= more;
        }
    }

    pub fn meets(&self, other: &Bits) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().enumerate().flat_map(|(place, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            let rests = rests.take_while(|&rest| rest != 0);
            rests.map(move |rest| place * 64 + rest.trailing_zeros() as usize)
        })
    }

    /// All that `next` leads to from `first`, and `first` itself.
    pub fn closure(first: usize, mut next: impl FnMut(usize, &mut Vec<usize>)) -> Bits {
        let (mut reached, mut waiting) = (Bits::default(), vec![first]);
        while let Some(place) = waiting.pop() {
            if reached.insert(place) {
                next(place, &mut waiting);
            }
        }
        reached
    }
}

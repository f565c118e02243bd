//! Every sequence of choices, cheapest first.

use crate::Choices;
use crate::choices::Source;

/// A walk through all choice sequences in order of cost. Taking the alternative of rank `r`
/// among those that apply costs `r`.
#[derive(Clone, Debug, Default)]
pub struct Enumeration {
    /// The cost of the sequences that the walk is now looking for.
    pub cost: u32,
    /// The next sequence starts with these ranks, and goes on with zeros.
    pub ranks: Vec<u32>,
    /// Whether the current pass has met a sequence that is too dear for it.
    pub more: bool,
    /// Whether no sequence is left.
    pub finished: bool,
}

impl Enumeration {
    /// Sets `choices` to the next sequence. Gives `false` for one that an earlier pass has had,
    /// which must still be generated so that [`Enumeration::advance`] can see its alternatives.
    pub fn prepare(&self, choices: &mut Choices, size: usize) -> bool {
        choices.begin(Source::Ranks, &self.ranks, size);
        self.ranks.iter().sum::<u32>() == self.cost
    }

    /// Moves past the sequence that `choices` has just given to a generator.
    pub fn advance(&mut self, choices: &Choices) {
        let arities = &choices.arities;
        self.ranks.resize(arities.len(), 0);
        let mut spent: u32 = self.ranks.iter().sum();
        while let Some(rank) = self.ranks.pop() {
            if rank + 1 < arities[self.ranks.len()] {
                if spent < self.cost {
                    return self.ranks.push(rank + 1);
                }
                self.more = true;
            }
            spent -= rank;
        }
        self.finished = !std::mem::take(&mut self.more);
        self.cost += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_sequence_comes_once_in_order_of_cost() {
        let (mut walk, mut choices, mut seen) = (Enumeration::default(), Choices::new(), vec![]);
        while !walk.finished {
            let is_new = walk.prepare(&mut choices, 1);
            let pair = (choices.weighted(&[1, 0, 5]), choices.below(3));
            if is_new {
                seen.push(pair);
            }
            walk.advance(&choices);
        }
        assert_eq!(seen, [(0, 0), (0, 1), (2, 0), (0, 2), (2, 1), (2, 2)]);
    }
}

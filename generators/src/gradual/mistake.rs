//! Cases with exactly one mistake, at a place that the cast under test has to check. Mistakes that
//! are scattered at random mostly hide one another, since the first error ends a run.

use gainsay_calculi::gradual::{Kind, TWO, Ty, Type::*};
use smallvec::SmallVec;

use super::generator::{Generator, Party};

/// The shapes that the two parties take one dynamic type to have.
#[derive(Clone, Copy)]
pub struct Mistake<'a> {
    pub term: Ty<'a>,
    pub context: Ty<'a>,
}

/// A part of a type that a cast makes dynamic.
#[derive(Clone)]
struct Place<'a> {
    path: SmallVec<[u8; 8]>,
    real: Ty<'a>,
    /// Who can get it wrong: whoever makes a value, or uses a computation.
    culprit: Party,
    weight: u32,
}

impl<'a> Generator<'a, '_> {
    /// Plans a mistake by one of `culprits` that a cast between `lower` and `upper` must catch,
    /// and makes the rest of the case faultless. `real` is below `lower`.
    pub fn plan_mistake(
        &mut self,
        real: Ty<'a>,
        [lower, upper]: [Ty<'a>; 2],
        culprits: &[Party],
    ) -> Option<Mistake<'a>> {
        let mut places = Vec::new();
        let root = Place { path: SmallVec::new(), real, culprit: Party::Term, weight: 4 };
        self.list_places(root, [lower, upper], &mut places);
        places.retain(|place| culprits.contains(&place.culprit));
        let weights: SmallVec<[_; 8]> = places.iter().map(|place| place.weight).collect();
        let place = places.get(self.choices.weighted(&weights))?;
        let [wrong, right] =
            self.misunderstanding(place.real).map(|new| self.with_part(real, &place.path, new));
        if !self.is_below(wrong, upper) || !self.is_below(right, upper) {
            return None;
        }
        self.stop_straying();
        (self.mix.effects, self.mix.near_miss) = (0, 0);
        self.culprit = Some(place.culprit);
        Some(match place.culprit {
            Party::Term => Mistake { term: wrong, context: right },
            Party::Context => Mistake { term: right, context: wrong },
        })
    }

    /// Lists `at` and the places inside it. Its `culprit` is the party that makes this part.
    fn list_places(&self, at: Place<'a>, [lower, upper]: [Ty<'a>; 2], all: &mut Vec<Place<'a>>) {
        if lower == upper || !at.real.has_constructor_of(lower) {
            return;
        }
        let mut upper_parts = upper.parts();
        for (index, (real, part)) in (0..).zip(at.real.parts().zip(lower.parts())) {
            let is_domain = index == 0 && matches!(lower, Fun(..));
            let culprit = if is_domain { at.culprit.other() } else { at.culprit };
            let weight = if lower == TWO { 1 } else { at.weight };
            let mut inside = Place { real, culprit, weight, path: at.path.clone() };
            inside.path.push(index);
            let above = upper_parts.next().unwrap_or(part.kind().dynamic());
            self.list_places(inside, [part, above], all);
        }
        if upper.is_dynamic() {
            let is_value = lower.kind() == Kind::Value;
            let culprit = if is_value { at.culprit } else { at.culprit.other() };
            // An encoding has more code behind it, and so more to get wrong.
            let is_keyed = self.is_encoded(lower) && *lower != One && lower != TWO;
            let weight = if is_keyed { 6 * at.weight } else { at.weight };
            all.push(Place { culprit, weight, ..at });
        }
    }

    /// What the culprit takes `real` for, and what the other party does.
    fn misunderstanding(&mut self, real: Ty<'a>) -> [Ty<'a>; 2] {
        if !self.is_encoded(real) || self.choices.chance(1, 8) {
            return [self.unlike(real), real];
        }
        // Where both write the encoding out, only the cast under test runs its code.
        let (key, is_second) = (self.unlike(&Bool), self.choices.chance(1, 2));
        let [wrong, right] = [key, &Bool].map(|key| self.encoded(real, key, is_second));
        [wrong, if *real == One || self.choices.chance(1, 8) { real } else { right }]
    }

    fn with_part(&self, whole: Ty<'a>, path: &[u8], new: Ty<'a>) -> Ty<'a> {
        let [first, rest @ ..] = path else { return new };
        let mut indices = 0..;
        whole.map(self.cx.session, |part| match indices.next() == Some(*first) {
            true => self.with_part(part, rest, new),
            false => part,
        })
    }
}

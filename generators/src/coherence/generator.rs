//! The state of a generator, and the mix of features of its case.

use gainsay_calculi::coherence::{Cx, Language, Tm, Ty};
use gainsay_kit::Choices;

use super::scope::Scope;

/// A type for each side.
pub type Goals<'a> = [Ty<'a>; 2];

/// Two derivations of one term.
pub type Pair<'a> = [Tm<'a>; 2];

/// The features of one case.
#[derive(Clone, Copy, Default)]
pub struct Mix {
    /// Types stay near `Nat`, so that answer types coincide.
    pub plain: bool,
    /// How many nodes in 16 get a subsumption, on each side.
    pub subsumptions: u32,
    /// The weight of the control operators.
    pub control: u32,
    /// The weight of an application.
    pub calls: u32,
    /// The weight of `\x. e x`.
    pub expansions: u32,
    /// The weight of a loop.
    pub looping: u32,
    /// How many binders in 8 reuse a name.
    pub shadowing: u32,
}

pub struct Generator<'a, 'c> {
    pub cx: Cx<'a>,
    pub choices: &'c mut Choices,
    pub language: Language,
    pub mix: Mix,
    pub scope: Scope<'a>,
    /// Loops still allowed. With many, most cases would just diverge on both sides.
    pub loops: u32,
    /// Nodes that may still be made beyond the size, to use variables that are left over.
    pub spare: u32,
    /// Whether an earlier operand has dropped the continuation that would run this one.
    pub abandoned: bool,
    /// Whether a subterm is still to be made at a wrong type.
    pub slip: bool,
}

impl<'a, 'c> Generator<'a, 'c> {
    pub fn new(cx: Cx<'a>, choices: &'c mut Choices, language: Language) -> Self {
        let mix = Mix {
            plain: choices.bias(&[true, true, false]),
            subsumptions: choices.bias(&[1, 2, 5]),
            control: choices.bias(&[8, 20, 40]),
            calls: choices.bias(&[6, 12, 40]),
            expansions: choices.bias(&[3, 6, 40]),
            looping: choices.bias(&[0, 0, 0, 2, 6, 12]),
            shadowing: choices.bias(&[0, 0, 2]),
        };
        Generator {
            mix,
            spare: 4 + choices.size() as u32 / 8,
            loops: choices.bias(&[1, 1, 1, 2]),
            ..Generator::without_mix(cx, choices, language)
        }
    }

    pub fn without_mix(cx: Cx<'a>, choices: &'c mut Choices, language: Language) -> Self {
        let (mix, scope) = (Mix::default(), Scope::default());
        Generator {
            cx,
            choices,
            language,
            mix,
            scope,
            loops: 0,
            spare: 0,
            abandoned: false,
            slip: false,
        }
    }

    /// Makes one part of the case, which shrinking may drop or swap with another of its `label`.
    #[inline]
    pub fn part<T>(&mut self, label: &'static str, make: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.choices.start();
        let made = make(self);
        self.choices.end(label, start);
        made
    }
}

/// Something for the left side, then for the right.
#[inline]
pub fn both<T>(mut side: impl FnMut(usize) -> T) -> [T; 2] {
    [side(0), side(1)]
}

/// `weight` if an alternative `applies`.
#[inline]
pub fn when(applies: bool, weight: u32) -> u32 {
    if applies { weight } else { 0 }
}

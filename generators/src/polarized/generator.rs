//! The state that all parts of a case share.

use gainsay_calculi::polarized::*;
use gainsay_kit::{Choices, Name};

use super::Case;

/// How often each feature comes in this case.
#[derive(Clone, Copy)]
pub struct Mix {
    /// How many labels there are to choose from.
    pub labels: usize,
    /// In how many of 8 variant types one label leads out of all cycles.
    pub exits: u32,
    /// The weight of types that are empty or full, or nearly so.
    pub extremes: u32,
    /// The weight of `down`.
    pub shifts: u32,
    /// The weight of casts through near misses.
    pub casts: u32,
    /// The weight of terms that loop.
    pub loops: u32,
}

#[derive(Clone, Copy)]
pub struct Variable<'a> {
    pub name: Name,
    pub ty: Ty<'a>,
    pub is_used: bool,
    /// Whether it is bound by a lambda.
    pub is_parameter: bool,
}

pub struct Generator<'a, 'c> {
    pub cx: Cx<'a>,
    pub choices: &'c mut Choices,
    pub language: Language,
    pub mix: Mix,
    pub types: Types<'a>,
    /// Every type name of the case.
    pub declared: Vec<Ty<'a>>,
    /// The names that new types may mention. They need not be defined yet.
    pub names: Vec<(Ty<'a>, Polarity)>,
    /// The enclosing `mu` and `nu` binders, innermost last.
    pub binders: Vec<(Name, Polarity)>,
    pub inhabitation: Inhabitation<'a>,
    /// The rules under test.
    pub decider: Decider<'a>,
    pub definitions: Vec<Definition<'a>>,
    /// The definitions before this one are finished, so a call of one of them is not recursive.
    pub finished: usize,
    pub bottom: Option<usize>,
    pub scope: Vec<Variable<'a>>,
    /// Whether terms are made as derivations, with an annotation on every node.
    pub derives: bool,
    /// Whether terms may be members that the typing rules do not accept.
    pub is_loose: bool,
    /// Whether one typing premise is still to be broken on purpose.
    pub may_slip: bool,
}

impl<'a, 'c> Generator<'a, 'c> {
    pub fn new(cx: Cx<'a>, choices: &'c mut Choices, language: Language) -> Self {
        Generator::with_types(cx, choices, language, Types::new(cx.session))
    }

    pub fn with_types(
        cx: Cx<'a>,
        choices: &'c mut Choices,
        language: Language,
        types: Types<'a>,
    ) -> Self {
        let mix = Mix {
            labels: choices.bias(&[2, 4, 3]),
            exits: choices.bias(&[8, 7, 3, 6]),
            extremes: choices.bias(&[0, 1, 3, 1]),
            shifts: choices.bias(&[1, 6, 3]),
            casts: if language == Language::Iso { 0 } else { choices.bias(&[1, 5, 3]) },
            loops: choices.bias(&[0, 0, 1]),
        };
        Generator {
            cx,
            choices,
            language,
            mix,
            types,
            declared: Vec::with_capacity(16),
            names: Vec::with_capacity(8),
            binders: Vec::new(),
            inhabitation: Inhabitation::new(types),
            decider: Decider::new(cx, language),
            definitions: Vec::new(),
            finished: 0,
            bottom: None,
            scope: Vec::new(),
            derives: false,
            is_loose: false,
            may_slip: false,
        }
    }

    /// Whether to break the premise at hand.
    pub fn slips(&mut self, times_in_16: u32) -> bool {
        let slips = self.may_slip && self.choices.chance(times_in_16, 16);
        self.may_slip &= !slips;
        slips
    }

    /// Whether a term that has the type `found` may stand where `wanted` is asked for.
    pub fn fits(&mut self, found: Ty<'a>, wanted: Ty<'a>) -> bool {
        match self.language {
            _ if found == wanted => true,
            Language::Iso => found.equals(wanted),
            Language::Polar if found.polarity() != wanted.polarity() => false,
            _ => self.decider.is_subtype(found, wanted),
        }
    }

    /// The two in an order that the rules under test relate, if there is one.
    pub fn ordered(&mut self, a: Ty<'a>, b: Ty<'a>) -> Option<Goal<'a>> {
        let (a, b) = if self.choices.chance(1, 2) { (b, a) } else { (a, b) };
        [(a, b), (b, a)].into_iter().find(|&(a, b)| self.decider.is_subtype(a, b))
    }

    pub fn signature(&self) -> Signature<'a> {
        let (names, definitions) =
            (self.cx.slice(&self.declared), self.cx.slice(&self.definitions));
        Signature { language: self.language, types: self.types, names, definitions }
    }

    /// The case about `types`, with the declarations made so far.
    pub fn case(&self, types: &[Ty<'a>]) -> Case<'a> {
        Case::new(self.signature(), self.cx.slice(types))
    }
}

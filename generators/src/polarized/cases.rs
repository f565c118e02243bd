//! The shape of a case, and the cases that are about types alone.

use gainsay_calculi::polarized::Polarity::{Negative, Positive};
use gainsay_calculi::polarized::*;
use gainsay_kit::Choices;

use super::generator::Generator;
use super::near_miss::places;

/// The inputs of any claim of the suite. Each claim has only some of them.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    /// `sig`, or `program`.
    pub signature: Signature<'a>,
    /// `type`, or `sub`, `mid` and `sup`.
    pub types: &'a [Ty<'a>],
    pub term: Option<Tm<'a>>,
    pub index: u32,
    pub arguments: &'a [Tm<'a>],
    pub before: &'a [Goal<'a>],
}

impl<'a> Case<'a> {
    /// A case with no other inputs.
    pub fn new(signature: Signature<'a>, types: &'a [Ty<'a>]) -> Self {
        Case { signature, types, term: None, index: 0, arguments: &[], before: &[] }
    }
}

/// How many types are tried under one signature, which is dearer to make than they are.
pub(super) const TRIES: usize = 4;
pub(super) const MOST_NAMES: usize = 8;

impl<'a> Generator<'a, '_> {
    /// Declares names, and gives a type that mostly reaches them.
    pub(super) fn recursive_root(&mut self, polarity: Polarity) -> Ty<'a> {
        self.declare_names(polarity, MOST_NAMES);
        self.root(polarity)
    }

    /// Tries `attempt` a few times. The names that a failed attempt declares are left out.
    pub(super) fn retrying<T>(&mut self, attempt: impl Fn(&mut Self) -> Option<T>) -> Option<T> {
        (0..TRIES).find_map(|_| {
            let (start, declared) = (self.choices.start(), self.declared.len());
            let found = attempt(self);
            if found.is_none() {
                self.declared.truncate(declared);
            }
            self.choices.end("attempt", start);
            found
        })
    }

    fn with_emptiness(&mut self, is_empty: bool) -> Option<Ty<'a>> {
        self.mix.exits = self.choices.bias(if is_empty { &[1, 7, 4] } else { &[2, 7, 4] });
        self.declare_names(Positive, MOST_NAMES);
        self.retrying(|g| Some(g.combination()).filter(|ty| g.decider.is_empty(*ty) == is_empty))
    }
}

/// A positive type that the rules find empty.
pub fn empty_type<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, Language::Polar);
    let ty = g.with_emptiness(true)?;
    Some(g.case(&[ty]))
}

/// A positive type that the rules do not find empty.
pub fn nonempty_type<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, Language::Polar);
    let ty = g.with_emptiness(false)?;
    Some(g.case(&[ty]))
}

/// Any type.
pub fn any_type<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, Language::Polar);
    let polarity = g.polarity();
    let ty = g.recursive_root(polarity);
    Some(g.case(&[ty]))
}

/// A subtype of an empty type.
pub fn below_empty<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, Language::Polar);
    let sup = g.with_emptiness(true)?;
    let sub =
        g.retrying(|g| Some(g.near_miss(sup)).filter(|sub| g.decider.is_subtype(*sub, sup)))?;
    Some(g.case(&[sub, sup]))
}

/// Two types without shifts that the rules do not relate.
pub fn refused_pair<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, Language::Polar);
    (g.mix.shifts, g.mix.exits) = (0, g.mix.exits.max(6));
    let ty = g.recursive_root(Positive);
    let pair = g.retrying(|g| {
        let other = g.near_miss(ty);
        let is_plain = g.inhabitation.is_inhabited(other) && other.head().is_like(ty.head());
        (is_plain || g.choices.chance(1, 3)).then_some(())?;
        let (a, b) = if g.choices.chance(1, 2) { (ty, other) } else { (other, ty) };
        [[a, b], [b, a]].into_iter().find(|&[a, b]| !g.decider.is_subtype(a, b))
    })?;
    Some(g.case(&pair))
}

/// Three types that the rules relate in a row.
pub fn chain<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Case<'a>> {
    const ORDERS: [[usize; 3]; 6] =
        [[0, 1, 2], [2, 1, 0], [1, 0, 2], [2, 0, 1], [0, 2, 1], [1, 2, 0]];
    let mut g = Generator::new(cx, choices, Language::Polar);
    let polarity = g.polarity();
    let first = g.recursive_root(polarity);
    let chain = g.retrying(|g| {
        // Two edits interfere most when they are at one place, or one just inside the other.
        let place = g.choices.below(places(first));
        let second = g.edited_at(first, &[place]);
        g.ordered(first, second).filter(|_| !first.equals(second))?;
        let from = g.choices.pick(&[second, first]);
        let place = match g.choices.chance(1, 3) {
            true => g.choices.below(places(from)),
            false => (place + g.choices.weighted(&[1, 2, 1])).saturating_sub(1),
        };
        let types = [first, second, g.edited_at(from, &[place])];
        let offset = g.choices.below(ORDERS.len());
        let mut orders = (0..6).map(|turn| ORDERS[(turn + offset) % 6].map(|at| types[at]));
        orders.find(|&[a, b, c]| g.decider.is_subtype(a, b) && g.decider.is_subtype(b, c))
    })?;
    Some(g.case(&chain))
}

/// A type of `polar-cbn` or `polar-cbv` and a near miss of it, which no rule has been asked about.
pub fn unjudged_pair<'a>(
    cx: Cx<'a>,
    choices: &mut Choices,
    language: Language,
) -> Option<Case<'a>> {
    choices.gamble();
    let mut g = Generator::new(cx, choices, language);
    let ty = g.recursive_root(Negative);
    let other = g.near_miss(ty);
    let pair = if g.choices.chance(1, 2) { [ty, other] } else { [other, ty] };
    Some(g.case(&pair))
}

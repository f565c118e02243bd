//! Types, and types related to them. The rules in force decide what is below what.

use gainsay_calculi::gradual::{Kind, TWO, Ty, Type, Type::*};

use super::generator::Generator;
use super::goal::Goal;

/// The size of the smallest closed value of a type, if it has one.
pub fn least_value(ty: Ty<'_>) -> Option<usize> {
    match ty {
        Zero | Bound(_) => None,
        Sum(a, b) => least_value(a).into_iter().chain(least_value(b)).min().map(|size| size + 1),
        Product(a, b) => Some(least_value(a)? + least_value(b)? + 1),
        Mu(a) => least_value(a).map(|size| size + 1),
        _ => Some(1),
    }
}

pub fn is_inhabited(ty: Ty<'_>) -> bool {
    least_value(ty).is_some()
}

/// Whether some eliminations lead from a computation type to an `F`.
pub fn can_return(ty: Ty<'_>) -> bool {
    match ty {
        With(a, b) => can_return(a) || can_return(b),
        Fun(a, b) => is_inhabited(a) && can_return(b),
        Nu(b) => can_return(b),
        _ => matches!(ty, F(_) | CoDyn),
    }
}

impl<'a> Generator<'a, '_> {
    /// A type with at most `depth` levels above its leaves. A value type is inhabited.
    pub fn ty(&mut self, kind: Kind, depth: usize) -> Ty<'a> {
        let start = self.choices.start();
        let is_value = kind == Kind::Value;
        let ty = if is_value { self.value_type(depth) } else { self.computation_type(depth) };
        self.choices.end(if is_value { "value type" } else { "computation type" }, start);
        ty
    }

    fn value_type(&mut self, depth: usize) -> Ty<'a> {
        let cx = self.cx;
        let (deep, below) = (u32::from(depth > 0), depth.saturating_sub(1));
        let bool = u32::from(self.is_gradual() && cx.rules.interpretation.has_bool());
        let recursive = u32::from(!self.is_gradual()) * deep;
        match self.choices.weighted(&[4, 5, 3 * bool, 3 * deep, 5 * deep, 5 * deep, 4 * recursive])
        {
            0 => &One,
            1 => TWO,
            2 => &Bool,
            3 => match (self.two_parts(Kind::Value, below), self.choices.weighted(&[10, 1, 1])) {
                ([a, b], 0) => cx.sum(a, b),
                ([a, _], 1) => cx.sum(a, self.empty_type()),
                ([_, b], _) => cx.sum(self.empty_type(), b),
            },
            4 => {
                let [a, b] = self.two_parts(Kind::Value, below);
                cx.product(a, b)
            }
            5 => cx.u(self.ty(Kind::Computation, below)),
            _ => self.inductive_type(below),
        }
    }

    fn computation_type(&mut self, depth: usize) -> Ty<'a> {
        let cx = self.cx;
        let (deep, below) = (u32::from(depth > 0), depth.saturating_sub(1));
        let recursive = u32::from(!self.is_gradual()) * deep;
        // A lazy pair that is encoded has more code behind it, and so more to get wrong.
        let is_encoded = self.is_encoded(&With(&CoDyn, &CoDyn));
        let with = if is_encoded { 32 } else { 12 };
        match self.choices.weighted(&[20, 16 * deep, with * deep, 1, 1, 8 * recursive]) {
            0 => cx.f(self.ty(Kind::Value, depth)),
            1 => {
                let domain = self.ty(Kind::Value, below);
                let domain = if self.choices.chance(1, 40) { &Zero } else { domain };
                cx.fun(domain, self.ty(Kind::Computation, below))
            }
            2 => {
                // The code of a cast grows fourfold with each level of encoded lazy pairs.
                let below = if is_encoded && !self.choices.chance(1, 4) { 0 } else { below };
                let [a, b] = self.two_parts(Kind::Computation, below);
                cx.with(a, b)
            }
            3 => &Top,
            4 => cx.f(self.empty_type()),
            _ => {
                let head = cx.f(self.ty(Kind::Value, below));
                let tail = self.choices.pick(&[&Bound(0), cx.fun(TWO, &Bound(0))]);
                cx.alloc(Nu(cx.with(head, tail)))
            }
        }
    }

    /// A value type with no value.
    fn empty_type(&mut self) -> Ty<'a> {
        self.choices.choose([
            (4, &Zero),
            (1, &Product(&One, &Zero)),
            (1, &Product(&Zero, &One)),
            (1, &Sum(&Zero, &Zero)),
        ])
    }

    /// Often the same type twice, since only then can a rule mix the two up and stay well-typed.
    fn two_parts(&mut self, kind: Kind, depth: usize) -> [Ty<'a>; 2] {
        let first = self.ty(kind, depth);
        [first, if self.choices.chance(3, 5) { self.ty(kind, depth) } else { first }]
    }

    fn inductive_type(&mut self, depth: usize) -> Ty<'a> {
        let (cx, a, x) = (self.cx, self.ty(Kind::Value, depth), &Bound(0));
        cx.alloc(Mu(match self.choices.below(4) {
            0 => cx.sum(a, x),
            1 => cx.sum(&One, cx.product(a, x)),
            2 => cx.u(cx.fun(x, cx.f(a))),
            _ => cx.sum(a, &U(&Nu(&With(&F(&Bound(1)), &Bound(0))))),
        }))
    }

    /// How many levels a type in this case should have.
    pub fn type_depth(&mut self) -> usize {
        let size = self.choices.size() as u32;
        self.choices.weighted(&[3, 8, size.min(20) / 3, size.min(60) / 30])
    }

    /// A real type, and two ever looser views of it.
    pub fn goal(&mut self, kind: Kind, depth: usize) -> Goal<'a> {
        let real = self.ty(kind, depth);
        let left = if self.choices.chance(1, 2) { self.loosen(real) } else { real };
        Goal { real, types: [left, self.loosen(left)] }
    }

    /// A type above `ty`.
    pub fn loosen(&mut self, ty: Ty<'a>) -> Ty<'a> {
        if !self.is_gradual() || ty.is_dynamic() {
            return ty;
        }
        let is_least = matches!(ty, Zero | Top);
        let rate =
            if ty.parts().next().is_none() { self.mix.looseness + 4 } else { self.mix.looseness };
        if self.choices.chance(rate, 16) {
            let other = (is_least && self.choices.chance(1, 2)).then(|| self.ty(ty.kind(), 1));
            let mut candidates = other.into_iter().chain([ty.kind().dynamic()]);
            if let Some(upper) = candidates.find(|upper| self.is_below(ty, upper)) {
                return upper;
            }
        }
        ty.map(self.cx.session, |part| self.loosen(part))
    }

    /// A type above `ty` that is seldom `ty` itself, and often dynamic.
    pub fn much_looser(&mut self, ty: Ty<'a>) -> Ty<'a> {
        let dynamic = ty.kind().dynamic();
        // Only a cast all the way up runs the code of an encoding.
        let times = if self.is_encoded(ty) { 3 } else { 1 };
        if self.choices.chance(times, 4) && self.is_below(ty, dynamic) {
            return dynamic;
        }
        let mut attempts = std::iter::repeat_with(|| self.loosen(ty)).take(3);
        attempts.find(|looser| *looser != ty).unwrap_or(ty)
    }

    /// `lower <= upper`, without counting the rules.
    pub fn is_below(&self, lower: Ty<'a>, upper: Ty<'a>) -> bool {
        std::ptr::eq(lower, upper) || self.cx.uncounted(|| self.cx.is_below(lower, upper))
    }

    /// A type from `lower` up to `upper`.
    pub fn between(&mut self, lower: Ty<'a>, upper: Ty<'a>) -> Ty<'a> {
        if lower == upper || self.choices.chance(1, 3) { upper } else { self.headed(lower, upper) }
    }

    /// A type from `lower` up to `upper`, with the constructor of `lower`.
    fn headed(&mut self, lower: Ty<'a>, upper: Ty<'a>) -> Ty<'a> {
        let ground = self.cx.rules.interpretation.ground_of(lower).filter(|_| upper.is_dynamic());
        let upper: Ty<'a> = ground.unwrap_or(upper);
        if !lower.has_constructor_of(upper) {
            return lower;
        }
        let mut upper_parts = upper.parts();
        lower.map(self.cx.session, |part| self.between(part, upper_parts.next().unwrap_or(part)))
    }

    /// `goal` with a constructor in place of a dynamic type at the root of either side.
    pub fn opened(&mut self, goal: Goal<'a>, suits: fn(Ty<'_>) -> bool) -> Goal<'a> {
        let [left, right] = goal.types;
        if !left.is_dynamic() {
            let right = if goal.is_open() { right } else { self.headed(left, right) };
            return Goal { types: [left, right], ..goal };
        }
        let mut real = if goal.real.is_dynamic() { self.guess(left.kind()) } else { goal.real };
        if let Some(encoding) = self.encoding(real, self.mix.encodings) {
            real = encoding;
        } else if self.fails() {
            real = self.near(real);
        }
        if real.is_dynamic() || !suits(real) || !self.is_below(real, left) {
            // The first value tag and the last computation tag lead to no other `??`.
            let tags = self.cx.rules.interpretation.tags(left.kind());
            let place = self.choices.below(tags.len());
            real = tags[if left.kind() == Kind::Value { place } else { tags.len() - 1 - place }];
        }
        self.seen.push(real);
        let left = self.headed(real, left);
        Goal { real, types: [left, self.headed(left, right)] }
    }

    /// What a dynamic value of unknown shape may be.
    pub fn guess(&mut self, kind: Kind) -> Ty<'a> {
        let of_kind = || self.seen.iter().copied().filter(|ty| ty.kind() == kind);
        let count = of_kind().count();
        let place = (count > 0 && self.choices.chance(3, 4)).then(|| self.choices.below(count));
        let seen =
            place.and_then(|place| self.seen.iter().filter(|ty| ty.kind() == kind).nth(place));
        seen.copied().unwrap_or_else(|| self.ty(kind, 1))
    }

    /// A type that differs from `ty` at one place.
    pub fn near(&mut self, ty: Ty<'a>) -> Ty<'a> {
        if let Some(encoding) = self.encoding(ty, 4) {
            return encoding;
        }
        let count = ty.parts().count();
        if count == 0 || self.choices.chance(if ty == TWO { 3 } else { 1 }, 4) {
            return self.unlike(ty);
        }
        let (chosen, mut places) = (self.choices.below(count), 0..);
        ty.map(
            self.cx.session,
            |part| if places.next() == Some(chosen) { self.near(part) } else { part },
        )
    }

    /// A small type of the same kind, with another constructor.
    pub fn unlike(&mut self, ty: Ty<'a>) -> Ty<'a> {
        let (one, two): (Ty<'a>, Ty<'a>) = match ty.kind() {
            Kind::Value => (&One, TWO),
            Kind::Computation => (self.cx.f(TWO), self.cx.fun(&One, self.cx.f(TWO))),
        };
        let other = match self.choices.weighted(&[5, 6, 1]) {
            0 => one,
            1 => self.ty(ty.kind(), 1),
            _ if ty.kind() == Kind::Value => &Zero,
            _ => &Top,
        };
        [other, one].into_iter().find(|other| !other.has_constructor_of(ty)).unwrap_or(two)
    }

    /// `real`, changed at one of the places where `view` is dynamic.
    fn near_within(&mut self, real: Ty<'a>, view: Ty<'a>) -> Ty<'a> {
        if view.is_dynamic() {
            return self.near(real);
        }
        let mut weights = [0; 2];
        for (weight, part) in weights.iter_mut().zip(view.parts()) {
            *weight = part.any(&Type::is_dynamic).into();
        }
        if weights == [0; 2] || !real.has_constructor_of(view) {
            return real;
        }
        let (chosen, mut parts) = (self.choices.weighted(&weights), view.parts().enumerate());
        real.map(self.cx.session, |part| match parts.next() {
            Some((place, view)) if place == chosen => self.near_within(part, view),
            _ => part,
        })
    }

    /// Whether the ground type of `ty` has no tag of its own.
    pub fn is_encoded(&self, ty: Ty<'_>) -> bool {
        let interpretation = self.cx.rules.interpretation;
        interpretation.ground_of(ty).is_some() && interpretation.place_of(ty).is_none()
    }

    /// `rate` times in 16, if `ty` is encoded: a type like the one that stands for it.
    fn encoding(&mut self, ty: Ty<'a>, rate: u32) -> Option<Ty<'a>> {
        if !self.is_encoded(ty) || !self.choices.chance(rate, 16) {
            return None;
        }
        let is_wrong = self.choices.chance(self.mix.wrong_keys, 16);
        let key = if is_wrong { self.unlike(&One) } else { &Bool };
        let is_second = self.choices.chance(1, 2);
        Some(self.encoded(ty, key, is_second))
    }

    /// The type that stands for one side of the encoded type `ty`, with `key` to tell the side.
    pub fn encoded(&self, ty: Ty<'a>, key: Ty<'a>, is_second: bool) -> Ty<'a> {
        match *ty {
            Sum(a1, a2) => self.cx.product(key, if is_second { a2 } else { a1 }),
            With(b1, b2) => self.cx.fun(key, if is_second { b2 } else { b1 }),
            _ => &Bool,
        }
    }

    /// A type below the left of `goal`, which its value mostly has.
    pub fn narrower(&mut self, goal: Goal<'a>) -> Goal<'a> {
        let mut real = self.filled_in(goal.real);
        if self.fails() {
            real = self.near_within(real, goal.left());
        }
        if !self.is_below(real, goal.left()) {
            real = goal.real;
        }
        let ty = if self.choices.chance(1, 3) { self.between(real, goal.left()) } else { real };
        Goal { real, types: [ty; 2] }
    }

    /// `ty` with a guess for each dynamic part.
    fn filled_in(&mut self, ty: Ty<'a>) -> Ty<'a> {
        if ty.is_dynamic() {
            return self.guess(ty.kind());
        }
        ty.map(self.cx.session, |part| self.filled_in(part))
    }
}

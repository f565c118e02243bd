//! Types, and the subtype order on them.

use gainsay_calculi::coherence::{Base, Build, NAT, Ty, Type};

use super::{Generator, Goals, both, when};

/// Whether `t` is `Top`, or in a target `Unit`.
pub(super) fn is_top(t: Ty<'_>) -> bool {
    matches!(t, Type::Top | Type::Unit)
}

/// Whether the paper's rules prove `t <= u`.
pub(super) fn is_subtype(t: Ty<'_>, u: Ty<'_>) -> bool {
    match (*t, *u) {
        _ if std::ptr::eq(t, u) || is_top(u) => true,
        (Type::Base(b), Type::Base(c)) => b <= c,
        (Type::Arrow(a1, t1), Type::Arrow(a2, t2)) => is_subtype(a2, a1) && is_subtype(t1, t2),
        _ => match (t.computation(), u.computation()) {
            (Some((a1, t1, u1)), Some((a2, t2, u2))) => {
                is_subtype(a1, a2) && is_subtype(t2, t1) && is_subtype(u1, u2)
            }
            (None, Some((a, answer, rest))) => is_subtype(t, a) && is_subtype(answer, rest),
            (_, None) => false,
        },
    }
}

/// The `A` of `A[T]U`, or a pure type itself.
pub(super) fn value_type(t: Ty<'_>) -> Ty<'_> {
    t.computation().map_or(t, |(a, _, _)| a)
}

/// `new`, or else `old`. Types that are varied again and again would grow without bound.
pub(super) fn unless_much_larger<'a>(new: Ty<'a>, old: Ty<'a>) -> Ty<'a> {
    if new.size() <= old.size().max(10) + 3 { new } else { old }
}

/// Whether a pure term can have the type `t`.
pub(super) fn admits_pure(t: Ty<'_>) -> bool {
    t.computation().is_none_or(|(_, answer, rest)| is_subtype(answer, rest))
}

/// Whether one constant or lambda can have both types.
pub(super) fn share_value(goals: Goals<'_>) -> bool {
    goals.into_iter().all(admits_pure)
        && match goals.map(value_type) {
            [Type::Base(_), Type::Base(_)] => true,
            [Type::Arrow(_, t), Type::Arrow(_, u)] => share_term([t, u]),
            [a, b] => is_top(a) || is_top(b),
        }
}

/// Whether one `shift0` can have both types.
pub(super) fn share_shift(goals: Goals<'_>) -> bool {
    matches!(goals.map(Type::computation), [Some((_, _, t)), Some((_, _, u))] if share_term([t, u]))
}

/// Whether one closed term without a loop can have both types. This holds of every pair of goals
/// that the generator descends to, so it never has to back out.
pub(super) fn share_term(goals: Goals<'_>) -> bool {
    std::ptr::eq(goals[0], goals[1]) || share_value(goals) || share_shift(goals)
}

impl<'a> Generator<'a, '_> {
    pub(super) fn computation(&self, a: Ty<'a>, t: Ty<'a>, u: Ty<'a>) -> Ty<'a> {
        self.cx.alloc(self.language.computation(a, t, u))
    }

    /// An `A`, nested at most `depth` deep.
    pub(super) fn pure_type(&mut self, depth: u32) -> Ty<'a> {
        self.part("type", |g| {
            let others = when(!g.language.has_effects(), 1);
            let arrow = when(depth > 0, if g.mix.plain { 2 } else { 5 });
            match g.choices.weighted(&[5, 2 * others, others, 2 * others, arrow]) {
                0 => NAT,
                1 => Base::Bool.ty(),
                2 => Base::Ord.ty(),
                3 => g.language.top(),
                _ => g.function_type(depth),
            }
        })
    }

    /// An `A -> T`, nested at most `depth` deep, which is at least 1.
    pub(super) fn function_type(&mut self, depth: u32) -> Ty<'a> {
        let parameter = self.pure_type(depth - 1);
        self.cx.arrow(parameter, self.any_type(depth - 1))
    }

    /// A `T`. Even at depth 0 it may be a computation, over `Nat`.
    pub(super) fn any_type(&mut self, depth: u32) -> Ty<'a> {
        if !(self.language.has_effects() && self.choices.chance(1, 2)) {
            return self.pure_type(depth);
        }
        if self.mix.plain || depth == 0 {
            let once = self.computation(NAT, NAT, NAT);
            let (t, u) = self.choices.choose([
                (9, (NAT, NAT)),
                (6, (NAT, once)),
                (1, (once, once)),
                (1, (once, NAT)),
            ]);
            return self.computation(NAT, t, u);
        }
        let (a, t) = (self.pure_type(depth - 1), self.any_type(depth - 1));
        let u = if self.choices.chance(1, 2) { self.any_type(depth - 1) } else { t };
        self.computation(a, t, u)
    }

    /// An arrow type over `Nat`, or `Nat` itself.
    pub(super) fn effect_free_type(&mut self, depth: u32) -> Ty<'a> {
        if depth == 0 || !self.choices.chance(1, 2) {
            return NAT;
        }
        let parameter = self.effect_free_type(depth - 1);
        self.cx.arrow(parameter, self.effect_free_type(depth - 1))
    }

    /// A subtype of `t`. It is pure if `t` is.
    pub(super) fn subtype(&mut self, t: Ty<'a>) -> Ty<'a> {
        match (*t, t.computation()) {
            (_, Some((a, _, _))) if admits_pure(t) && self.choices.chance(1, 2) => self.subtype(a),
            (_, Some((a, answer, rest))) => {
                let (a, answer) = (self.subtype(a), self.supertype(answer));
                let rest = self.subtype(rest);
                self.computation(a, answer, rest)
            }
            (Type::Arrow(a, result), _) => {
                let parameter = self.pure_supertype(a);
                self.cx.arrow(parameter, self.subtype(result))
            }
            (Type::Base(_), _) if self.language.has_effects() => t,
            (Type::Base(b), _) => Base::ALL[b as usize - self.choices.below(b as usize + 1)].ty(),
            _ => self.pure_type(1),
        }
    }

    /// A supertype of `t`.
    pub(super) fn supertype(&mut self, t: Ty<'a>) -> Ty<'a> {
        if let Some((a, answer, rest)) = t.computation() {
            let (a, answer) = (self.pure_supertype(a), self.subtype(answer));
            let rest = self.supertype(rest);
            return self.computation(a, answer, rest);
        }
        let a = self.pure_supertype(t);
        if !(self.language.has_effects() && self.choices.chance(1, 3)) {
            return a;
        }
        let answer = self.answer_type();
        let rest = self.supertype(answer);
        self.computation(a, answer, rest)
    }

    /// A pure supertype of the pure type `a`.
    pub(super) fn pure_supertype(&mut self, a: Ty<'a>) -> Ty<'a> {
        match *a {
            _ if !self.language.has_effects() && self.choices.chance(1, 5) => self.language.top(),
            Type::Base(b) if b != Base::Nat => self.choices.pick(&Base::ALL[b as usize..]).ty(),
            Type::Arrow(parameter, result) => {
                let parameter = self.subtype(parameter);
                self.cx.arrow(parameter, self.supertype(result))
            }
            _ => a,
        }
    }

    /// A type for a continuation to answer with: mostly `Nat`.
    pub(super) fn answer_type(&mut self) -> Ty<'a> {
        if self.choices.chance(1, 4) { self.any_type(u32::from(!self.mix.plain)) } else { NAT }
    }

    /// A type from `t` up to its supertype `u`.
    pub(super) fn between(&mut self, t: Ty<'a>, u: Ty<'a>) -> Ty<'a> {
        match (*t, *u, t.computation(), u.computation()) {
            (_, _, Some((a1, t1, u1)), Some((a2, t2, u2))) => {
                let parts = (self.between(a1, a2), self.between(t2, t1), self.between(u1, u2));
                self.computation(parts.0, parts.1, parts.2)
            }
            (_, _, None, Some((b, answer, rest))) => {
                let a = self.between(t, b);
                if !self.choices.chance(2, 3) {
                    return a;
                }
                let answer = self.between(answer, rest);
                let rest = self.between(answer, rest);
                self.computation(a, answer, rest)
            }
            (Type::Base(b), Type::Base(c), ..) if b < c => {
                self.choices.pick(&Base::ALL[b as usize..=c as usize]).ty()
            }
            (Type::Arrow(a1, t1), Type::Arrow(a2, t2), ..) => {
                let parameter = self.between(a2, a1);
                self.cx.arrow(parameter, self.between(t1, t2))
            }
            _ if is_top(u) => self.pure_supertype(t),
            _ => t,
        }
    }

    /// Two pure types for one term: equal, or above or below one type, or now and then unrelated.
    pub(super) fn related_types(&mut self, depth: u32) -> Goals<'a> {
        let a = self.pure_type(depth);
        let types = both(|_| match self.choices.weighted(&[6, 4, 3, 1]) {
            0 => a,
            1 => unless_much_larger(self.pure_supertype(a), a),
            2 => unless_much_larger(self.subtype(a), a),
            _ => self.pure_type(depth),
        });
        if share_term(types) { types } else { [a, a] }
    }
}

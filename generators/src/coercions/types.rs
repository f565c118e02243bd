//! Real types, and the looser views that terms show of them.

use gainsay_calculi::coercions::{Ty, Type};

use super::generator::Generator;
use super::goal::Goal;

impl<'a> Generator<'a, '_> {
    pub fn arrow(&self, from: Ty<'a>, to: Ty<'a>) -> Ty<'a> {
        self.cx.alloc(Type::Fun(self.calculus, from, to))
    }

    pub fn function_goal(&self, from: Goal<'a>, to: Goal<'a>) -> Goal<'a> {
        Goal { view: self.arrow(from.view, to.view), real: self.arrow(from.real, to.real) }
    }

    /// A type without `*`, with arrows at most `depth` deep.
    pub fn real_type(&mut self, depth: u32) -> Ty<'a> {
        let arrows = self.mix.function_rate * depth.min(2);
        match self.choices.weighted(&[40, 16, arrows]) {
            0 => &Type::Int,
            1 => &Type::Bool,
            _ => {
                let parts = (self.real_type(depth - 1), self.real_type(depth - 1));
                self.arrow(parts.0, parts.1)
            }
        }
    }

    /// `ty` with some parts replaced by `*`.
    pub fn loosen(&mut self, ty: Ty<'a>) -> Ty<'a> {
        match *ty {
            _ if self.choices.chance(self.mix.dynamic_rate, 64) => &Type::Dyn,
            Type::Fun(_, a, b) => {
                let parts = (self.loosen(a), self.loosen(b));
                self.arrow(parts.0, parts.1)
            }
            _ => ty,
        }
    }

    pub fn view_of(&mut self, real: Ty<'a>) -> Goal<'a> {
        Goal { view: self.loosen(real), real }
    }

    /// A goal whose type suits a term of about `size` nodes.
    pub fn goal(&mut self, size: usize) -> Goal<'a> {
        let real = self.real_type(if size > 40 { 3 } else { 1 + u32::from(size > 8) });
        self.view_of(real)
    }

    /// What a coercion to `goal` starts from: another view of its real type, or now and then a
    /// view of some other type, so that it fails.
    pub fn neighbour(&mut self, goal: Goal<'a>) -> Goal<'a> {
        if !self.choices.chance(self.mix.failure_rate, 64) {
            return self.view_of(goal.real);
        }
        let real = self.miss(goal.real);
        self.view_of(real)
    }

    /// `goal`, or once in a case that allows it, another: a typing rule that accepts too much shows
    /// in no other way.
    #[inline]
    pub fn perhaps_wrong(&mut self, goal: Goal<'a>) -> Goal<'a> {
        let may_slip = self.mix.slip_rate > 0 && !matches!(goal.view, Type::Coercion(..));
        if !may_slip || !self.choices.chance(self.mix.slip_rate, 64) {
            return goal;
        }
        self.mix.slip_rate = 0;
        self.choices.gamble();
        let keeps_real = !matches!(goal.real, Type::Answer(_)) && self.choices.chance(1, 2);
        let real = if keeps_real { goal.real } else { self.miss(goal.real) };
        self.view_of(real)
    }

    /// `ty` with one part changed.
    fn miss(&mut self, ty: Ty<'a>) -> Ty<'a> {
        let Type::Fun(_, a, b) = *ty else { return self.real_type(1) };
        let (a, b) = match self.choices.below(3) {
            0 => return self.real_type(0),
            1 => (self.miss(a), b),
            _ => (a, self.miss(b)),
        };
        self.arrow(a, b)
    }
}

//! The predicates of refinements, and values that pass them.

use gainsay_calculi::contracts::{Constant, Op, Term::*, Tm, Ty, UnaryOp};
use gainsay_kit::Name;

use super::estimate::{Locals, limits};
use super::generator::{EXTREMES, Generator};

pub const COMPARISONS: [Op; 6] =
    [Op::Greater, Op::Less, Op::AtLeast, Op::AtMost, Op::Unequal, Op::Equal];

impl<'a> Generator<'a, '_> {
    /// A predicate on `n:t`, where `t` has no layers. It is likely to be true of `member`.
    pub fn predicate(
        &mut self,
        g: Locals<'a>,
        n: Name,
        t: Ty<'a>,
        member: Option<Constant>,
        size: usize,
    ) -> Tm<'a> {
        let cx = self.cx;
        // What will be checked is not known, so most values had better pass.
        let lenient = member.is_none() && self.chance(self.mix.leniency);
        let inside = g.with(cx, n, t, member.or(self.usual(t)));
        let p = self.part("predicate", size.min(16), |b, size| {
            b.condition(g, inside, (n, t), lenient, size)
        });
        self.mostly_true(inside, p)
    }

    fn condition(
        &mut self,
        g: Locals<'a>,
        inside: Locals<'a>,
        subject: (Name, Ty<'a>),
        lenient: bool,
        size: usize,
    ) -> Tm<'a> {
        let (cx, (name, t)) = (self.cx, subject);
        let n = cx.var(name);
        let compound = u32::from(size >= 4);
        match self.weighted(&[1, 24, 4 * compound, 3 * compound]) {
            0 => cx.boolean(!self.chance(self.mix.failure)),
            1 if matches!(t, Bool) => match self.below(3) {
                0 if !lenient => n,
                1 if !lenient => cx.binary(n, Op::Iff, self.exact(g, &Bool, size / 2)),
                _ => {
                    let other = self.exact(g, &Bool, size / 2);
                    cx.binary(n, Op::Or, self.mostly_true(g, other))
                }
            },
            1 => {
                let number = self.observe(g, n, t, size / 3);
                match self.weighted(&[12, u32::from(!lenient), u32::from(!lenient), 1]) {
                    0 => self.comparison(inside, number, lenient, size / 2),
                    1 => cx.alloc(Unary(UnaryOp::Odd, number)),
                    2 => cx.alloc(Unary(UnaryOp::Prime, number)),
                    _ => {
                        let other = self.exact(inside, &Int, size / 3);
                        let op = self.pick(&[Op::Add, Op::Subtract, Op::Multiply]);
                        let combined = cx.binary(number, op, other);
                        self.comparison(inside, combined, lenient, size / 3)
                    }
                }
            }
            2 => {
                let first = self.condition(g, inside, subject, lenient, size / 2);
                let second = self.condition(g, inside, subject, lenient, size / 2);
                cx.binary(first, self.pick(&[Op::Or, Op::And]), second)
            }
            _ => {
                let general = self.exact(inside, &Bool, size);
                let general = self.mostly_true(inside, general);
                if general.mentions(name) {
                    return general;
                }
                cx.binary(self.condition(g, inside, subject, lenient, 0), Op::Or, general)
            }
        }
    }

    /// Compares `number` with a constant, a variable or a computed term.
    pub fn comparison(
        &mut self,
        g: Locals<'a>,
        number: Tm<'a>,
        lenient: bool,
        size: usize,
    ) -> Tm<'a> {
        let cx = self.cx;
        let mut limit = None;
        if self.chance(self.mix.dependency) {
            let other = self.variable(g, size, |x, _| !number.mentions(x));
            limit = other.map(|(e, t)| self.observe(g, e, t, size / 2));
        }
        let limit = match limit {
            Some(limit) => limit,
            None if size >= 3 && self.chance(20) => self.exact(g, &Int, size),
            None if lenient => {
                let (op, sign) = self.pick(&[(Op::Greater, -1), (Op::Less, 1)]);
                return cx.binary(number, op, cx.int(sign * (9 + self.below(40) as i64)));
            }
            None => cx.int(self.number()),
        };
        let (left, right) = if self.chance(15) { (limit, number) } else { (number, limit) };
        let first = if lenient && self.chance(60) { 4 } else { self.below(COMPARISONS.len()) };
        let candidates =
            (first..first + COMPARISONS.len()).map(|at| COMPARISONS[at % COMPARISONS.len()]);
        let operands = g.estimate(cx, left).ok().zip(g.estimate(cx, right).ok());
        let holds =
            |op: &Op| operands.is_none_or(|(a, b)| op.apply(a, b) == Some(Constant::Bool(true)));
        cx.binary(left, candidates.into_iter().find(holds).unwrap_or(Op::Unequal), right)
    }

    fn mostly_true(&mut self, g: Locals<'a>, p: Tm<'a>) -> Tm<'a> {
        let is_false = g.estimate(self.cx, p) == Ok(Constant::Bool(false));
        if is_false && !matches!(p, Const(_)) && !self.chance(self.mix.failure) {
            return self.cx.alloc(Unary(UnaryOp::Not, p));
        }
        p
    }

    /// A small term of the base type under `t`. Unless a failure is due, it should pass `t`.
    pub fn member(&mut self, g: Locals<'a>, t: Ty<'a>) -> Tm<'a> {
        let cx = self.cx;
        let reckless = t.is_refinement() && self.chance(self.mix.failure);
        let passes = |k| reckless || g.may_pass(cx, k, t);
        if matches!(t.unref(), Bool) {
            let b = self.chance(50);
            return cx.boolean(b == passes(Constant::Bool(b)));
        }
        if let Some(n) = self.telling_number().filter(|n| passes(Constant::Int(*n))) {
            return cx.int(n);
        }
        let limits = limits(t);
        if !limits.is_empty() && self.chance(70) {
            let (limit, first) = (self.pick(&limits), self.below(3));
            if let Ok(Constant::Int(n)) = g.estimate(cx, limit) {
                let mut offsets = (first..first + 3).map(|at| [0, 1, -1][at % 3]);
                match offsets.find(|offset| passes(Constant::Int(n.wrapping_add(*offset)))) {
                    None => {}
                    Some(0) => return limit,
                    Some(offset) if limit.is_value() => return cx.int(n.wrapping_add(offset)),
                    // In terms of the limit, it passes whatever the variables turn out to hold.
                    Some(offset) => return cx.binary(limit, Op::Add, cx.int(offset)),
                }
            }
        }
        let drawn = self.number();
        if passes(Constant::Int(drawn)) {
            return cx.int(drawn);
        }
        let near = |n: i64| [n, n.wrapping_add(1), n.wrapping_sub(1)];
        let others = g.landmarks(cx, t).into_iter().flat_map(near).chain(0..4).chain(EXTREMES);
        let mut others = std::iter::once(self.mix.usual).chain(others);
        cx.int(others.find(|n| passes(Constant::Int(*n))).unwrap_or(drawn))
    }
}

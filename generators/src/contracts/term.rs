//! Well-typed terms. There is no subsumption, so a term of the right shape is cast to its type.

use gainsay_calculi::contracts::{Op, Term::*, Tm, Ty, UNNAMED, UnaryOp};
use gainsay_kit::{Alpha, Name};

use super::estimate::Locals;
use super::generator::{Generator, Typed};
use super::predicates::COMPARISONS;
use super::shapes::{function, same_shape, shape_of};

/// A count-down stops at once above this, so that no argument makes it run long.
const LONGEST_COUNT: i64 = 4;

impl<'a> Generator<'a, '_> {
    /// A term of exactly the type `t`.
    pub fn exact(&mut self, g: Locals<'a>, t: Ty<'a>, size: usize) -> Tm<'a> {
        self.part("term", size, |b, size| b.draw_exact(g, t, size))
    }

    fn draw_exact(&mut self, g: Locals<'a>, t: Ty<'a>, size: usize) -> Tm<'a> {
        let cx = self.cx;
        if size <= 2 {
            if self.chance(75)
                && let Some((e, s)) = self.variable(g, size, |_, s| same_shape(s, t))
                && (!t.is_refinement() || self.is_likely_to_pass(g, e, t))
            {
                return self.convert(e, s, t);
            }
            return self.introduce(g, t, size);
        }
        let (large, mix) = (u32::from(size >= 8), self.mix);
        let direct = if matches!(t, Int | Bool) && size >= 12 { 6 } else { 12 };
        match self.weighted(&[direct, 14, large * mix.branches, large * mix.loops, mix.endless]) {
            0 => self.introduce(g, t, size),
            1 => {
                let (e, s) = self.like(g, shape_of(cx, t), size - 1);
                if self.is_likely_to_pass(g, e, t) {
                    return self.convert(e, s, t);
                }
                self.introduce(g, t, size / 2)
            }
            2 => {
                let test = self.premise(g, &Bool, size / 3);
                cx.alloc(If(test, self.exact(g, t, size / 3), self.premise(g, t, size / 3)))
            }
            3 => {
                let count_down = self.count_down(g, UNNAMED, t, size - 4);
                cx.app(count_down, cx.int(self.below(LONGEST_COUNT as usize) as i64))
            }
            _ => self.endless(t),
        }
    }

    /// A term where a rule wants the type `t`. In a near miss it has another.
    fn premise(&mut self, g: Locals<'a>, t: Ty<'a>, size: usize) -> Tm<'a> {
        let given = self.perhaps_wrong(g, t);
        self.exact(g, given, size)
    }

    fn is_likely_to_pass(&mut self, g: Locals<'a>, e: Tm<'a>, t: Ty<'a>) -> bool {
        !t.is_refinement()
            || g.estimate(self.cx, e).ok().is_none_or(|k| g.may_pass(self.cx, k, t))
            || self.chance(self.mix.failure)
    }

    /// A term of the type `t`, by the form that belongs to `t`.
    pub fn introduce(&mut self, g: Locals<'a>, t: Ty<'a>, size: usize) -> Tm<'a> {
        let cx = self.cx;
        match *t {
            Int if size >= 3 => self.computed_number(g, size),
            Bool if size >= 3 => self.computed_truth(g, size),
            Int | Bool => self.member(g, t),
            Refine(_, inner, _) => {
                let plain = match t.unref() {
                    Int | Bool if size < 6 || self.chance(60) => self.member(g, t),
                    unrefined => self.exact(g, unrefined, size / 2),
                };
                if self.chance(self.mix.waiting) {
                    let given = self.perhaps_wrong(g, inner);
                    let waited_for = self.convert(plain, t.unref(), given);
                    return cx.alloc(Waiting(t, waited_for, self.label()));
                }
                self.convert(plain, t.unref(), t)
            }
            Arrow(x, s, result) => {
                if !result.mentions(x) && same_shape(s, result) && self.chance(12) {
                    return self.cast(s, result);
                }
                if matches!(s, Int) && size >= 10 && self.chance(8 * self.mix.loops) {
                    return self.count_down(g, x, result, size - 4);
                }
                if self.chance(4 * self.mix.loops) {
                    let given = self.perhaps_wrong(g, t);
                    if let Arrow(x, s, result) = *given {
                        return cx.alloc(Fix(
                            self.fresh("f"),
                            t,
                            self.lambda(g, x, s, result, size),
                        ));
                    }
                }
                self.lambda(g, x, s, result, size)
            }
            Forall(a, body) => {
                let b = self.fresh("A");
                let inside = g.with_type_variable(cx, b);
                cx.alloc(TLam(b, self.exact(inside, cx.rename(body, a, b), size.saturating_sub(1))))
            }
            _ => match self.variable(g, usize::MAX, |_, s| same_shape(s, t)) {
                Some((e, s)) => self.convert(e, s, t),
                None => self.endless(t),
            },
        }
    }

    /// A lambda of the type `(x:s) -> t`.
    fn lambda(&mut self, g: Locals<'a>, x: Name, s: Ty<'a>, t: Ty<'a>, size: usize) -> Tm<'a> {
        let (cx, y) = (self.cx, self.fresh("y"));
        let inside = self.declare(g, y, s);
        cx.alloc(Lam(y, s, self.body(inside, (y, s), cx.rename(t, x, y), size)))
    }

    /// The body of a function. A wrapper around its argument shows only if it calls that.
    fn body(&mut self, g: Locals<'a>, (y, s): (Name, Ty<'a>), t: Ty<'a>, size: usize) -> Tm<'a> {
        let (cx, size) = (self.cx, size.saturating_sub(1));
        if !matches!(s.unref(), Arrow(..) | Forall(..)) || !self.chance(60) {
            return self.exact(g, t, size);
        }
        let answer = self.observe(g, cx.var(y), s, size / 2);
        if matches!(t.unref(), Int) && self.chance(60) {
            return self.convert(answer, &Int, t);
        }
        let r = self.fresh("r");
        let inside = self.define(g, r, &Int, answer);
        cx.let_in(r, &Int, answer, self.exact(inside, t, size / 2))
    }

    fn computed_number(&mut self, g: Locals<'a>, size: usize) -> Tm<'a> {
        match self.weighted(&[6, 5, self.mix.division]) {
            1 if let Some((e, t)) = self.variable(g, size, |_, _| true) => {
                self.observe(g, e, t, size - 1)
            }
            2 => {
                let op = self.pick(&[Op::Divide, Op::Remainder]);
                self.operation(g, op, size)
            }
            _ => {
                let op = self.pick(&[Op::Add, Op::Subtract, Op::Multiply]);
                self.operation(g, op, size)
            }
        }
    }

    fn computed_truth(&mut self, g: Locals<'a>, size: usize) -> Tm<'a> {
        let op = match self.weighted(&[5, 2, 2]) {
            0 => self.pick(&COMPARISONS),
            1 => self.pick(&[Op::And, Op::Or, Op::Iff]),
            _ => {
                let op = self.pick(&[UnaryOp::Not, UnaryOp::Odd, UnaryOp::Prime]);
                return self.cx.alloc(Unary(op, self.exact(g, op.operand_type(), size - 1)));
            }
        };
        self.operation(g, op, size)
    }

    /// The rules in force say what `op` takes.
    fn operation(&mut self, g: Locals<'a>, op: Op, size: usize) -> Tm<'a> {
        let [left, right] = self.cx.rules.typing.operand_types(op);
        let share = 1 + self.below(size - 2);
        // Operators are so common that they would take nearly every near miss.
        let operand =
            if self.mix.slips > 0 && self.chance(25) { Self::premise } else { Self::exact };
        self.cx.binary(operand(self, g, left, share), op, operand(self, g, right, size - 1 - share))
    }

    /// A recursive function of the type `(x:Int) -> t` that counts down to 0.
    fn count_down(&mut self, g: Locals<'a>, x: Name, t: Ty<'a>, size: usize) -> Tm<'a> {
        let cx = self.cx;
        let [f, i, r] = ["f", "i", "r"].map(|stem| self.fresh(stem));
        let (t, count) = (cx.rename(t, x, i), cx.var(i));
        let g = self.declare(g, i, &Int);
        let (low, high) = ((Op::Less, 1), (Op::Greater, LONGEST_COUNT));
        let [low, high] = [low, high].map(|(op, n)| cx.binary(count, op, cx.int(n)));
        let next = cx.binary(count, Op::Subtract, cx.int(1));
        let (call, answer) = (cx.app(cx.var(f), next), cx.subst(t, i, next));
        let (last, inside) = (self.exact(g, t, size / 3), self.define(g, r, answer, call));
        let again = cx.let_in(r, answer, call, self.exact(inside, t, size / 2));
        let body = cx.alloc(If(cx.binary(low, Op::Or, high), last, again));
        cx.alloc(Fix(f, cx.arrow(i, &Int, t), cx.alloc(Lam(i, &Int, body))))
    }

    /// A term of the type `t` that loops.
    pub fn endless(&mut self, t: Ty<'a>) -> Tm<'a> {
        let (cx, f, i) = (self.cx, self.fresh("f"), self.fresh("i"));
        let lambda = cx.alloc(Lam(i, &Int, cx.app(cx.var(f), cx.var(i))));
        cx.app(cx.alloc(Fix(f, function(cx, &Int, t), lambda)), cx.int(0))
    }

    /// A term, with its type, which is some decoration of the plain type `shape`.
    pub fn like(&mut self, g: Locals<'a>, shape: Ty<'a>, size: usize) -> Typed<'a> {
        self.part("typed term", size, |b, size| b.draw_like(g, shape, size))
    }

    fn draw_like(&mut self, g: Locals<'a>, shape: Ty<'a>, size: usize) -> Typed<'a> {
        let (cx, mix) = (self.cx, self.mix);
        if size <= 2 {
            let variable = self.variable(g, size, |_, s| same_shape(s, shape));
            return variable.unwrap_or_else(|| (self.introduce(g, shape, size), shape));
        }
        if let Some(other) = self.compatible_stranger(g, shape) {
            let e = self.exact(g, other, size / 2);
            return (cx.app(self.cast(other, shape), e), shape);
        }
        let (medium, large) = (u32::from(size >= 6), u32::from(size >= 10));
        let weights = [
            if size >= 20 { 2 } else { 5 },
            if size >= 20 { 6 } else { 14 },
            8,
            medium * 6,
            medium * 2 * mix.functions,
            large * 2 * mix.polymorphism,
        ];
        match self.weighted(&weights) {
            1 if let Some((e, t)) = self.variable(g, size, |_, t| leads_to(t, shape)) => {
                self.eliminate(g, (e, t), shape, size - 1)
            }
            0 => {
                let t = self.decorate(g, shape, size / 2);
                (self.introduce(g, t, size - size / 3), t)
            }
            1 | 2 => self.recast(g, shape, size),
            3 => {
                let (y, s) = (self.fresh("y"), self.shape(g, size / 2));
                let (bound, s) = self.like(g, s, size / 3);
                let inside = self.define(g, y, s, bound);
                let (body, t) = self.like(inside, shape, size - size / 3 - 1);
                (cx.let_in(y, s, bound, body), self.instance(t, y, bound))
            }
            4 => {
                let domain = self.shape(g, size / 3);
                let callee = self.like(g, function(cx, domain, shape), size - size / 4 - 1);
                self.apply(g, callee, size / 4)
            }
            _ => {
                let a = self.fresh("A");
                let result = if self.chance(50) { cx.var(a) } else { shape };
                let general = self.polymorphic(a, result);
                let callee = self.like(g, general, size - size / 3);
                let instance = self.instantiate(g, callee, shape, size / 3);
                self.eliminate(g, instance, shape, size / 3)
            }
        }
    }

    /// A term of the shape, cast to another decoration of it.
    fn recast(&mut self, g: Locals<'a>, shape: Ty<'a>, size: usize) -> Typed<'a> {
        let cx = self.cx;
        let (e, s) = self.like(g, shape, size - size / 2);
        let t = if s != shape && self.chance(self.mix.reflexive) {
            s
        } else {
            let layers = self.layer_count(size).max(usize::from(s == shape));
            self.decorate_with(g, shape, layers, g.estimate(cx, e).ok(), size / 2)
        };
        (cx.app(self.cast(s, t), e), t)
    }

    /// At times, a type of another shape that the rules in force call compatible with `shape`.
    fn compatible_stranger(&mut self, g: Locals<'a>, shape: Ty<'a>) -> Option<Ty<'a>> {
        let cx = self.cx;
        let plain: [Ty<'a>; 4] =
            [&Int, &Bool, &Arrow(UNNAMED, &Int, &Int), &Arrow(UNNAMED, &Bool, &Int)];
        let other = match self.weighted(&[6, 1, 1]) {
            0 => return None,
            1 => self.pick(&plain),
            _ => g.variables().nth(self.below(3))?.1,
        };
        let accepted = cx.rules.typing.compatible(cx, &mut Alpha::default(), other, shape);
        (accepted && !same_shape(other, shape)).then_some(other)
    }

    /// Applies and instantiates a term until it has the shape to which its type leads.
    fn eliminate(
        &mut self,
        g: Locals<'a>,
        mut typed: Typed<'a>,
        shape: Ty<'a>,
        mut size: usize,
    ) -> Typed<'a> {
        while !same_shape(typed.1, shape) {
            size /= 2;
            typed = match typed.1.unref() {
                Arrow(..) => self.apply(g, typed, size),
                Forall(..) => self.instantiate(g, typed, shape, size),
                _ => break,
            };
        }
        typed
    }

    /// Calls a function, under any layers, on a new argument.
    pub fn apply(&mut self, g: Locals<'a>, (e, t): Typed<'a>, size: usize) -> Typed<'a> {
        let Arrow(x, s, result) = *t.unref() else { return (e, t) };
        // The argument is copied into the type, and from there into casts.
        let argument = self.exact(g, s, if result.mentions(x) { size.min(4) } else { size });
        (self.cx.app(self.strip(e, t), argument), self.instance(result, x, argument))
    }

    /// Instantiates a term, under any layers, so that its type still leads to `shape` if it did.
    pub fn instantiate(
        &mut self,
        g: Locals<'a>,
        (e, t): Typed<'a>,
        shape: Ty<'a>,
        size: usize,
    ) -> Typed<'a> {
        let cx = self.cx;
        let Forall(a, body) = *t.unref() else { return (e, t) };
        let instance = match !leads_to(body, shape) && leads_to(body, cx.var(a)) {
            true => self.decorate(g, shape, size.max(1)),
            false => self.any_type(g, (size + 1).min(8)),
        };
        (cx.alloc(TApp(self.strip(e, t), instance)), self.instance(body, a, instance))
    }

    /// `e`, of type `s`, at the type `t`.
    pub fn convert(&mut self, e: Tm<'a>, s: Ty<'a>, t: Ty<'a>) -> Tm<'a> {
        if s == t || self.chance(self.mix.dropped_casts) {
            e
        } else {
            self.cx.app(self.cast(s, t), e)
        }
    }

    /// `e`, of type `t`, at `unref(t)`.
    pub fn strip(&mut self, e: Tm<'a>, t: Ty<'a>) -> Tm<'a> {
        if t.is_refinement() { self.convert(e, t, t.unref()) } else { e }
    }
}

/// Whether calls and instantiations can turn a term of the type `t` into one of the shape.
fn leads_to<'a>(t: Ty<'a>, shape: Ty<'a>) -> bool {
    fn ends_in(t: Ty<'_>, a: Name) -> bool {
        match *t.unref() {
            Var(b) => a == b,
            Arrow(_, _, result) | Forall(_, result) => ends_in(result, a),
            _ => false,
        }
    }
    same_shape(t, shape)
        || match *t.unref() {
            Arrow(_, _, result) => leads_to(result, shape),
            Forall(a, body) => leads_to(body, shape) || ends_in(body, a),
            _ => false,
        }
}

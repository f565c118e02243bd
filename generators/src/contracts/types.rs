//! Types: a plain System F shape, decorated with refinements.

use gainsay_calculi::contracts::{Constant, Op, Term::*, Ty};
use gainsay_kit::Name;
use smallvec::SmallVec;

use super::estimate::Locals;
use super::generator::Generator;
use super::shapes::function;

const MAX_LAYERS: usize = 3;

impl<'a> Generator<'a, '_> {
    /// A type that has terms in `g`.
    pub fn any_type(&mut self, g: Locals<'a>, size: usize) -> Ty<'a> {
        let shape = self.shape(g, size);
        self.decorate(g, shape, size)
    }

    /// A plain type. It uses only those type variables of which a value is at hand.
    pub fn shape(&mut self, g: Locals<'a>, size: usize) -> Ty<'a> {
        let inhabited = g.variables().map(|(_, t)| t.unref()).filter(|t| matches!(t, Var(_)));
        self.shape_over(&inhabited.collect::<SmallVec<[_; 4]>>(), size.min(24))
    }

    fn shape_over(&mut self, variables: &[Ty<'a>], size: usize) -> Ty<'a> {
        let cx = self.cx;
        let compound = u32::from(size >= 4);
        let variable = if variables.is_empty() { 0 } else { 8 };
        let (arrow, forall) = (compound * self.mix.functions, compound * self.mix.polymorphism);
        match self.weighted(&[8, 2, variable, 2 * arrow, forall]) {
            0 => &Int,
            1 => &Bool,
            2 => self.pick(variables),
            3 => {
                let domain = self.shape_over(variables, size / 3);
                function(cx, domain, self.shape_over(variables, size / 2))
            }
            _ => {
                let name = self.fresh("A");
                if self.chance(15) {
                    return cx.alloc(Forall(name, self.shape_over(variables, size / 2)));
                }
                let mut inside = SmallVec::<[_; 4]>::from_slice(variables);
                inside.push(cx.var(name));
                let result = self.shape_over(&inside, size / 3);
                self.polymorphic(name, result)
            }
        }
    }

    /// `forall A. A -> result`, perhaps with a second argument by which to look at an `A`.
    pub fn polymorphic(&mut self, name: Name, result: Ty<'a>) -> Ty<'a> {
        let (cx, a) = (self.cx, self.cx.var(name));
        let rest =
            if self.chance(50) { function(cx, function(cx, a, &Int), result) } else { result };
        cx.alloc(Forall(name, function(cx, a, rest)))
    }

    /// A type of the same shape as `shape`.
    pub fn decorate(&mut self, g: Locals<'a>, shape: Ty<'a>, size: usize) -> Ty<'a> {
        self.part("type", size, |b, size| {
            let layers = b.layer_count(size);
            b.decorate_with(g, shape, layers, None, size)
        })
    }

    /// How many layers to put on one part of a type.
    pub fn layer_count(&mut self, size: usize) -> usize {
        let mut layers = usize::from(size > 0 && self.chance(self.mix.refinement));
        while (1..MAX_LAYERS).contains(&layers)
            && size >= 4 * layers
            && self.chance(self.mix.stacking)
        {
            layers += 1;
        }
        layers
    }

    /// A decoration with about `layers` outer layers, which `member` is likely to pass.
    pub fn decorate_with(
        &mut self,
        g: Locals<'a>,
        shape: Ty<'a>,
        mut layers: usize,
        member: Option<Constant>,
        size: usize,
    ) -> Ty<'a> {
        let cx = self.cx;
        let mut ty = match *shape.unref() {
            Arrow(_, s, t) => {
                let (x, s) = (self.fresh("x"), self.decorate(g, s, size.div_ceil(2)));
                let inside = self.declare(g, x, s);
                cx.arrow(x, s, self.decorate(inside, t, size - size / 3))
            }
            Forall(a, t) => {
                let b = self.fresh("A");
                let body = self.decorate(g.with_type_variable(cx, b), cx.rename(t, a, b), size);
                cx.alloc(Forall(b, body))
            }
            _ => shape.unref(),
        };
        // A layer on a function copies its type, and its predicate calls the function.
        if matches!(ty, Arrow(..) | Forall(..)) && !self.chance(self.mix.refined_functions) {
            layers = 0;
        }
        if layers > 0 && matches!(ty, Int) && self.chance(3 * self.mix.division) {
            (ty, layers) = (self.relying_on_nonzero(g), layers.saturating_sub(2));
        }
        for _ in 0..layers {
            let refined = self.refine(g, ty, member, size / layers);
            if refined.is_larger_than(self.largest_type()) {
                break;
            }
            ty = refined;
        }
        ty
    }

    /// One more layer on `t`.
    pub fn refine(
        &mut self,
        g: Locals<'a>,
        t: Ty<'a>,
        member: Option<Constant>,
        size: usize,
    ) -> Ty<'a> {
        let n = self.fresh("n");
        let p = self.predicate(g, n, t.unref(), member, size);
        self.layer(n, t, p)
    }

    /// `{n:t | p}`, for a `p` that takes `n` to have no layers.
    pub fn layer(&mut self, n: Name, t: Ty<'a>, p: Ty<'a>) -> Ty<'a> {
        let cx = self.cx;
        let p = if t.is_refinement() {
            cx.subst(p, n, cx.cast(t, t.unref(), self.label(), cx.var(n)))
        } else {
            p
        };
        cx.alloc(Refine(n, t, p))
    }

    /// A type whose outer layer is stuck unless the inner one has been checked.
    fn relying_on_nonzero(&mut self, g: Locals<'a>) -> Ty<'a> {
        let (cx, n) = (self.cx, self.fresh("n"));
        let (dividend, op) = (cx.int(self.small()), self.pick(&[Op::Divide, Op::Remainder]));
        let inside = g.supposing(cx, n, Constant::Int(self.mix.usual));
        let p = self.comparison(inside, cx.binary(dividend, op, cx.var(n)), false, 2);
        cx.alloc(Refine(n, cx.rules.typing.operand_types(op)[1], p))
    }
}

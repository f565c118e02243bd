//! Evaluation contexts, redexes and observing contexts of `lambda-s`.

use gainsay_calculi::coercions::{Coercion, Constant, Op, Term::*, Tm, Ty, Type};

use super::generator::Generator;
use super::goal::Goal;

impl<'a> Generator<'a, '_> {
    /// An `F` of `frames` frames around `hole`, whose type is `held`.
    pub fn evaluation_context(&mut self, hole: Tm<'a>, held: Goal<'a>, frames: usize) -> Tm<'a> {
        let size = self.choices.size() / (2 * frames + 2);
        let (mut term, mut held) = (hole, held);
        for _ in 0..frames {
            (term, held) = self.frame(term, held, size);
            if self.choices.chance(1, 2) {
                let view = self.neighbour(held);
                term = self.cx.alloc(Crc(term, self.coercion(held.view, view.view, held.real)));
                held = view;
            }
        }
        term
    }

    fn frame(&mut self, hole: Tm<'a>, held: Goal<'a>, size: usize) -> (Tm<'a>, Goal<'a>) {
        let as_argument = *held.view == Type::Dyn || self.choices.chance(1, 3);
        let (frame, goal) = match held.parts() {
            _ if as_argument => {
                let result = self.argument_goal(held, size);
                (App(self.value(self.function_goal(held, result), size), hole), result)
            }
            Some((argument, result)) => (App(hole, self.term(argument, size)), result),
            None if *held.view == Type::Bool && self.choices.chance(1, 2) => {
                let goal = self.goal(size);
                (*self.branching(hole, goal, size), goal)
            }
            None => {
                let op = match held.view {
                    Type::Int => self.choices.pick(&[Op::Add, Op::Multiply, Op::AtMost]),
                    _ => self.choices.pick(&[Op::And, Op::Or]),
                };
                let frame = match self.choices.chance(1, 2) {
                    false => Binary(op, hole, self.term(held, size)),
                    true => Binary(op, self.constant(held), hole),
                };
                (frame, Goal::exactly(op.result_type()))
            }
        };
        (self.cx.alloc(frame), goal)
    }

    /// The left side of an `e` rule, and its type.
    pub fn redex(&mut self, size: usize) -> (Tm<'a>, Goal<'a>) {
        let mut goal = self.goal(size);
        let redex = match self.choices.weighted(&[1, 10, 2, 1]) {
            0 => {
                goal = Goal::exactly(self.real_type(0));
                let op = self.operator(goal);
                let operand = Goal::exactly(op.operand_type());
                Binary(op, self.constant(operand), self.constant(operand))
            }
            1 => {
                let argument = self.argument_goal(goal, size);
                let function = self.value(self.function_goal(argument, goal), size * 2 / 3);
                App(function, self.value(argument, size / 3))
            }
            2 => {
                let test = self.constant(Goal::BOOL);
                *self.branching(test, goal, size)
            }
            _ => *self.recursive(goal, size / 2),
        };
        (self.cx.alloc(redex), goal)
    }

    /// A term of type `int` that depends on all it can find out about `term : ty`: it guesses the
    /// tags of dynamic values, and calls functions once or twice.
    pub fn observer(&mut self, term: Tm<'a>, ty: Ty<'a>, size: usize) -> Tm<'a> {
        let (cx, start) = (self.cx, self.choices.start());
        let number = |n| cx.alloc(Const(Constant::Int(n)));
        let observer = match *ty {
            Type::Int => term,
            Type::Bool => cx.alloc(If(term, number(1), number(0))),
            Type::Fun(_, a, b) if size > 0 && !self.choices.chance(1, 16) => {
                let call = |this: &mut Self, function| {
                    let argument = Goal { view: a, real: this.guess(a) };
                    let argument = this.term(argument, size / 2);
                    this.observer(cx.alloc(App(function, argument)), b, size - 1)
                };
                if self.choices.chance(1, 4) {
                    let f = self.name();
                    let [first, second] = [(); 2].map(|()| call(self, cx.alloc(Var(f))));
                    let first = cx.alloc(Binary(Op::Multiply, first, number(31)));
                    let both = cx.alloc(Binary(Op::Add, first, second));
                    cx.alloc(App(cx.alloc(Lam(f, ty, both)), term))
                } else {
                    call(self, term)
                }
            }
            Type::Dyn if size > 0 => {
                let (tag, label) = (self.tag(), self.label());
                let projection =
                    cx.alloc(Coercion::Proj(tag, label, cx.alloc(Coercion::Id(tag.ty()))));
                self.observer(cx.alloc(Crc(term, projection)), tag.ty(), size - 1)
            }
            _ => cx.alloc(App(cx.alloc(Lam(self.name(), ty, number(0))), term)),
        };
        self.choices.end("observer", start);
        observer
    }

    /// A real type that `view` could stand for.
    fn guess(&mut self, view: Ty<'a>) -> Ty<'a> {
        match *view {
            Type::Dyn => self.real_type(2),
            Type::Fun(_, a, b) => {
                let parts = (self.guess(a), self.guess(b));
                self.arrow(parts.0, parts.1)
            }
            _ => view,
        }
    }
}

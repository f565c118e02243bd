//! Terms of `lambda-s1` that no translation makes: coercions are passed, bound and composed.

use gainsay_calculi::coercions::{Def, Term::*, Tm, Ty, Type};
use gainsay_kit::Name;

use super::generator::Generator;
use super::goal::Goal;

const CONTINUATIONS: [Name; 3] = [Name::short("k"), Name::short("j"), Name::short("h")];

#[derive(Clone, Copy)]
enum Form {
    Leaf,
    Coerced,
    Operation,
    Called,
    Bound,
    Conditional,
    Recursive,
    Blamed,
}

impl<'a> Generator<'a, '_> {
    /// A term of the type `goal.view`, which may be an answer type or that of a coercion.
    pub fn target(&mut self, goal: Goal<'a>, size: usize) -> Tm<'a> {
        let (cx, start, goal) = (self.cx, self.choices.start(), self.perhaps_wrong(goal));
        let fits = |least: usize, weight: u32| if size >= least { weight } else { 0 };
        let is_data = !matches!(goal.view, Type::Coercion(..));
        let is_base = matches!(goal.view, Type::Int | Type::Bool);
        let form = self.choices.choose([
            (if size < 4 { 60 } else { 1 + 20 * u32::from(goal.parts().is_some()) }, Form::Leaf),
            (fits(2, self.mix.coercions * u32::from(is_data)), Form::Coerced),
            (fits(3, 12 * u32::from(is_base)), Form::Operation),
            (fits(5, 20 * u32::from(is_data)), Form::Called),
            (fits(4, 8), Form::Bound),
            (fits(5, self.mix.conditionals), Form::Conditional),
            (fits(8, self.mix.recursion), Form::Recursive),
            (if size < 4 { self.mix.blame * 4 } else { 0 }, Form::Blamed),
        ]);
        let rest = size.saturating_sub(2);
        let (first, second) = self.choices.split(rest);
        let term = match form {
            Form::Leaf => self.target_leaf(goal, rest),
            Form::Coerced => self.target_coerced(goal, rest),
            Form::Operation => {
                let op = self.operator(goal);
                let operand = Goal::exactly(op.operand_type());
                cx.alloc(Binary(op, self.target(operand, first), self.target(operand, second)))
            }
            Form::Called => {
                let (result, k) = self.continuation(goal, 3);
                let argument = self.bound_goal(result, second);
                let (wanted, size) = (self.function_goal(argument, result), first + second / 2);
                // No coercion leads to a function that takes a coercion.
                let function = match argument.view {
                    Type::Coercion(..) => self.target_leaf(wanted, size),
                    _ => self.target(wanted, size),
                };
                cx.alloc(Call(function, self.target(argument, second / 2), k))
            }
            Form::Bound => {
                let (x, bound) = (self.name(), self.bound_goal(goal, first));
                let term = self.target(bound, first / 2);
                let body = self.with(x, bound, |this| this.target(goal, second + first / 2));
                cx.alloc(Let(x, term, body))
            }
            Form::Conditional => {
                let test = self.target(Goal::BOOL, rest / 3);
                cx.alloc(If(test, self.target(goal, first / 2), self.target(goal, second / 2)))
            }
            Form::Recursive => self.target_recursive(goal, first, second),
            Form::Blamed => cx.alloc(Blame(&Type::Any, self.label())),
        };
        self.choices.end("term", start);
        term
    }

    /// The type of a parameter or a bound variable, which is often that of a coercion.
    fn bound_goal(&mut self, near: Goal<'a>, size: usize) -> Goal<'a> {
        let data = match near.view {
            Type::Answer(_) | Type::Coercion(..) => self.goal(size),
            _ => self.argument_goal(near, size),
        };
        if !self.choices.chance(1, 4) {
            return data;
        }
        let (from, to) = (self.neighbour(data), data);
        let coercion = |a, b| self.cx.alloc(Type::Coercion(a, b));
        Goal { view: coercion(from.view, to.view), real: coercion(from.real, to.real) }
    }

    fn target_leaf(&mut self, goal: Goal<'a>, size: usize) -> Tm<'a> {
        let cx = self.cx;
        let same = self.visible(|binding| binding.goal.view == goal.view);
        if !same.is_empty() && !self.choices.chance(1, 8) {
            return cx.alloc(Var(self.take(&same).name));
        }
        match (*goal.view, goal.parts()) {
            (Type::Int | Type::Bool, _) => self.constant(goal),
            (Type::Coercion(a, b), _) => {
                let real = if let Type::Coercion(_, real) = goal.real { real } else { b };
                let quote = |this: &mut Self, a, b| cx.alloc(Quote(this.coercion(a, b, real)));
                if !self.choices.chance(1, 3) {
                    return quote(self, a, b);
                }
                let middle = self.loosen(real);
                cx.alloc(Compose(quote(self, a, middle), quote(self, middle, b)))
            }
            (Type::Fun(..), Some((argument, result))) => {
                let (x, k, body) = self.target_body(argument, result, size);
                cx.alloc(LamK(x, argument.view, k, result.view, body))
            }
            (Type::Answer(_), _) => self.target_coerced(goal, size),
            _ => {
                let inner = Goal::exactly(goal.real);
                let (u, s) =
                    (self.target(inner, size), self.coercion(goal.real, goal.view, goal.real));
                let delay = u.is_uncoerced() && s.is_delayed() && self.choices.chance(1, 2);
                cx.alloc(if delay { Delayed(u, s) } else { Coerce(u, cx.alloc(Quote(s))) })
            }
        }
    }

    /// The two parameters of a function, and its body.
    fn target_body(&mut self, from: Goal<'a>, to: Goal<'a>, size: usize) -> (Name, Name, Tm<'a>) {
        let (x, k) = (self.name(), CONTINUATIONS[self.scope.len() / 2 % CONTINUATIONS.len()]);
        let answer = self.cx.rules.typing.answer_type(self.cx);
        let to_answer = |ty| self.cx.alloc(Type::Coercion(ty, answer));
        let held = Goal { view: to_answer(to.view), real: to_answer(to.real) };
        let body = self.with(x, from, |this| {
            this.with(k, held, |this| this.target(Goal::exactly(answer), size))
        });
        (x, k, body)
    }

    fn target_coerced(&mut self, goal: Goal<'a>, size: usize) -> Tm<'a> {
        let (inner, k) = self.continuation(goal, size / 4);
        self.cx.alloc(Coerce(self.target(inner, size), k))
    }

    /// Some type, and a term that is a coercion from it to `goal.view`.
    fn continuation(&mut self, goal: Goal<'a>, size: usize) -> (Goal<'a>, Tm<'a>) {
        let source = |ty: Ty<'a>| if let Type::Coercion(from, _) = ty { *from } else { ty };
        let held =
            self.visible(|b| matches!(b.goal.view, Type::Coercion(_, to) if *to == goal.view));
        let is_answer = matches!(goal.view, Type::Answer(_));
        let (middle, last) = if !held.is_empty() && (is_answer || !self.choices.chance(1, 4)) {
            let k = self.take(&held);
            let middle = Goal { view: source(k.goal.view), real: source(k.goal.real) };
            (middle, Some(self.cx.alloc(Var(k.name))))
        } else {
            (goal, None)
        };
        if let Some(k) = last.filter(|_| !self.choices.chance(1, 2)) {
            return (middle, k);
        }
        let from = self.neighbour(middle);
        let between = |a, b| self.cx.alloc(Type::Coercion(a, b));
        let wanted =
            Goal { view: between(from.view, middle.view), real: between(from.real, middle.real) };
        let first = self.target(wanted, size);
        (from, last.map_or(first, |k| self.cx.alloc(Compose(first, k))))
    }

    /// A `letrec` whose function does not call itself. Translated terms bring the loops.
    fn target_recursive(&mut self, goal: Goal<'a>, first: usize, second: usize) -> Tm<'a> {
        let (name, from, to) = (self.name(), self.goal(first), self.goal(first));
        let place = self.scope.len();
        self.with(name, self.function_goal(from, to), |this| {
            this.scope[place].reserved = true;
            let (parameter, k, body) = this.target_body(from, to, first);
            this.scope[place].reserved = false;
            let (domain, codomain) = (from.view, to.view);
            let def = Def { name, parameter, domain, continuation: Some(k), codomain, body };
            this.cx.alloc(LetRec(this.cx.slice(&[def]), this.target(goal, second)))
        })
    }
}

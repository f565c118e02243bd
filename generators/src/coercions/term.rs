//! Terms of `lambda-s`.

use gainsay_calculi::coercions::{Constant, Def, Op, Term::*, Tm, Type};
use gainsay_kit::Name;
use smallvec::SmallVec;

use super::generator::Generator;
use super::goal::Goal;

#[derive(Clone, Copy)]
enum Form {
    Leaf,
    Coerced,
    Built,
    Bound,
    Applied,
    Consuming,
    Conditional,
    Recursive,
    Blamed,
}

impl<'a> Generator<'a, '_> {
    /// A term of the type `goal.view`, of about `size` nodes.
    pub fn term(&mut self, goal: Goal<'a>, size: usize) -> Tm<'a> {
        let (start, goal) = (self.choices.start(), self.perhaps_wrong(goal));
        let unused = self.visible(|binding| !binding.used);
        let fits = |least: usize, weight: u32| if size >= least { weight } else { 0 };
        let form = self.choices.choose([
            (if size < 4 { 60 } else { 1 }, Form::Leaf),
            (fits(2, self.mix.coercions), Form::Coerced),
            (fits(3, if goal.parts().is_some() { 24 } else { 8 }), Form::Built),
            (fits(4, 10), Form::Bound),
            (fits(5, 8), Form::Applied),
            (fits(3, if unused.is_empty() { 0 } else { 30 }), Form::Consuming),
            (fits(5, self.mix.conditionals), Form::Conditional),
            (fits(12, self.mix.recursion), Form::Recursive),
            (if size < 4 { self.mix.blame * 4 } else { self.mix.blame / 2 }, Form::Blamed),
        ]);
        let rest = size.saturating_sub(2);
        let term = match form {
            Form::Leaf => self.leaf(goal),
            Form::Coerced => self.coerced(goal, rest),
            Form::Built => self.built(goal, rest),
            Form::Bound => {
                let (first, second) = self.choices.split(rest);
                let bound = self.argument_goal(goal, first);
                let argument = self.term(bound, first);
                self.let_in(argument, bound, goal, second)
            }
            Form::Applied => {
                let (first, second) = self.choices.split(rest / 2);
                let argument = self.argument_goal(goal, second);
                let function = self.term(self.function_goal(argument, goal), first + rest / 2);
                self.cx.alloc(App(function, self.term(argument, second)))
            }
            Form::Consuming => self.consuming(&unused, goal, rest),
            Form::Conditional => {
                let test = self.term(Goal::BOOL, rest / 3);
                self.branching(test, goal, rest - rest / 3)
            }
            Form::Recursive => self.recursive(goal, size - 10),
            Form::Blamed => self.cx.alloc(Blame(goal.view, self.label())),
        };
        self.choices.end("term", start);
        term
    }

    /// `term`, of the type `from.view`, at the type `goal.view`.
    pub fn cast(&mut self, term: Tm<'a>, from: Goal<'a>, goal: Goal<'a>) -> Tm<'a> {
        if from.view == goal.view { term } else { self.coerce(term, from, goal) }
    }

    fn coerce(&mut self, term: Tm<'a>, from: Goal<'a>, goal: Goal<'a>) -> Tm<'a> {
        let s = self.coercion(from.view, goal.view, goal.real);
        let delay = term.is_uncoerced() && s.is_delayed() && self.choices.chance(1, 3);
        self.cx.alloc(if delay { Delayed(term, s) } else { Crc(term, s) })
    }

    fn coerced(&mut self, goal: Goal<'a>, size: usize) -> Tm<'a> {
        let inner = self.neighbour(goal);
        let term = self.term(inner, size);
        self.coerce(term, inner, goal)
    }

    fn leaf(&mut self, goal: Goal<'a>) -> Tm<'a> {
        let variables = self.visible(|binding| binding.goal.real == goal.real);
        if !variables.is_empty() && !self.choices.chance(1, 8) {
            let variable = self.take(&variables);
            return self.cast(self.cx.alloc(Var(variable.name)), variable.goal, goal);
        }
        let (term, from) = self.uncoerced(goal, 0);
        self.cast(term, from, goal)
    }

    /// A closed value, if the scope is empty.
    pub fn value(&mut self, goal: Goal<'a>, size: usize) -> Tm<'a> {
        let (u, from) = self.uncoerced(goal, size);
        let d = self.coercion(from.view, goal.view, goal.real);
        match d.is_delayed() {
            true => self.cx.alloc(Delayed(u, d)),
            false if from.view == goal.view => u,
            // The coercion was a failure, which no value carries.
            false => self.without_failures(|this| this.value(goal, size)),
        }
    }

    fn without_failures<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let rate = std::mem::take(&mut self.mix.failure_rate);
        let result = inside(self);
        self.mix.failure_rate = rate;
        result
    }

    /// A constant or a lambda of the real type of `goal`, and the view that it has.
    fn uncoerced(&mut self, goal: Goal<'a>, size: usize) -> (Tm<'a>, Goal<'a>) {
        if goal.parts().is_none() {
            return (self.constant(goal), Goal::exactly(goal.real));
        }
        let shown = if self.choices.chance(1, 2) { self.view_of(goal.real) } else { goal };
        let (argument, result) = shown.parts().unwrap_or((goal, goal));
        (self.lambda(argument, result, size), self.function_goal(argument, result))
    }

    pub fn constant(&mut self, goal: Goal<'a>) -> Tm<'a> {
        const INTEGERS: [i64; 16] = [0, 1, 2, 3, 1, 2, 3, 4, 5, 7, 1, 2, 3, 0, -1, -2];
        self.cx.alloc(Const(match goal.real {
            Type::Bool => Constant::Bool(self.choices.chance(1, 2)),
            _ => Constant::Int(self.choices.pick(&INTEGERS)),
        }))
    }

    pub fn lambda(&mut self, argument: Goal<'a>, result: Goal<'a>, size: usize) -> Tm<'a> {
        let x = self.name();
        let body = self.with(x, argument, |this| this.term(result, size));
        self.cx.alloc(Lam(x, argument.view, body))
    }

    /// An operator whose result has the real type of `goal`.
    pub fn operator(&mut self, goal: Goal<'a>) -> Op {
        match goal.real {
            Type::Int => self.choices.pick(&[Op::Add, Op::Subtract, Op::Multiply]),
            _ => self.choices.pick(&[Op::Equal, Op::AtMost, Op::And, Op::Or]),
        }
    }

    /// An operation or a lambda.
    fn built(&mut self, goal: Goal<'a>, size: usize) -> Tm<'a> {
        if goal.parts().is_some() {
            let (term, from) = self.uncoerced(goal, size);
            return self.cast(term, from, goal);
        }
        let (op, (first, second)) = (self.operator(goal), self.choices.split(size));
        let operand = Goal::exactly(op.operand_type());
        let term = Binary(op, self.term(operand, first), self.term(operand, second));
        self.cast(self.cx.alloc(term), Goal::exactly(goal.real), goal)
    }

    /// The type of an argument: often one that the function can return or call for its result.
    pub fn argument_goal(&mut self, result: Goal<'a>, size: usize) -> Goal<'a> {
        let real = match self.choices.weighted(&[24, 16, self.mix.function_rate]) {
            0 => result.real,
            1 => return self.goal(size),
            _ => {
                let from = self.real_type(0);
                self.arrow(from, result.real)
            }
        };
        self.view_of(real)
    }

    /// `(\x. ...) argument`.
    fn let_in(&mut self, argument: Tm<'a>, bound: Goal<'a>, goal: Goal<'a>, size: usize) -> Tm<'a> {
        self.cx.alloc(App(self.lambda(bound, goal, size), argument))
    }

    pub fn branching(&mut self, test: Tm<'a>, goal: Goal<'a>, size: usize) -> Tm<'a> {
        let (first, second) = self.choices.split(size);
        self.cx.alloc(If(test, self.term(goal, first), self.term(goal, second)))
    }

    /// A term whose result depends on one of the `unused` variables.
    fn consuming(&mut self, unused: &[usize], goal: Goal<'a>, size: usize) -> Tm<'a> {
        let binding = self.take(unused);
        let (variable, held) = (self.cx.alloc(Var(binding.name)), binding.goal);
        if let Some((argument, result)) = held.parts() {
            let function = self.cast(variable, held, self.function_goal(argument, result));
            let (first, second) = self.choices.split(size);
            let call = self.cx.alloc(App(function, self.term(argument, first)));
            return match result.real == goal.real && (second < 4 || self.choices.chance(1, 2)) {
                true => self.cast(call, result, goal),
                false => self.let_in(call, result, goal, second),
            };
        }
        let exact = Goal::exactly(held.real);
        let variable = self.cast(variable, held, exact);
        let (op, other_size) = match (held.real, goal.real) {
            (Type::Int, Type::Int) => (self.operator(goal), size),
            (Type::Int, Type::Bool) => (self.choices.pick(&[Op::Equal, Op::AtMost]), size),
            (Type::Int, _) => (Op::AtMost, 0),
            _ => return self.branching(variable, goal, size),
        };
        let term = self.cx.alloc(Binary(op, variable, self.term(exact, other_size)));
        match goal.parts() {
            Some(_) => self.branching(term, goal, size),
            None => self.cast(term, Goal::exactly(goal.real), goal),
        }
    }

    /// A `letrec` of one or two functions, which mostly count down.
    pub fn recursive(&mut self, goal: Goal<'a>, size: usize) -> Tm<'a> {
        let (outside, count) = (self.scope.len(), self.choices.between(1, 2));
        let mut names: SmallVec<[Name; 2]> = SmallVec::new();
        for _ in 0..count {
            let (argument, result) = (self.view_of(&Type::Int), self.view_of(goal.real));
            names.push(self.name_apart(&names));
            self.bind(names[names.len() - 1], self.function_goal(argument, result));
            self.scope[outside + names.len() - 1].reserved = true;
        }
        let share = size / (count + 1);
        let defs: SmallVec<[Def<'a>; 2]> = (0..count)
            .map(|i| self.definition(outside + i, outside + (i + 1) % count, &names, share))
            .collect();
        self.scope[outside..].iter_mut().for_each(|binding| binding.reserved = false);
        let body = match self.choices.chance(1, 3) {
            true => self.term(goal, share + 3),
            false => self.consuming(&[outside], goal, share),
        };
        self.scope.truncate(outside);
        self.cx.alloc(LetRec(self.cx.slice(&defs), body))
    }

    /// The definition of the function at the place `own` in scope, which calls the one at `next`.
    fn definition(&mut self, own: usize, next: usize, names: &[Name], size: usize) -> Def<'a> {
        let parts = |place: usize| self.scope[place].goal.parts().unwrap_or((Goal::INT, Goal::INT));
        let ((argument, result), (passed, returned)) = (parts(own), parts(next));
        let (name, callee) = (self.scope[own].name, self.cx.alloc(Var(self.scope[next].name)));
        let [plain, counting, endless] = [0, 1, 2];
        let kind = self.choices.choose([(8, plain), (48, counting), (1, endless)]);
        let parameter = if kind == plain { self.name() } else { self.name_apart(names) };
        let body = self.with(parameter, argument, |this| {
            let (cx, n) = (this.cx, this.cx.alloc(Var(parameter)));
            if kind == plain {
                return this.term(result, size);
            }
            if kind == endless {
                let call = cx.alloc(App(callee, this.cast(n, argument, passed)));
                return this.cast(call, returned, result);
            }
            let mut n_with = |op, k| {
                cx.alloc(Binary(
                    op,
                    this.cast(n, argument, Goal::INT),
                    cx.alloc(Const(Constant::Int(k))),
                ))
            };
            let (test, less) = (n_with(Op::AtMost, 0), n_with(Op::Subtract, 1));
            let call = cx.alloc(App(callee, this.cast(less, Goal::INT, passed)));
            let again = match this.choices.chance(1, 3) {
                true => this.let_in(call, returned, result, size / 2),
                false => this.cast(call, returned, result),
            };
            cx.alloc(If(test, this.term(result, size / 2), again))
        });
        let (domain, codomain) = (argument.view, result.view);
        Def { name, parameter, domain, continuation: None, codomain, body }
    }
}

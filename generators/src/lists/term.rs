//! Terms of a given type.

use gainsay_calculi::lists::{Primitive, Term, Tm, Ty, Type, TypeEnv};
use gainsay_kit::Tree;
use smallvec::SmallVec;

use super::generator::{Generator, NAMES};

/// How often to draw a head before giving up on a call of a constant or a variable.
const HEADS_TRIED: usize = 6;

#[derive(Clone, Copy)]
enum Form {
    Leaf,
    Value,
    Call,
    Redex,
    Application,
}

impl<'a> Generator<'a, '_> {
    /// A term of the type `goal`, of about `size` atoms and brackets.
    pub fn term(&mut self, env: TypeEnv<'a>, goal: Ty<'a>, size: usize) -> Tm<'a> {
        let start = self.choices.start();
        let fits = |least: usize, weight: u32| if size >= least { weight } else { 0 };
        let form = self.choices.choose([
            (if size < 5 { 24 } else { 1 }, Form::Leaf),
            (fits(5, if env.is_empty() { 1 } else { 4 }), Form::Value),
            (fits(3, 16), Form::Call),
            (fits(7, self.redexes), Form::Redex),
            (fits(7, 2), Form::Application),
        ]);
        let term = match form {
            Form::Leaf => None,
            Form::Value => Some(self.value(env, goal, size)),
            Form::Call => (0..HEADS_TRIED).find_map(|_| self.call(env, goal, size)),
            Form::Redex | Form::Application => self.application(env, goal, size, form),
        };
        let term = term.unwrap_or_else(|| self.leaf(env, goal));
        self.choices.end("term", start);
        term
    }

    fn operand(&mut self, env: TypeEnv<'a>, goal: Ty<'a>, size: usize) -> Tm<'a> {
        match self.choices.chance(if size > 24 { 7 } else { 8 - self.value_rate }, 8) {
            true => self.term(env, goal, size),
            false => self.variable(env, goal).unwrap_or_else(|| self.value(env, goal, size)),
        }
    }

    fn leaf(&mut self, env: TypeEnv<'a>, goal: Ty<'a>) -> Tm<'a> {
        self.variable(env, goal).unwrap_or_else(|| self.value(env, goal, 0))
    }

    /// Mostly a name that the rules give the type `goal`, bound or not, if there is one.
    fn variable(&mut self, env: TypeEnv<'a>, goal: Ty<'a>) -> Option<Tm<'a>> {
        let weights = NAMES.map(|x| u32::from(self.model.typing().t_var(env, x) == Some(goal)));
        let is_taken = weights.contains(&1) && !self.choices.chance(1, 8);
        is_taken.then(|| self.model.cx.alloc(Term::Var(NAMES[self.choices.weighted(&weights)])))
    }

    pub fn value(&mut self, env: TypeEnv<'a>, goal: Ty<'a>, size: usize) -> Tm<'a> {
        let built = match *goal {
            Type::Int => {
                return self.model.cx.alloc(Term::Int(self.choices.pick(&[0, 1, 2, 3, 5, -1])));
            }
            Type::List(a) if self.choices.chance(if size > 2 { 3 } else { 1 }, 4) => {
                self.spine(env, self.model.constant(Primitive::Cons(a)), goal, size, true)
            }
            Type::Fun(..) if self.choices.chance(1, 4) => {
                let head = self.primitive(goal);
                self.spine(env, head, goal, size, true)
            }
            _ => None,
        };
        built.unwrap_or_else(|| match *goal {
            Type::Fun(a, b) => self.lambda(env, a, b, size),
            Type::List(a) => self.model.constant(Primitive::Nil(a)),
            Type::Int => &Term::Int(0),
        })
    }

    fn lambda(&mut self, env: TypeEnv<'a>, a: Ty<'a>, b: Ty<'a>, size: usize) -> Tm<'a> {
        let (cx, x) = (self.model.cx, self.choices.pick(&NAMES[..self.names]));
        let inside = env.bind(cx.session, x, a);
        let mut body = self.term(inside, b, size.saturating_sub(5));
        // A small body that ignores its variable gets a second chance.
        if size < 16 && body.occurrences(x) == 0 && self.choices.chance(3, 4) {
            body = self.term(inside, b, 6);
        }
        cx.alloc(Term::Lam(x, a, body))
    }

    fn primitive(&mut self, goal: Ty<'a>) -> Tm<'a> {
        let [a, b] = match self.is_polymorphic() {
            true => [self.type_near(goal), self.type_near(goal)],
            false => [&Type::Int; 2],
        };
        self.model.constant(self.choices.choose([
            (2, Primitive::Plus),
            (2, Primitive::Hd(a)),
            (2, Primitive::Tl(a)),
            (1, Primitive::Cons(a)),
            (3 * u32::from(self.is_polymorphic()), Primitive::Map(a, b)),
        ]))
    }

    /// A constant or a variable, applied until it has the type `goal`.
    fn call(&mut self, env: TypeEnv<'a>, goal: Ty<'a>, size: usize) -> Option<Tm<'a>> {
        let weights = NAMES.map(|x| u32::from(matches!(env.get(x), Some(Type::Fun(..)))));
        let head = match weights.contains(&1) && self.choices.chance(1, 2) {
            true => self.model.cx.alloc(Term::Var(NAMES[self.choices.weighted(&weights)])),
            false => self.primitive(goal),
        };
        self.spine(env, head, goal, size, false)
    }

    fn spine(
        &mut self,
        env: TypeEnv<'a>,
        head: Tm<'a>,
        goal: Ty<'a>,
        size: usize,
        of_values: bool,
    ) -> Option<Tm<'a>> {
        let (mut ty, mut arguments) =
            (self.model.type_of(env, head).ok()?, SmallVec::<[Ty<'a>; 3]>::new());
        while ty != goal {
            let Type::Fun(a, b) = *ty else { return None };
            let results = [a, b].map(|argument| self.model.typing().t_app(ty, argument));
            let taken = self
                .choices
                .weighted(&[results[0].is_some(), results[1].is_some() && a != b].map(u32::from));
            arguments.push([a, b][taken]);
            ty = results[taken].filter(|_| arguments.len() <= 3)?;
        }
        let share = size.saturating_sub(2) / arguments.len().max(1);
        Some(arguments.into_iter().fold(head, |function, ty| {
            let argument = match of_values {
                true => self.variable(env, ty).unwrap_or_else(|| self.value(env, ty, share)),
                false => self.operand(env, ty, share),
            };
            self.model.app(function, argument)
        }))
    }

    /// `(M N)`, where the three types are made of `goal` and one other.
    fn application(
        &mut self,
        env: TypeEnv<'a>,
        goal: Ty<'a>,
        size: usize,
        form: Form,
    ) -> Option<Tm<'a>> {
        let (cx, other) = (self.model.cx, self.type_near(goal));
        let shapes =
            [(other, goal, other), (other, goal, goal), (goal, other, other), (goal, other, goal)];
        let gives_goal = |(a, b, argument)| {
            self.model.typing().t_app(cx.alloc(Type::Fun(a, b)), argument) == Some(goal)
        };
        let weights = shapes.map(|shape| u32::from(gives_goal(shape)));
        let (a, b, argument) =
            weights.contains(&1).then(|| shapes[self.choices.weighted(&weights)])?;
        let (first, second) = self.choices.split(size / 2);
        let function = match form {
            Form::Redex => self.lambda(env, a, b, first + size / 2),
            _ => self.term(env, cx.alloc(Type::Fun(a, b)), first + size / 2 - 1),
        };
        Some(self.model.app(function, self.operand(env, argument, second)))
    }
}

//! The inputs of the claims, and a generator for each.

use gainsay_calculi::coercions::{Calculus, Co, Cx, Gamma, Term, Tm, Ty, Type, TypeEnv};
use gainsay_kit::{Choices, Name};

use super::generator::Generator;
use super::goal::Goal;

/// The variable that `substitution` replaces.
pub const X: Name = Name::short("x");

/// The variable that marks the hole of an evaluation context.
pub const HOLE: Name = Name::short("hole");

/// A term, with whichever other inputs its claim has.
#[derive(Clone, Copy)]
pub struct Situated<'a> {
    pub term: Tm<'a>,
    pub env: TypeEnv<'a>,
    /// A coercion from the type of `term`.
    pub s: Option<Co<'a>>,
    /// The `context` or the `value`.
    pub other: Option<Tm<'a>>,
}

/// The annotations of the even/odd program, and its argument.
#[derive(Clone, Copy)]
pub struct EvenOdd<'a> {
    pub annotations: [Ty<'a>; 4],
    pub n: i64,
}

fn source<'a, 'c>(cx: Cx<'a>, choices: &'c mut Choices) -> (Generator<'a, 'c>, usize) {
    let size = choices.size();
    (Generator::new(cx, choices, Calculus::Source), size)
}

impl<'a> Generator<'a, '_> {
    /// Mostly data, since a function at the top is never called.
    fn program_goal(&mut self, size: usize) -> Goal<'a> {
        if self.choices.chance(1, 8) {
            return self.goal(size);
        }
        let real = self.real_type(0);
        self.view_of(real)
    }

    fn program(&mut self) -> Tm<'a> {
        let size = self.choices.size();
        let goal = self.program_goal(size);
        match self.calculus {
            Calculus::Source => self.term(goal, size),
            Calculus::Target => self.target(goal, size),
        }
    }

    /// A program in which one term is likely to have a wrong type.
    fn near_miss(&mut self) -> Tm<'a> {
        self.mix.slip_rate = 12;
        self.program()
    }

    fn situated(&mut self, term: Tm<'a>, goal: Option<Goal<'a>>) -> Situated<'a> {
        let bind = |env: TypeEnv<'a>, b: &super::generator::Binding<'a>| {
            env.bind(self.cx.session, b.name, b.goal.view)
        };
        let env = self.scope.iter().fold(TypeEnv::EMPTY, bind);
        Situated { term, env, s: goal.map(|goal| self.coercion_from(goal).0), other: None }
    }

    fn coercion_from(&mut self, goal: Goal<'a>) -> (Co<'a>, Goal<'a>) {
        let next = self.neighbour(goal);
        (self.coercion(goal.view, next.view, goal.real), next)
    }

    fn open(&mut self, size: usize) -> (Tm<'a>, Goal<'a>) {
        let goal = self.goal(size);
        for _ in 0..self.choices.below(4) {
            let taken: Vec<Name> = self.scope.iter().map(|binding| binding.name).collect();
            let (name, held) = (self.name_apart(&taken), self.argument_goal(goal, size));
            self.bind(name, held);
        }
        (self.term(goal, size), goal)
    }
}

/// `N` coercions, each from the type where the one before it ends.
pub fn chain<'a, const N: usize>(cx: Cx<'a>, choices: &mut Choices) -> Option<[Co<'a>; N]> {
    let (mut g, size) = source(cx, choices);
    g.mix.function_rate += 24;
    g.mix.failure_rate *= 2;
    let mut goal = g.goal(size);
    Some([(); N].map(|()| {
        // An identity tests little, so most are drawn again.
        let mut drawn = g.coercion_from(goal);
        for _ in 0..3 {
            if drawn.0.is_identity() && g.choices.chance(7, 8) {
                drawn = g.coercion_from(goal);
            }
        }
        goal = drawn.1;
        drawn.0
    }))
}

/// A coercion of the form `i`, or a `fail` from any type, which the typing rules may refuse.
pub fn intermediate<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<[Co<'a>; 1]> {
    let (mut g, size) = source(cx, choices);
    g.mix.function_rate += 48;
    let from = g.goal(size);
    let to = g.neighbour(from);
    if g.choices.chance(1, 4) {
        g.choices.gamble();
        let tag = g.tag();
        return Some([g.failure(tag, from.view, to.view)]);
    }
    let shown = if *from.view == Type::Dyn { from.real } else { from.view };
    Some([g.intermediate(shown, to.view, from.real)])
}

/// A closed term of `lambda-s`.
pub fn program<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    Some(Generator::new(cx, choices, Calculus::Source).program())
}

/// A closed term of `lambda-s`, or a near miss for the type checker to judge.
pub fn program_or_near_miss<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    match choices.chance(1, 4) {
        true => Some(Generator::new(cx, choices, Calculus::Source).near_miss()),
        false => program(cx, choices),
    }
}

/// A closed term of `lambda-s` that is more often than not a value or a coerced term.
pub fn value_or_coerced<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    let (mut g, size) = source(cx, choices);
    let goal = g.goal(size);
    Some(match g.choices.below(3) {
        0 => g.value(goal, size),
        1 => cx.alloc(Term::Crc(g.term(goal, size), g.coercion_from(goal).0)),
        _ => g.term(goal, size),
    })
}

/// A closed term of `lambda-s1`: written directly, or a translation.
pub fn target_program<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    if choices.chance(1, 3) {
        let term = program(cx, choices)?;
        return Some(cx.rules.translation.direct(cx, Gamma::source(TypeEnv::EMPTY), term));
    }
    Some(Generator::new(cx, choices, Calculus::Target).program())
}

/// A closed term of `lambda-s1`, or a near miss for the type checker to judge.
pub fn target_program_or_near_miss<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    match choices.chance(1, 4) {
        true => Some(Generator::new(cx, choices, Calculus::Target).near_miss()),
        false => target_program(cx, choices),
    }
}

/// A closed term of `gtlc`.
pub fn surface_program<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    let mut g = Generator::new(cx, choices, Calculus::Source);
    let term = g.program();
    Some(g.surface(term))
}

/// A closed term of `gtlc`, and one with looser annotations.
pub fn precise_and_loose<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<[Tm<'a>; 2]> {
    let mut g = Generator::new(cx, choices, Calculus::Source);
    g.mix.dynamic_rate /= 2;
    let term = g.program();
    let precise = g.surface(term);
    g.mix.dynamic_rate = g.choices.bias(&[16, 48, 32]);
    Some([precise, g.loosened(precise)])
}

/// A term under an environment.
pub fn open_term<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Situated<'a>> {
    let (mut g, size) = source(cx, choices);
    let (term, _) = g.open(size);
    Some(g.situated(term, None))
}

/// A term under an environment, and a coercion from its type.
pub fn open_term_and_coercion<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Situated<'a>> {
    let (mut g, size) = source(cx, choices);
    let (term, goal) = g.open(size);
    Some(g.situated(term, Some(goal)))
}

/// An `e` redex, and a coercion from its type.
pub fn redex_and_coercion<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Situated<'a>> {
    let (mut g, size) = source(cx, choices);
    let (term, goal) = g.redex(size);
    Some(g.situated(term, Some(goal)))
}

/// A closed term, perhaps a coercion from its type, and an `F` with a hole for the result.
pub fn term_in_context<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Situated<'a>> {
    let (mut g, size) = source(cx, choices);
    let goal = g.goal(size);
    let term = g.term(goal, size / 2);
    let coerced = g.choices.chance(1, 2).then(|| g.coercion_from(goal));
    let (held, frames) = (coerced.map_or(goal, |(_, to)| to), g.choices.weighted(&[1, 4, 3, 2]));
    let context = g.evaluation_context(cx.alloc(Term::Var(HOLE)), held, frames);
    Some(Situated { s: coerced.map(|(s, _)| s), other: Some(context), ..g.situated(term, None) })
}

/// A closed value, a term that may use it as `x`, and a coercion from the term's type.
pub fn term_and_value<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Situated<'a>> {
    let (mut g, size) = source(cx, choices);
    let goal = g.goal(size);
    let held = g.argument_goal(goal, size);
    let value = g.value(held, size / 3);
    let term = g.with(X, held, |g| g.term(goal, size));
    Some(Situated { other: Some(value), ..g.situated(term, Some(goal)) })
}

/// A configuration of the even/odd program.
pub fn even_odd<'a>(_cx: Cx<'a>, choices: &mut Choices) -> Option<EvenOdd<'a>> {
    let precise: [Ty<'a>; 4] = [&Type::Int, &Type::Int, &Type::Bool, &Type::Bool];
    let annotations = precise.map(|ty| choices.pick(&[ty, &Type::Dyn]));
    let most = if choices.chance(1, 64) { 200 } else { 24 };
    Some(EvenOdd { annotations, n: choices.between(10, most) as i64 })
}

/// A `lambda-s` context that observes a term of the type `ty`, or with `surface` a `gtlc` one.
pub fn observer<'a>(cx: Cx<'a>, choices: &mut Choices, ty: Ty<'a>, surface: bool) -> Tm<'a> {
    let (mut g, size) = source(cx, choices);
    let context = g.observer(cx.alloc(Term::Var(Name::HOLE)), ty, size / 2 + 2);
    if surface { g.surface(context) } else { context }
}

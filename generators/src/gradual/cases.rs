//! The generators of the claims that are not laws.

use gainsay_calculi::gradual::{Form, Type::*, *};
use gainsay_kit::{Choices, Tree, plug};

use super::generator::{Generator, Party};
use super::goal::Goal;
use super::types::can_return;

/// A term, and what it is typed under.
#[derive(Clone, Copy)]
pub struct Situated<'a> {
    /// The value, computation or stack.
    pub term: Tm<'a>,
    /// Its free variables.
    pub env: TypeEnv<'a>,
    /// The type of `@`, for a stack.
    pub stoup: Option<Ty<'a>>,
}

/// A case of graduality.
#[derive(Clone, Copy)]
pub struct Related<'a> {
    /// The more precise computation, and the more dynamic one.
    pub terms: [Tm<'a>; 2],
    /// The free variables of each.
    pub envs: [TypeEnv<'a>; 2],
    /// A context for the first.
    pub context: Tm<'a>,
}

/// An elimination or a cast brings about this many nodes with it.
const NODES_A_STEP: usize = 8;

/// How many eliminations and casts the case should have.
pub(super) fn budget(choices: &Choices) -> usize {
    choices.size() / NODES_A_STEP
}

impl<'a> Generator<'a, '_> {
    /// Brings up to two free variables into scope.
    pub(super) fn declare_some(&mut self, adapt: impl Fn(Goal<'a>) -> Goal<'a>) {
        for _ in 0..self.choices.weighted(&[6, 3, 1]) {
            let depth = self.type_depth().min(1);
            let goal = self.goal(Kind::Value, depth);
            self.declare(adapt(goal));
        }
    }

    fn any_goal(&mut self, kind: Kind) -> Goal<'a> {
        let depth = self.type_depth();
        self.goal(kind, depth)
    }

    /// A closed computation of type `F A` that takes another apart. `A` is drawn unless given.
    fn program(&mut self, result: Option<Ty<'a>>, size: usize) -> Tm<'a> {
        let (cx, from) = (self.cx, self.any_goal(Kind::Computation));
        let m = self.term(from, size / 2 + 1);
        if result == Some(TWO) && self.choices.chance(1, 2) {
            return plug(cx.session, self.context(from), m[0]);
        }
        let goal =
            result.map_or_else(|| self.any_goal(Kind::Value), Goal::exactly).map(|a| cx.f(a));
        let mut rest = |g: &mut Self| g.term(goal, size / 2 + 1);
        if can_return(from.left()) { self.run_then(m, from, &mut rest)[0] } else { rest(self)[0] }
    }

    /// A term against its round trip through a type at which it, or its context, is wrong.
    fn round_trip_with_a_mistake(&mut self) -> Option<Related<'a>> {
        let depth = self.type_depth().max(1);
        let real = Some(self.ty(Kind::Computation, depth)).filter(|real| can_return(real))?;
        let left = self.much_looser(real);
        let mistake = self.plan_mistake(real, [real, left], &[Party::Term, Party::Context])?;
        let goal = Goal { real: mistake.term, types: [left, self.loosen(left)] };
        let terms = self.round_trip(goal, Goal::exactly(real), 0);
        let context = self.context(Goal { real: mistake.context, ..goal });
        Some(Related { terms, envs: [TypeEnv::EMPTY; 2], context })
    }

    fn situated(&mut self, size: usize) -> Situated<'a> {
        self.declare_some(Goal::left_only);
        let kind = self.choices.choose([(1, Kind::Value), (2, Kind::Computation)]);
        let (goal, env) = (self.any_goal(kind), self.env(0));
        if kind == Kind::Computation && self.choices.chance(1, 2) {
            let hole = self.any_goal(kind);
            if can_return(hole.left()) {
                return Situated {
                    term: self.stack(hole, goal, size),
                    env,
                    stoup: Some(hole.left()),
                };
            }
        }
        // The right term is the one with more casts, and `env` serves it too.
        let side = usize::from(self.is_gradual() && self.choices.chance(2, 3));
        Situated { term: self.term(goal, size)[side], env, stoup: None }
    }
}

/// The paper's rules for the types in force. Its translation always gives a program with a text.
fn with_paper_rules(cx: Cx<'_>) -> Cx<'_> {
    let mut rules = Rules::default();
    rules.interpretation = cx.rules.interpretation;
    Cx { rules: cx.alloc(rules), ..cx }
}

/// Two types of one kind, mostly related or almost so.
pub fn type_pair<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<[Ty<'a>; 2]> {
    let mut g = Generator::new(cx, choices, Language::Gtt);
    g.mix.looseness += 2;
    let kind = g.choices.pick(&[Kind::Value, Kind::Computation]);
    let goal = g.any_goal(kind);
    let [lower, upper] = [goal.left(), g.loosen(goal.types[1])];
    Some(match g.choices.weighted(&[4, 2, 3, 2, 1]) {
        0 => [lower, upper],
        1 => [upper, goal.real],
        2 => [g.near(lower), upper],
        3 => [lower, g.near(upper)],
        _ => [goal.real, kind.dynamic()],
    })
}

/// A `gtt` value, computation or stack.
pub fn source_term<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Situated<'a>> {
    let size = budget(choices) + 1;
    let mut g = Generator::new(cx, choices, Language::Gtt);
    (g.mix.casts, g.mix.looseness) = (g.mix.casts + 3, g.mix.looseness + 2);
    Some(g.situated(size))
}

/// A `cbpv` value, computation or stack, made directly or by translation.
pub fn target_term<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Situated<'a>> {
    let size = budget(choices) + 1;
    if !choices.chance(1, 6) {
        let mut g = Generator::new(cx, choices, Language::Cbpv);
        g.mix.complex = 2 * g.mix.complex + 4;
        return Some(g.situated(size));
    }
    let cx = with_paper_rules(cx);
    let Situated { term, env, stoup } =
        Generator::new(cx, choices, Language::Gtt).situated(size / 3);
    let term =
        cx.uncounted(|| translate(cx, Gamma { stoup, ..Gamma::new(Language::Gtt, env) }, term));
    let bind = |env: TypeEnv<'a>, (x, a)| env.bind(cx.session, x, translate_type(cx, a));
    let env = env.outermost_first().into_iter().fold(TypeEnv::EMPTY, bind);
    Some(Situated { term, env, stoup: stoup.map(|b| translate_type(cx, b)) })
}

/// A closed `gtt` program that returns.
pub fn source_program<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    let size = budget(choices);
    let result = choices.chance(1, 2).then_some(TWO);
    Some(Generator::new(cx, choices, Language::Gtt).program(result, size))
}

/// The translation of a small `gtt` program.
fn translated_program<'a>(cx: Cx<'a>, choices: &mut Choices, result: Option<Ty<'a>>) -> Tm<'a> {
    let (cx, size) = (with_paper_rules(cx), budget(choices) / 4);
    let program = Generator::new(cx, choices, Language::Gtt).program(result, size);
    cx.uncounted(|| translate(cx, Gamma::new(Language::Gtt, TypeEnv::EMPTY), program))
}

/// A closed `cbpv` program of type `F 2`, mostly with complex values.
pub fn complex_program<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    if choices.chance(1, 6) {
        return Some(translated_program(cx, choices, Some(TWO)));
    }
    let size = budget(choices) + 4;
    let mut g = Generator::new(cx, choices, Language::Cbpv);
    (g.mix.complex, g.mix.effects) = (4 * g.mix.complex + 8, g.mix.effects + 1);
    let program = g.program(Some(TWO), size);
    Some(if program.has_complex_value() { program } else { g.program(Some(TWO), size) })
}

/// Checking every state of a run takes time in the square of this.
const LARGEST_TRANSLATED_PROGRAM: usize = 150;

/// A closed operational program that returns.
pub fn operational_program<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    let result = choices.chance(1, 3).then_some(TWO);
    if choices.chance(1, 8) {
        let program = translated_program(cx, choices, result);
        if program.size() <= LARGEST_TRANSLATED_PROGRAM {
            return Some(cx.uncounted(|| simplify(with_paper_rules(cx), program)));
        }
    }
    let size = budget(choices) + 2;
    let mut g = Generator::new(cx, choices, Language::Cbpv);
    g.mix.complex = 0;
    Some(g.program(result, size))
}

/// A closed operational program that returns, or a near miss for the type checker to judge.
pub fn program_or_near_miss<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    if !choices.chance(1, 4) {
        return operational_program(cx, choices);
    }
    let size = budget(choices) + 2;
    let mut g = Generator::new(cx, choices, Language::Cbpv);
    (g.mix.complex, g.mix.slips) = (0, 2);
    Some(g.program(None, size))
}

/// A closed `cbpv` program that returns, operational or not.
pub fn target_program<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    if choices.chance(1, 3) {
        complex_program(cx, choices)
    } else {
        operational_program(cx, choices)
    }
}

/// Two computations that term dynamism relates, or very nearly, and a context.
pub fn related_terms<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Related<'a>> {
    let size = budget(choices) / 2 + 1;
    let mut g = Generator::new(cx, choices, Language::Gtt);
    if g.choices.chance(3, 10)
        && let Some(case) = g.round_trip_with_a_mistake()
    {
        return Some(case);
    }
    // An error on the left excuses everything, so most other cases have no wrong cast at all.
    if !g.choices.chance(1, 3) {
        g.stop_straying();
    }
    g.mix.near_miss = g.choices.bias(&[0, 0, 0, 24]);
    g.declare_some(|goal| goal);
    let goal = Some(g.any_goal(Kind::Computation)).filter(|goal| can_return(goal.left()));
    let goal = goal.unwrap_or_else(|| g.any_goal(Kind::Computation));
    let is_round_trip = g.choices.chance(1, 5);
    let left = if is_round_trip { g.loosen(goal.left()) } else { goal.left() };
    let right = Some(g.loosen(left)).filter(|right| is_round_trip || *right != left);
    let goal = Goal { types: [left, right.unwrap_or_else(|| g.loosen(left))], ..goal };
    let terms = if is_round_trip {
        // The round trip makes the one mistake, if any.
        let narrow = g.narrower(goal);
        g.mix.failures = g.choices.bias(&[0, 0, 6]);
        g.round_trip(goal, narrow, size / 2)
    } else {
        g.term(goal, size)
    };
    let envs = [g.env(0), g.env(1)];
    Some(Related { terms, envs, context: g.context(goal) })
}

/// A context for closed computations of type `ty`. It tries the types that `example` casts from.
pub fn observer<'a>(
    cx: Cx<'a>,
    choices: &mut Choices,
    language: Language,
    example: Tm<'a>,
    ty: Ty<'a>,
) -> Tm<'a> {
    let mut g = Generator::new(cx, choices, language);
    note_casts(&mut g, example);
    g.context(Goal::exactly(ty))
}

fn note_casts<'a>(g: &mut Generator<'a, '_>, term: Tm<'a>) {
    if let Form::Up(from, ..) | Form::Down(_, from, _) = term.form {
        g.seen.push(from);
        if let U(part) | F(part) = from {
            g.seen.push(part);
        }
    }
    term.each_child(|child| note_casts(g, child));
}

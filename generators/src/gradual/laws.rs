//! Instances of the laws, drawn as each law's `given` says.

use gainsay_calculi::gradual::{
    Cx, Given, Inputs, Kind, Language, Law, STACK_HOLE, Tm, Ty, Type::*, TypeEnv,
};
use gainsay_kit::{Choices, Name};
use smallvec::SmallVec;

use super::cases::budget;
use super::generator::{Generator, Party};
use super::goal::Goal;
use super::mistake::Mistake;
use super::types::{can_return, is_inhabited};

/// An instance of a law, in a context.
#[derive(Clone, Copy)]
pub struct LawCase<'a> {
    /// The law.
    pub law: &'a Law,
    /// What its letters stand for.
    pub inputs: Inputs<'a>,
    /// The free variables of the inputs.
    pub env: TypeEnv<'a>,
    /// The context for both sides.
    pub context: Tm<'a>,
}

/// An instance whose hole no context can reach is drawn again, but kept once in this many times.
const UNREACHABLE_KEPT: u32 = 12;
const ATTEMPTS: usize = 6;

/// An instance of one of the laws of `claim`.
pub fn law_case<'a>(cx: Cx<'a>, choices: &mut Choices, claim: &str) -> Option<LawCase<'a>> {
    let laws: Vec<&Law> =
        cx.rules.interpretation.laws().iter().filter(|law| law.claim == claim).collect();
    // A law about tags stands once for each, but is drawn no more often than the others.
    let groups: Vec<_> = laws.chunk_by(|a, b| a.rule == b.rule).collect();
    (0..ATTEMPTS).find_map(|_| {
        let group = choices.pick(&groups);
        let law = choices.pick(group);
        let g = Generator::new(cx, choices, Language::Gtt);
        Instance {
            g,
            inputs: Inputs::NONE,
            reals: SmallVec::new(),
            chains: SmallVec::new(),
            mistake: None,
        }
        .of(law)
    })
}

struct Instance<'a, 'c> {
    g: Generator<'a, 'c>,
    inputs: Inputs<'a>,
    /// The type of each letter, at an address of its own, and the real type behind it.
    reals: SmallVec<[(Ty<'a>, Ty<'a>); 4]>,
    /// Each chain of the law, with its lowest type and its highest.
    chains: SmallVec<[(&'a [Ty<'a>], [Ty<'a>; 2]); 2]>,
    mistake: Option<Mistake<'a>>,
}

impl<'a> Instance<'a, '_> {
    fn of(mut self, law: &'a Law) -> Option<LawCase<'a>> {
        let cx = self.g.cx;
        for &(letter, tag) in &law.tags {
            let real = self.g.narrower(Goal::exactly(tag)).real;
            self.assign(letter, tag, real);
        }
        self.g.mix.near_miss = self.g.choices.bias(&[0, 0, 10]);
        let has_cast = law.given.iter().any(|given| matches!(given, Given::Chain(_)));
        // An error on the left excuses an inequality, so fewer of its cases have a wrong cast.
        let thirds = if law.is_inequality { 1 } else { 2 };
        let wants_mistake =
            has_cast && law.term_letters.len() == 1 && self.g.choices.chance(thirds, 3);
        if has_cast {
            // A mistake turns effects off. The other cases show whether a cast runs too much.
            self.g.mix.effects = self.g.choices.bias(&[0, 12, 2, 6]);
        }
        if law.is_inequality && !wants_mistake && !self.g.choices.chance(1, 3) {
            self.g.stop_straying();
        }
        if !wants_mistake {
            self.g.declare_some(Goal::left_only);
        }
        let size = budget(self.g.choices) / law.term_letters.len().max(1);
        for given in &law.given {
            match given {
                Given::Chain(chain) => self.chain(chain),
                Given::Term(letter, ty, binders) => {
                    let planned = wants_mistake && binders.is_empty();
                    let term = match planned.then(|| self.term_of_mistake(ty)).flatten() {
                        Some(term) => term,
                        None => self.term(ty, binders, size)?,
                    };
                    self.inputs.terms = self.inputs.terms.bind(cx.session, *letter, term);
                }
            }
        }
        let (inputs, env) = (self.inputs, self.g.env(0));
        let Ok(sides) = cx.uncounted(|| law.sides(cx, env, inputs)) else {
            // Unless this was a near miss, the check will say what is wrong.
            let case = LawCase { law, inputs, env, context: cx.var(Name::HOLE) };
            return (!self.g.has_gambled).then_some(case);
        };
        let is_reachable = can_return(sides.ty) && env.iter().all(|(_, a)| is_inhabited(a));
        if !is_reachable && !self.g.choices.chance(1, UNREACHABLE_KEPT) {
            return None;
        }
        let context = self.g.context(self.goal_of_context(sides.ty));
        Some(LawCase { law, inputs, env, context })
    }

    fn assign(&mut self, letter: Name, ty: Ty<'a>, real: Ty<'a>) {
        let (cx, ty) = (self.g.cx, self.g.cx.alloc(*ty));
        self.inputs.types = self.inputs.types.bind(cx.session, letter, ty);
        self.reals.push((ty, real));
        self.g.seen.push(real);
    }

    fn goal_of(&self, ty: Ty<'a>) -> Goal<'a> {
        let real = self.real(ty);
        Goal { real: if self.g.is_below(real, ty) { real } else { ty }, types: [ty; 2] }
    }

    /// The sides have the shape of the term, or of that term returned or forced.
    fn goal_of_context(&self, ty: Ty<'a>) -> Goal<'a> {
        let planned = self.mistake.map(|mistake| match (mistake.context, ty) {
            (real, _) if real.kind() == Kind::Computation => real,
            (real, F(_)) => self.g.cx.f(real),
            (U(forced), _) => forced,
            _ => ty,
        });
        let planned = planned.filter(|real| self.g.is_below(real, ty));
        planned.map_or_else(|| self.goal_of(ty), |real| Goal { real, types: [ty; 2] })
    }

    /// `schema` with the lowest (0) or the highest (1) type of its chain for each letter.
    fn at_end(&self, schema: Ty<'a>, end: usize) -> Ty<'a> {
        match self.chains.iter().find(|(chain, _)| chain.contains(&schema)) {
            Some((_, ends)) if matches!(schema, Named(_)) => ends[end],
            _ if matches!(schema, Named(_)) => self.inputs.fill_type(self.g.cx.session, schema),
            _ => schema.map(self.g.cx.session, |part| self.at_end(part, end)),
        }
    }

    /// A plain term for a case with one mistake, if the casts of the law have a place for one.
    fn term_of_mistake(&mut self, schema: Ty<'a>) -> Option<Tm<'a>> {
        let goal = Some(self.draw(schema)).filter(|goal| is_inhabited(goal.left()))?;
        let ends = [0, 1].map(|end| self.at_end(schema, end));
        let is_precise = goal.left() == ends[0];
        let culprits: &[_] =
            if is_precise { &[Party::Context] } else { &[Party::Term, Party::Context] };
        let mistake = self.g.plan_mistake(goal.real, ends, culprits)?;
        self.mistake = Some(mistake);
        let real =
            if self.g.is_below(mistake.term, goal.left()) { mistake.term } else { goal.real };
        Some(self.g.term(Goal { real, ..goal }, 0)[0])
    }

    fn real(&self, ty: Ty<'a>) -> Ty<'a> {
        let known = self.reals.iter().find(|(letter, _)| std::ptr::eq(*letter, ty));
        known.map_or_else(|| ty.map(self.g.cx.session, |part| self.real(part)), |(_, real)| real)
    }

    /// The goal for `schema`, once its new letters are drawn.
    fn draw(&mut self, schema: Ty<'a>) -> Goal<'a> {
        self.draw_letters(schema);
        self.goal_of(self.inputs.fill_type(self.g.cx.session, schema))
    }

    fn draw_letters(&mut self, schema: Ty<'a>) {
        match *schema {
            Named(letter) if self.inputs.types.get(letter).is_none() => {
                let kind = match letter.to_string().as_bytes() {
                    [b'A', ..] => Kind::Value,
                    [b'B', ..] => Kind::Computation,
                    _ => self.g.choices.choose([(2, Kind::Computation), (1, Kind::Value)]),
                };
                let depth = self.g.type_depth().saturating_sub(self.reals.len().min(1));
                let goal = self.g.goal(kind, depth);
                self.assign(letter, goal.left(), goal.real);
            }
            _ => schema.parts().for_each(|part| self.draw_letters(part)),
        }
    }

    /// Draws the first type of a chain, and loosens it for each later letter.
    fn chain(&mut self, chain: &'a [Ty<'a>]) {
        let first = self.draw(chain[0]);
        let mut lower = first.left();
        self.g.seen.push(first.real);
        for schema in &chain[1..] {
            if let Named(letter) = schema {
                lower = self.g.much_looser(lower);
                self.assign(*letter, lower, first.real);
            }
        }
        self.chains.push((chain, [first.left(), lower]));
    }

    fn term(&mut self, ty: Ty<'a>, binders: &[(Name, Ty<'a>)], size: usize) -> Option<Tm<'a>> {
        let goal = self.draw(ty);
        match *binders {
            [(STACK_HOLE, hole)] => {
                let hole = Some(self.draw(hole)).filter(|hole| can_return(hole.left()))?;
                Some(self.g.stack(hole, goal, size))
            }
            [] if !is_inhabited(goal.left()) => Some(self.g.cx.var(self.g.declare(goal))),
            _ => {
                let binders: SmallVec<[_; 2]> =
                    binders.iter().map(|&(x, a)| (x, self.draw(a))).collect();
                let near_miss = std::mem::take(&mut self.g.mix.near_miss);
                let term = under_all(&mut self.g, &binders, goal, size);
                self.g.mix.near_miss = near_miss;
                Some(term)
            }
        }
    }
}

fn under_all<'a>(
    g: &mut Generator<'a, '_>,
    binders: &[(Name, Goal<'a>)],
    goal: Goal<'a>,
    size: usize,
) -> Tm<'a> {
    match binders {
        [] => g.term(goal, size)[0],
        [(x, bound), rest @ ..] => g.under_name(*x, *bound, |g| under_all(g, rest, goal, size)),
    }
}

//! Whole cases.

use gainsay_calculi::coherence::{
    Build, Cx, Ends, Gamma, Hole, Language, NAT, Pf, Proof, Term, Tm, Ty, TypeEnv, proof_skeleton,
    translate, translate_type,
};
use gainsay_kit::{Choices, plug};

use super::context::surroundings;
use super::scope::Binding;
use super::types::{is_subtype, share_term, unless_much_larger};
use super::{Generator, Goals, Pair, both};

/// A term of `language` under `env`.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub language: Language,
    pub env: TypeEnv<'a>,
    pub term: Tm<'a>,
}

/// Two derivations of one term under `env`.
#[derive(Clone, Copy)]
pub struct Rivals<'a> {
    pub language: Language,
    pub env: TypeEnv<'a>,
    pub sides: [Tm<'a>; 2],
}

impl<'a> Program<'a> {
    /// What the term is checked under.
    pub fn gamma(self) -> Gamma<'a> {
        Gamma::new(self.language, self.env)
    }
}

impl<'a> Rivals<'a> {
    /// What both derivations are checked under.
    pub fn gamma(self) -> Gamma<'a> {
        Gamma::new(self.language, self.env)
    }
}

/// Where the judgement of two rivals may have computation types.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effects {
    /// Anywhere.
    Anywhere,
    /// Anywhere but at the top of the type, which is pure.
    Latent,
    /// In the environment alone.
    InEnvironment,
    /// Neither in the type nor in the environment.
    Nowhere,
}

/// Two derivations of one term, and the type of both.
pub fn rivals<'a>(
    cx: Cx<'a>,
    choices: &mut Choices,
    language: Language,
    effects: Effects,
) -> (Rivals<'a>, Ty<'a>) {
    let mut g = Generator::new(cx, choices, language);
    let env = g.environment(effects);
    let ty = match effects {
        Effects::Anywhere if g.choices.chance(1, 3) => g.function_type(2),
        Effects::Anywhere => g.any_type(2),
        Effects::Latent => g.pure_type(1),
        Effects::InEnvironment | Effects::Nowhere => g.effect_free_type(2),
    };
    (Rivals { language, env, sides: g.whole([ty; 2]) }, ty)
}

/// Two closed derivations of one term, at types that identity continuations can finish.
pub fn finishable_rivals<'a>(cx: Cx<'a>, choices: &mut Choices) -> Rivals<'a> {
    let language = either(choices, [Language::Sub, Language::Shift0]);
    let mut g = Generator::new(cx, choices, language);
    let answers = g.related_types(u32::from(!g.mix.plain));
    let goals = answers.map(|answer| g.finishable(answer));
    let goals = if share_term(goals) { goals } else { [goals[0]; 2] };
    Rivals { language, env: TypeEnv::EMPTY, sides: g.whole(goals) }
}

/// Two proofs with the same ends.
pub fn rival_proofs<'a>(cx: Cx<'a>, choices: &mut Choices) -> (Language, [Pf<'a>; 2], Ends<'a>) {
    let language = either(choices, [Language::Sub, Language::Shift0]);
    let mut g = Generator::new(cx, choices, language);
    let guess = g.choices.chance(1, 8).then(|| g.guessed_proof()).flatten();
    if let Some((guess, ends)) = guess.filter(|(_, ends)| is_subtype(ends.from, ends.to)) {
        return (language, [guess, g.proof(ends.from, ends.to, 2)], ends);
    }
    let mut made = g.two_proofs();
    // Many pairs of types have but one proof, up to identities.
    for _ in 0..2 {
        let [left, right] = made.0.map(|proof| proof_skeleton(cx, language, proof));
        if left == right && g.choices.chance(7, 8) {
            made = g.two_proofs();
        }
    }
    (language, made.0, made.1)
}

/// A derivation under an environment, or now and then a near miss.
pub fn derivation<'a>(cx: Cx<'a>, choices: &mut Choices) -> Program<'a> {
    let language = either(choices, [Language::Sub, Language::Shift0]);
    let mut g = Generator::new(cx, choices, language);
    let env = g.environment(Effects::Anywhere);
    Program { language, env, term: g.term_at_any_type().0 }
}

/// A closed derivation of a pure type, or now and then a near miss.
pub fn closed_derivation<'a>(cx: Cx<'a>, choices: &mut Choices) -> Program<'a> {
    let language = choices.choose([(1, Language::Sub), (3, Language::Shift0)]);
    let mut g = Generator::new(cx, choices, language);
    g.slip = g.choices.chance(1, 16);
    let ty = if g.choices.chance(1, 4) { g.pure_type(1) } else { NAT };
    let mut delimited = g.finishable(ty);
    let mut term = g.whole([delimited; 2])[0];
    while let Some((_, _, rest)) = delimited.computation() {
        (term, delimited) = (cx.alloc(Term::Reset(term)), rest);
    }
    Program { language, env: TypeEnv::EMPTY, term }
}

/// A closed term of a target, or now and then a near miss. It is made in the target or is a
/// translation, and mostly stands in a context.
pub fn closed_target<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Program<'a>> {
    let language = either(choices, [Language::SubTarget, Language::Shift0Target]);
    let (term, ty) = if choices.chance(1, 3) {
        let mut g = Generator::new(cx, choices, language.source());
        let ty = g.any_type(2);
        let derivation = g.whole([ty; 2])[0];
        // That the translation is well-typed is itself a claim.
        choices.gamble();
        let translation = translate(cx, Gamma::closed(language.source()), derivation).ok()?;
        (translation, translate_type(cx, ty))
    } else {
        Generator::new(cx, choices, language).term_at_any_type()
    };
    let env = TypeEnv::EMPTY;
    let context = surroundings(cx, choices, Hole { language, env, ty });
    Some(Program { language, env, term: plug(cx.session, context, term) })
}

/// A closed, well-typed program of `language`. Most have the type `Nat`.
pub fn program<'a>(cx: Cx<'a>, choices: &mut Choices, language: Language) -> Tm<'a> {
    let mut g = Generator::new(cx, choices, language);
    let ty = if g.choices.chance(1, 3) { g.any_type(2) } else { NAT };
    g.whole([ty; 2])[0]
}

/// The calculus with effects has more rules, and gets more of the cases.
fn either(choices: &mut Choices, [plain, with_effects]: [Language; 2]) -> Language {
    choices.choose([(2, plain), (3, with_effects)])
}

impl<'a> Generator<'a, '_> {
    /// The term of a case. Proofs about double its size.
    fn whole(&mut self, goals: Goals<'a>) -> Pair<'a> {
        // Small terms stay common: in a large one, a loop or an abort hides most of the rest.
        let share = self.choices.bias(&[8, 3, 2]);
        self.term(goals, 4 + self.choices.size() / share)
    }

    /// A term and the type that it was made for. Some test what the typing rules let through.
    fn term_at_any_type(&mut self) -> (Tm<'a>, Ty<'a>) {
        let kind = self.choices.weighted(&[11, 4, 1]);
        if let Some((proof, Ends { from, to })) =
            (kind == 1).then(|| self.guessed_proof()).flatten()
        {
            return (self.cx.coerce(proof, self.whole([from; 2])[0]), to);
        }
        self.slip = kind == 2;
        let ty = self.any_type(2);
        (self.whole([ty; 2])[0], ty)
    }

    /// Up to three variables, which come into scope.
    fn environment(&mut self, effects: Effects) -> TypeEnv<'a> {
        let mut env = TypeEnv::EMPTY;
        while self.scope.0.len() < 3 {
            let eighths = match effects {
                Effects::InEnvironment if env.is_empty() => 7,
                // Without a context, a run that uses a variable gets no further.
                Effects::Latent => 2,
                _ => 3,
            };
            let Some(a) = self.part("variable", |g| {
                g.choices.chance(eighths, 8).then(|| g.variable_type(effects))
            }) else {
                break;
            };
            let x = self.unshadowing_name();
            self.scope.0.push(Binding::new(x, [a; 2]));
            env = env.bind(self.cx.session, x, a);
        }
        env
    }

    fn variable_type(&mut self, effects: Effects) -> Ty<'a> {
        if effects == Effects::Nowhere {
            return self.effect_free_type(2);
        }
        match self.choices.weighted(&[2, 2, if effects == Effects::InEnvironment { 8 } else { 2 }])
        {
            0 => self.pure_type(1),
            1 => self.function_type(2),
            _ => {
                let parameter = self.function_type(1);
                self.cx.arrow(parameter, self.answer_type())
            }
        }
    }

    /// `answer`, perhaps behind some `A[A]`.
    fn finishable(&mut self, answer: Ty<'a>) -> Ty<'a> {
        let delimiters = match self.language.has_effects() {
            true => self.choices.weighted(&[3, 4, 2]),
            false => 0,
        };
        (0..delimiters).fold(answer, |rest, _| {
            let a = if self.choices.chance(1, 8) { self.pure_type(1) } else { NAT };
            self.computation(a, a, rest)
        })
    }

    fn two_proofs(&mut self) -> ([Pf<'a>; 2], Ends<'a>) {
        let ends = self.distant_types();
        let detours = 1 + self.choices.size().min(60) as u32 / 30;
        let left = self.proof(ends.from, ends.to, detours);
        let right = match self.choices.chance(7, 8) {
            true => self.roundabout_proof(ends, detours - 1),
            false => self.proof(ends.from, ends.to, detours),
        };
        ([left, right], ends)
    }

    /// A type and a supertype, as far apart as a few tries get them.
    fn distant_types(&mut self) -> Ends<'a> {
        let middle = self.any_type(2);
        let [mut from, mut to] = both(|_| middle);
        for _ in 0..4 {
            from = unless_much_larger(self.subtype(from), from);
            to = unless_much_larger(self.supertype(to), to);
            if to.size() > from.size() + 3 || (from != to && !self.language.has_effects()) {
                break;
            }
        }
        Ends { from, to }
    }

    /// A proof by S-Trans, through a third type if a few tries find one.
    fn roundabout_proof(&mut self, Ends { from, to }: Ends<'a>, detours: u32) -> Pf<'a> {
        let mut tries = std::iter::repeat_with(|| self.between(from, to)).take(4);
        let middle = tries.find(|middle| *middle != from && *middle != to).unwrap_or(from);
        let (second, first) = (self.proof(middle, to, detours), self.proof(from, middle, detours));
        self.cx.alloc(Proof::Comp(second, first))
    }
}

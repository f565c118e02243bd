//! When two runs agree, and the compilers whose output is run.

use gainsay_calculi::coherence::{
    Constant, Cx, Gamma, Hole, Language, Target, Tm, Ty, TypeEnv, check_simple, lower, lower_type,
    translate, translate_env, translate_type, type_of_context,
};
use gainsay_calculi::kit::{Datum, Observation, Run, Tree};
use gainsay_generators::coherence::{context, simple_context};
use gainsay_generators::kit::Choices;

use crate::kit::{
    Stop, Verdict, ensure, equivalent, finish_both, holds, in_context, reaches_hole, refuted,
};

/// Refutes unless neither run is stuck, and both diverge or both give values. With `by_number`,
/// the values must have one number.
pub fn agree(observations: [Observation; 2], by_number: bool) -> Result<(), Stop> {
    let [left, right] = &observations;
    ensure(!observations.contains(&Observation::Stuck), || {
        refuted("a run is stuck").side("left", left).side("right", right)
    })?;
    equivalent(&observations.map(|seen| match seen {
        Observation::Value(datum) => {
            let number = datum.filter(|_| by_number).and_then(|c| Constant::number_of(&c));
            Observation::Value(number.map(Datum::Nat))
        }
        other => other,
    }))
}

/// What is seen of two programs of a target.
pub fn run_both<'a>(cx: Cx<'a>, [left, right]: [Tm<'a>; 2]) -> [Observation; 2] {
    finish_both(&mut Run::new(Target(cx), "left", left), &mut Run::new(Target(cx), "right", right))
}

/// `[[derivation]]`, for a well-typed derivation.
pub fn translated<'a>(cx: Cx<'a>, g: Gamma<'a>, derivation: Tm<'a>) -> Result<Tm<'a>, Stop> {
    translate(cx, g, derivation)
        .map_err(|error| refuted("the derivation has no translation").side("error", error))
}

/// `|term|`, for a term of the target `language`.
pub fn lowered<'a>(cx: Cx<'a>, language: Language, term: Tm<'a>) -> Result<Tm<'a>, Stop> {
    lower(cx, language, term).map_err(|error| {
        refuted("an ill-typed coercion cannot be lowered").side("term", term).side("error", error)
    })
}

/// How far a program is compiled before it is run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// To the target of its language, unless it is in one.
    Coercions,
    /// On to `sub-target`, with coercions as lambdas.
    Lambdas,
}

impl Stage {
    /// The code of a term that is well-typed under `g`.
    pub fn compile<'a>(self, cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Result<Tm<'a>, Stop> {
        let code = if g.language.is_source() { translated(cx, g, term)? } else { term };
        if self == Stage::Lambdas { lowered(cx, g.language.target(), code) } else { Ok(code) }
    }

    /// The place for the code of a term that has the type `ty` under `g`.
    pub fn hole<'a>(self, cx: Cx<'a>, g: Gamma<'a>, ty: Ty<'a>) -> Hole<'a> {
        let (env, ty) = (translate_env(cx, g.env), translate_type(cx, ty));
        if self == Stage::Coercions {
            return Hole { language: g.language.target(), env, ty };
        }
        let bind = |env: TypeEnv<'a>, (x, a)| env.bind(cx.session, x, lower_type(cx, a));
        let env = env.outermost_first().into_iter().fold(TypeEnv::EMPTY, bind);
        Hole { language: Language::SubTarget, env, ty: lower_type(cx, ty) }
    }

    /// A context for that place.
    pub fn context<'a>(
        self,
        cx: Cx<'a>,
        choices: &mut Choices,
        g: Gamma<'a>,
        ty: Ty<'a>,
    ) -> Tm<'a> {
        let make = if self == Stage::Lambdas { simple_context } else { context };
        make(cx, choices, self.hole(cx, g, ty))
    }

    /// Contexts for the shrinker to try: the smallest of a fixed sample, and `old` if it fits.
    pub fn small_contexts<'a>(
        self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        ty: Ty<'a>,
        old: Tm<'a>,
    ) -> Vec<Tm<'a>> {
        let (mut choices, mut sample) = (Choices::new(), Vec::<Tm<'a>>::new());
        for seed in 0..20 {
            let context = self.context(cx, &mut choices, g, ty);
            if !sample.iter().any(|known| known.alpha_eq(context)) {
                sample.push(context);
            }
            choices.seed(seed);
        }
        sample.sort_by_key(|context| context.size());
        sample.truncate(14);
        sample.extend(type_of_context(cx, self.hole(cx, g, ty), old).is_ok().then_some(old));
        sample
    }

    /// Runs the codes of two terms of the type `ty` in `context`, which must fit them. The case is
    /// nontrivial if the context comes to its hole.
    pub fn agree_in<'a>(
        self,
        cx: Cx<'a>,
        context: Tm<'a>,
        (g, ty): (Gamma<'a>, Ty<'a>),
        [left, right]: [Tm<'a>; 2],
    ) -> Verdict {
        let answer = type_of_context(cx, self.hole(cx, g, ty), context)?;
        if self == Stage::Lambdas {
            check_simple(cx, context)?;
        }
        let codes = [self.compile(cx, g, left)?, self.compile(cx, g, right)?];
        agree(in_context(Target(cx), context, codes), answer.is_base())?;
        holds(reaches_hole(Target(cx), context))
    }
}

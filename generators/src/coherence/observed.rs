//! Cases with a context: two rivals, or two proofs, and a place for their code.

use gainsay_calculi::coherence::{
    Build, Cx, Ends, Gamma, Hole, Language, NAT, Pf, Tm, Ty, TypeEnv, lower_type, translate_env,
    translate_type,
};
use gainsay_kit::{Choices, Name};

use super::cases::{Effects, Rivals, rival_proofs, rivals};
use super::context::{context, simple_context};

const THUNK: Name = Name::short("t");

/// How far a program is compiled before it is run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// To the target of its language, unless it is in one.
    Coercions,
    /// On to `sub-target`, with coercions as lambdas.
    Lambdas,
}

impl Stage {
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
}

/// Two rivals, and a context for their codes.
#[derive(Clone, Copy)]
pub struct Observed<'a> {
    pub rivals: Rivals<'a>,
    pub context: Tm<'a>,
}

/// Two rivals whose judgement has only `effects`, in a context for their codes at `stage`.
pub fn observed_rivals<'a>(
    cx: Cx<'a>,
    choices: &mut Choices,
    language: Language,
    effects: Effects,
    stage: Stage,
) -> Observed<'a> {
    let (rivals, ty) = rivals(cx, choices, language, effects);
    Observed { rivals, context: stage.context(cx, choices, rivals.gamma(), ty) }
}

/// Two proofs, and a context for their uses.
#[derive(Clone, Copy)]
pub struct Proofs<'a> {
    pub language: Language,
    pub sides: [Pf<'a>; 2],
    pub context: Tm<'a>,
}

impl<'a> Proofs<'a> {
    /// `{p} (t 0)` for each proof `p` of `proved`, and the environment that gives `t` its type.
    pub fn uses(self, cx: Cx<'a>, proved: Ends<'a>) -> (Gamma<'a>, [Tm<'a>; 2]) {
        let uses = self.sides.map(|proof| cx.coerce(proof, cx.app(cx.var(THUNK), cx.nat(0))));
        (thunk_for(cx, self.language, proved), uses)
    }
}

/// `t:Nat -> T`, under which two proofs of `T <= U` are put to use.
pub(super) fn thunk_for<'a>(cx: Cx<'a>, language: Language, proved: Ends<'a>) -> Gamma<'a> {
    Gamma::new(language, TypeEnv::EMPTY.bind(cx.session, THUNK, cx.arrow(NAT, proved.from)))
}

/// Two proofs with the same ends, in a context.
pub fn observed_proofs<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Proofs<'a>> {
    let (language, sides, proved) = rival_proofs(cx, choices);
    let g = thunk_for(cx, language, proved);
    Some(Proofs { language, sides, context: Stage::Coercions.context(cx, choices, g, proved.to) })
}

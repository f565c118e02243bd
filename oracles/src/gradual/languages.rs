//! The two languages, for `run`, `conform` and `compare`.

use gainsay_calculi::gradual::{Language as Syntax, *};
use gainsay_generators::gradual as generate;
use gainsay_kit::{
    Choices, Comparable, Diagnostic, Language, Observation, Run, Verdict, equivalent, holds,
};

use super::model::{Experiment, closed, compile};

pub struct Calculus(pub Syntax);

impl Language for Calculus {
    type Rules = Rules;
    type Program<'a> = Tm<'a>;
    type Type<'a> = Ty<'a>;

    fn id(&self) -> &'static str {
        ["gtt", "cbpv"][self.0 as usize]
    }

    fn about(&self) -> &'static str {
        match self.0 {
            Syntax::Gtt => "gradual type theory: call-by-push-value with casts, run by translation",
            Syntax::Cbpv => {
                "call-by-push-value with recursive types, the target of the translation"
            }
        }
    }

    fn parse<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Tm<'a>, Diagnostic> {
        parse_term(cx.session, text)
    }

    fn type_of<'a>(&self, cx: Cx<'a>, term: Tm<'a>) -> Result<Option<Ty<'a>>, Diagnostic> {
        type_of(cx, closed(self.0), term).map(Some)
    }

    fn is_type<'a>(&self, cx: Cx<'a>, ty: Ty<'a>, text: &str) -> bool {
        parse_type(cx.session, text).is_ok_and(|other| other == ty)
    }

    fn run<'a>(&self, cx: Cx<'a>, term: Tm<'a>, ty: Option<Ty<'a>>) -> Option<Observation> {
        let ty = ty.filter(|ty| matches!(ty, Type::F(_)))?;
        let run = |program| Run::new(Operational::new(cx, ty), "cbpv", program).finish();
        Some(compile(cx, self.0, term).map_or(Observation::OutOfFuel, run))
    }

    fn generate<'a>(&self, cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
        match self.0 {
            Syntax::Gtt => generate::source_program(cx, choices),
            Syntax::Cbpv => generate::target_program(cx, choices),
        }
    }

    /// From `cbpv` to itself, the translation is `simp`.
    fn targets(&self) -> &'static [&'static str] {
        &["cbpv"]
    }

    fn translate<'a>(&self, cx: Cx<'a>, term: Tm<'a>, _target: &str) -> Result<String, Diagnostic> {
        let target = match self.0 {
            Syntax::Gtt => translate(cx, closed(self.0), term),
            Syntax::Cbpv => simplify(cx, term),
        };
        if is_too_large(cx, target) {
            return Err(Diagnostic::new(
                "the translation is too large; more `--fuel` raises the limit",
            ));
        }
        Ok(target.to_string())
    }
}

/// The type of the hole for programs of type `ty`. A value goes into it under a `ret`.
fn hole_type<'a>(cx: Cx<'a>, ty: Ty<'a>) -> Ty<'a> {
    if ty.kind() == Kind::Value { cx.f(ty) } else { ty }
}

impl Comparable for Calculus {
    type Context<'a> = Tm<'a>;

    fn parse_context<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Tm<'a>, Diagnostic> {
        self.parse(cx, text)
    }

    fn context<'a>(
        &self,
        cx: Cx<'a>,
        choices: &mut Choices,
        left: Tm<'a>,
        ty: Ty<'a>,
    ) -> Option<Tm<'a>> {
        Some(generate::observer(cx, choices, self.0, left, hole_type(cx, ty)))
    }

    fn observe<'a>(
        &self,
        cx: Cx<'a>,
        context: Tm<'a>,
        programs: [Tm<'a>; 2],
        ty: Ty<'a>,
    ) -> Verdict {
        let hole = Hole { env: TypeEnv::EMPTY, ty: hole_type(cx, ty) };
        let experiment = Experiment::new(cx, self.0, context, hole)?;
        let seen = experiment
            .observe(programs.map(|e| if ty.kind() == Kind::Value { cx.ret(e) } else { e }))?;
        equivalent(&seen)?;
        holds(experiment.reaches_hole(&seen[0]))
    }
}

//! The five languages, for `run`, `conform` and `compare`.

use gainsay_calculi::coherence::{
    Bare, Cx, Gamma, Language as Typed, Rules, Target, Tm, Ty, check_bare, erase, lower,
    parse_term, parse_type, translate, type_of,
};
use gainsay_generators::coherence::Stage;
use gainsay_generators::coherence::program;
use gainsay_kit::{
    Choices, Comparable, Diagnostic, Language, Observation, Run, Verdict, holds, reaches_hole,
};

use super::agreement::agree_in;
use super::programs::bare_term;

const BARE: &str = "shift0-bare";

/// A source or a target. A derivation is run, and compared, by its translation.
pub struct TypedLanguage(pub Typed);

impl TypedLanguage {
    fn code<'a>(&self, cx: Cx<'a>, program: Tm<'a>) -> Result<Tm<'a>, Diagnostic> {
        if self.0.is_source() { translate(cx, Gamma::closed(self.0), program) } else { Ok(program) }
    }
}

impl Language for TypedLanguage {
    type Rules = Rules;
    type Program<'a> = Tm<'a>;
    type Type<'a> = Ty<'a>;

    fn id(&self) -> &'static str {
        self.0.id()
    }

    fn about(&self) -> &'static str {
        match self.0 {
            Typed::Sub => "derivations with subtyping and `Top` (Figure 1), run by translation",
            Typed::SubTarget => "the target of `sub`, with explicit coercions (Figure 2)",
            Typed::Shift0 => {
                "derivations with `shift0` and `reset0` (Figure 5), run by translation"
            }
            Typed::Shift0Target => "the target of `shift0`, in selective CPS (Figure 6)",
        }
    }

    fn parse<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Tm<'a>, Diagnostic> {
        parse_term(cx, text)
    }

    fn type_of<'a>(
        &self,
        cx: Cx<'a>,
        program: Self::Program<'a>,
    ) -> Result<Option<Ty<'a>>, Diagnostic> {
        type_of(cx, Gamma::closed(self.0), program).map(Some)
    }

    fn is_type<'a>(&self, cx: Cx<'a>, ty: Self::Type<'a>, text: &str) -> bool {
        parse_type(cx, text).is_ok_and(|parsed| parsed == ty)
    }

    fn run<'a>(
        &self,
        cx: Cx<'a>,
        program: Self::Program<'a>,
        _: Option<Self::Type<'a>>,
    ) -> Option<Observation> {
        Some(Run::new(Target(cx), "run", self.code(cx, program).ok()?).finish())
    }

    fn generate<'a>(&self, cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
        let made = program(cx, choices, self.0);
        (!choices.has_gambled()).then_some(made)
    }

    fn targets(&self) -> &'static [&'static str] {
        match self.0 {
            Typed::Sub => &["sub-target", BARE],
            Typed::Shift0 => &["shift0-target", "sub-target", BARE],
            Typed::SubTarget | Typed::Shift0Target => &["sub-target"],
        }
    }

    fn translate<'a>(
        &self,
        cx: Cx<'a>,
        program: Self::Program<'a>,
        target: &str,
    ) -> Result<String, Diagnostic> {
        let translation = match target {
            BARE => bare_term(cx, program),
            _ if self.0.is_source() && target == self.0.target().id() => self.code(cx, program)?,
            _ => lower(cx, self.0.target(), self.code(cx, program)?)?,
        };
        Ok(translation.to_string())
    }
}

impl Comparable for TypedLanguage {
    type Context<'a> = Tm<'a>;

    fn parse_context<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Tm<'a>, Diagnostic> {
        parse_term(cx, text)
    }

    fn context<'a>(
        &self,
        cx: Cx<'a>,
        choices: &mut Choices,
        _: Self::Program<'a>,
        ty: Self::Type<'a>,
    ) -> Option<Tm<'a>> {
        Some(Stage::Coercions.context(cx, choices, Gamma::closed(self.0), ty))
    }

    fn observe<'a>(
        &self,
        cx: Cx<'a>,
        context: Self::Context<'a>,
        programs: [Self::Program<'a>; 2],
        ty: Self::Type<'a>,
    ) -> Verdict {
        agree_in(cx, Stage::Coercions, context, (Gamma::closed(self.0), ty), programs)?;
        holds(reaches_hole(Target(cx), context))
    }
}

/// `shift0-bare`.
pub struct BareLanguage;

impl Language for BareLanguage {
    type Rules = Rules;
    type Program<'a> = Tm<'a>;
    type Type<'a> = Ty<'a>;

    fn id(&self) -> &'static str {
        BARE
    }

    fn about(&self) -> &'static str {
        "untyped terms with `shift0` and `reset0`, run directly (Section 4.1)"
    }

    fn parse<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Tm<'a>, Diagnostic> {
        parse_term(cx, text)
    }

    fn type_of<'a>(
        &self,
        cx: Cx<'a>,
        program: Self::Program<'a>,
    ) -> Result<Option<Ty<'a>>, Diagnostic> {
        check_bare(cx, program).map(|()| None)
    }

    fn is_type<'a>(&self, _: Cx<'a>, _: Self::Type<'a>, _: &str) -> bool {
        false
    }

    fn run<'a>(
        &self,
        cx: Cx<'a>,
        program: Self::Program<'a>,
        _: Option<Self::Type<'a>>,
    ) -> Option<Observation> {
        Some(Run::new(Bare(cx), "run", program).finish())
    }

    fn generate<'a>(&self, cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
        Some(erase(cx, program(cx, choices, Typed::Shift0)))
    }
}

//! The four languages, for `run`, `conform` and `compare`.

use gainsay_calculi::coercions::{Language as Syntax, *};
use gainsay_generators::coercions as generate;
use gainsay_kit::{
    Choices, Comparable, Diagnostic, Language, Name, Observation, Run, Tree, Verdict, assume,
    equivalent, finish_both, holds, in_context, plug, reaches_hole,
};

use super::hypotheses::source_type;
use super::insertion::{insert, run};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Calculi {
    Gtlc,
    LambdaS,
    LambdaC,
    LambdaS1,
}

impl Calculi {
    fn syntax(self) -> Syntax {
        [Syntax::Gtlc, Syntax::LambdaS, Syntax::LambdaS, Syntax::LambdaS1][self as usize]
    }
}

impl Language for Calculi {
    type Rules = Rules;
    type Program<'a> = Tm<'a>;
    type Type<'a> = Ty<'a>;

    fn id(&self) -> &'static str {
        ["gtlc", "lambda-s", "lambda-c", "lambda-s1"][*self as usize]
    }

    fn about(&self) -> &'static str {
        match self {
            Calculi::Gtlc => "the gradually typed lambda calculus, run by inserting casts",
            Calculi::LambdaS => "the space-efficient coercion calculus",
            Calculi::LambdaC => "the terms of lambda-s, run without merging coercions",
            Calculi::LambdaS1 => "first-class coercions, the target of the translation",
        }
    }

    fn parse<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Tm<'a>, Diagnostic> {
        parse_term(cx, self.syntax(), text)
    }

    fn type_of<'a>(&self, cx: Cx<'a>, term: Tm<'a>) -> Result<Option<Ty<'a>>, Diagnostic> {
        Ok(Some(match self {
            Calculi::Gtlc => insert(cx, term)?.ty,
            _ => type_of(cx, self.syntax().calculus(), TypeEnv::EMPTY, term)?,
        }))
    }

    fn is_type<'a>(&self, cx: Cx<'a>, ty: Ty<'a>, text: &str) -> bool {
        parse_reported_type(cx, self.syntax(), text).is_ok_and(|other| other == ty)
    }

    fn run<'a>(&self, cx: Cx<'a>, term: Tm<'a>, ty: Option<Ty<'a>>) -> Option<Observation> {
        Some(match self {
            Calculi::Gtlc => run(cx, "lambda-s", insert(cx, term).ok()?).finish(),
            Calculi::LambdaS => {
                Run::new(Source { cx, program_type: ty? }, "lambda-s", term).finish()
            }
            Calculi::LambdaC => Naive::run(cx, term, ty?).finish(),
            Calculi::LambdaS1 => Run::new(Target(cx), "lambda-s1", term).finish(),
        })
    }

    fn generate<'a>(&self, cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
        match self {
            Calculi::Gtlc => generate::surface_program(cx, choices),
            Calculi::LambdaS | Calculi::LambdaC => generate::program(cx, choices),
            Calculi::LambdaS1 => generate::target_program(cx, choices),
        }
    }

    fn targets(&self) -> &'static [&'static str] {
        match self {
            Calculi::Gtlc => &["lambda-s", "lambda-s1"],
            Calculi::LambdaS | Calculi::LambdaC => &["lambda-s1"],
            Calculi::LambdaS1 => &[],
        }
    }

    fn translate<'a>(&self, cx: Cx<'a>, term: Tm<'a>, target: &str) -> Result<String, Diagnostic> {
        let term = if *self == Calculi::Gtlc { insert(cx, term)?.term } else { term };
        if target == "lambda-s" {
            return Ok(term.to_string());
        }
        source_type(cx, term)?;
        Ok(cx.rules.translation.direct(cx, Gamma::source(TypeEnv::EMPTY), term).to_string())
    }
}

/// For `gtlc` and `lambda-s`.
impl Comparable for Calculi {
    type Context<'a> = Tm<'a>;

    fn parse_context<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Tm<'a>, Diagnostic> {
        self.parse(cx, text)
    }

    fn context<'a>(
        &self,
        cx: Cx<'a>,
        choices: &mut Choices,
        _: Tm<'a>,
        ty: Ty<'a>,
    ) -> Option<Tm<'a>> {
        Some(generate::observer(cx, choices, ty, *self == Calculi::Gtlc))
    }

    fn observe<'a>(&self, cx: Cx<'a>, context: Tm<'a>, pair: [Tm<'a>; 2], ty: Ty<'a>) -> Verdict {
        assume(context.occurrences(Name::HOLE) == 1, "the context has one hole")?;
        let env = TypeEnv::EMPTY.bind(cx.session, Name::HOLE, ty);
        if *self != Calculi::Gtlc {
            let source = Source { cx, program_type: type_of(cx, Calculus::Source, env, context)? };
            equivalent(&in_context(source, context, pair))?;
            return holds(reaches_hole(source, context));
        }
        let probe = insert_casts(cx, env, context)?;
        let [left, right] = pair.map(|term| insert(cx, plug(cx.session, context, term)));
        let endings = finish_both(&mut run(cx, "left", left?), &mut run(cx, "right", right?));
        // A label of `gtlc` is a place in the text, which is no part of a program's meaning.
        if !matches!(endings, [Observation::Blame(_), Observation::Blame(_)]) {
            equivalent(&endings)?;
        }
        holds(reaches_hole(Source { cx, program_type: probe.ty }, probe.term))
    }
}

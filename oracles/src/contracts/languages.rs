//! The language `fh`, for `run`, `conform` and `compare`.

use gainsay_calculi::contracts::{
    Cx, Entry, Evaluation, Rules, Scope, Tm, Ty, hole, parse_context, parse_term, parse_type,
    type_of,
};
use gainsay_generators::contracts::{context_for, program};
use gainsay_kit::{
    Choices, Comparable, Diagnostic, Language, Observation, Run, Verdict, equivalent, finish_both,
    holds, reaches_hole, substitute,
};

pub struct Fh;

impl Language for Fh {
    type Rules = Rules;
    type Program<'a> = Tm<'a>;
    type Type<'a> = Ty<'a>;

    fn id(&self) -> &'static str {
        "fh"
    }

    fn about(&self) -> &'static str {
        "System F with refinement types, dependent functions and casts that blame"
    }

    fn parse<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Tm<'a>, Diagnostic> {
        parse_term(cx, text)
    }

    fn type_of<'a>(
        &self,
        cx: Cx<'a>,
        program: Self::Program<'a>,
    ) -> Result<Option<Ty<'a>>, Diagnostic> {
        type_of(cx, Scope::EMPTY, program).map(Some)
    }

    fn is_type<'a>(&self, cx: Cx<'a>, ty: Self::Type<'a>, text: &str) -> bool {
        parse_type(cx, text).is_ok_and(|spelled| spelled == ty)
    }

    fn run<'a>(
        &self,
        cx: Cx<'a>,
        program: Self::Program<'a>,
        _: Option<Self::Type<'a>>,
    ) -> Option<Observation> {
        Some(Run::new(Evaluation(cx), "program", program).finish())
    }

    fn generate<'a>(&self, cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
        program(cx, choices).filter(|e| cx.uncounted(|| type_of(cx, Scope::EMPTY, e).is_ok()))
    }
}

impl Comparable for Fh {
    type Context<'a> = Tm<'a>;

    fn parse_context<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Tm<'a>, Diagnostic> {
        parse_context(cx, text)
    }

    fn context<'a>(
        &self,
        cx: Cx<'a>,
        choices: &mut Choices,
        left: Self::Program<'a>,
        ty: Self::Type<'a>,
    ) -> Option<Tm<'a>> {
        context_for(cx, choices, left, ty)
    }

    fn observe<'a>(
        &self,
        cx: Cx<'a>,
        context: Self::Context<'a>,
        programs: [Self::Program<'a>; 2],
        ty: Self::Type<'a>,
    ) -> Verdict {
        type_of(cx, Scope::EMPTY.with(cx, hole(1), Entry::Variable(ty)), context)?;
        let [left, right] =
            programs.map(|program| substitute(cx.session, context, &[(hole(1), program)]));
        let run = |title, program| Run::new(Evaluation(cx), title, program);
        equivalent(&finish_both(&mut run("left", left), &mut run("right", right)))?;
        holds(reaches_hole(Evaluation(cx), context))
    }

    fn have_one_type<'a>(
        &self,
        _: Cx<'a>,
        _: [Self::Program<'a>; 2],
        [left, right]: [Self::Type<'a>; 2],
    ) -> bool {
        left == right
    }
}

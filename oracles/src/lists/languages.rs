//! The three languages, for `run`, `conform` and `compare`.

use gainsay_calculi::lists::*;
use gainsay_generators::lists as generate;
use gainsay_kit::{
    self as kit, Choices, Comparable, Diagnostic, Name, Observation, Run, Tree, Verdict, assume,
    equivalent, holds, in_context, reaches_hole,
};

/// Lets this crate implement the traits for a type of `gainsay_calculi`.
pub struct Here;

impl kit::Language<Here> for Language {
    type Rules = Rules;
    type Program<'a> = Tm<'a>;
    type Type<'a> = Ty<'a>;

    fn id(&self) -> &'static str {
        ["stlc", "stlc-sub", "poly-stlc"][*self as usize]
    }

    fn about(&self) -> &'static str {
        match self {
            Language::Stlc => "simply typed, call by value, with lists of integers",
            Language::StlcSub => "stlc with substitution spelled out on names",
            Language::PolyStlc => {
                "lists of any type, with constants that are instantiated explicitly"
            }
        }
    }

    fn parse<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Tm<'a>, Diagnostic> {
        parse_term(Model { cx, language: *self }, text)
    }

    fn type_of<'a>(&self, cx: Cx<'a>, term: Tm<'a>) -> Result<Option<Ty<'a>>, Diagnostic> {
        Model { cx, language: *self }.type_of(TypeEnv::EMPTY, term).map(Some)
    }

    fn is_type<'a>(&self, cx: Cx<'a>, ty: Ty<'a>, text: &str) -> bool {
        parse_type(Model { cx, language: *self }, text).is_ok_and(|other| other == ty)
    }

    fn run<'a>(&self, cx: Cx<'a>, term: Tm<'a>, _: Option<Ty<'a>>) -> Option<Observation> {
        Some(Run::new(Model { cx, language: *self }, self.id(), term).finish())
    }

    fn generate<'a>(&self, cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
        generate::program(Model { cx, language: *self }, choices)
    }
}

impl Comparable<Here> for Language {
    type Context<'a> = Tm<'a>;

    fn parse_context<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Tm<'a>, Diagnostic> {
        parse_term(Model { cx, language: *self }, text)
    }

    fn context<'a>(
        &self,
        cx: Cx<'a>,
        choices: &mut Choices,
        _: Tm<'a>,
        ty: Ty<'a>,
    ) -> Option<Tm<'a>> {
        Some(generate::observer(Model { cx, language: *self }, choices, ty))
    }

    fn observe<'a>(&self, cx: Cx<'a>, context: Tm<'a>, pair: [Tm<'a>; 2], ty: Ty<'a>) -> Verdict {
        let model = Model { cx, language: *self };
        assume(context.occurrences(Name::HOLE) == 1, "the context has one hole")?;
        model.type_of(TypeEnv::EMPTY.bind(cx.session, Name::HOLE, ty), context)?;
        equivalent(&in_context(model, context, pair))?;
        holds(reaches_hole(model, context))
    }
}

//! The four languages, for `run`, `conform` and `compare`.

use gainsay_calculi::polarized::{Language as Calculus, *};
use gainsay_generators::polarized as generate;
use gainsay_kit::{
    Choices, Comparable, Diagnostic, Language, Name, Observation, Tree, Verdict, assume,
    equivalent, finish_both, holds, reaches_hole,
};

use super::programs::run;

/// The declared type of `main`, with the signature that gives its names their meaning.
#[derive(Clone, Copy)]
pub struct MainType<'a>(Signature<'a>);

/// Lets this crate implement the traits for a type of `gainsay_calculi`.
pub struct Here;

impl std::fmt::Display for MainType<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.main().ty.fmt(f)
    }
}

impl Language<Here> for Calculus {
    type Rules = Rules;
    type Program<'a> = Signature<'a>;
    type Type<'a> = MainType<'a>;

    fn id(&self) -> &'static str {
        Calculus::id(*self)
    }

    fn about(&self) -> &'static str {
        match self {
            Calculus::Polar => "call-by-push-value with equirecursive types and subtyping",
            Calculus::Iso => "the same with isorecursive types, typed by translation",
            Calculus::ByName => "the call-by-name system that Levy's translation gives",
            Calculus::ByValue => "the call-by-value system that Levy's translation gives",
        }
    }

    fn parse<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Signature<'a>, Diagnostic> {
        Ok(parse_program(cx, *self, text)?.signature)
    }

    fn type_of<'a>(
        &self,
        cx: Cx<'a>,
        program: Signature<'a>,
    ) -> Result<Option<MainType<'a>>, Diagnostic> {
        elaborate(cx, program).map(|_| Some(MainType(program)))
    }

    fn is_type<'a>(&self, cx: Cx<'a>, MainType(program): Self::Type<'a>, text: &str) -> bool {
        let written = Scope::of_types(cx, program).parse_type(text, None);
        written.is_ok_and(|ty| ty.is_written_like(program.main().ty))
    }

    fn run<'a>(
        &self,
        cx: Cx<'a>,
        program: Signature<'a>,
        _: Option<MainType<'a>>,
    ) -> Option<Observation> {
        Some(run(cx, program).finish())
    }

    fn generate<'a>(&self, cx: Cx<'a>, choices: &mut Choices) -> Option<Signature<'a>> {
        let program = generate::program(cx, choices, *self);
        // A variant may refuse what the paper's rules accept.
        elaborate(cx, program).is_ok().then_some(program)
    }

    fn targets(&self) -> &'static [&'static str] {
        if *self == Calculus::Polar { &[] } else { &["polar"] }
    }

    fn translate<'a>(
        &self,
        cx: Cx<'a>,
        program: Signature<'a>,
        _: &str,
    ) -> Result<String, Diagnostic> {
        Ok(match self {
            Calculus::Polar => program,
            Calculus::Iso => Iso::new(cx, program).finish(),
            _ => Levy::new(cx, elaborate(cx, program)?).target,
        }
        .to_string())
    }
}

/// For `polar`. A context is a program with one definition whose body is `[]`.
impl Comparable<Here> for Calculus {
    type Context<'a> = Signature<'a>;

    fn parse_context<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Signature<'a>, Diagnostic> {
        parse_context(cx, text)
    }

    fn context<'a>(
        &self,
        cx: Cx<'a>,
        choices: &mut Choices,
        left: Signature<'a>,
        _: MainType<'a>,
    ) -> Option<Signature<'a>> {
        Some(generate::observer(cx, choices, left))
    }

    fn observe<'a>(
        &self,
        cx: Cx<'a>,
        context: Signature<'a>,
        programs: [Signature<'a>; 2],
        MainType(left): Self::Type<'a>,
    ) -> Verdict {
        let holes: Vec<_> = context.definitions.iter().filter(|f| is_hole(f)).collect();
        assume(holes.len() == 1, "one definition of the context has the body `[]`")?;
        assume(holes[0].ty.equals(left.main().ty), "the hole has the type of the programs")?;
        let place = context.definitions.iter().position(is_hole).unwrap_or(0);
        elaborate(cx, with_hole(cx, context, cx.alloc(Term::Defined(holes[0].name, place))))?;
        let [mut left, mut right] = programs.map(|program| run(cx, link(cx, context, program)));
        equivalent(&finish_both(&mut left, &mut right))?;
        holds(reaches_hole(Evaluator::new(cx, context), context.main().body.erased(cx)))
    }

    fn have_one_type<'a>(
        &self,
        _: Cx<'a>,
        programs: [Signature<'a>; 2],
        _: [MainType<'a>; 2],
    ) -> bool {
        programs[0].main().ty.equals(programs[1].main().ty)
    }
}

fn is_hole(f: &Definition<'_>) -> bool {
    f.body.as_variable() == Some(Name::HOLE)
}

fn with_hole<'a>(cx: Cx<'a>, context: Signature<'a>, body: Tm<'a>) -> Signature<'a> {
    context.map(cx, |f| if is_hole(&f) { Definition { body, ..f } } else { f })
}

/// The definitions of both, to run. Terms name a definition by its place, so none can clash.
fn link<'a>(cx: Cx<'a>, context: Signature<'a>, program: Signature<'a>) -> Signature<'a> {
    let mut shift = |node| match node {
        Term::Defined(f, place) => Term::Defined(f, place + context.definitions.len()),
        _ => node,
    };
    let program =
        program.map(cx, |f| Definition { body: f.body.rewrite(cx.session, &mut shift), ..f });
    let definitions =
        [with_hole(cx, context, program.main().body).definitions, program.definitions];
    Signature { definitions: cx.slice(&definitions.concat()), ..context }
}

//! A calculus with references and subtyping, whose claim to soundness is false.

mod generate;
mod rules;
mod syntax;

use gainsay::Catalogue;
use gainsay::kit::{
    Choices, Claim, Diagnostic, Env, Fields, Input, Language, Observation, Suite, Tree, Verdict,
    Writer, ensure, holds, refuted,
};

use rules::{Cx, Rules, type_of};
use syntax::{Term, Tm, Ty, parse_term, parse_type};

/// A well-typed term does not get stuck.
fn soundness<'a>(cx: Cx<'a>, term: Tm<'a>) -> Verdict {
    let ty = type_of(cx, Env::EMPTY, term)?;
    let ending = rules::run(cx, term);
    ensure(ending != Observation::Stuck, || {
        refuted("the run is stuck").side("type", ty).side("run", &ending)
    })?;
    holds(term.any(&|node| matches!(node, Term::Set(..))))
}

struct Refs;

/// How a case is kept in a file.
impl Input for Refs {
    type Rules = Rules;
    type At<'a> = Tm<'a>;

    fn read<'a>(cx: Cx<'a>, fields: &mut Fields<'_>) -> Result<Tm<'a>, Diagnostic> {
        parse_term(cx.session, fields.required("term")?)
    }

    fn write<'a>(term: Self::At<'a>, out: &mut Writer) {
        out.term("term", term);
    }
}

/// For the commands `run` and `conform`. An audit does not need it.
impl Language for Refs {
    type Rules = Rules;
    type Program<'a> = Tm<'a>;
    type Type<'a> = Ty<'a>;

    fn id(&self) -> &'static str {
        "refs"
    }

    fn about(&self) -> &'static str {
        "references with subtyping"
    }

    fn parse<'a>(&self, cx: Cx<'a>, text: &str) -> Result<Tm<'a>, Diagnostic> {
        parse_term(cx.session, text)
    }

    fn type_of<'a>(&self, cx: Cx<'a>, term: Tm<'a>) -> Result<Option<Ty<'a>>, Diagnostic> {
        type_of(cx, Env::EMPTY, term).map(Some)
    }

    fn is_type<'a>(&self, cx: Cx<'a>, ty: Ty<'a>, text: &str) -> bool {
        parse_type(cx.session, text).is_ok_and(|other| other == ty)
    }

    fn run<'a>(&self, cx: Cx<'a>, term: Tm<'a>, _: Option<Ty<'a>>) -> Option<Observation> {
        Some(rules::run(cx, term))
    }

    fn generate<'a>(&self, cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
        generate::program(cx, choices)
    }
}

fn main() -> std::process::ExitCode {
    let soundness = Claim::new::<Refs>("soundness", generate::program, soundness)
        .states("Theorem 1", "A well-typed term does not get stuck.")
        .nontrivial("the term assigns");
    let suite = Suite::new("references", rules::RULES)
        .language(Refs)
        .claims([soundness])
        .variants(&[rules::INVARIANT]);
    gainsay::main(Catalogue::default().with(suite))
}

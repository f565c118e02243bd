//! The checks of the claims about one term.

use gainsay_calculi::coherence::{
    Bare, Build, Constant, Cx, Gamma, Language, Target, Term, Tm, Ty, check_env, ends, erase,
    lower_type, run_machine, translate_env, translate_type, type_of,
};
use gainsay_generators::coherence::Program;
use gainsay_kit::{
    Diagnostic, Run, Stop, Tree, Verdict, all_steps, assume, ensure, finish_both, holds,
    machine_agrees, on_the_run, refuted,
};

use super::agreement::{agree, lowered, run_both, translated};

fn checked<'a>(cx: Cx<'a>, program: Program<'a>) -> Result<Ty<'a>, Diagnostic> {
    check_env(cx, program.gamma())?;
    type_of(cx, program.gamma(), program.term)
}

/// Whether it has a control operator, a form in CPS, or a `{p}` whose two ends differ.
fn is_nontrivial<'a>(cx: Cx<'a>, program: Program<'a>) -> bool {
    program.term.any(&|term| match *term {
        Term::Shift(..) | Term::EffectApp(..) | Term::EffectBinary(..) | Term::LamK(..) => true,
        Term::Coerce(p, _) => ends(cx, program.gamma().trusted(), p).is_ok_and(|p| p.from != p.to),
        _ => false,
    })
}

/// Refutes for `cause` unless `term` has the type `wanted` under `g`.
fn ensure_type<'a>(
    cx: Cx<'a>,
    (g, term): (Gamma<'a>, Tm<'a>),
    wanted: Ty<'a>,
    cause: &'static str,
) -> Result<(), Stop> {
    let failure = || refuted(cause).side("term", term).side("expected type", wanted);
    let found = type_of(cx, g, term).map_err(|error| failure().side("error", error))?;
    ensure(found == wanted, || failure().side("found type", found))
}

/// The translation of a derivation has the translation of its type.
pub fn types<'a>(cx: Cx<'a>, program: Program<'a>) -> Verdict {
    let ty = translate_type(cx, checked(cx, program)?);
    let code = translated(cx, program.gamma(), program.term)?;
    let target = Gamma::new(program.language.target(), translate_env(cx, program.env));
    ensure_type(cx, (target, code), ty, "the translation does not have the translated type")?;
    holds(is_nontrivial(cx, program))
}

/// Lowering keeps the type and the outcome.
pub fn lambda_termination<'a>(cx: Cx<'a>, program: Program<'a>) -> Verdict {
    let ty = checked(cx, program)?;
    let code = lowered(cx, program.language, program.term)?;
    let cause = "the lowered term does not have the lowered type";
    ensure_type(cx, (Gamma::closed(Language::SubTarget), code), lower_type(cx, ty), cause)?;
    agree(run_both(cx, [program.term, code]).observations, ty.is_base())?;
    holds(is_nontrivial(cx, program))
}

/// Each state of a run has the program's type, and is a value or steps in exactly one way.
pub fn target_safety<'a>(cx: Cx<'a>, program: Program<'a>) -> Verdict {
    let ty = checked(cx, program)?;
    let mut run = Run::new(Target(cx), "run", program.term);
    on_the_run(&mut run, |state, last_step| {
        if last_step.is_some() {
            let cause = "a step does not keep the type";
            cx.uncounted(|| ensure_type(cx, (program.gamma(), state), ty, cause))?;
        }
        let ways = all_steps(Target(cx), state);
        ensure(ways.len() == usize::from(!state.is_value()), || {
            let cause = match (state.is_value(), ways.len()) {
                (true, _) => "a value steps",
                (false, 0) => "a state is stuck",
                (false, _) => "a state steps in more than one way",
            };
            let failure = refuted(cause).side("state", state);
            ways.iter().fold(failure, |failure, way| failure.side(way.rule.name(), way.result))
        })
    })?;
    holds(run.steps() > 0 && is_nontrivial(cx, program))
}

/// The erasure of `derivation` as a term of `shift0-bare`, with a number for each constant.
pub fn bare_term<'a>(cx: Cx<'a>, derivation: Tm<'a>) -> Tm<'a> {
    erase(cx, derivation).rewrite(cx.session, &mut |term| match term {
        Term::Const(Constant::Base(_, number)) => *cx.nat(number),
        other => other,
    })
}

/// The translation of a derivation agrees with a direct run of its term.
pub fn direct<'a>(cx: Cx<'a>, program: Program<'a>) -> Verdict {
    let ty = checked(cx, program)?;
    assume(ty.is_pure(), "the type is pure")?;
    let code = translated(cx, program.gamma(), program.term)?;
    let mut compiled = Run::new(Target(cx), "translation", code);
    let mut bare = Run::new(Bare(cx), "erasure", bare_term(cx, program.term));
    agree(finish_both(&mut compiled, &mut bare), ty.is_base())?;
    holds(compiled.steps() != bare.steps() && is_nontrivial(cx, program))
}

/// The stepper and the environment machine agree.
pub fn machine<'a>(cx: Cx<'a>, program: Program<'a>) -> Verdict {
    checked(cx, program)?;
    let mut stepper = Run::new(Target(cx), "stepper", program.term);
    machine_agrees(&mut stepper, |transitions| run_machine(cx, program.term, transitions))?;
    holds(stepper.steps() > 0)
}

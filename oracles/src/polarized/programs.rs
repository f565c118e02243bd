//! The claims about the typing of whole programs.

use gainsay_calculi::polarized::*;
use gainsay_generators::polarized::Case;
use gainsay_kit::{Run, Tree, Verdict, ensure, holds, machine_agrees, refuted};

use super::membership::Judge;

/// The run of a program, which starts from the body of `main`.
pub fn run<'a>(cx: Cx<'a>, program: Signature<'a>) -> Run<'a, Evaluator<'a>> {
    Run::new(Evaluator::new(cx, program), program.language.id(), program.main().body.erased(cx))
}

pub fn typing_soundness<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    elaborate(cx, case.signature)?;
    let mut judge = Judge::new(cx, case);
    for (place, f) in case.signature.definitions.iter().enumerate() {
        judge.conclude(cx.alloc(Term::Defined(f.name, place)), f.ty, case.index)?;
    }
    let takes_two_steps = cx.uncounted(|| {
        let mut run = run(cx, case.signature);
        std::iter::from_fn(|| run.step().ok()).take(2).count() == 2
    });
    judge.verdict(takes_two_steps && case.index >= 2)
}

pub fn bidirectional_soundness<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let derivations = elaborate(cx, case.signature)?;
    validate(cx, derivations).map_err(|why| {
        refuted("the elaboration is no derivation")
            .side("elaboration", derivations)
            .side("fault", why)
    })?;
    for (f, derived) in case.signature.definitions.iter().zip(derivations.definitions) {
        ensure(f.body.erased(cx).alpha_eq(derived.body.erased(cx)), || {
            let refutation = refuted("the elaboration is of another term");
            refutation.side("term", f.body).side("elaboration", derived.body)
        })?;
    }
    holds(has_proper_subsumption(derivations))
}

pub fn bidirectional_completeness<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    validate(cx, case.signature).map_err(|why| why.in_rule("each body is a valid derivation"))?;
    let thinned = case.signature.map(cx, |f| Definition { body: thin(cx, f.body), ..f });
    elaborate(cx, thinned).map_err(|why| {
        refuted("the thinned program is ill-typed").side("thinned", thinned).side("error", why)
    })?;
    holds(has_proper_subsumption(case.signature))
}

pub fn translation_typing<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let derivations = elaborate(cx, case.signature)?;
    let target = Levy::new(cx, derivations).target;
    elaborate(cx, target).map_err(|why| {
        refuted("the translation is ill-typed").side("translation", target).side("error", why)
    })?;
    holds(has_proper_subsumption(derivations))
}

pub fn machine<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let mut stepper = run(cx, case.signature);
    machine_agrees(&mut stepper, |transitions| run_machine(cx, case.signature, transitions))?;
    holds(stepper.steps() >= 2)
}

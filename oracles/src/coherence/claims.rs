//! The claims: what each states, and its generator and check.

use gainsay_calculi::coherence::{Cx, Language, Rules};
use gainsay_generators::coherence::{self as generate, Effects};
use gainsay_generators::kit::Choices;

use super::agreement::Stage;
use super::inputs::{
    ClosedRivals, Derivation, InContext, Observed, OpenRivals, Proofs, TargetTerm,
};
use super::{programs, rivals};
use crate::kit::{Claim, Provenance::*};

const WORKS: &str = "the term has `shift0`, `@`, `@+`, `@*`, `\\!`, or a `{p}` whose ends differ";
const DIFFER: &str = "the derivations differ in more than padding with identities";
const DIFFER_AND_RUN: &str =
    "the derivations differ in more than padding with identities, and the hole is reached";
const LOWERING: &str = "The lambdas that stand for coercions are rebuilt from the paper's prose.";

/// That no context tells the codes of two rivals apart, if their judgement has only `effects`.
fn coherence<const EFFECTS: bool, const LOWERED: bool>(
    name: &'static str,
    effects: Effects,
) -> Claim<Rules> {
    let language = InContext::<EFFECTS, LOWERED>::LANGUAGE;
    let stage = InContext::<EFFECTS, LOWERED>::STAGE;
    Claim::new::<InContext<EFFECTS, LOWERED>>(
        name,
        move |cx, choices| {
            let (rivals, ty) = generate::rivals(cx, choices, language, effects);
            Some(Observed { rivals, context: stage.context(cx, choices, rivals.gamma(), ty) })
        },
        move |cx, case| rivals::coherent(cx, case, stage, effects),
    )
    .nontrivial(DIFFER_AND_RUN)
}

fn proofs_in_context<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Proofs<'a>> {
    let (language, sides, proved) = generate::rival_proofs(cx, choices);
    let g = rivals::thunk_for(cx, language, proved);
    Some(Proofs { language, sides, context: Stage::Coercions.context(cx, choices, g, proved.to) })
}

pub fn all() -> impl Iterator<Item = Claim<Rules>> {
    with_coercions().into_iter().chain(with_lambdas()).chain(of_evaluation())
}

fn with_coercions() -> [Claim<Rules>; 5] {
    [
        Claim::new::<Derivation<true>>(
            "types",
            |cx, choices| Some(generate::derivation(cx, choices)),
            programs::types,
        )
        .states(
            "Lemmas 1, 11",
            "If `term : T` under `env`, then `[[term]] : [[T]]` under `[[env]]`.",
        )
        .nontrivial(WORKS),
        coherence::<false, false>("subtyping", Effects::Anywhere).states(
            "Theorem 10",
            "No context tells apart the translations of two `sub` derivations of one judgement.",
        ),
        coherence::<true, false>("effects", Effects::Anywhere).states(
            "Theorem 19",
            "No context tells apart the translations of two `shift0` derivations of one judgement.",
        ),
        Claim::new::<Proofs>("proofs", proofs_in_context, rivals::proofs)
            .states("Theorems 10, 19", "Two proofs of one `T <= U` give coercions that act alike.")
            .nontrivial("the proofs differ in more than identities, and the hole is reached"),
        Claim::new::<ClosedRivals>(
            "heterogeneous",
            |cx, choices| Some(generate::finishable_rivals(cx, choices)),
            rivals::heterogeneous,
        )
        .states(
            "Lemmas 9, 18",
            "The translations of two closed derivations of one term, at any two types, agree once \
             they are given identity continuations.",
        )
        .nontrivial(DIFFER)
        .caveat("This is a consequence of the lemmas: their logical relations cannot be run."),
    ]
}

fn with_lambdas() -> [Claim<Rules>; 5] {
    [
        Claim::new::<TargetTerm>(
            "lambda-termination",
            generate::closed_target,
            programs::lambda_termination,
        )
        .states(
            "Sections 3.5.1, 4.6",
            "If `term : T` is closed, then `|term|` has the type `|T|` and agrees with `term`.",
        )
        .nontrivial(WORKS)
        .provenance(Reconstructed)
        .caveat(LOWERING),
        coherence::<false, true>("lambda-subtyping", Effects::Anywhere)
            .states(
                "Section 3.5.1",
                "No simple context tells apart the lowered translations of two `sub` derivations \
                 of one judgement.",
            )
            .provenance(Reconstructed)
            .caveat(LOWERING),
        coherence::<true, true>("lambda-effects", Effects::InEnvironment)
            .states(
                "Corollary 20",
                "No simple context tells apart the lowered translations of two `shift0` \
                 derivations of one judgement whose type is effect-free.",
            )
            .caveat(LOWERING)
            .erratum(),
        coherence::<true, true>("lambda-effects-repaired", Effects::Nowhere)
            .states(
                "Corollary 20",
                "No simple context tells apart the lowered translations of two `shift0` \
                 derivations of one judgement whose type and environment are effect-free.",
            )
            .provenance(Repaired)
            .caveat(LOWERING),
        Claim::new::<OpenRivals>(
            "whole-programs",
            |cx, choices| Some(generate::rivals(cx, choices, Language::Shift0, Effects::Latent).0),
            rivals::whole_programs,
        )
        .states(
            "Corollary 21",
            "The lowered translations of two `shift0` derivations of one judgement with a pure \
             type agree, run as they stand.",
        )
        .nontrivial(DIFFER)
        .caveat(LOWERING),
    ]
}

fn of_evaluation() -> [Claim<Rules>; 3] {
    [
        Claim::new::<TargetTerm>("target-safety", generate::closed_target, programs::target_safety)
            .states(
                "Section 3.2.1",
                "Each state in the run of a closed term has its type, and is a value or steps in \
                 exactly one way.",
            )
            .nontrivial(WORKS)
            .provenance(Extension)
            .caveat("The paper states only that evaluation is deterministic."),
        Claim::new::<Derivation<false>>(
            "direct",
            |cx, choices| Some(generate::closed_derivation(cx, choices)),
            programs::direct,
        )
        .states(
            "Section 4.1",
            "The translation of a closed derivation of a pure type agrees with its erasure, run \
             as `shift0-bare`.",
        )
        .nontrivial(WORKS)
        .provenance(Extension)
        .caveat("The paper gives the rules of `shift0` and `reset0`, but not this statement."),
        Claim::new::<TargetTerm>("machine", generate::closed_target, programs::machine)
            .states("not in the paper", "The stepper and the environment machine agree.")
            .nontrivial("the term takes a step")
            .provenance(Extension),
    ]
}

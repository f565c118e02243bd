//! The claims: what each states, and its generator and check.

use gainsay_calculi::coherence::{Language, Rules};
use gainsay_generators::coherence::inputs::{ClosedRivals, InContext, OneTerm, OpenRivals};
use gainsay_generators::coherence::{self as generate, Effects, Proofs, Stage};
use gainsay_kit::Claim;
use gainsay_kit::Provenance::{Extension, Printed, Reconstructed, Repaired};

use super::{programs, rivals};

const WORKS: &str = "the term has `shift0`, `@`, `@+`, `@*`, `\\!`, or a `{p}` whose ends differ";
const WORKS_AND_RUNS: &str = "the term takes a step, and has `\\!` or a `{p}` whose ends differ";
const DIFFER: &str = "the derivations differ in more than padding with identities, and their runs \
                      take different steps";
const LOWERING: &str = "The lambdas that stand for coercions are rebuilt from the paper's prose.";

/// That no context tells the codes of two rivals apart, if their judgement has only `effects`.
fn coherence(
    name: &'static str,
    language: Language,
    stage: Stage,
    effects: Effects,
) -> Claim<Rules> {
    Claim::with_layout(
        name,
        InContext { language, stage },
        move |cx, choices| Some(generate::observed_rivals(cx, choices, language, effects, stage)),
        move |cx, case| rivals::coherent(cx, case, stage, effects),
    )
    .nontrivial(DIFFER)
}

pub fn all() -> impl Iterator<Item = Claim<Rules>> {
    with_coercions().into_iter().chain(with_lambdas()).chain(of_evaluation())
}

fn with_coercions() -> [Claim<Rules>; 5] {
    [
        Claim::with_layout(
            "types",
            OneTerm::Derivation,
            |cx, choices| Some(generate::derivation(cx, choices)),
            programs::types,
        )
        .states(
            "Lemmas 1, 11",
            "If `term : T` under `env`, then `[[term]] : [[T]]` under `[[env]]`.",
        )
        .nontrivial(WORKS)
.provenance(Printed),
        coherence("subtyping", Language::Sub, Stage::Coercions, Effects::Anywhere).states(
            "Theorem 10",
            "No context tells apart the translations of two `sub` derivations of one judgement.",
        )
.provenance(Printed),
        coherence("effects", Language::Shift0, Stage::Coercions, Effects::Anywhere).states(
            "Theorem 19",
            "No context tells apart the translations of two `shift0` derivations of one judgement.",
        )
.provenance(Printed),
        Claim::new::<Proofs>("proofs", generate::observed_proofs, rivals::proofs)
            .states("Theorems 10, 19", "Two proofs of one `T <= U` give coercions that act alike.")
            .nontrivial("the proofs differ in more than identities, and their runs take different steps")
.provenance(Printed),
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
.provenance(Printed)
        .caveat("This is a consequence of the lemmas: their logical relations cannot be run."),
    ]
}

fn with_lambdas() -> [Claim<Rules>; 5] {
    [
        Claim::with_layout(
            "lambda-termination",
            OneTerm::ClosedTarget,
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
        coherence("lambda-subtyping", Language::Sub, Stage::Lambdas, Effects::Anywhere)
            .states(
                "Section 3.5.1",
                "No simple context tells apart the lowered translations of two `sub` derivations \
                 of one judgement.",
            )
            .provenance(Reconstructed)
            .caveat(LOWERING),
        coherence("lambda-effects", Language::Shift0, Stage::Lambdas, Effects::InEnvironment)
            .states(
                "Corollary 20",
                "No simple context tells apart the lowered translations of two `shift0` \
                 derivations of one judgement whose type is effect-free.",
            )
            .provenance(Printed)
            .caveat(LOWERING)
            .erratum(),
        coherence("lambda-effects-repaired", Language::Shift0, Stage::Lambdas, Effects::Nowhere)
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
        .provenance(Reconstructed)
        .caveat(LOWERING),
    ]
}

fn of_evaluation() -> [Claim<Rules>; 3] {
    [
        Claim::with_layout(
            "target-safety",
            OneTerm::ClosedTarget,
            generate::closed_target,
            programs::target_safety,
        )
        .states(
            "Section 3.2.1",
            "Each state in the run of a closed term has its type, and is a value or steps in \
                 exactly one way.",
        )
        .nontrivial(WORKS_AND_RUNS)
        .provenance(Extension)
        .caveat("The paper states only that evaluation is deterministic."),
        Claim::with_layout(
            "direct",
            OneTerm::ClosedDerivation,
            |cx, choices| Some(generate::closed_derivation(cx, choices)),
            programs::direct,
        )
        .states(
            "Section 4.1",
            "The translation of a closed derivation of a pure type agrees with its erasure, run \
             as `shift0-bare`.",
        )
        .nontrivial("the runs differ in length, and the term has `shift0`, `@`, `@+`, `@*`, or a `{p}` whose ends differ")
        .provenance(Extension)
        .caveat("The paper gives the rules of `shift0` and `reset0`, but not this statement."),
        Claim::with_layout(
            "machine",
            OneTerm::ClosedTarget,
            generate::closed_target,
            programs::machine,
        )
        .states("not in the paper", "The stepper and the environment machine agree.")
        .nontrivial("the term takes a step")
        .provenance(Extension)
        .cross_check(),
    ]
}

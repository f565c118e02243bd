//! The table of claims.

use gainsay_calculi::gradual::Rules;
use gainsay_generators::gradual::inputs::{LawsOf, Program, TypePair};
use gainsay_generators::gradual::{self as generate, Related, Situated};
use gainsay_kit::Claim;
use gainsay_kit::Provenance::{Extension, Printed, Reconstructed, Recovered};

use super::evaluation::*;
use super::graduality::*;
use super::laws::law_holds;
use super::translation::*;

const THREE_STEPS: &str = "the run takes 3 steps or more";

pub fn about_the_model() -> Vec<Claim<Rules>> {
    vec![
        Claim::new::<TypePair>("dynamism-normal", generate::type_pair, dynamism_normal)
            .states("Lemma 4.20", "Figs. 2 and 10 agree on `left <= right`.")
            .nontrivial("the types differ")
            .provenance(Printed),
        Claim::new::<Situated>("translation-types", generate::source_term, translation_types)
            .states("Lemma 4.22", "A translated term has the translated type.")
            .nontrivial("it has a cast between different types")
            .provenance(Printed),
        Claim::new::<Situated>("simplify-types", generate::target_term, simplify_types)
            .states(
                "Lemma 5.2",
                "`simp` gives an operational term of type `B`, or `F A` for a value.",
            )
            .nontrivial("it has `@` or a complex value")
            .provenance(Recovered),
        Claim::new::<Program>("simplify-behaviour", generate::complex_program, simplify_behaviour)
            .states("Lemma 5.3", "A program that is run directly ends as its simplification does.")
            .nontrivial("it has a complex value")
            .provenance(Recovered),
        Claim::new::<Program>("determinism", generate::operational_program, determinism)
            .states("Lemma 6.1", "All steps from a state give one term.")
            .nontrivial(THREE_STEPS)
            .provenance(Recovered),
        Claim::new::<Program>("preservation", generate::program_or_near_miss, preservation)
            .states("Lemma 6.2", "Every step keeps the type.")
            .nontrivial(THREE_STEPS)
            .provenance(Recovered),
        Claim::new::<Program>("progress", generate::program_or_near_miss, progress)
            .states(
                "Lemmas 6.3 and 6.4",
                "A state has a step exactly if it is not `ret V` or `err`.",
            )
            .nontrivial(THREE_STEPS)
            .provenance(Recovered),
        Claim::new::<Program>("machine", generate::operational_program, machine)
            .states("not stated", "The stepper and an environment machine for cbpv agree.")
            .nontrivial(THREE_STEPS)
            .provenance(Extension)
            .cross_check(),
    ]
}

pub fn about_terms() -> Vec<Claim<Rules>> {
    vec![
        Claim::new::<Related>("graduality", generate::related_terms, graduality)
            .states(
                "Theorem 4.2",
                "In every context, a term errs or ends as a more dynamic one does.",
            )
            .nontrivial("the hole is reached, the sides differ, and the left gives no error")
            .provenance(Printed)
            .caveat(
                "Terms are related by a decidable part of the paper's logic, without beta and eta.",
            ),
        laws("beta")
            .states("Fig. 5", "Eliminating an introduction is substitution.")
            .provenance(Recovered),
        laws("eta")
            .states("Fig. 5 and section 1", "A term equals its expansion at its type.")
            .provenance(Recovered),
        laws("strict")
            .states("Fig. 5", "A stack, such as a downcast, passes an error on.")
            .provenance(Recovered),
        laws("retraction")
            .states("3.10 and 4.27", "Casting up and then down changes nothing.")
            .provenance(Recovered),
        laws("projection")
            .states("3.9 and 4.27", "Casting down and then up adds only errors.")
            .nontrivial("the hole is reached, and the left side gives no error")
            .provenance(Printed),
        laws("decomposition")
            .states("3.8", "Casts preserve identities and composition.")
            .provenance(Printed),
        laws("unique")
            .states(
                "3.15, 3.17 and 3.18",
                "A cast at a connective is made of the casts at its parts.",
            )
            .provenance(Recovered)
            .caveat("The two laws of Corollary 3.18 are reconstructed."),
        laws("least")
            .states("3.21", "Casts from `0` and to `Top` are the trivial ones.")
            .provenance(Reconstructed),
        laws("thunkable")
            .states("5.4", "Values, upcasts among them, have no effects once simplified.")
            .provenance(Recovered),
        laws("linear")
            .states("5.5", "Stacks, downcasts among them, run their hole first.")
            .provenance(Recovered),
        laws("ground-mismatch")
            .states("4.11 and 4.19", "Casting up from one tag and down to another errs.")
            .provenance(Printed)
            .caveat("The paper does not state this consequence by itself."),
        laws("dynamic")
            .states(
                "Figs. 7 and 8, 4.11, 4.16, 4.19",
                "`?` is the sum of its tags, and `??` the product of its own.",
            )
            .provenance(Recovered),
    ]
}

/// Theorem 4.1, that the model validates the theory, for the laws of one claim.
fn laws(name: &'static str) -> Claim<Rules> {
    Claim::with_layout(
        name,
        LawsOf(name),
        move |cx, choices| generate::law_case(cx, choices, name),
        law_holds,
    )
    .nontrivial("the hole is reached")
}

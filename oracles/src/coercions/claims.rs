//! The table of claims.

use gainsay_calculi::coercions::Rules;
use gainsay_generators::coercions::{self as generate, EvenOdd};

use super::composition::*;
use super::evaluation::*;
use super::inputs::*;
use super::insertion::*;
use super::translation::*;
use crate::kit::Claim;
use crate::kit::Provenance::{Extension, Reconstructed, Repaired};

const NO_IDENTITY: &str = "no input is an identity";
const BOTH_LABELS: &str = "the run takes an e step and a c step";
const A_COERCION: &str = "the term has a coercion";
const A_MERGE: &str = "two coercions merge on the run";

pub fn about_coercions() -> Vec<Claim<Rules>> {
    vec![
        Claim::new::<Chain<1>>("source-target", generate::intermediate, source_target)
            .states(
                "Proposition 2.1",
                "A coercion `i` is not from `*`; a `g` is not to `*`, and one ground type \
             fits both ends.",
            )
            .nontrivial("it is a function coercion or a failure"),
        Claim::new::<Chain<2>>("compose-typing", generate::chain, compose_typing)
            .states(
                "Lemma 2.2",
                "`s # t` is defined, canonical, and goes from the source of `s` to the target \
             of `t`.",
            )
            .nontrivial(NO_IDENTITY),
        Claim::new::<Chain<3>>("compose-assoc", generate::chain, compose_assoc)
            .states("not stated", "Composition is associative.")
            .nontrivial(NO_IDENTITY)
            .provenance(Extension),
        Claim::new::<Chain<1>>("compose-identity", generate::chain, compose_identity)
            .states("Lemma A.40", "An identity on either side leaves a coercion as it is.")
            .nontrivial(NO_IDENTITY)
            .caveat("The paper states the right half only."),
        Claim::new::<Chain<2>>("compose-translation", generate::chain, compose_translation)
            .states("Lemma A.38", "Translation commutes with composition.")
            .nontrivial(NO_IDENTITY),
    ]
}

pub fn about_runs() -> Vec<Claim<Rules>> {
    vec![
        Claim::new::<Closed<SOURCE>>("determinacy", generate::program, determinacy::<LambdaS>)
            .states("Lemma 2.4", "All steps from a state of lambda-s give one term.")
            .nontrivial(BOTH_LABELS),
        Claim::new::<Closed<SOURCE>>(
            "decomposition-as-stated",
            generate::program,
            decomposition_as_stated::<LambdaS>,
        )
        .states(
            "Lemma A.7",
            "An unfinished state of lambda-s is a context around a redex in exactly one way.",
        )
        .nontrivial(BOTH_LABELS)
        .erratum(),
        Claim::new::<Closed<SOURCE>>("decomposition", generate::program, decomposition::<LambdaS>)
            .states(
                "Lemma A.7",
                "An unfinished state of lambda-s has exactly one derivation of a step.",
            )
            .nontrivial(BOTH_LABELS)
            .provenance(Repaired),
        Claim::new::<Closed<SOURCE>>(
            "progress",
            generate::program_or_near_miss,
            progress::<LambdaS>,
        )
        .states("Theorem 2.5", "A well-typed term of lambda-s does not get stuck.")
        .nontrivial(BOTH_LABELS),
        Claim::new::<Closed<SOURCE>>(
            "preservation",
            generate::program_or_near_miss,
            preservation::<LambdaS>,
        )
        .states("Theorem 2.6", "Each step of lambda-s keeps the type.")
        .nontrivial(BOTH_LABELS)
        .caveat("T-CrcV and T-Blame are read as holding in any environment."),
        Claim::new::<Closed<TARGET>>(
            "determinacy-s1",
            generate::target_program,
            determinacy::<LambdaS1>,
        )
        .states("Lemma 3.2", "All steps from a state of lambda-s1 give one term.")
        .nontrivial(BOTH_LABELS),
        Claim::new::<Closed<TARGET>>(
            "decomposition-s1-as-stated",
            generate::target_program,
            decomposition_as_stated::<LambdaS1>,
        )
        .states(
            "Lemma A.23",
            "An unfinished state of lambda-s1 is a context around a redex in exactly one way.",
        )
        .nontrivial(BOTH_LABELS)
        .erratum(),
        Claim::new::<Closed<TARGET>>(
            "decomposition-s1",
            generate::target_program,
            decomposition::<LambdaS1>,
        )
        .states(
            "Lemma A.23",
            "An unfinished state of lambda-s1 has exactly one derivation of a step.",
        )
        .nontrivial(BOTH_LABELS)
        .provenance(Repaired),
        Claim::new::<Closed<TARGET>>(
            "progress-s1",
            generate::target_program_or_near_miss,
            progress::<LambdaS1>,
        )
        .states("Theorem 3.3", "A well-typed term of lambda-s1 does not get stuck.")
        .nontrivial(BOTH_LABELS),
        Claim::new::<Closed<TARGET>>(
            "preservation-s1",
            generate::target_program_or_near_miss,
            preservation::<LambdaS1>,
        )
        .states("Theorem 3.4", "Each step of lambda-s1 keeps the type.")
        .nontrivial(BOTH_LABELS)
        .caveat("T-CrcV and T-Blame are read as holding in any environment."),
        Claim::new::<Closed<SOURCE>>("c-terminates", generate::program, c_terminates)
            .states("Lemmas A.5, A.6", "Each c step lowers the weight of the term.")
            .nontrivial(A_MERGE),
        Claim::new::<Closed<SOURCE>>("machine", generate::program, machine)
            .states("not stated", "The stepper and the environment machine of lambda-s agree.")
            .nontrivial(BOTH_LABELS)
            .provenance(Extension),
    ]
}

pub fn about_the_translation() -> Vec<Claim<Rules>> {
    vec![
        Claim::new::<Inputs<{ WITH_ENV | WITH_S }>>(
            "translation-typing",
            generate::open_term_and_coercion,
            translation_typing,
        )
        .states("Theorem 4.2", "The translation preserves types.")
        .nontrivial(A_COERCION),
        Claim::new::<Closed<SOURCE>>(
            "translation-semantics",
            generate::program,
            translation_semantics,
        )
        .states(
            "Theorems 4.3, 4.4",
            "A term and its translation end in corresponding values, blame one label, or \
             both diverge.",
        )
        .nontrivial(BOTH_LABELS),
        Claim::new::<Closed<SOURCE>>(
            "simulation-as-stated",
            generate::program,
            simulation::<false>,
        )
        .states(
            "Lemma 4.5",
            "The translation matches each source step with one or more target steps.",
        )
        .nontrivial(BOTH_LABELS)
        .erratum(),
        Claim::new::<Closed<SOURCE>>("simulation", generate::program, simulation::<true>)
            .states(
                "Lemma 4.5",
                "The translation matches each source step, but for the abort of `(blame p)<s>`.",
            )
            .nontrivial(BOTH_LABELS)
            .provenance(Repaired),
        Claim::new::<Inputs<WITH_S>>(
            "reduction-simulation",
            generate::redex_and_coercion,
            reduction_simulation,
        )
        .states(
            "Lemma A.54(1)",
            "The reduction of an e redex is matched under any continuation coercion.",
        )
        .nontrivial(A_COERCION),
        Claim::new::<Closed<SOURCE>>("admin-identity", generate::value_or_coerced, admin_identity)
            .states("Lemma A.56", "`K[M]` with an identity reaches `C[M]` by c steps.")
            .nontrivial("the term is a value or is coerced"),
        Claim::new::<Inputs<WITH_CONTEXT>>("context", generate::term_in_context, context)
            .states("Lemma 4.7", "Evaluation contexts translate to evaluation contexts.")
            .nontrivial("the context is not empty"),
        Claim::new::<Inputs<{ WITH_VALUE | WITH_S }>>(
            "substitution",
            generate::term_and_value,
            substitution,
        )
        .states("Lemma 4.8", "Translation commutes with substitution.")
        .nontrivial("`x` occurs in the term"),
        Claim::new::<Inputs<WITH_ENV>>(
            "free-variables-as-stated",
            generate::open_term,
            free_variables::<false>,
        )
        .states("Lemma A.46", "`K[M] k` has exactly the free variables of `M`, and `k`.")
        .nontrivial(A_COERCION)
        .erratum(),
        Claim::new::<Inputs<WITH_ENV>>(
            "free-variables",
            generate::open_term,
            free_variables::<true>,
        )
        .states("Lemma A.46", "`K[M] k` has no free variables but those of `M`, and `k`.")
        .nontrivial(A_COERCION)
        .provenance(Repaired),
    ]
}

pub fn about_whole_programs() -> Vec<Claim<Rules>> {
    vec![
        Claim::new::<Closed<SOURCE>>("naive-agreement", generate::program, naive_agreement)
            .states("Section 2.3.1", "Merging coercions does not change what a program shows.")
            .nontrivial(A_MERGE)
            .provenance(Reconstructed)
            .caveat("lambda-c is rebuilt from the prose of section 1.1."),
        Claim::new::<EvenOdd<'static>>("space", generate::even_odd, space)
            .states(
                "Section 5.2",
                "Even/odd runs in constant space under any annotations, before and after \
             translation.",
            )
            .nontrivial("some annotation is `*`")
            .provenance(Reconstructed),
        Claim::new::<Closed<GTLC>>("insertion-typing", generate::surface_program, insertion_typing)
            .states("not stated", "Cast insertion gives a term of the same type.")
            .nontrivial(A_COERCION)
            .provenance(Extension),
        Claim::new::<PreciseAndLoose>(
            "static-guarantee",
            generate::precise_and_loose,
            static_guarantee,
        )
        .states("not stated", "Loosening annotations keeps a term well-typed, at a looser type.")
        .nontrivial("the terms differ")
        .provenance(Extension),
        Claim::new::<PreciseAndLoose>(
            "dynamic-guarantee",
            generate::precise_and_loose,
            dynamic_guarantee,
        )
        .states(
            "not stated",
            "Loosening annotations keeps the result of a run that does not blame.",
        )
        .nontrivial("the terms differ, and the precise one does not blame")
        .provenance(Extension),
    ]
}

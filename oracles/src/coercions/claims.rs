//! The table of claims.

use gainsay_calculi::coercions::{Language, Rules};
use gainsay_generators::coercions::inputs::{Chain, Closed, PreciseAndLoose, TermWith};
use gainsay_generators::coercions::{self as generate, EvenOdd};
use gainsay_kit::Claim;
use gainsay_kit::Provenance::{Extension, Printed, Reconstructed, Repaired};

use super::composition::*;
use super::evaluation::*;
use super::insertion::*;
use super::translation::*;

const SOURCE: Closed = Closed(Language::LambdaS);
const TARGET: Closed = Closed(Language::LambdaS1);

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
            .nontrivial("it is a function coercion or a failure")
            .provenance(Printed),
        Claim::new::<Chain<2>>("compose-typing", generate::chain, compose_typing)
            .states(
                "Lemma 2.2",
                "`s # t` is defined, canonical, and goes from the source of `s` to the target \
             of `t`.",
            )
            .nontrivial(NO_IDENTITY)
            .provenance(Printed),
        Claim::new::<Chain<3>>("compose-assoc", generate::chain, compose_assoc)
            .states("not stated", "Composition is associative.")
            .nontrivial(NO_IDENTITY)
            .provenance(Extension),
        Claim::new::<Chain<1>>("compose-identity", generate::chain, compose_identity)
            .states("Lemma A.40", "An identity on either side leaves a coercion as it is.")
            .nontrivial(NO_IDENTITY)
            .provenance(Extension)
            .caveat("The paper states the right half only. The left half is gainsay's."),
        Claim::new::<Chain<2>>("compose-translation", generate::chain, compose_translation)
            .states("Lemma A.38", "Translation commutes with composition.")
            .nontrivial(NO_IDENTITY)
            .provenance(Printed),
    ]
}

pub fn about_runs() -> Vec<Claim<Rules>> {
    vec![
        Claim::with_layout("determinacy", SOURCE, generate::program, determinacy::<LambdaS>)
            .states("Lemma 2.4", "All steps from a state of lambda-s give one term.")
            .nontrivial(BOTH_LABELS)
            .provenance(Printed),
        Claim::with_layout(
            "decomposition-as-stated",
            SOURCE,
            generate::program,
            decomposition_as_stated::<LambdaS>,
        )
        .states(
            "Lemma A.7",
            "An unfinished state of lambda-s is a context around a redex in exactly one way.",
        )
        .nontrivial(BOTH_LABELS)
        .provenance(Printed)
        .erratum(),
        Claim::with_layout("decomposition", SOURCE, generate::program, decomposition::<LambdaS>)
            .states(
                "Lemma A.7",
                "An unfinished state of lambda-s has exactly one derivation of a step.",
            )
            .nontrivial(BOTH_LABELS)
            .provenance(Repaired),
        Claim::with_layout("progress", SOURCE, generate::program_or_near_miss, progress::<LambdaS>)
            .states("Theorem 2.5", "A well-typed term of lambda-s does not get stuck.")
            .nontrivial(BOTH_LABELS)
            .provenance(Printed),
        Claim::with_layout(
            "preservation",
            SOURCE,
            generate::program_or_near_miss,
            preservation::<LambdaS>,
        )
        .states("Theorem 2.6", "Each step of lambda-s keeps the type.")
        .nontrivial(BOTH_LABELS)
        .provenance(Printed)
        .caveat("T-CrcV and T-Blame are read as holding in any environment."),
        Claim::with_layout(
            "determinacy-s1",
            TARGET,
            generate::target_program,
            determinacy::<LambdaS1>,
        )
        .states("Lemma 3.2", "All steps from a state of lambda-s1 give one term.")
        .nontrivial(BOTH_LABELS)
        .provenance(Printed),
        Claim::with_layout(
            "decomposition-s1-as-stated",
            TARGET,
            generate::target_program,
            decomposition_as_stated::<LambdaS1>,
        )
        .states(
            "Lemma A.23",
            "An unfinished state of lambda-s1 is a context around a redex in exactly one way.",
        )
        .nontrivial(BOTH_LABELS)
        .provenance(Printed)
        .erratum(),
        Claim::with_layout(
            "decomposition-s1",
            TARGET,
            generate::target_program,
            decomposition::<LambdaS1>,
        )
        .states(
            "Lemma A.23",
            "An unfinished state of lambda-s1 has exactly one derivation of a step.",
        )
        .nontrivial(BOTH_LABELS)
        .provenance(Repaired),
        Claim::with_layout(
            "progress-s1",
            TARGET,
            generate::target_program_or_near_miss,
            progress::<LambdaS1>,
        )
        .states("Theorem 3.3", "A well-typed term of lambda-s1 does not get stuck.")
        .nontrivial(BOTH_LABELS)
        .provenance(Printed),
        Claim::with_layout(
            "preservation-s1",
            TARGET,
            generate::target_program_or_near_miss,
            preservation::<LambdaS1>,
        )
        .states("Theorem 3.4", "Each step of lambda-s1 keeps the type.")
        .nontrivial(BOTH_LABELS)
        .provenance(Printed)
        .caveat("T-CrcV and T-Blame are read as holding in any environment."),
        Claim::with_layout("c-terminates", SOURCE, generate::program, c_terminates)
            .states("Lemmas A.5, A.6", "Each c step lowers the weight of the term.")
            .nontrivial(A_MERGE)
            .provenance(Printed),
        Claim::with_layout("machine", SOURCE, generate::program, machine)
            .states("not stated", "The stepper and the environment machine of lambda-s agree.")
            .nontrivial(BOTH_LABELS)
            .provenance(Extension)
            .cross_check(),
    ]
}

pub fn about_the_translation() -> Vec<Claim<Rules>> {
    vec![
        Claim::with_layout(
            "translation-typing",
            TermWith::EnvAndCoercion,
            generate::open_term_and_coercion,
            translation_typing,
        )
        .states("Theorem 4.2", "The translation preserves types.")
        .nontrivial(A_COERCION)
        .provenance(Printed),
        Claim::with_layout(
            "translation-semantics",
            SOURCE,
            generate::program,
            translation_semantics,
        )
        .states(
            "Theorems 4.3, 4.4",
            "A term and its translation end in corresponding values, blame one label, or \
             both diverge.",
        )
        .nontrivial(BOTH_LABELS)
        .provenance(Printed),
        Claim::with_layout("simulation-as-stated", SOURCE, generate::program, |cx, term| {
            simulation(cx, term, Reading::AsStated)
        })
        .states(
            "Lemma 4.5",
            "The translation matches each source step with one or more target steps.",
        )
        .nontrivial(BOTH_LABELS)
        .provenance(Printed)
        .erratum(),
        Claim::with_layout("simulation", SOURCE, generate::program, |cx, term| {
            simulation(cx, term, Reading::Repaired)
        })
        .states(
            "Lemma 4.5",
            "The translation matches each source step, but for the abort of `(blame p)<s>`.",
        )
        .nontrivial(BOTH_LABELS)
        .provenance(Repaired),
        Claim::with_layout(
            "reduction-simulation",
            TermWith::Coercion,
            generate::redex_and_coercion,
            reduction_simulation,
        )
        .states(
            "Lemma A.54(1)",
            "The reduction of an e redex is matched under any continuation coercion.",
        )
        .nontrivial(A_COERCION)
        .provenance(Printed),
        Claim::with_layout("admin-identity", SOURCE, generate::value_or_coerced, admin_identity)
            .states("Lemma A.56", "`K[M]` with an identity reaches `C[M]` by c steps.")
            .nontrivial("the term is a value or is coerced")
            .provenance(Printed),
        Claim::with_layout("context", TermWith::Context, generate::term_in_context, context)
            .states("Lemma 4.7", "Evaluation contexts translate to evaluation contexts.")
            .nontrivial("the context is not empty")
            .provenance(Printed),
        Claim::with_layout(
            "substitution",
            TermWith::ValueAndCoercion,
            generate::term_and_value,
            substitution,
        )
        .states("Lemma 4.8", "Translation commutes with substitution.")
        .nontrivial("`x` occurs in the term")
        .provenance(Printed),
        Claim::with_layout(
            "free-variables-as-stated",
            TermWith::Env,
            generate::open_term,
            |cx, case| free_variables(cx, case, Reading::AsStated),
        )
        .states("Lemma A.46", "`K[M] k` has exactly the free variables of `M`, and `k`.")
        .nontrivial(A_COERCION)
        .provenance(Printed)
        .erratum(),
        Claim::with_layout("free-variables", TermWith::Env, generate::open_term, |cx, case| {
            free_variables(cx, case, Reading::Repaired)
        })
        .states("Lemma A.46", "`K[M] k` has no free variables but those of `M`, and `k`.")
        .nontrivial(A_COERCION)
        .provenance(Repaired),
    ]
}

pub fn about_whole_programs() -> Vec<Claim<Rules>> {
    vec![
        Claim::with_layout("naive-agreement", SOURCE, generate::program, naive_agreement)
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
        Claim::with_layout(
            "insertion-typing",
            Closed(Language::Gtlc),
            generate::surface_program,
            insertion_typing,
        )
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
        .nontrivial("the runs take different steps, and the precise one does not blame")
        .provenance(Extension),
    ]
}

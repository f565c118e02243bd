//! The table of claims.

use gainsay_calculi::polarized::Language::{ByName, ByValue, Iso, Polar};
use gainsay_calculi::polarized::Polarity::{Negative, Positive};
use gainsay_calculi::polarized::Rules;
use gainsay_generators::polarized::inputs::Inputs;
use gainsay_generators::polarized::{self as generate, Hypothesis};
use gainsay_kit::Claim;
use gainsay_kit::Provenance::{Extension, Reconstructed, Recovered};

use super::behaviour::behaviour;
use super::membership::*;
use super::programs::*;
use super::subtyping::*;

const MEMBER: Inputs = Inputs::TYPE.with_member();

const HIGH_INDEX: &str = "the index is at least 2";
const A_CYCLE: &str = "the type reaches a cycle of names";
const UNEQUAL: &str = "the types are not equal";
const UNEQUAL_AND_ENDS: &str =
    "the types are not equal, and the term is a value or is terminal in fewer than `k` steps";
const TWO_STEPS: &str = "the run of the program takes two steps or more";
const A_SUBSUMPTION: &str = "some subsumption joins types that are not equal";
const REPAIRED_INDEX: &str =
    "The function clause of Figure 1 is repaired: it asks for `in_i+1`, not `in_k+1`.";
const ONE_HALF: &str = "The converse would need type inference, and is not checked.";

pub fn about_the_definition() -> Vec<Claim<Rules>> {
    vec![
        Claim::with_layout("determinism", Inputs::COMPUTATION, generate::computation, determinism)
            .states(
                "Lemma 1",
                "Each of the first 30 states has at most one reduct, and none if it is \
                 terminal.",
            )
            .nontrivial("the term steps")
            .provenance(Recovered),
        Claim::with_layout(
            "downward-closure",
            MEMBER,
            |cx, c| generate::member(cx, c, Hypothesis::Member),
            downward_closure,
        )
        .states("Lemma 2", "If `m in_k T`, then `m in_i T` for each `i <= k`.")
        .nontrivial("the index is at least 2, and the term is or holds a computation")
        .provenance(Recovered),
        Claim::with_layout(
            "preservation",
            MEMBER.only(Negative),
            |cx, c| generate::member(cx, c, Hypothesis::Steps),
            preservation,
        )
        .states("Theorem 1", "If `m` steps to `m'` and `m in_k+1 T`, then `m' in_k T`.")
        .nontrivial(HIGH_INDEX)
        .provenance(Recovered),
        Claim::with_layout(
            "progress",
            MEMBER.only(Negative),
            |cx, c| generate::member(cx, c, Hypothesis::NextIndex),
            progress,
        )
        .states("Theorem 2", "If `m in_k+1 T`, then `m` steps or is terminal, not both.")
        .nontrivial(HIGH_INDEX)
        .provenance(Recovered),
        Claim::with_layout(
            "expansion",
            MEMBER.only(Negative),
            |cx, c| generate::member(cx, c, Hypothesis::Reduct),
            expansion,
        )
        .states(
            "Lemma 3",
            "If `m` steps to `m'` and `m' in_k T`, then `m in_k+1 T` and `m in_k T`.",
        )
        .nontrivial(HIGH_INDEX)
        .provenance(Reconstructed),
        Claim::with_layout(
            "machine",
            Inputs::PROGRAM,
            |cx, c| generate::any_program(cx, c, Polar),
            machine,
        )
        .states("not stated", "The stepper and an environment machine agree on `polar`.")
        .nontrivial(TWO_STEPS)
        .provenance(Extension)
        .cross_check(),
    ]
}

pub fn about_subtyping() -> Vec<Claim<Rules>> {
    vec![
        Claim::with_layout(
            "emptiness-soundness",
            Inputs::TYPE.only(Positive),
            generate::empty_type,
            emptiness_soundness,
        )
        .states("Theorem 3", "An empty type has no value.")
        .nontrivial(A_CYCLE)
        .provenance(Recovered),
        Claim::with_layout(
            "emptiness-completeness",
            Inputs::TYPE.only(Positive),
            generate::nonempty_type,
            emptiness_completeness,
        )
        .states("Section 6", "A positive type that is not empty has a value.")
        .nontrivial(A_CYCLE)
        .provenance(Recovered),
        Claim::with_layout(
            "fullness",
            Inputs::PAIR.with_member().only(Negative),
            generate::fullness,
            fullness,
        )
        .states("Theorem 4", "If `sup` is full and `m in_k sub`, then `m in_k sup`.")
        .nontrivial(UNEQUAL_AND_ENDS)
        .provenance(Recovered),
        Claim::with_layout(
            "subtyping-soundness",
            Inputs::PAIR.with_member().with_before(),
            generate::subtyping,
            subtyping_soundness,
        )
        .states("Theorem 5", "If `sub <= sup` and `m in_k sub`, then `m in_k sup`.")
        .nontrivial(UNEQUAL_AND_ENDS)
        .provenance(Recovered)
        .caveat(REPAIRED_INDEX),
        Claim::with_layout(
            "positive-completeness",
            Inputs::PAIR.only(Positive),
            generate::refused_pair,
            positive_completeness,
        )
        .states(
            "Section 4.2",
            "If neither type reaches a `down` and `sub <= sup` is not derivable, then some \
                 value is in `sub` and not in `sup`.",
        )
        .nontrivial("both types are inhabited and have one head constructor")
        .provenance(Recovered),
        Claim::with_layout("reflexivity", Inputs::TYPE, generate::any_type, reflexivity)
            .states("Section 4.2, G.1", "`T <= T`.")
            .nontrivial(A_CYCLE)
            .provenance(Recovered),
        Claim::with_layout("transitivity", Inputs::TRIPLE, generate::chain, transitivity)
            .states("Section 4.2, G.1", "If `sub <= mid` and `mid <= sup`, then `sub <= sup`.")
            .nontrivial("`mid` equals neither of the others")
            .provenance(Recovered),
        Claim::with_layout(
            "subtype-of-empty",
            Inputs::PAIR.only(Positive),
            generate::below_empty,
            subtype_of_empty,
        )
        .states("proof of G.1", "If `sub <= sup` and `sup` is empty, then `sub` is empty.")
        .nontrivial(UNEQUAL)
        .provenance(Reconstructed),
    ]
}

pub fn about_typing() -> Vec<Claim<Rules>> {
    vec![
        Claim::with_layout(
            "typing-soundness",
            Inputs::PROGRAM.with_index(),
            generate::program_with_arguments,
            typing_soundness,
        )
        .states("Theorem 6", "In a well-typed program, `f in_k N` for each `def f : N`.")
        .nontrivial("the index is at least 2, and the run of the program takes two steps or more")
        .provenance(Recovered)
        .caveat(REPAIRED_INDEX),
        Claim::with_layout(
            "bidirectional-soundness",
            Inputs::PROGRAM,
            |cx, c| generate::checked_program(cx, c, Polar),
            bidirectional_soundness,
        )
        .states(
            "J.1",
            "Each body of a well-typed program elaborates to a valid derivation that erases \
                 to the same term.",
        )
        .nontrivial(A_SUBSUMPTION)
        .provenance(Reconstructed),
        Claim::with_layout(
            "bidirectional-completeness",
            Inputs::PROGRAM,
            generate::derivations,
            bidirectional_completeness,
        )
        .states("J.2", "If each body is a valid derivation, the thinned program is well-typed.")
        .nontrivial(A_SUBSUMPTION)
        .provenance(Reconstructed),
    ]
}

pub fn about_translations() -> Vec<Claim<Rules>> {
    vec![
        Claim::with_layout(
            "iso-simulation",
            MEMBER.written_in(Iso),
            generate::iso_member,
            iso_simulation,
        )
        .states("K.1", "`m in_k T` exactly if `I[m] in_k I[T]`.")
        .nontrivial("the index is at least 2, and the type has a `mu` or `nu`")
        .provenance(Reconstructed),
        Claim::with_layout(
            "cbn-soundness",
            Inputs::PAIR.written_in(ByName),
            |cx, c| generate::unjudged_pair(cx, c, ByName),
            translation_soundness,
        )
        .states(
            "Theorem 7",
            "If `N[sup]` is full, so is `sup`; if `N[sub] <= N[sup]`, then `sub <= sup`.",
        )
        .nontrivial(UNEQUAL)
        .provenance(Recovered),
        Claim::with_layout(
            "cbn-completeness",
            Inputs::PAIR.written_in(ByName),
            |cx, c| generate::unjudged_pair(cx, c, ByName),
            translation_completeness,
        )
        .states(
            "Theorem 8",
            "If `sup` is full, so is `N[sup]`; if `sub <= sup`, then `N[sub] <= N[sup]`.",
        )
        .nontrivial(UNEQUAL)
        .provenance(Recovered),
        Claim::with_layout(
            "cbv-soundness",
            Inputs::PAIR.written_in(ByValue),
            |cx, c| generate::unjudged_pair(cx, c, ByValue),
            translation_soundness,
        )
        .states(
            "Theorem 9",
            "If `V[sub]` is empty, so is `sub`; if `V[sub] <= V[sup]`, then `sub <= sup`.",
        )
        .nontrivial(UNEQUAL)
        .provenance(Recovered),
        Claim::with_layout(
            "cbv-completeness",
            Inputs::PAIR.written_in(ByValue),
            |cx, c| generate::unjudged_pair(cx, c, ByValue),
            translation_completeness,
        )
        .states(
            "Theorem 10",
            "If `sub` is empty, so is `V[sub]`; if `sub <= sup`, then `V[sub] <= V[sup]`.",
        )
        .nontrivial(UNEQUAL)
        .provenance(Recovered),
        Claim::with_layout(
            "cbn-typing",
            Inputs::PROGRAM.written_in(ByName),
            |cx, c| generate::checked_program(cx, c, ByName),
            translation_typing,
        )
        .states(
            "Section 8, L.1",
            "If a program is well-typed, so is the translation of its elaboration.",
        )
        .nontrivial(A_SUBSUMPTION)
        .provenance(Reconstructed)
        .caveat(ONE_HALF),
        Claim::with_layout(
            "cbv-typing",
            Inputs::PROGRAM.written_in(ByValue),
            |cx, c| generate::checked_program(cx, c, ByValue),
            translation_typing,
        )
        .states(
            "Section 8, M.1",
            "If a program is well-typed, so is the translation of its elaboration.",
        )
        .nontrivial(A_SUBSUMPTION)
        .provenance(Reconstructed)
        .caveat(ONE_HALF),
        Claim::with_layout(
            "cbn-behaviour",
            Inputs::PROGRAM.written_in(ByName),
            |cx, c| generate::any_program(cx, c, ByName),
            behaviour,
        )
        .states("not stated", "`main` and its translation give one observation, to depth 4.")
        .nontrivial(TWO_STEPS)
        .provenance(Extension),
        Claim::with_layout(
            "cbv-behaviour",
            Inputs::PROGRAM.written_in(ByValue),
            |cx, c| generate::any_program(cx, c, ByValue),
            behaviour,
        )
        .states("not stated", "`main` and its translation give one observation, to depth 4.")
        .nontrivial(TWO_STEPS)
        .provenance(Extension),
    ]
}

//! The table of claims.

use gainsay_calculi::contracts::{Cx, Rules, Scope, check_scope, run_machine, type_of};
use gainsay_generators::contracts::inputs::Program;
use gainsay_generators::contracts::{
    self as generate, Closure, Conversion, Reducts, TermSubstitution, TypeSubstitution,
    closed_program, counter_client, identity_candidate, program,
};
use gainsay_kit::{Claim, Provenance, Verdict, holds, machine_agrees};

use super::contextual::*;
use super::cotermination::*;
use super::evaluation::*;
use super::parametricity::*;
use super::soundness::*;
use super::substitution::*;

/// What a reader must know of every claim that is printed in the paper.
const EXTENDED: &str = "`if`, `fix`, `Int` and the operators are extensions: a counterexample \
                        that needs one of them says nothing about the paper.";

pub fn all() -> impl Iterator<Item = Claim<Rules>> {
    evaluation()
        .into_iter()
        .chain(of_reducts())
        .chain(substitution())
        .chain(soundness())
        .chain(contextual())
        .chain(parametricity())
        .chain([machine()])
}

const LONG_RUN: &str = "the run takes at least three steps";

fn evaluation() -> [Claim<Rules>; 2] {
    [
        Claim::new::<Program>("unique-decomposition", closed_program, unique_decomposition)
            .states(
                "Proposition 1",
                "No state of the run of a closed term is `E[redex]` for two different `E`.",
            )
            .provenance(Provenance::Printed),
        Claim::new::<Program>("determinism", closed_program, determinism)
            .states(
                "Proposition 2",
                "At each state of the run of a closed term, all derivable steps give equal terms.",
            )
            .provenance(Provenance::Printed),
    ]
    .map(|claim| claim.nontrivial(LONG_RUN).caveat(EXTENDED))
}

fn machine() -> Claim<Rules> {
    Claim::new::<Program>("machine", closed_program, |cx, program| {
        let mut stepper = closed_run(cx, "stepper", program)?;
        machine_agrees(&mut stepper, |transitions| run_machine(cx, program, transitions))?;
        holds(stepper.steps() >= NONTRIVIAL_STEPS)
    })
    .states("not stated", "The stepper and the environment machine agree on every closed term.")
    .nontrivial(LONG_RUN)
    .provenance(Provenance::Extension)
    .cross_check()
    .caveat(
        "This checks gainsay, not the paper. The machine follows the paper's rules \
         under every variant.",
    )
}

fn of_reducts() -> [Claim<Rules>; 4] {
    let about_runs = |name, check: for<'a> fn(Cx<'a>, Reducts<'a>) -> Verdict| {
        Claim::new::<Reducts<'static>>(name, generate::reducts, check)
            .nontrivial("the run of `e` comes to evaluate `x`")
    };
    [
        about_runs("cotermination", cotermination)
            .states(
                "Proposition 6",
                "If `e1` steps to `e2`, then `e[x := e1]` and `e[x := e2]` both end in a \
             value, or neither does; and both in `true`, or neither.",
            )
            .provenance(Provenance::Printed),
        about_runs("bisimulation-left", |cx, case| bisimulation(cx, case, 0))
            .states(
                "Proposition 4, iterated",
                "If `e1` steps to `e2`, the end of the run of `e[x := e1]` differs from some \
             state of the run of `e[x := e2]` only by `e2` for `e1`.",
            )
            .provenance(Provenance::Printed),
        about_runs("bisimulation-right", |cx, case| bisimulation(cx, case, 1))
            .states(
                "Proposition 5, iterated",
                "If `e1` steps to `e2`, the end of the run of `e[x := e2]` differs from some \
             state of the run of `e[x := e1]` only by `e1` for `e2`.",
            )
            .provenance(Provenance::Printed),
        Claim::new::<Conversion<'static>>("conversion", generate::conversion, conversion)
            .states(
                "Proposition 7",
                "If `e1` steps to `e2`, a closed value satisfies both `T[x := e1]` and `T[x \
                 := e2]`, or neither.",
            )
            .nontrivial("testing the value against `T` comes to evaluate `x`")
            .provenance(Provenance::Printed),
    ]
    .map(|claim| claim.caveat(EXTENDED))
}

const OPEN_TYPE: &str = "a type in `env` has a free name";

fn substitution() -> [Claim<Rules>; 4] {
    [
        Claim::new::<TermSubstitution<'static>>(
            "term-substitution",
            generate::term_substitution,
            term_substitution,
        )
        .states(
            "Proposition 12",
            "If `e1 : S` and, with `x:S`, `e : T`, then `e[x := e1] : T[x := e1]`.",
        )
        .nontrivial("`x` occurs in `e`")
        .provenance(Provenance::Printed)
        .caveat(EXTENDED),
        Claim::new::<TypeSubstitution<'static>>(
            "type-substitution",
            generate::type_substitution,
            type_substitution,
        )
        .states(
            "Proposition 13",
            "If `S` is well-formed and, with `A`, `e : T`, then `e[A := S] : T[A := S]`.",
        )
        .nontrivial("`A` occurs in `e`")
        .provenance(Provenance::Printed)
        .caveat(EXTENDED),
        Claim::new::<Closure<'static>>(
            "context-closed-as-stated",
            generate::any_closure,
            context_closed,
        )
        .states(
            "Proposition 19",
            "If `env` declares the free names of `e`, then `e` under the binders of `env` \
             is closed.",
        )
        .nontrivial(OPEN_TYPE)
        .provenance(Provenance::Printed)
        .caveat(
            "False because CT_Hole has no premise, so nothing makes the types of `env` \
             well-formed.",
        )
        .erratum(),
        Claim::new::<Closure<'static>>(
            "context-closed",
            generate::well_formed_closure,
            |cx, case| {
                check_scope(cx, case.env)?;
                context_closed(cx, case)
            },
        )
        .states(
            "Proposition 19, repaired",
            "If `env` is well-formed and declares the free names of `e`, then `e` under \
             the binders of `env` is closed.",
        )
        .nontrivial(OPEN_TYPE)
        .provenance(Provenance::Repaired)
        .caveat("The hypothesis that `env` is well-formed is not in the paper."),
    ]
}

const A_CHECK_ENDS: &str = "R_OK or R_Fail fires";
const APPROXIMATE: &str = "\
    The paper's run-time typing is no algorithm. gainsay's accepts all that it \
    derives, and perhaps more. `if`, `fix`, `Int` and the operators are \
    extensions.";

fn soundness() -> [Claim<Rules>; 5] {
    [
        Claim::new::<Program>("value-inversion", program, value_inversion)
            .states(
                "Proposition 8",
                "Wherever a run passes a value at a type, the value satisfies that type.",
            )
            .nontrivial("a value is passed at a refinement")
            .provenance(Provenance::Printed)
            .caveat(EXTENDED),
        Claim::new::<Program>("canonical-forms", program, canonical_forms)
            .states(
                "Proposition 14",
                "Wherever a run passes a value at a type `T`, the value has the form of \
                 `unref(T)`.",
            )
            .nontrivial("a value is passed at a type other than `Int` and `Bool`")
            .provenance(Provenance::Printed)
            .caveat(EXTENDED),
        Claim::new::<Program>("progress", program, |cx, program| {
            type_of(cx, Scope::EMPTY, program)?;
            holds(run_unstuck(cx, program)?.1)
        })
        .states("Proposition 15", "The run of a well-typed program is not stuck.")
        .nontrivial(A_CHECK_ENDS)
        .provenance(Provenance::Printed)
        .caveat(EXTENDED),
        Claim::new::<Program>("subject-reduction", program, subject_reduction)
            .states(
                "Proposition 16",
                "A well-typed program, and its state after each of the first 200 steps, has \
                 the program's type by the run-time rules.",
            )
            .nontrivial(A_CHECK_ENDS)
            .provenance(Provenance::Printed)
            .caveat(APPROXIMATE),
        Claim::new::<Program>("type-soundness", program, type_soundness)
            .states(
                "Theorem 17",
                "The run of a well-typed program is not stuck, and a final value has and \
                 satisfies the program's type.",
            )
            .nontrivial(A_CHECK_ENDS)
            .provenance(Provenance::Printed)
            .caveat(APPROXIMATE),
    ]
}

fn contextual() -> [Claim<Rules>; 4] {
    [
        claim("upcast-elimination", generate::upcasts, upcast_or_identity)
            .states(
                "Section 1.3",
                "No context tells a certified upcast `<S => T>^l` from `\\z:S. z`.",
            )
            .provenance(Provenance::Recovered)
            .caveat(
                "The paper's own subtyping was not available. The rules are recovered from \
                 its forerunner, Polymorphic Contracts (Figure 6), and the procedure that \
                 certifies upcasts is gainsay's.",
            ),
        claim("reflexive-cast", generate::reflexive_casts, reflexive_or_identity)
            .states(
                "Section 4.1",
                "No context tells a cast between two equal types, `<S => S>^l`, from `\\z:S. z`.",
            )
            .provenance(Provenance::Reconstructed)
            .caveat(
                "The statement is drawn from the prose of section 4.1, not from a numbered \
                 result.",
            ),
        claim("selfification", generate::any_terms, with_or_without_check)
            .states(
                "Section 1.3",
                "For `e : T` and `U = self(T, e)`, no context tells `<U => T>^self (<T => \
                 U>^self e)` from `<U => T>^self e`.",
            )
            .provenance(Provenance::Reconstructed)
            .caveat(
                "`self` is reconstructed from the prose of sections 1.3 and 2.3. A result is \
                 about that reconstruction, not about the paper's definition.",
            ),
        claim("cast-decomposition", generate::any_casts, cast_or_split)
            .states(
                "Section 1.3",
                "No context tells a cast `<S => T>^l` from `\\z:S. split(S, T, z)`.",
            )
            .provenance(Provenance::Reconstructed)
            .caveat(
                "`split` is reconstructed from the prose of sections 1.3 and 2.3. A result is \
                 about that reconstruction, not about the paper's definition.",
            ),
    ]
}

fn parametricity() -> [Claim<Rules>; 2] {
    [
        Claim::new::<Program>("free-identity", identity_candidate, free_identity)
            .states(
                "Section 4 (parametricity)",
                "A program of type `forall A. A -> A` returns its argument always or never.",
            )
            .nontrivial(
                "the first run takes at least three steps, and the four are not all of one length",
            ),
        Claim::new::<Program>("free-counter", counter_client, free_counter)
            .states(
                "Section 4 (parametricity)",
                "A program of type `forall A. A -> (A -> A) -> (A -> Int) -> Int` cannot tell \
                 four representations of a counter apart.",
            )
            .nontrivial("the first three runs are not all of one length, so the counter is used"),
    ]
    .map(|claim| {
        claim.provenance(Provenance::Extension).caveat(
            "This is gainsay's own instance of parametricity. The paper's logical \
             relation is not checked.",
        )
    })
}

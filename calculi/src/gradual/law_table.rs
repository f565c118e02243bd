//! The table of laws. Each entry has a statement, and a way to choose its capital letters.
//!
//! In a law about tags, an item before `...` stands once for each tag, with the tag's number for
//! `$n` and its type for `$G`; `$i` is the number of the tag `G`.

use super::Kind::{Computation, Value};
use super::law_text::{About::*, Entry, law};
use super::rule::*;

pub(super) const LAWS: &[Entry] = &[
    // beta: Fig. 5.
    law(
        LAW_BETA_INL,
        "case inl[A1 + A2] V {x. E1 | x. E2} == E1[V/x]",
        "V : A1, E1 : T with x : A1, E2 : T with x : A2",
    ),
    law(
        LAW_BETA_INR,
        "case inr[A1 + A2] V {x. E1 | x. E2} == E2[V/x]",
        "V : A2, E1 : T with x : A1, E2 : T with x : A2",
    ),
    law(
        LAW_BETA_PAIR,
        "split (V, W) to (x, y). E == E[V/x, W/y]",
        "V : A1, W : A2, E : T with x : A1 with y : A2",
    ),
    law(LAW_BETA_UNIT, "split () to (). E == E", "E : T"),
    law(LAW_BETA_THUNK, "force thunk M == M", "M : B"),
    law(LAW_BETA_BIND, "bind x <- ret V; M == M[V/x]", "V : A, M : B with x : A"),
    law(LAW_BETA_FUN, r"(\x:A. M) V == M[V/x]", "V : A, M : B with x : A"),
    law(LAW_BETA_FST, "fst {M, N} == M", "M : B1, N : B2"),
    law(LAW_BETA_SND, "snd {M, N} == N", "M : B1, N : B2"),
    // eta: Fig. 5; `cbv-fun` is from section 1.
    law(
        LAW_ETA_SUM,
        "E[V/x] == case V {a. E[inl[A1 + A2] a/x] | a. E[inr[A1 + A2] a/x]}",
        "V : A1 + A2, E : T with x : A1 + A2",
    ),
    law(LAW_ETA_ZERO, "E[V/x] == abort[T] V", "V : 0, E : T with x : 0"),
    law(
        LAW_ETA_PAIR,
        "E[V/x] == split V to (a, b). E[(a, b)/x]",
        "V : A1 * A2, E : T with x : A1 * A2",
    ),
    law(LAW_ETA_UNIT, "E[V/x] == split V to (). E[()/x]", "V : 1, E : T with x : 1"),
    law(LAW_ETA_THUNK, "V == thunk force V", "V : U B"),
    law(LAW_ETA_BIND, "S[M] == bind a <- M; S[ret a]", "M : F A, S : B with @ : F A"),
    law(LAW_ETA_FUN, r"M == \a:A. M a", "M : A -> B"),
    law(LAW_ETA_WITH, "M == {fst M, snd M}", "M : B1 & B2"),
    law(LAW_ETA_TOP, "M == {}", "M : Top"),
    law(LAW_ETA_CBV_FUN, r"V == thunk \a:A. force V a", "V : U(A -> B)"),
    // strict: Fig. 5.
    law(LAW_STRICT_STACK, "S[err[B]] == err[B']", "S : B' with @ : B"),
    law(LAW_STRICT_DOWN, "down[B' => B] err[B'] == err[B]", "B <= B'"),
    // retraction: 3.10 and 4.27, in the form of 4.4.
    law(LAW_RETRACTION_VALUE, "down[F A' => F A] ret up[A => A'] V == ret V", "A <= A', V : A"),
    law(
        LAW_RETRACTION_COMP,
        "down[B' => B] force up[U B => U B'] V == force V",
        "B <= B', V : U B",
    ),
    // projection: 3.9 and 4.27.
    law(
        LAW_PROJECTION_VALUE,
        "bind a <- down[F A' => F A] M; ret up[A => A'] a <= M",
        "A <= A', M : F A'",
    ),
    law(
        LAW_PROJECTION_COMP,
        "up[U B => U B'] thunk down[B' => B] force V <= V",
        "B <= B', V : U B'",
    ),
    // decomposition: 3.8.
    law(LAW_DECOMPOSITION_UP_ID, "up[A => A] V == V", "V : A"),
    law(
        LAW_DECOMPOSITION_UP,
        "up[A => A''] V == up[A' => A''] up[A => A'] V",
        "A <= A' <= A'', V : A",
    ),
    law(LAW_DECOMPOSITION_DOWN_ID, "down[B => B] M == M", "M : B"),
    law(
        LAW_DECOMPOSITION_DOWN,
        "down[B'' => B] M == down[B' => B] down[B'' => B'] M",
        "B <= B' <= B'', M : B''",
    ),
    // unique: 3.15, 3.17 and 3.18.
    law(
        LAW_UNIQUE_SUM_UP,
        "up[A1 + A2 => A1' + A2'] V
         == case V {a. inl[A1' + A2'] up[A1 => A1'] a | a. inr[A1' + A2'] up[A2 => A2'] a}",
        "A1 <= A1', A2 <= A2', V : A1 + A2",
    ),
    law(
        LAW_UNIQUE_SUM_DOWN,
        "down[F(A1' + A2') => F(A1 + A2)] M
         == bind s <- M; case s {a. bind c <- down[F A1' => F A1] ret a; ret inl[A1 + A2] c
         | a. bind c <- down[F A2' => F A2] ret a; ret inr[A1 + A2] c}",
        "A1 <= A1', A2 <= A2', M : F(A1' + A2')",
    ),
    law(
        LAW_UNIQUE_PAIR_UP,
        "up[A1 * A2 => A1' * A2'] V == split V to (a, b). (up[A1 => A1'] a, up[A2 => A2'] b)",
        "A1 <= A1', A2 <= A2', V : A1 * A2",
    ),
    law(
        LAW_UNIQUE_PAIR_DOWN,
        "down[F(A1' * A2') => F(A1 * A2)] M
         == bind p <- M; split p to (a, b). bind c <- down[F A1' => F A1] ret a; bind d <-
         down[F A2' => F A2] ret b; ret (c, d)",
        "A1 <= A1', A2 <= A2', M : F(A1' * A2')",
    ),
    law(
        LAW_UNIQUE_PAIR_DOWN_REVERSED,
        "down[F(A1' * A2') => F(A1 * A2)] M
         == bind p <- M; split p to (a, b). bind d <- down[F A2' => F A2] ret b; bind c <-
         down[F A1' => F A1] ret a; ret (c, d)",
        "A1 <= A1', A2 <= A2', M : F(A1' * A2')",
    ),
    law(
        LAW_UNIQUE_WITH_DOWN,
        "down[B1' & B2' => B1 & B2] M == {down[B1' => B1] fst M, down[B2' => B2] snd M}",
        "B1 <= B1', B2 <= B2', M : B1' & B2'",
    ),
    law(
        LAW_UNIQUE_WITH_UP,
        "up[U(B1 & B2) => U(B1' & B2')] V
         == thunk {force up[U B1 => U B1'] thunk fst force V, force up[U B2 => U B2'] thunk
         snd force V}",
        "B1 <= B1', B2 <= B2', V : U(B1 & B2)",
    ),
    law(
        LAW_UNIQUE_FUN_DOWN,
        r"down[A' -> B' => A -> B] M == \a:A. down[B' => B] (M up[A => A'] a)",
        "A <= A', B <= B', M : A' -> B'",
    ),
    law(
        LAW_UNIQUE_FUN_UP,
        r"up[U(A -> B) => U(A' -> B')] V
         == thunk \a:A'. bind b <- down[F A' => F A] ret a; force up[U B => U B'] thunk
         (force V b)",
        "A <= A', B <= B', V : U(A -> B)",
    ),
    law(
        LAW_UNIQUE_FUN_UP_LATE,
        r"up[U(A -> B) => U(A' -> B')] V
         == thunk \a:A'. force up[U B => U B'] thunk bind b <- down[F A' => F A] ret a;
         force V b",
        "A <= A', B <= B', V : U(A -> B)",
    ),
    law(
        LAW_UNIQUE_UF_UP,
        "up[U F A => U F A'] V == thunk bind a <- force V; ret up[A => A'] a",
        "A <= A', V : U F A",
    ),
    law(
        LAW_UNIQUE_FU_DOWN,
        "down[F U B' => F U B] M == bind a <- M; ret thunk down[B' => B] force a",
        "B <= B', M : F U B'",
    ),
    law(
        LAW_UNIQUE_CBV_UP,
        r"up[U(A1 -> F A2) => U(A1' -> F A2')] V
         == thunk \a:A1'. bind b <- down[F A1' => F A1] ret a; bind c <- force V b; ret
         up[A2 => A2'] c",
        "A1 <= A1', A2 <= A2', V : U(A1 -> F A2)",
    ),
    law(
        LAW_UNIQUE_CBV_DOWN,
        r"down[F U(A1' -> F A2') => F U(A1 -> F A2)] M
         == bind f <- M; ret thunk \a:A1. down[F A2' => F A2] (force f up[A1 => A1'] a)",
        "A1 <= A1', A2 <= A2', M : F U(A1' -> F A2')",
    ),
    // least: 3.21.
    law(LAW_LEAST_ZERO_UP, "up[0 => A] V == abort[A] V", "0 <= A, V : 0"),
    law(LAW_LEAST_ZERO_DOWN, "down[F A => F 0] M == bind a <- M; err[F 0]", "0 <= A, M : F A"),
    law(LAW_LEAST_TOP_DOWN, "down[B => Top] M == {}", "Top <= B, M : B"),
    law(LAW_LEAST_TOP_UP, "up[U Top => U B] V == thunk err[B]", "Top <= B, V : U Top"),
    // thunkable: 5.4: values, upcasts among them, have no effects once simplified.
    law(
        LAW_THUNKABLE_UP,
        "ret thunk ret up[A => A'] V == bind a <- ret up[A => A'] V; ret thunk ret a",
        "A <= A', V : A",
    ),
    law(LAW_THUNKABLE_VALUE, "ret thunk ret V == bind a <- ret V; ret thunk ret a", "V : A"),
    // linear: 5.5: stacks, downcasts among them, run their hole first.
    law(
        LAW_LINEAR_DOWN,
        "bind a <- force V; down[B' => B] force a == down[B' => B] bind a <- force V; force a",
        "B <= B', V : U F U B'",
    ),
    law(
        LAW_LINEAR_STACK,
        "bind a <- force V; S[force a] == S[bind a <- force V; force a]",
        "V : U F U B, S : B' with @ : B",
    ),
    // ground-mismatch: A consequence of 4.11 and 4.19.
    law(LAW_GROUND_MISMATCH_VALUE, "down[F ? => F H] ret up[G => ?] V == err[F H]", "V : G")
        .about(TwoTags(Value)),
    law(LAW_GROUND_MISMATCH_COMP, "down[?? => H] force up[U G => U ??] V == err[H]", "V : U G")
        .about(TwoTags(Computation)),
    // dynamic: Figs. 7 and 8, 4.11, 4.19.
    law(
        LAW_DYNAMIC_TYCASE_BETA,
        "tycase up[G => ?] V {x. E$n | ...} == E$i[V/x]",
        "V : G, E$n : T with x : $G, ...",
    )
    .about(OneTag(Value)),
    law(
        LAW_DYNAMIC_TYCASE_ETA,
        "E[V/x] == tycase V {a. E[up[$G => ?] a/x] | ...}",
        "V : ?, E : T with x : ?",
    )
    .about(AllTags(Value)),
    law(LAW_DYNAMIC_DYN_BETA, "down[?? => G] dyn {M$n, ...} == M$i", "M$n : $G, ...")
        .about(OneTag(Computation)),
    law(LAW_DYNAMIC_DYN_ETA, "M == dyn {down[?? => $G] M, ...}", "M : ??")
        .about(AllTags(Computation)),
    law(
        LAW_DYNAMIC_TAG_DOWN,
        "down[F ? => F G] ret V == tycase V {a. ret a at i, else a. err[F G] | ...}",
        "G <= ?, V : ?",
    )
    .about(OneTag(Value)),
    law(
        LAW_DYNAMIC_TAG_UP,
        "force up[U G => U ??] V == dyn {force V at i, else err[$G], ...}",
        "V : U G",
    )
    .about(OneTag(Computation)),
    // dynamic: Fig. 8 and 4.16. These have a type only where there is a `Bool`.
    law(LAW_DYNAMIC_IF_TRUE, "if #t then E1 else E2 == E1", "E1 : T, E2 : T"),
    law(LAW_DYNAMIC_IF_FALSE, "if #f then E1 else E2 == E2", "E1 : T, E2 : T"),
    law(
        LAW_DYNAMIC_IF_ETA,
        "E[V/x] == if V then E[#t/x] else E[#f/x]",
        "V : Bool, E : T with x : Bool",
    ),
    law(LAW_DYNAMIC_UNIT_UP, "up[1 => ?] V == up[Bool => ?] #t", "V : 1"),
    law(
        LAW_DYNAMIC_UNIT_DOWN,
        "down[F ? => F 1] M
         == bind a <- down[F ? => F Bool] M; if a then ret () else err[F 1]",
        "1 <= ?, M : F ?",
    ),
    law(
        LAW_DYNAMIC_SUM_UP,
        "up[A + A => ?] V == up[Bool * A => ?] case V {a. (#t, a) | a. (#f, a)}",
        "A + A <= ?, V : A + A",
    ),
    law(
        LAW_DYNAMIC_WITH_DOWN,
        "down[?? => B & B] M == {down[?? => Bool -> B] M #t, down[?? => Bool -> B] M #f}",
        "B & B <= ??, M : ??",
    ),
];

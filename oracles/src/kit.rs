//! The part of `gainsay_kit` that claims are built from.

pub use gainsay_kit::{
    Claim, Comparable, Fields, Held, Input, Language, Provenance, Refutation, Stop, Suite, Texts,
    Verdict, Writer, approximates, assume, ensure, equivalent, finish_both, holds, in_context,
    machine_agrees, on_the_run, reaches_hole, refuted, steps_agree,
};

//! Derivations, rival derivations, proofs and contexts for *Logical Relations for Coherence of
//! Effect Subtyping*.
//!
//! Terms are made in pairs. Each node has one form for both sides, but a goal type, a typing rule,
//! annotations and subsumptions for each. A claim about one term takes the left side.

mod call;
mod cases;
mod context;
mod generator;
pub mod inputs;
mod observed;
mod proof;
mod retype;
mod scope;
mod simpler;
mod term;
mod types;

pub use cases::{
    Effects, Program, Rivals, closed_derivation, closed_target, derivation, finishable_rivals,
    program, rival_proofs, rivals,
};
pub use context::{context, simple_context};
pub use observed::{Observed, Proofs, Stage, observed_proofs, observed_rivals};
pub use simpler::proof_parts;

use generator::{Generator, Goals, Pair, both, when};

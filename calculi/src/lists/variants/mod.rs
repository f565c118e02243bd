//! The benchmark's 27 planted bugs. One change may serve two of them.

mod application_swapped;
mod argument_at_result_type;
mod arrow_backwards;
mod body_not_renamed;
mod cons_gives_element;
mod cons_is_no_value;
mod every_variable_replaced;
mod hd_of_half_a_cons;
mod lookup_ignores_name;
mod no_argument_context;
mod no_replacement;
mod not_fresh_enough;
mod tl_gives_head;
mod variables_are_int;

use gainsay_kit::VariantKind::Mutant;
use gainsay_kit::{Holes, Name, Semantics, Variant};

use super::Language::{PolyStlc, Stlc};
use super::Term::App;
use super::*;

/// P-Rewrite is false even under the model's own substitution, which can capture. So a bug that
/// claims it is set against this, and not against P-Step.
fn claim_rewrite(rules: &mut Rules) {
    rules.property = Property::Rewrite;
}

/// Every variant, in the benchmark's order.
pub const VARIANTS: &[Variant<Rules>] = &[
    argument_at_result_type::STLC,
    cons_is_no_value::STLC,
    arrow_backwards::STLC,
    cons_gives_element::STLC,
    tl_gives_head::STLC,
    hd_of_half_a_cons::STLC,
    no_argument_context::STLC,
    variables_are_int::STLC,
    lookup_ignores_name::STLC,
    no_replacement::REWRITE,
    body_not_renamed::REWRITE,
    application_swapped::REWRITE,
    not_fresh_enough::REWRITE,
    every_variable_replaced::REWRITE,
    no_replacement::STEP,
    body_not_renamed::STEP,
    application_swapped::STEP,
    every_variable_replaced::STEP,
    argument_at_result_type::POLY,
    cons_is_no_value::POLY,
    arrow_backwards::POLY,
    cons_gives_element::POLY,
    tl_gives_head::POLY,
    hd_of_half_a_cons::POLY,
    no_argument_context::POLY,
    variables_are_int::POLY,
    lookup_ignores_name::POLY,
];

//! The variants, one to a file.

mod annotation_casts;
mod bottom_function;
mod cbn_eager_argument;
mod cbn_empty_labels;
mod cbn_no_bottom;
mod cbn_printed_variable;
mod cbv_lazy_argument;
mod cbv_no_record_function;
mod cbv_printed_name;
mod covariant_argument;
mod cycle_on_left;
mod down_full;
mod eager_record;
mod empty_any_label;
mod empty_pair_both;
mod empty_through_shift;
mod full_fields;
mod full_result;
mod inductive_emptiness;
mod inductive_subtyping;
mod iso_match_keeps_fold;
mod iso_nu_index;
mod ligatti_top;
mod literal_bottom;
mod missing_arm;
mod missing_full_field;
mod no_empty_labels;
mod pair_left_only;
mod pair_match_swapped;
mod printed_function_index;
mod record_width_reversed;
mod stale_emptiness_memo;
mod stale_subtyping_memo;
mod step_costs_two;
mod stuck_is_member;
mod sub_by_equality;
mod trust_definitions;
mod variant_width_reversed;
mod zero_index_terminal;

use gainsay_kit::{Diagnostic, Holes, Name, Variant, VariantKind::*};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Term::*, Type::*, *};

/// Every variant of the suite.
pub const VARIANTS: &[Variant<Rules>] = &[
    printed_function_index::VARIANT,
    cbn_printed_variable::VARIANT,
    cbv_printed_name::VARIANT,
    full_result::VARIANT,
    full_fields::VARIANT,
    ligatti_top::VARIANT,
    down_full::VARIANT,
    empty_any_label::VARIANT,
    empty_through_shift::VARIANT,
    stale_emptiness_memo::VARIANT,
    inductive_emptiness::VARIANT,
    empty_pair_both::VARIANT,
    covariant_argument::VARIANT,
    variant_width_reversed::VARIANT,
    record_width_reversed::VARIANT,
    pair_left_only::VARIANT,
    missing_full_field::VARIANT,
    bottom_function::VARIANT,
    cycle_on_left::VARIANT,
    stale_subtyping_memo::VARIANT,
    inductive_subtyping::VARIANT,
    literal_bottom::VARIANT,
    no_empty_labels::VARIANT,
    trust_definitions::VARIANT,
    missing_arm::VARIANT,
    annotation_casts::VARIANT,
    sub_by_equality::VARIANT,
    pair_match_swapped::VARIANT,
    eager_record::VARIANT,
    zero_index_terminal::VARIANT,
    stuck_is_member::VARIANT,
    step_costs_two::VARIANT,
    iso_nu_index::VARIANT,
    iso_match_keeps_fold::VARIANT,
    cbn_no_bottom::VARIANT,
    cbn_empty_labels::VARIANT,
    cbn_eager_argument::VARIANT,
    cbv_no_record_function::VARIANT,
    cbv_lazy_argument::VARIANT,
];

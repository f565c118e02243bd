//! The variants, one to a file.

mod arg_skips_unit;
mod arrow_contravariant;
mod cbn;
mod cbv;
mod dead_bind;
mod dnr_unchecked;
mod down_forces;
mod eager_casts;
mod err_top;
mod least_types;
mod mismatch_loops;
mod missing_field_loops;
mod pair_down_swap;
mod pair_same_name;
mod pair_skips_unit;
mod printed_ctyrefl;
mod printed_err_step;
mod printed_fu_down;
mod printed_fun_up;
mod printed_no_unit_step;
mod printed_sum_casts;
mod scheme;
mod scheme_if_stoup;
mod scheme_sum_flip;
mod scheme_unit_lax;
mod scheme_with_lax;
mod snd_takes_first;
mod sum_up_swap;
mod thunk_hoists_bind;
mod top_up_loops;
mod transient_casts;
mod unit_down_lazy;
mod unit_tag_unchecked;
mod up_forces;
mod with_down_first;
mod zero_down_lazy;
mod zero_not_below_dyn;

use gainsay_kit::{Rule, Tree, Variant, VariantKind::*};

use super::annotate::{Annotated, annotate};
use super::binders::{A, B, C, D, S, X, two_unused};
use super::casts::{Parts, down, pair_after, test, up, wrapped_call};
use super::interpretation::{CBN, CBV, FUNCTION, PAIR, SCHEME};
use super::tags::{embed, key, open_at, project};
use super::typing::Checked;
use super::{Form::*, Type::*, *};

/// Every variant of the suite.
pub const VARIANTS: &[Variant<Rules>] = &[
    printed_ctyrefl::VARIANT,
    printed_sum_casts::VARIANT,
    printed_fun_up::VARIANT,
    printed_fu_down::VARIANT,
    printed_no_unit_step::VARIANT,
    printed_err_step::VARIANT,
    scheme_if_stoup::VARIANT,
    eager_casts::VARIANT,
    transient_casts::VARIANT,
    arrow_contravariant::VARIANT,
    zero_not_below_dyn::VARIANT,
    err_top::VARIANT,
    dnr_unchecked::VARIANT,
    snd_takes_first::VARIANT,
    dead_bind::VARIANT,
    pair_same_name::VARIANT,
    thunk_hoists_bind::VARIANT,
    sum_up_swap::VARIANT,
    pair_down_swap::VARIANT,
    with_down_first::VARIANT,
    unit_down_lazy::VARIANT,
    zero_down_lazy::VARIANT,
    top_up_loops::VARIANT,
    up_forces::VARIANT,
    down_forces::VARIANT,
    unit_tag_unchecked::VARIANT,
    mismatch_loops::VARIANT,
    missing_field_loops::VARIANT,
    pair_skips_unit::VARIANT,
    arg_skips_unit::VARIANT,
    scheme_sum_flip::VARIANT,
    scheme_unit_lax::VARIANT,
    scheme_with_lax::VARIANT,
    scheme::VARIANT,
    cbv::VARIANT,
    cbn::VARIANT,
    least_types::VARIANT,
];

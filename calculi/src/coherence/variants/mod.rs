//! The variants, one to a file.

mod any_order;
mod app_delimits_call;
mod app_hoists_argument;
mod app_right_to_left;
mod arr_covariant;
mod arr_drops_argument;
mod arrow_delays;
mod base_refl;
mod base_triangle;
mod computation_arguments;
mod cons_covariant;
mod dead_argument;
mod direct_bare_continuation;
mod direct_keeps_reset;
mod eta_contract;
mod impure_answer;
mod lambda_inlines_arrow;
mod lambda_inlines_lift;
mod lift_delayed;
mod lift_drops_coercion;
mod lift_skips;
mod lifts_swapped;
mod op_right_to_left;
mod shifts_swapped;
mod top_discards;
mod top_keeps_value;
mod trans_swapped;

use gainsay_kit::{Holes, Name, Tree, Variant, VariantKind::*, fill, substitute};

use super::reduce_bare::Frames;
use super::subtyping::{Proved, pure_ends};
use super::translate::{Fresh, Operands, Translated, identity};
use super::typing::{computation_parts, effectful_function_parts};
use super::{Term::*, *};

/// Every variant of the suite.
pub const VARIANTS: &[Variant<Rules>] = &[
    impure_answer::VARIANT,
    computation_arguments::VARIANT,
    base_refl::VARIANT,
    base_triangle::VARIANT,
    arr_covariant::VARIANT,
    cons_covariant::VARIANT,
    trans_swapped::VARIANT,
    top_discards::VARIANT,
    arrow_delays::VARIANT,
    dead_argument::VARIANT,
    eta_contract::VARIANT,
    app_right_to_left::VARIANT,
    op_right_to_left::VARIANT,
    app_delimits_call::VARIANT,
    app_hoists_argument::VARIANT,
    shifts_swapped::VARIANT,
    top_keeps_value::VARIANT,
    arr_drops_argument::VARIANT,
    lift_drops_coercion::VARIANT,
    any_order::VARIANT,
    lift_skips::VARIANT,
    lifts_swapped::VARIANT,
    direct_keeps_reset::VARIANT,
    direct_bare_continuation::VARIANT,
    lambda_inlines_arrow::VARIANT,
    lambda_inlines_lift::VARIANT,
    lift_delayed::VARIANT,
];

/// Whether the coercion `p` of `shift0-target` starts from `a`.
fn starts_from<'a>(cx: Cx<'a>, p: Pf<'a>, a: Ty<'a>) -> bool {
    ends(cx, Gamma::closed(Language::Shift0Target).trusted(), p).is_ok_and(|ends| ends.from == a)
}

/// `\y. applied y`, where `applied` is `|p| |e|`.
fn eta_expanded<'a>(cx: Cx<'a>, p: Pf<'a>, applied: Tm<'a>) -> Tm<'a> {
    let Type::Arrow(parameter, _) = Lowered::of(cx, p).to else { return applied };
    let y = cx.fresh(Name::short("y"));
    cx.lam(y, parameter, cx.app(applied, cx.var(y)))
}

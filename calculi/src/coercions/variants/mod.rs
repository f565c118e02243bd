//! The variants, one to a file.

mod argument_first;
mod blame_empty_env;
mod cast_shallow_inj;
mod collapse_drops_ground;
mod crc_as_value;
mod crcv_empty_env;
mod ctx_c_anywhere;
mod dyn_app_endo;
mod eager_fail;
mod fail_any_source;
mod fail_right_wins;
mod fun_covariant;
mod fun_fail_eager;
mod fun_no_normalise;
mod fun_same_type_id;
mod if_equal_branches;
mod inj_id_drops;
mod merge_innermost;
mod merge_v_unwraps;
mod no_merge_c;
mod no_trc_crc;
mod over_optimised;
mod proj_inj_cancel;
mod proj_late_label;
mod psi_keeps_fail;
mod s1_abort_is_c;
mod s1_let_body_context;
mod s1_merge_v_meta;
mod s1_no_merge_v;
mod s1_shared_answer;
mod s1_wrap_order;
mod stuck_identity;
mod tr_crc_no_let;
mod tr_crc_order;
mod tr_if_no_tail;
mod tr_op_id_elided;
mod unoptimised;
mod wrap_no_arg;
mod wrap_no_let;

use gainsay_kit::{Diagnostic, Holes, Name, Variant, VariantKind::*};

use super::{Term::*, *};

/// Every variant of the suite.
pub const VARIANTS: &[Variant<Rules>] = &[
    crcv_empty_env::VARIANT,
    blame_empty_env::VARIANT,
    psi_keeps_fail::VARIANT,
    unoptimised::VARIANT,
    no_trc_crc::VARIANT,
    over_optimised::VARIANT,
    crc_as_value::VARIANT,
    wrap_no_let::VARIANT,
    stuck_identity::VARIANT,
    no_merge_c::VARIANT,
    eager_fail::VARIANT,
    ctx_c_anywhere::VARIANT,
    inj_id_drops::VARIANT,
    fun_covariant::VARIANT,
    fun_no_normalise::VARIANT,
    collapse_drops_ground::VARIANT,
    fun_same_type_id::VARIANT,
    proj_inj_cancel::VARIANT,
    proj_late_label::VARIANT,
    fail_right_wins::VARIANT,
    fun_fail_eager::VARIANT,
    fail_any_source::VARIANT,
    wrap_no_arg::VARIANT,
    merge_v_unwraps::VARIANT,
    merge_innermost::VARIANT,
    argument_first::VARIANT,
    s1_no_merge_v::VARIANT,
    s1_let_body_context::VARIANT,
    s1_wrap_order::VARIANT,
    s1_abort_is_c::VARIANT,
    s1_shared_answer::VARIANT,
    tr_crc_order::VARIANT,
    tr_crc_no_let::VARIANT,
    tr_op_id_elided::VARIANT,
    tr_if_no_tail::VARIANT,
    cast_shallow_inj::VARIANT,
    if_equal_branches::VARIANT,
    dyn_app_endo::VARIANT,
    s1_merge_v_meta::VARIANT,
];

/// `M` for `M<{id[A]}>`.
fn without_identity(term: Tm<'_>) -> Tm<'_> {
    if let Coerce(m, Quote(Coercion::Id(_))) = term { m } else { term }
}

/// `let k = N ;; M in L` for `let k = M ;; N in L`.
fn with_binding_swapped<'a>(cx: Cx<'a>, term: Tm<'a>) -> Tm<'a> {
    let Let(k, Compose(m, n), body) = *term else { return term };
    cx.alloc(Let(k, cx.alloc(Compose(n, m)), body))
}

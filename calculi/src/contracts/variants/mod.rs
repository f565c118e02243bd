//! The variants, one to a file.

mod any_cast;
mod app_compatible;
mod argument_early;
mod beta_by_name;
mod compat_tvar;
mod div_unrefined;
mod fail_returns;
mod forall_returns;
mod forget_at_once;
mod forget_returns;
mod fun_capture;
mod fun_covariant;
mod fun_lax;
mod fun_no_codomain;
mod fun_no_domain;
mod fun_relabel;
mod no_conv;
mod ok_returns_true;
mod outer_check_first;
mod precheck_skips_inner;
mod precheck_unguarded;
mod refine_first_order;
mod self_bool_asserts;
mod sloppy;
mod sub_covariant;
mod sub_no_wrap;
mod sub_partial_or;
mod subst_skips_refinement;
mod tsubst_skips_cast;
mod value_arguments;

use gainsay_kit::{
    Alpha, Diagnostic, Holes, Name, Steps, Tree, Variant, VariantKind::*, substitute,
};

use super::typing::{function_parts, instantiate, require_compatible};
use super::{Term::*, *};

/// Every variant of the suite.
pub const VARIANTS: &[Variant<Rules>] = &[
    sloppy::VARIANT,
    any_cast::VARIANT,
    no_conv::VARIANT,
    value_arguments::VARIANT,
    fail_returns::VARIANT,
    ok_returns_true::VARIANT,
    forget_returns::VARIANT,
    precheck_skips_inner::VARIANT,
    outer_check_first::VARIANT,
    precheck_unguarded::VARIANT,
    argument_early::VARIANT,
    beta_by_name::VARIANT,
    fun_no_domain::VARIANT,
    fun_covariant::VARIANT,
    fun_no_codomain::VARIANT,
    fun_lax::VARIANT,
    fun_capture::VARIANT,
    fun_relabel::VARIANT,
    forall_returns::VARIANT,
    subst_skips_refinement::VARIANT,
    tsubst_skips_cast::VARIANT,
    div_unrefined::VARIANT,
    app_compatible::VARIANT,
    compat_tvar::VARIANT,
    refine_first_order::VARIANT,
    sub_covariant::VARIANT,
    sub_no_wrap::VARIANT,
    sub_partial_or::VARIANT,
    self_bool_asserts::VARIANT,
    forget_at_once::VARIANT,
];

/// `term`, in which each free `x` in a skipped child has become a name that no binder can have.
/// `skips` gets a node and the place of a child.
fn strand<'a>(cx: Cx<'a>, term: Tm<'a>, x: Name, skips: fn(Tm<'a>, usize) -> bool) -> Tm<'a> {
    if !term.mentions(x) {
        return term;
    }
    let hides_x = matches!(*term, Lam(y, ..) | Fix(y, ..) | Arrow(y, ..) | Refine(y, ..) if y == x);
    let mut places = 0..;
    cx.alloc(term.map_children(cx.session, |child| match places.next() {
        Some(1) if hides_x => child,
        Some(place) if skips(term, place) && child.mentions(x) => {
            cx.rename(child, x, Name::new(&format!("{x}!")))
        }
        _ => strand(cx, child, x, skips),
    }))
}

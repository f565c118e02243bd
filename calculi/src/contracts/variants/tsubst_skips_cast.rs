use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "tsubst-skips-cast",
    Mutant,
    "R_TBeta does not substitute inside `<S => T>`.",
    |rules: &mut Rules| rules.reduction = &TsubstSkipsCast,
)
.refutes(&["progress"]);

struct TsubstSkipsCast;

impl Reduction for TsubstSkipsCast {
    fn r_tbeta<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let TApp(&TLam(a, e), t) = *redex else { return None };
        Some(substitute(
            cx.session,
            strand(cx, e, a, |node, _| matches!(node, Cast(..))),
            &[(a, t)],
        ))
    }
}

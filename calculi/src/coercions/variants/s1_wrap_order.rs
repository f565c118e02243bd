use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "s1-wrap-order",
    Mutant,
    "The target's R-Wrap binds `W ;; {t}`.",
    |rules: &mut Rules| rules.target_reduction = &S1WrapOrder,
)
.refutes(&["preservation-s1"]);

struct S1WrapOrder;

impl TargetReduction for S1WrapOrder {
    fn r_wrap<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        Some(with_binding_swapped(cx, TargetReduction::r_wrap(&Paper, cx, redex)?))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "precheck-unguarded",
    Mutant,
    "R_PreCheck has no side condition.",
    |rules: &mut Rules| rules.reduction = &PrecheckUnguarded,
)
.refutes(&["determinism"]);

struct PrecheckUnguarded;

impl Reduction for PrecheckUnguarded {
    fn r_precheck<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(&Cast(s, target @ &Refine(_, t, _), l), v) = *redex else { return None };
        Some(cx.alloc(Waiting(target, cx.cast(s, t, l, v), l)))
    }
}

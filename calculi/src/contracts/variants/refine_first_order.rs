use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "refine-first-order",
    Mutant,
    "`{x:T | p}` is ill-formed if `unref(T)` is an arrow or a `forall`.",
    |rules: &mut Rules| rules.typing = &RefineFirstOrder,
)
.refutes(&["type-substitution"]);

struct RefineFirstOrder;

impl Typing for RefineFirstOrder {
    fn can_refine(&self, t: Ty<'_>) -> bool {
        !matches!(t.unref(), Arrow(..) | Forall(..))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "any-order",
    Mutant,
    "`e E` is an evaluation context too.",
    |rules: &mut Rules| rules.reduction = &AnyOrder,
)
.refutes(&["target-safety"]);

struct AnyOrder;

impl Reduction for AnyOrder {
    fn application_frames(&self, _function: Tm<'_>) -> Holes {
        Holes::at(0).and_if(true, 1)
    }
}

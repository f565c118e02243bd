use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "argument-early",
    Mutant,
    "The context `v E` becomes `e E`.",
    |rules: &mut Rules| rules.reduction = &ArgumentEarly,
)
.refutes(&["unique-decomposition", "determinism"]);

struct ArgumentEarly;

impl Reduction for ArgumentEarly {
    fn application_frames(&self, _function: Tm<'_>) -> Holes {
        Holes::at(0).and_if(true, 1)
    }
}

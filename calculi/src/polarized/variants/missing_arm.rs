use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "missing-arm",
    Mutant,
    "The checker's `+E` lets arms be left out.",
    |rules: &mut Rules| rules.typing = &MissingArm,
)
.refutes(&["typing-soundness", "bidirectional-soundness"]);

struct MissingArm;

impl Typing for MissingArm {
    fn covers(&self, arms: &[Arm<'_>], of: Fields<'_>) -> bool {
        arms.iter().all(|&(l, _)| field(of, l).is_some())
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "stale-subtyping-memo",
    Mutant,
    "The table lasts for the whole case, even after a question fails.",
    |rules: &mut Rules| rules.subtyping = &StaleSubtypingMemo,
)
.refutes(&["subtyping-soundness"]);

struct StaleSubtypingMemo;

impl Subtyping for StaleSubtypingMemo {
    fn keeps_table(&self) -> bool {
        true
    }
}

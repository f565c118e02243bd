use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "step-costs-two",
    Mutant,
    "After a step, membership goes on at `k-2`, or 0.",
    |rules: &mut Rules| rules.indexing = &StepCostsTwo,
)
.refutes(&["preservation"]);

struct StepCostsTwo;

impl Indexing for StepCostsTwo {
    fn after_step(&self, k: u32) -> u32 {
        k.saturating_sub(2)
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "s1-abort-is-c",
    Mutant,
    "The target's E-Abort has the label `c`.",
    |rules: &mut Rules| rules.target_reduction = &S1AbortIsC,
)
.refutes(&["simulation"]);

struct S1AbortIsC;

impl TargetReduction for S1AbortIsC {
    fn abort_label(&self) -> char {
        'c'
    }
}

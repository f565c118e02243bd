use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "s1-let-body-context",
    Mutant,
    "The target has one more frame, `let x = V in []`.",
    |rules: &mut Rules| rules.target_reduction = &S1LetBodyContext,
)
.refutes(&["determinacy-s1"]);

struct S1LetBodyContext;

impl TargetReduction for S1LetBodyContext {
    fn let_frames(&self, bound: Tm<'_>) -> Holes {
        Holes::at(0).and_if(bound.is_value(), 1)
    }
}

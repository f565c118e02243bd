use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "stuck-identity",
    Control,
    "Footnote 4: `lambda-s` has no frame `[]<id[A]>`.",
    |rules: &mut Rules| rules.reduction = &StuckIdentity,
)
.refutes(&["progress"]);

struct StuckIdentity;

impl Reduction for StuckIdentity {
    fn is_coercion_frame(&self, under_coercion: bool, s: &Coercion<'_>) -> bool {
        !under_coercion && !s.is_identity()
    }
}

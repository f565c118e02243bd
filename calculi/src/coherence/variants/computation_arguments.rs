use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "computation-arguments",
    Control,
    "In `shift0-target`, any type may stand where the grammar has `A` (4.6).",
    |rules: &mut Rules| rules.typing = &ComputationArguments,
)
.refutes(&["effects"]);

struct ComputationArguments;

impl Typing for ComputationArguments {
    fn may_bind(&self, language: Language, a: Ty<'_>) -> bool {
        language == Language::Shift0Target || a.is_pure()
    }
}

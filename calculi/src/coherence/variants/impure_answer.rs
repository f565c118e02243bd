use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "impure-answer",
    Control,
    "A context may have an impure answer (4.3.1).",
    |rules: &mut Rules| rules.typing = &ImpureAnswer,
)
.refutes(&["effects"]);

struct ImpureAnswer;

impl Typing for ImpureAnswer {
    fn may_answer(&self, _t: Ty<'_>) -> bool {
        true
    }
}

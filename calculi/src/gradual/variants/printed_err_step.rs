use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "printed-err-step",
    AsPrinted,
    "A bare `err` steps to itself too. Runs still end there.",
    |rules: &mut Rules| rules.reduction = &PrintedErrStep,
)
.refutes(&["progress"]);

struct PrintedErrStep;

impl Reduction for PrintedErrStep {
    fn error_escapes(&self, _frames: usize) -> bool {
        true
    }
}

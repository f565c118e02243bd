use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "mismatch-loops",
    Mutant,
    "Project at a value tag has `loop` for `err`.",
    |rules: &mut Rules| rules.tagging = &MismatchLoops,
)
.refutes(&["projection", "graduality"]);

struct MismatchLoops;

impl Tagging for MismatchLoops {
    fn mismatch<'a>(&self, cx: Cx<'a>, b: Ty<'a>) -> Tm<'a> {
        cx.diverge(b)
    }
}

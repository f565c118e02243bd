use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "missing-field-loops",
    Mutant,
    "Embed at a computation tag has `loop` for `err`.",
    |rules: &mut Rules| rules.tagging = &MissingFieldLoops,
)
.refutes(&["ground-mismatch", "dynamic", "graduality"]);

struct MissingFieldLoops;

impl Tagging for MissingFieldLoops {
    fn missing_field<'a>(&self, cx: Cx<'a>, b: Ty<'a>) -> Tm<'a> {
        cx.diverge(b)
    }
}

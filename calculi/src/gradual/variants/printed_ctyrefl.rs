use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "printed-ctyrefl",
    AsPrinted,
    "Fig. 2 relates any two computation types: CTyRefl has `B <= B'`.",
    |rules: &mut Rules| rules.original_dynamism = &PrintedCtyrefl,
)
.refutes(&["dynamism-normal"]);

struct PrintedCtyrefl;

impl OriginalDynamism for PrintedCtyrefl {
    fn reflexivity(&self, lower: Ty<'_>, upper: Ty<'_>) -> bool {
        lower.kind() == Kind::Computation || lower == upper
    }
}

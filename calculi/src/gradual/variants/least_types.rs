use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "least-types",
    Model,
    "Both figures add `0 <= A` and `Top <= B`, as in section 3.5.",
    |rules: &mut Rules| {
        rules.dynamism = &LeastTypes;
        rules.original_dynamism = &LeastTypes;
    },
);

struct LeastTypes;

impl Dynamism for LeastTypes {
    fn least(&self, lower: Ty<'_>, upper: Ty<'_>) -> bool {
        lower.kind() == upper.kind()
    }
}

impl OriginalDynamism for LeastTypes {
    fn extremes(&self, cx: Cx<'_>, lower: Ty<'_>, upper: Ty<'_>) -> bool {
        matches!(lower, Zero | Top) || Paper.extremes(cx, lower, upper)
    }
}

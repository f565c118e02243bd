use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "over-optimised",
    Control,
    "K'' of section 4.2, reconstructed: Tr-Val and Tr-Op omit `<K>` if `K` is an identity.",
    |rules: &mut Rules| rules.translation = &OverOptimised,
)
.refutes(&["simulation", "substitution"]);

struct OverOptimised;

impl Translation for OverOptimised {
    fn tr_val<'a>(&self, cx: Cx<'a>, value: Tm<'a>, k: Tm<'a>) -> Tm<'a> {
        without_identity(Paper.tr_val(cx, value, k))
    }

    fn tr_op<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        parts: (Tm<'a>, Op, Tm<'a>),
        k: Tm<'a>,
    ) -> Tm<'a> {
        without_identity(Paper.tr_op(cx, g, parts, k))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "direct-keeps-reset",
    Mutant,
    "R-Shift leaves `<..>` around its result, as `shift` does.",
    |rules: &mut Rules| rules.bare_reduction = &DirectKeepsReset,
)
.refutes(&["direct"]);

struct DirectKeepsReset;

impl BareReduction for DirectKeepsReset {
    fn r_shift<'a>(&self, cx: Cx<'a>, captured: Frames<'_, 'a>, k: Name, e: Tm<'a>) -> Tm<'a> {
        cx.alloc(Reset(Paper.r_shift(cx, captured, k, e)))
    }
}

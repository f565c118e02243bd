use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "no-merge-c",
    Control,
    "Grift, section 5.1: no R-MergeC; coercion frames nest, and `c` rules fire under them.",
    |rules: &mut Rules| rules.reduction = &NoMergeC,
)
.refutes(&["space", "simulation"]);

struct NoMergeC;

impl Reduction for NoMergeC {
    fn r_merge_c<'a>(&self, _cx: Cx<'a>, _redex: Tm<'a>) -> Option<Tm<'a>> {
        None
    }

    fn is_coercion_frame(&self, _under_coercion: bool, _s: &Coercion<'_>) -> bool {
        true
    }

    fn e_ctx_c(&self, _under_coercion: bool) -> bool {
        true
    }
}

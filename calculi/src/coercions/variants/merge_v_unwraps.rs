use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "merge-v-unwraps",
    Mutant,
    "The source's R-MergeV gives `U<d><t>`.",
    |rules: &mut Rules| rules.reduction = &MergeVUnwraps,
)
.refutes(&["c-terminates"]);

struct MergeVUnwraps;

impl Reduction for MergeVUnwraps {
    fn r_merge_v<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Crc(Delayed(u, d), t) = redex else { return None };
        Some(cx.alloc(Crc(cx.alloc(Crc(u, d)), t)))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "merge-innermost",
    Mutant,
    "R-MergeC merges the innermost two coercions of a chain.",
    |rules: &mut Rules| rules.reduction = &MergeInnermost,
)
.refutes(&["simulation"]);

struct MergeInnermost;

impl Reduction for MergeInnermost {
    fn r_merge_c<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        match redex {
            Crc(inner @ Crc(Crc(..), _), t) => Some(cx.alloc(Crc(self.r_merge_c(cx, inner)?, t))),
            _ => Paper.r_merge_c(cx, redex),
        }
    }
}

use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("s1-no-merge-v", Mutant, "The target has no R-MergeV.", |rules: &mut Rules| {
        rules.target_reduction = &S1NoMergeV
    })
    .refutes(&["progress-s1"]);

struct S1NoMergeV;

impl TargetReduction for S1NoMergeV {
    fn r_merge_v<'a>(&self, _cx: Cx<'a>, _redex: Tm<'a>) -> Option<Tm<'a>> {
        None
    }
}

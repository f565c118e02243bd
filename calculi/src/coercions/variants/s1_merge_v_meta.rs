use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "s1-merge-v-meta",
    Model,
    "The target's R-MergeV gives `U<{d # t}>`.",
    |rules: &mut Rules| rules.target_reduction = &S1MergeVMeta,
);

struct S1MergeVMeta;

impl TargetReduction for S1MergeVMeta {
    fn r_merge_v<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Coerce(Delayed(u, d), Quote(t)) = redex else { return None };
        Some(cx.alloc(Coerce(u, cx.alloc(Quote(d.then(cx, t)?)))))
    }
}

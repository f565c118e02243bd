use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "precheck-skips-inner",
    Mutant,
    "R_PreCheck casts to `unref(T)`, not `T`.",
    |rules: &mut Rules| rules.reduction = &PrecheckSkipsInner,
)
.refutes(&["value-inversion", "cast-decomposition"]);

struct PrecheckSkipsInner;

impl Reduction for PrecheckSkipsInner {
    fn r_precheck<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Waiting(t, &App(&Cast(s, ..), v), l) = *Paper.r_precheck(cx, redex)? else {
            return None;
        };
        Some(cx.alloc(Waiting(t, cx.cast(s, t.unref(), l, v), l)))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "sub-covariant",
    Mutant,
    "The certifier asks `sub(H, S1, T1)` of the domains.",
    |rules: &mut Rules| rules.subtyping = &SubCovariant,
)
.refutes(&["upcast-elimination"]);

struct SubCovariant;

impl Subtyping for SubCovariant {
    fn domains<'a>(&self, cx: Cx<'a>, h: &Facts<'a>, s1: Ty<'a>, t1: Ty<'a>) -> bool {
        cx.rules.subtyping.sub(cx, h, s1, t1)
    }
}

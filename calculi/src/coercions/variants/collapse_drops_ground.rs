use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("collapse-drops-ground", Mutant, "CC-Collapse gives `i`.", |rules: &mut Rules| {
        rules.composition = &CollapseDropsGround
    })
    .refutes(&["compose-typing"]);

struct CollapseDropsGround;

impl Composition for CollapseDropsGround {
    fn cc_collapse<'a>(&self, _cx: Cx<'a>, _g: Co<'a>, i: Co<'a>) -> Option<Co<'a>> {
        Some(i)
    }
}

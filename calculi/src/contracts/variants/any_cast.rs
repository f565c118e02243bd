use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "any-cast",
    Control,
    "Every well-typed cast counts as a certified upcast (section 1.2).",
    |rules: &mut Rules| rules.subtyping = &AnyCast,
)
.refutes(&["upcast-elimination"]);

struct AnyCast;

impl Subtyping for AnyCast {
    fn certifies<'a>(&self, _cx: Cx<'a>, _g: Scope<'a>, _s: Ty<'a>, _t: Ty<'a>) -> bool {
        true
    }
}

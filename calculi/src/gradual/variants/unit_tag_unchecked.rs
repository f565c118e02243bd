use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "unit-tag-unchecked",
    Mutant,
    "`Project(1)` returns `()` at every tag.",
    |rules: &mut Rules| rules.tagging = &UnitTagUnchecked,
)
.refutes(&["ground-mismatch", "graduality"]);

struct UnitTagUnchecked;

impl Tagging for UnitTagUnchecked {
    fn project_value<'a>(&self, cx: Cx<'a>, tag: Ty<'a>, place: usize, m: Tm<'a>) -> Tm<'a> {
        if *tag == One {
            cx.bind(A, m, cx.ret(cx.unit()))
        } else {
            Paper.project_value(cx, tag, place, m)
        }
    }
}

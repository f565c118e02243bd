use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "scheme-unit-lax",
    Mutant,
    "Under `scheme`, `Project(1)` returns `()` for `#f` too.",
    |rules: &mut Rules| {
        rules.interpretation = &SCHEME;
        rules.tagging = &SchemeUnitLax;
    },
)
.refutes(&["dynamic", "graduality"]);

struct SchemeUnitLax;

impl Tagging for SchemeUnitLax {
    fn project_unit<'a>(&self, cx: Cx<'a>, m: Tm<'a>) -> Tm<'a> {
        cx.bind(B, project(cx, &Bool, m), cx.ret(cx.unit()))
    }
}

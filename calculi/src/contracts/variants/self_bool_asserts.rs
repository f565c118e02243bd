use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "self-bool-asserts",
    Mutant,
    "`self(Bool, e)` is `{s:Bool | e}`.",
    |rules: &mut Rules| rules.translation = &SelfBoolAsserts,
)
.refutes(&["selfification"]);

struct SelfBoolAsserts;

impl Translation for SelfBoolAsserts {
    fn self_bool<'a>(&self, cx: Cx<'a>, e: Tm<'a>) -> Ty<'a> {
        cx.alloc(Refine(cx.fresh(Name::short("s")), &Bool, e))
    }
}

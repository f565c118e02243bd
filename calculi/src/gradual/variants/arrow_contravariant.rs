use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "arrow-contravariant",
    Mutant,
    "Fig. 10 compares the domains of functions the other way round.",
    |rules: &mut Rules| rules.dynamism = &ArrowContravariant,
)
.refutes(&["dynamism-normal"]);

struct ArrowContravariant;

impl Dynamism for ArrowContravariant {
    fn function<'a>(&self, cx: Cx<'a>, [a, b]: Parts<'a>, [a2, b2]: Parts<'a>) -> bool {
        cx.is_below(a2, a) && cx.is_below(b, b2)
    }
}

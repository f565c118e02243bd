use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("ok-returns-true", Mutant, "R_OK gives `true`.", |rules: &mut Rules| {
        rules.reduction = &OkReturnsTrue
    })
    .refutes(&["canonical-forms", "reflexive-cast"]);

struct OkReturnsTrue;

impl Reduction for OkReturnsTrue {
    fn r_ok<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        Paper.r_ok(cx, redex).map(|_| cx.boolean(true))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("top-keeps-value", Mutant, "R-Top gives `v`.", |rules: &mut Rules| {
        rules.reduction = &TopKeepsValue
    })
    .refutes(&["target-safety"]);

struct TopKeepsValue;

impl Reduction for TopKeepsValue {
    fn r_top<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Coerce(Proof::Top(_), v) = redex else { return None };
        v.is_value().then_some(v)
    }
}

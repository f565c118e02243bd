use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("fail-returns", Mutant, "R_Fail gives the value.", |rules: &mut Rules| {
        rules.reduction = &FailReturns
    })
    .refutes(&["value-inversion", "type-soundness", "progress"]);

struct FailReturns;

impl Reduction for FailReturns {
    fn r_fail<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Active(_, Const(Constant::Bool(false)), v, _) = *redex else { return None };
        Some(v)
    }
}

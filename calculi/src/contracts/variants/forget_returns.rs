use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "forget-returns",
    Mutant,
    "R_Forget gives the value, with no further cast.",
    |rules: &mut Rules| rules.reduction = &ForgetReturns,
)
.refutes(&["value-inversion", "cast-decomposition"]);

struct ForgetReturns;

impl Reduction for ForgetReturns {
    fn r_forget<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(Cast(Refine(..), ..), v) = *redex else { return None };
        Some(v)
    }
}

use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("forall-returns", Mutant, "R_Forall gives the value.", |rules: &mut Rules| {
        rules.reduction = &ForallReturns
    })
    .refutes(&["subject-reduction", "cast-decomposition"]);

struct ForallReturns;

impl Reduction for ForallReturns {
    fn r_forall<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(Cast(Forall(..), Forall(..), _), v) = *redex else { return None };
        Some(v)
    }
}

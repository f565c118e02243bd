use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "subst-skips-refinement",
    Mutant,
    "R_Beta does not substitute in the predicates of refinements.",
    |rules: &mut Rules| rules.reduction = &SubstSkipsRefinement,
)
.refutes(&["progress", "selfification"]);

struct SubstSkipsRefinement;

impl Reduction for SubstSkipsRefinement {
    fn r_beta<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(&Lam(x, t, e), v) = *redex else { return None };
        let skipping = || strand(cx, e, x, |node, place| matches!(node, Refine(..)) && place == 1);
        Paper.r_beta(cx, cx.let_in(x, t, v, v.is_value().then(skipping)?))
    }
}

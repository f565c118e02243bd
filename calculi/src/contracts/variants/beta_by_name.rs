use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "beta-by-name",
    Mutant,
    "R_Beta takes any argument, and `(\\x:T. e) E` is no context.",
    |rules: &mut Rules| rules.reduction = &BetaByName,
)
.refutes(&["cast-decomposition"]);

struct BetaByName;

impl Reduction for BetaByName {
    fn application_frames(&self, function: Tm<'_>) -> Holes {
        Holes::at(0).and_if(function.is_value() && !matches!(function, Lam(..)), 1)
    }

    fn r_beta<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(&Lam(x, _, e), argument) = *redex else { return None };
        Some(substitute(cx.session, e, &[(x, argument)]))
    }
}

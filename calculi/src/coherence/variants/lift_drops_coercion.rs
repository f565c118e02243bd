use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("lift-drops-coercion", Mutant, "R-Lift gives `w v`.", |rules: &mut Rules| {
        rules.reduction = &LiftDropsCoercion
    })
    .refutes(&["target-safety", "proofs"]);

struct LiftDropsCoercion;

impl Reduction for LiftDropsCoercion {
    fn r_lift<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(Coerce(Proof::Lift(..), v), w) = redex else { return None };
        (v.is_value() && w.is_value()).then(|| cx.app(w, v))
    }
}

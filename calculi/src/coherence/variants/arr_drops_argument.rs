use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("arr-drops-argument", Mutant, "R-Arr gives `{q} (v w)`.", |rules: &mut Rules| {
        rules.reduction = &ArrDropsArgument
    })
    .refutes(&["target-safety", "subtyping"]);

struct ArrDropsArgument;

impl Reduction for ArrDropsArgument {
    fn r_arr<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(Coerce(Proof::Arrow(_, q), v), w) = redex else { return None };
        (v.is_value() && w.is_value()).then(|| cx.coerce(q, cx.app(v, w)))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("fun-no-codomain", Mutant, "R_Fun does not cast `v y`.", |rules: &mut Rules| {
        rules.reduction = &FunNoCodomain
    })
    .refutes(&["type-soundness", "cast-decomposition"]);

struct FunNoCodomain;

impl Reduction for FunNoCodomain {
    fn r_fun<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let w = Wrapper::of(cx, redex)?;
        Some(w.build(cx, w.cast_argument(cx), w.call(cx)))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("fun-no-domain", Mutant, "R_Fun binds `y` to plain `x`.", |rules: &mut Rules| {
        rules.reduction = &FunNoDomain
    })
    .refutes(&["value-inversion", "cast-decomposition"]);

struct FunNoDomain;

impl Reduction for FunNoDomain {
    fn r_fun<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let w = Wrapper::of(cx, redex)?;
        Some(w.build(cx, cx.var(w.x), w.cast_result(cx)))
    }
}

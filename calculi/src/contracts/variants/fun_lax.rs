use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("fun-lax", Mutant, "R_Fun keeps `S2` for `S2[x := y]`.", |rules: &mut Rules| {
        rules.reduction = &FunLax
    })
    .refutes(&["subject-reduction"]);

struct FunLax;

impl Reduction for FunLax {
    fn r_fun<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let w = Wrapper::of(cx, redex)?;
        let w = Wrapper { s2: cx.rename(w.s2, w.y, w.x), ..w };
        Some(w.build(cx, w.cast_argument(cx), w.cast_result(cx)))
    }
}

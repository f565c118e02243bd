use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("fun-capture", Mutant, "R_Fun has `T2[x := y]` for `T2`.", |rules: &mut Rules| {
        rules.reduction = &FunCapture
    })
    .refutes(&["subject-reduction"]);

struct FunCapture;

impl Reduction for FunCapture {
    fn r_fun<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let w = Wrapper::of(cx, redex)?;
        let w = Wrapper { t2: cx.rename(w.t2, w.x, w.y), ..w };
        Some(w.build(cx, w.cast_argument(cx), w.cast_result(cx)))
    }
}

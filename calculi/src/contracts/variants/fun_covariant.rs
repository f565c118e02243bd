use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "fun-covariant",
    Mutant,
    "R_Fun casts `x` by `<S1 => T1>^l`.",
    |rules: &mut Rules| rules.reduction = &FunCovariant,
)
.refutes(&["subject-reduction", "cast-decomposition"]);

struct FunCovariant;

impl Reduction for FunCovariant {
    fn r_fun<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let w = Wrapper::of(cx, redex)?;
        Some(w.build(cx, cx.cast(w.s1, w.t1, w.l, cx.var(w.x)), w.cast_result(cx)))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "fun-relabel",
    Mutant,
    "R_Fun labels the cast of `x` with `neg`.",
    |rules: &mut Rules| rules.reduction = &FunRelabel,
)
.refutes(&["cast-decomposition"]);

struct FunRelabel;

impl Reduction for FunRelabel {
    fn r_fun<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let w = Wrapper::of(cx, redex)?;
        let argument = Wrapper { l: Name::short("neg"), ..w }.cast_argument(cx);
        Some(w.build(cx, argument, w.cast_result(cx)))
    }
}

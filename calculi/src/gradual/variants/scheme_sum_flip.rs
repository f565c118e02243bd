use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "scheme-sum-flip",
    Mutant,
    "Under `scheme`, `Embed(? + ?)` swaps `yes` and `no`.",
    |rules: &mut Rules| {
        rules.interpretation = &SCHEME;
        rules.tagging = &SchemeSumFlip;
    },
)
.refutes(&["graduality", "dynamic"]);

struct SchemeSumFlip;

impl Tagging for SchemeSumFlip {
    fn embed_sum<'a>(&self, cx: Cx<'a>, x: Tm<'a>) -> Tm<'a> {
        let keyed = |which| cx.pair(key(cx, which), cx.var(A));
        embed(cx, PAIR, cx.case(x, A, keyed(false), A, keyed(true)))
    }
}

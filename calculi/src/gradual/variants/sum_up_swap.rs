use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "sum-up-swap",
    Mutant,
    "Up swaps `inl` and `inr` if `A1' = A2'`.",
    |rules: &mut Rules| rules.casts = &SumUpSwap,
)
.refutes(&["graduality", "decomposition"]);

struct SumUpSwap;

impl Casts for SumUpSwap {
    fn up_sum<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, x: Tm<'a>) -> Tm<'a> {
        if upper[0] != upper[1] {
            return Paper.up_sum(cx, lower, upper, x);
        }
        let whole = translate_type(cx, cx.sum(upper[0], upper[1]));
        let side = |i: usize| up(cx, lower[i], upper[i], cx.var(A));
        cx.case(x, A, cx.inr(whole, side(0)), A, cx.inl(whole, side(1)))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "pair-down-swap",
    Mutant,
    "Test swaps the parts of a pair if `A1 = A2`.",
    |rules: &mut Rules| rules.casts = &PairDownSwap,
)
.refutes(&["graduality", "retraction"]);

struct PairDownSwap;

impl Casts for PairDownSwap {
    fn test_pair<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, m: Tm<'a>) -> Tm<'a> {
        let side = |i: usize, part| test(cx, lower[i], upper[i], cx.ret_var(part));
        pair_after(
            cx,
            m,
            [side(0, A), side(1, B)],
            if lower[0] == lower[1] { [D, C] } else { [C, D] },
        )
    }
}

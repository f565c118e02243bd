use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "pair-skips-unit",
    Mutant,
    "If `A2` is `1`, the `*` line of Test does not check the second part.",
    |rules: &mut Rules| rules.casts = &PairSkipsUnit,
)
.refutes(&["unique", "projection", "graduality"]);

struct PairSkipsUnit;

impl Casts for PairSkipsUnit {
    fn test_pair<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, m: Tm<'a>) -> Tm<'a> {
        let side = |i: usize, part| test(cx, lower[i], upper[i], cx.ret_var(part));
        let second = if *lower[1] == One { cx.ret(cx.unit()) } else { side(1, B) };
        pair_after(cx, m, [side(0, A), second], [C, D])
    }
}

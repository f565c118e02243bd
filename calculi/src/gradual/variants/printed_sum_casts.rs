use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "printed-sum-casts",
    AsPrinted,
    "The `+` lines of Up and Test have no `inl` and `inr`.",
    |rules: &mut Rules| rules.casts = &PrintedSumCasts,
)
.refutes(&["translation-types", "retraction"]);

struct PrintedSumCasts;

impl Casts for PrintedSumCasts {
    fn up_sum<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, x: Tm<'a>) -> Tm<'a> {
        let side = |i: usize| up(cx, lower[i], upper[i], cx.var(A));
        cx.case(x, A, side(0), A, side(1))
    }

    fn test_sum<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, m: Tm<'a>) -> Tm<'a> {
        let side =
            |i: usize| cx.bind(C, test(cx, lower[i], upper[i], cx.ret_var(A)), cx.ret_var(C));
        cx.bind(S, m, cx.case(cx.var(S), A, side(0), A, side(1)))
    }
}

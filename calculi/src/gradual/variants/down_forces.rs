use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "down-forces",
    Mutant,
    "If `B` is an `F`, the `U` line of Test forces the thunk at once.",
    |rules: &mut Rules| rules.casts = &DownForces,
)
.refutes(&["retraction", "graduality"]);

struct DownForces;

impl Casts for DownForces {
    fn test_thunk<'a>(&self, cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>, m: Tm<'a>) -> Tm<'a> {
        let F(_) = lower else { return Paper.test_thunk(cx, lower, upper, m) };
        let forced = down(cx, lower, upper, cx.force(cx.var(X)));
        cx.bind(X, m, cx.bind(A, forced, cx.ret(cx.thunk(cx.ret_var(A)))))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "up-forces",
    Mutant,
    "`Wrap(F A, F A')[x]` forces `x` at once.",
    |rules: &mut Rules| rules.casts = &UpForces,
)
.refutes(&["thunkable", "graduality"]);

struct UpForces;

impl Casts for UpForces {
    fn wrap_returner<'a>(&self, cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>, x: Tm<'a>) -> Tm<'a> {
        let result = cx.thunk(cx.ret(up(cx, lower, upper, cx.var(A))));
        cx.impure(cx.bind(A, cx.force(x), cx.ret(result)))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "arg-skips-unit",
    Mutant,
    "If `A` is `1`, the `->` line of Wrap does not check the argument.",
    |rules: &mut Rules| rules.casts = &ArgSkipsUnit,
)
.refutes(&["unique", "graduality"]);

struct ArgSkipsUnit;

impl Casts for ArgSkipsUnit {
    fn wrap_fun<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, x: Tm<'a>) -> Tm<'a> {
        if *lower[0] != One {
            return Paper.wrap_fun(cx, lower, upper, x);
        }
        let [a, b] = two_unused(cx, x);
        let checked = cx.ret(cx.unit());
        let call = wrapped_call(cx, lower[1], upper[1], x, b);
        cx.thunk(cx.lam(a, translate_type(cx, upper[0]), cx.bind(b, checked, call)))
    }
}

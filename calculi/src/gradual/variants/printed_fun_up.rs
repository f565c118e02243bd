use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "printed-fun-up",
    AsPrinted,
    "The `->` line of Wrap passes on the argument that it was given, not the checked one.",
    |rules: &mut Rules| rules.casts = &PrintedFunUp,
)
.refutes(&["translation-types", "retraction"]);

struct PrintedFunUp;

impl Casts for PrintedFunUp {
    fn wrap_fun<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, x: Tm<'a>) -> Tm<'a> {
        let [a, b] = two_unused(cx, x);
        let checked = test(cx, lower[0], upper[0], cx.ret_var(a));
        let call = wrapped_call(cx, lower[1], upper[1], x, a);
        cx.thunk(cx.lam(a, translate_type(cx, upper[0]), cx.bind(b, checked, call)))
    }
}

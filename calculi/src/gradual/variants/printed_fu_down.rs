use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "printed-fu-down",
    AsPrinted,
    "The `U` line of Test has no `ret thunk`.",
    |rules: &mut Rules| rules.casts = &PrintedFuDown,
)
.refutes(&["translation-types", "retraction"]);

struct PrintedFuDown;

impl Casts for PrintedFuDown {
    fn test_thunk<'a>(&self, cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>, m: Tm<'a>) -> Tm<'a> {
        cx.bind(X, m, down(cx, lower, upper, cx.force(cx.var(X))))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("unit-down-lazy", Mutant, "`Test(1, 1)[M]` is `ret ()`.", |rules: &mut Rules| {
        rules.casts = &UnitDownLazy
    })
    .refutes(&["strict", "linear", "graduality"]);

struct UnitDownLazy;

impl Casts for UnitDownLazy {
    fn test_same<'a>(&self, cx: Cx<'a>, a: Ty<'a>, m: Tm<'a>) -> Tm<'a> {
        if *a == One { cx.ret(cx.unit()) } else { m }
    }
}

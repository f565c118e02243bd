use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("zero-down-lazy", Mutant, "`Test(0, A')[M]` is `err`.", |rules: &mut Rules| {
        rules.casts = &ZeroDownLazy
    })
    .refutes(&["least", "graduality"]);

struct ZeroDownLazy;

impl Casts for ZeroDownLazy {
    fn test_zero<'a>(&self, cx: Cx<'a>, _m: Tm<'a>) -> Tm<'a> {
        cx.err(&F(&Zero))
    }
}

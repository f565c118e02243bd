use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("wrap-no-arg", Mutant, "The source's R-Wrap omits `<s>`.", |rules: &mut Rules| {
        rules.reduction = &WrapNoArg
    })
    .refutes(&["preservation"]);

struct WrapNoArg;

impl Reduction for WrapNoArg {
    fn r_wrap<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(Delayed(u, Coercion::Fun(_, _, t)), v) = redex else { return None };
        v.is_value().then(|| cx.alloc(Crc(cx.alloc(App(u, v)), t)))
    }
}

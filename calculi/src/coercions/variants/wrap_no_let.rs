use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "wrap-no-let",
    Control,
    "Section 3.3: the target's R-Wrap gives `U(V<{s}>, {t} ;; W)`.",
    |rules: &mut Rules| rules.target_reduction = &WrapNoLet,
)
.refutes(&["simulation", "reduction-simulation"]);

struct WrapNoLet;

impl TargetReduction for WrapNoLet {
    fn r_wrap<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Call(Delayed(u, Coercion::Fun(_, s, t)), v, w) = redex else { return None };
        let argument = cx.alloc(Coerce(v, cx.alloc(Quote(s))));
        let k = cx.alloc(Compose(cx.alloc(Quote(t)), w));
        (v.is_value() && w.is_value()).then(|| cx.alloc(Call(u, argument, k)))
    }
}
